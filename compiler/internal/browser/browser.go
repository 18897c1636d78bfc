// Package browser gives tests a page in headless Chromium. Only tests import it.
package browser

import (
	"context"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// A Page fails its test at the first step that goes wrong.
type Page struct {
	*testing.T
	ctx context.Context
}

// patience is a time that no step reaches on a busy machine.
const patience = time.Minute

// New starts a browser that ends with the test, and reaches no host but this one. chromedp turns the sandbox off for root alone.
func New(t *testing.T) *Page {
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the PATH, so the page is not tested; .ci/run installs it")
	}
	ctx, cancel := chromedp.NewContext(context.Background(), chromedp.WithAllocatorOptions(
		chromedp.ExecPath(path), chromedp.WindowSize(1400, 900), chromedp.DisableGPU,
		chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-sync", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-proxy-server", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
	))
	t.Cleanup(cancel)
	if err := chromedp.Do(ctx); err != nil { // the browser lives as long as the context of the first call
		t.Fatal(err)
	}
	return &Page{t, ctx}
}

// Run returns the result of an action of chromedp.
func Run[T any](p *Page, action chromedp.Action[T]) T {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		p.Fatal(err)
	}
	return result
}

// Open goes to an address, and waits for an element that fits the selector.
func (p *Page) Open(url, ready string) {
	p.Helper()
	Run(p, chromedp.Navigate(url))
	p.Expect(`all(`+strconv.Quote(ready)+`).length > 0`, "true")
}

// Eval returns the value of a JavaScript expression as text. In it, all(selector) lists elements.
func (p *Page) Eval(expression string) string {
	p.Helper()
	return Run(p, chromedp.Evaluate[string](`{ const all = (selector) => [...document.querySelectorAll(selector)]; String(`+expression+`) }`))
}

// Until waits for something to be as wanted.
func (p *Page) Until(what string, get func() string, want string) {
	p.Helper()
	for deadline := time.Now().Add(patience); get() != want; time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("%s is %q, want %q", what, get(), want)
		}
	}
}

// Expect waits until an expression has a value.
func (p *Page) Expect(expression, want string) {
	p.Helper()
	p.Until(expression, func() string { return p.Eval(expression) }, want)
}

// ExpectText waits until the visible elements that fit the selector have these texts, joined by commas.
func (p *Page) ExpectText(selector, want string) {
	p.Helper()
	p.Expect(`all(`+strconv.Quote(selector)+`).filter((e) => e.checkVisibility({visibilityProperty: true})).map((e) => e.textContent)`, want)
}
