package main

import (
	"context"
	"math"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// browser is a page in Chromium. A script's error, a refusal by the page's policy, or a
// request for anything but the page itself fails the test.
type browser struct {
	*testing.T
	ctx context.Context
}

// openBrowser skips the test if there is no Chromium, unless CPCONV_BROWSER is set.
func openBrowser(t *testing.T, address string) browser {
	t.Helper()
	program, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CPCONV_BROWSER") == "" {
		t.Skip("Chromium is not installed")
	} else if err != nil {
		t.Fatal(err)
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.WindowSize(1200, 800), chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	ctx, closeProgram := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	var faults []string
	var mutex sync.Mutex
	if err := chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, e.ExceptionDetails.Exception.Description)
		case *log.EventEntryAdded:
			faults = append(faults, e.Entry.Text)
		case *network.EventRequestWillBeSent:
			if url := e.Request.URL; url != address && !strings.HasPrefix(url, "data:") {
				faults = append(faults, "a request for "+url)
			}
		}
	}); err != nil {
		t.Error(err)
	}
	t.Cleanup(func() {
		closeTab()
		closeProgram()
		cancel()
		mutex.Lock()
		defer mutex.Unlock()
		for _, fault := range faults {
			t.Error(fault)
		}
	})
	b := browser{t, ctx}
	b.do(chromedp.Navigate(address))
	return b
}

func (b browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b browser) press(keys string) {
	b.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// value returns a JavaScript expression's value, as text.
func (b browser) value(expression string) string {
	b.Helper()
	text, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		b.Fatal(err)
	}
	return text
}

// shown lists, in order, the titles of the visible elements that a selector matches.
func (b browser) shown(selector string) string {
	b.Helper()
	return b.value("[...document.querySelectorAll('[data-part=picture] " + selector + "')].filter(e => getComputedStyle(e).display != 'none').map(e => e.querySelector('title')?.textContent ?? e.tagName).sort().join(' ')")
}

func (b browser) expect(what, got, want string) {
	b.Helper()
	if got != want {
		b.Errorf("%s: got %q, want %q", what, got, want)
	}
}

// await returns once an expression is true.
func (b browser) await(expression string) {
	b.Helper()
	for b.value(expression) != "true" {
		time.Sleep(20 * time.Millisecond)
	}
}

// middle returns the place on screen of the first element that a selector matches.
func (b browser) middle(selector string) (x, y float64) {
	b.Helper()
	at, err := chromedp.Run(b.ctx, chromedp.Evaluate[[2]float64]("(r => [r.x + r.width/2, r.y + r.height/2])(document.querySelector('"+selector+"').getBoundingClientRect())"))
	if err != nil {
		b.Fatal(err)
	}
	return at[0], at[1]
}

func (b browser) click(selector string) {
	b.Helper()
	b.do(chromedp.MouseClickXY(b.middle(selector)))
}

// expectCentred checks that an element is in the middle of the picture's frame.
func (b browser) expectCentred(selector string) {
	b.Helper()
	x, y := b.middle(selector)
	if frameX, frameY := b.middle("[data-part=picture]"); math.Hypot(x-frameX, y-frameY) > 3 {
		b.Errorf("%s is at %g,%g, not at %g,%g", selector, x, y, frameX, frameY)
	}
}
