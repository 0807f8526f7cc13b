package main

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// openPage runs a command that writes a page, and opens that.
func openPage(t *testing.T, args ...string) browser {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	var out bytes.Buffer
	if code := run(t.Context(), process{Args: append(args, "-o", path), Stdout: &out, Stderr: &out}); code > 1 {
		t.Fatalf("exit %d: %s", code, &out)
	}
	return openBrowser(t, "file://"+filepath.ToSlash(path))
}

func writeFile(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const (
	viewBox = "document.querySelector('[data-part=picture] svg').getAttribute('viewBox')"
	status  = "part('status').textContent"
	heading = "part('heading').innerText"
)

func TestPageMovesAndSearches(t *testing.T) {
	b := openPage(t, "convert", "../../examples/network.gv")
	whole := b.value(viewBox)
	x, y := b.middle("#cache")
	b.do(chromedp.DragAndDropXY(600, 100, 500, 50))
	if movedX, movedY := b.middle("#cache"); math.Hypot(movedX-x+100, movedY-y+50) > 1 {
		t.Errorf("a drag moves the node from %g,%g to %g,%g", x, y, movedX, movedY)
	}
	for _, key := range []string{"+", "-", kb.ArrowLeft, kb.ArrowUp} {
		b.press("0")
		b.expect("after 0", b.value(viewBox), whole)
		b.press(key)
		if b.value(viewBox) == whole {
			t.Errorf("the key %q does nothing", key)
		}
	}
	b.press("0")
	b.click("#cache text")
	b.expect("lit by a click", b.shown(".lit"), "cache cache--monitor gateway gateway--cache monitor")
	b.expect("status", b.value(status), "cache: 2 edges")

	b.press("/")
	b.expect("focus", b.value("document.activeElement.type"), "search")
	b.press(kb.Backspace + "PO") // the driver types even a key that the page has taken
	b.expect("found", b.shown(".lit"), "portal")
	b.press(kb.Enter)
	b.expectCentred("#portal")
	found := b.shown(".lit")
	b.click("#portal text")
	b.expect("lit by Enter", found, b.shown(".lit"))
	b.press(kb.Escape)
	b.expect("after Escape", b.shown(".lit"), "")
	b.press(kb.Tab + kb.Enter)
	b.expect("chosen by keyboard", b.shown(".chosen"), "gateway")
}

func TestPageKeepsLabelsAsText(t *testing.T) {
	const label = `</text></script><script>throw 1</script>{{data}}`
	b := openPage(t, "convert", writeFile(t, filepath.Join(t.TempDir(), "<i>.gv"), `graph { "`+label+`" -- {data status before} }`))
	b.expect("label", b.value("document.querySelector('.node text').textContent"), label)
	b.expect("title", b.value("document.title"), "<i>.gv")
}

func TestPageListsFindings(t *testing.T) {
	b := openPage(t, "lint", writeFile(t, filepath.Join(t.TempDir(), "a.gv"), `graph {
		a [pos="0,0"] b [pos="900,0"] c [pos="900,900"] d [pos="0,900"] e [pos="700,0"]
		a -- c; b -- d
		a -- b }`))
	b.expect("findings", b.value("document.querySelectorAll('[data-part=findings] li').length"), "2")
	b.click("[data-part=findings] li:last-child button")
	b.expectCentred(".fault.edge-through-node")
	b.expect("lit", b.shown(".lit:not(.fault)"), "a a--b b e")
	b.expect("heading", b.value(heading), "2 faults")

	b = openPage(t, "render", "../../examples/rota.gv")
	b.click("[data-part=findings] li:nth-child(5) button")
	b.expect("lit", b.shown(".lit.obstruction"), "apps_day apps_day->data_day data_day")
	b.expect("heading", b.value(heading), "not-c-planar")
	if summary := b.value("part('summary').textContent"); !strings.Contains(summary, "cannot each have a region") {
		t.Errorf("the summary is %q", summary)
	}
}

func TestPageStepsThroughTheRules(t *testing.T) {
	b := openPage(t, "render", "--keep-positions", "../../examples/network.gv")
	all := b.shown(".saturator")
	b.expect("heading", b.value(heading), "c-planar")
	b.expect("saturator edges", b.value("document.querySelectorAll('.saturator').length"), "4")
	b.press("s")
	b.expect("switched off", b.shown(".saturator"), "")
	b.click("[data-part=saturator]")
	b.expect("switched on", b.shown(".saturator"), all)

	const conEdges = "[...document.querySelectorAll('.con-edge:not(.off)')].map((g) => g.id.replace(/_/g, '') + ' ' + g.classList[1]).join()"
	b.press("n")
	b.expect("step 0", b.value("part('progress').textContent"), "Step 0 of 5")
	b.expect("at step 0", b.value(conEdges), "c1 open,c2 open,c3 open,c4 open,c5 open")
	b.press("nnnn")
	b.expect("at step 4", b.value(conEdges), "c1 taken,c2 taken,c3 taken,c4 taken,c5 open")
	if step := b.value("part('step').textContent"); !strings.Contains(step, "Simplification 3") || !strings.Contains(step, "take c1") {
		t.Errorf("step 4 is %q", step)
	}
	b.expect("the multigraph", b.value("part('multigraph').textContent.includes('c5')"), "true")
	b.press("n")
	b.expect("at step 5", b.value(conEdges), "c1 taken,c2 taken,c3 taken,c4 taken,c5 dropped")
	b.press("n")
	b.expect("back at the result", b.shown(".saturator"), all)

	b = openPage(t, "render", "--step", "last", "../../examples/network.gv")
	b.expect("opened at", b.value("part('progress').textContent"), "Step 5 of 5")
}

func TestPageSwitchesBeforeAndAfter(t *testing.T) {
	const route = "document.querySelector('[data-part=picture] .edge path').getAttribute('d')"
	path := writeFile(t, filepath.Join(t.TempDir(), "a.gv"), `graph { a [pos="0,0"] b [pos="400,0"] c [pos="200,0"] a -- b }`)
	for _, command := range []string{"fix", "layout"} {
		b := openPage(t, command, path)
		after := b.value(route)
		b.press("b")
		if b.value(route) == after || b.value(status) != "Before" {
			t.Errorf("%s: b does not show the earlier drawing", command)
		}
		b.click("[data-part=compare]")
		b.expect(command, b.value(route), after)

		b.click("#a")
		for range 2 {
			b.press("b")
			b.expect(command+" keeps the choice", b.shown(".chosen")+": "+b.shown(".lit"), "a: a a--b b")
		}
	}
}

func TestPageTakesClicksAnywhereInANode(t *testing.T) {
	b := openPage(t, "convert", writeFile(t, filepath.Join(t.TempDir(), "a.gv"), `graph {
		node [width=1.5 height=1]
		oval [pos="0,0"] plain [pos="150,0" shape=plaintext] fields [pos="300,0" shape=Mrecord]
		drum [pos="450,0" shape=cylinder] inner [pos="600,0"]
		frame [pos="600,0" shape=box width=2.2 height=3 label=""]
		oval -- plain }`))
	for _, id := range []string{"oval", "plain", "fields", "drum", "inner"} {
		x, y := b.middle("#" + id + " text")
		b.do(chromedp.MouseClickXY(x, y+30))
		b.expect("chosen", b.shown(".chosen"), id)
	}
	b.click(".edge")
	b.expect("an edge's name", b.value(status), `Edge "oval" -- "plain"`)
}

func TestPageListsChanges(t *testing.T) {
	b := openPage(t, "fix", writeFile(t, filepath.Join(t.TempDir(), "a.gv"), `graph {
		a [pos="0,0"] b [pos="400,0"] c [pos="200,0"] d [pos="900,900"] a -- b }`))
	b.expect("heading", b.value(heading), "1 fault mended by 1 change")
	b.expect("legend", b.value("part('legend').innerText"), "as it was\nas it is now")
	b.click("[data-part=changes] button")
	b.expectCentred(".change")
	b.expect("lit", b.shown(".lit:not(.change)"), "a a--b b")
	b.press("b")
	b.expect("lit before", b.shown(".lit"), "a a--b b")
	b.press("b")
	b.expect("lit after", b.shown(".lit"), "a a--b b g")
}

func TestPageHeadsACleanDrawingOnAPhone(t *testing.T) {
	b := openPage(t, "lint", writeFile(t, filepath.Join(t.TempDir(), strings.Repeat("long_name_", 6)+".gv"), `graph { a -- b }`))
	b.do(chromedp.EmulateViewport(360, 640))
	b.expect("heading", b.value(heading), "no faults")
	b.expect("what is cut off", b.value("[...document.querySelectorAll('html, header, h1')].filter(e => e.scrollWidth > e.clientWidth).map(e => e.tagName)"), "")
	b.expect("the title takes the width", b.value("document.querySelector('h1').clientWidth > 300"), "true")
}
