package main

import (
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// startWatch watches a new file until the test ends, and returns its path and its page's address.
func startWatch(t *testing.T, text string, flags ...string) (path, address string) {
	path = writeFile(t, filepath.Join(t.TempDir(), "a.gv"), text)
	ctx, stop := context.WithCancel(context.Background())
	stdout, done := make(watcher, 1), make(chan int)
	go func() {
		done <- run(ctx, process{Args: append([]string{"watch", path}, flags...), Stdout: stdout, Stderr: io.Discard})
	}()
	t.Cleanup(func() {
		stop()
		if <-done != 0 {
			t.Error("watch failed")
		}
	})
	_, address, _ = strings.Cut(strings.TrimSpace(<-stdout), "watching at ")
	return path, address
}

func TestWatchServesOnlyItsPage(t *testing.T) {
	_, address := startWatch(t, "graph { alpha }")
	if !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("the address is %q", address)
	}
	for _, c := range []struct {
		method, path, host string
		status             int
	}{
		{"GET", "", "", 200}, {"GET", "", "localhost:1", 200},
		{"GET", "a.gv", "", 404}, {"GET", "../../etc/passwd", "", 404}, {"POST", "", "", 405},
		{"GET", "", "other.example", 403}, {"GET", "", "127.0.0.1.other.example", 403},
	} {
		request, err := http.NewRequestWithContext(t.Context(), c.method, address+c.path, nil)
		if err != nil {
			t.Fatal(err)
		}
		request.Host = c.host
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(response.Body)
		if err := response.Body.Close(); err != nil || response.StatusCode != c.status || strings.Contains(string(body), ">alpha<") != (c.status == 200) {
			t.Errorf("%v: got %s, %v", c, response.Status, err)
		}
	}
}

func TestWatchFollowsSaves(t *testing.T) {
	const problem = "part('problem')"
	path, address := startWatch(t, "graph { alpha }")
	b := openBrowser(t, address)
	b.expect("at first", b.shown(".node"), "alpha")

	writeFile(t, path, "graph { alpha -- beta }")
	b.await("!!document.getElementById('beta')")
	b.press("+")
	zoomed := b.value(viewBox)

	writeFile(t, path, "graph {\nalpha -- }")
	b.await(problem + "?.textContent.includes('a.gv:2')")
	b.expect("under the error", b.shown(".node"), "alpha beta")

	if err := os.Rename(writeFile(t, path+"~", "graph { alpha -- gamma }"), path); err != nil {
		t.Fatal(err)
	}
	b.await("!!document.getElementById('gamma') && !" + problem)
	b.expect("the view", b.value(viewBox), zoomed)
}

func TestWatchKeepsItsLayoutSteady(t *testing.T) {
	const leftFirst = "document.getElementById('one').getBBox().x < document.getElementById('two').getBBox().x"
	path, address := startWatch(t, "digraph { root -> one; root -> two }", "--show", "layout")
	b := openBrowser(t, address)
	before := b.value("String(" + leftFirst + ")")
	writeFile(t, path, "digraph { root -> two; root -> one; one -> leaf }")
	b.await("!!document.getElementById('leaf')")
	b.expect("after a save that names them in the other order", b.value("String("+leftFirst+")"), before)
}

func TestWatchKeepsTheChoice(t *testing.T) {
	path, address := startWatch(t, `graph { n0 [label=alpha] n1 [label=beta] n0 -- n1 }`)
	b := openBrowser(t, address)
	b.click("#n1")
	for _, c := range []struct{ save, text, chosen, status string }{
		{"renumbered", `n0 [label=new] n1 [label=alpha] n2 [label=beta] n0 -- n2 -- n1`, "n2", "beta: 2 edges"},
		{"relabelled", `n0 [label=new] n1 [label=alpha] n2 [label=gamma] n2 -- n1`, "n2", "gamma: 1 edge"},
		{"deleted", `n1 [label=new] n2 [label=alpha]`, "", ""},
	} {
		writeFile(t, path, "graph { "+c.save+"; "+c.text+" }")
		b.await("!!document.getElementById('" + c.save + "')")
		b.expect(c.save, b.shown(".chosen"), c.chosen)
		b.expect(c.save, b.value(status), c.status)
	}
}

// A browser has six connections to a server, for all its tabs together.
func TestWatchServesManyTabs(t *testing.T) {
	path, address := startWatch(t, "graph { alpha }")
	tabs := []browser{openBrowser(t, address)}
	for range 7 {
		ctx, closeTab := chromedp.NewContext(tabs[0].ctx)
		t.Cleanup(closeTab)
		tab := browser{t, ctx}
		tab.do(chromedp.Navigate(address))
		tabs = append(tabs, tab)
	}
	writeFile(t, path, "graph { beta }")
	for _, tab := range tabs {
		tab.await("!!document.getElementById('beta')")
	}
}
