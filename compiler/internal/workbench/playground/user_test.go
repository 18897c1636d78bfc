package playground

import (
	"context"
	"fmt"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/deppc/deppc/compiler/internal/browser"
)

// A user works the page with mouse and keyboard.
type user struct{ *browser.Page }

func (u user) Click(selector string) {
	u.Helper()
	browser.Run(u.Page, chromedp.Click(chromedp.CSS(selector)))
}

func (u user) Press(key string, modifiers ...chromedp.Modifier) {
	u.Helper()
	browser.Run(u.Page, chromedp.KeyEvent(key, chromedp.KeyModifiers(modifiers...)))
}

// Type puts text at the caret in one go.
func (u user) Type(text string) {
	u.Helper()
	browser.Run(u.Page, command(input.InsertText, input.InsertTextParams{Text: text}))
}

// Replace selects some text in an editor and types over it.
func (u user) Replace(editor, old, typed string) {
	u.Helper()
	u.Expect(fmt.Sprintf(`all("%s textarea").map((a) => { const at = a.value.indexOf(%[2]q); a.focus();
		a.setSelectionRange(at, at + %[2]q.length); return at >= 0 })`, editor, old), "true")
	u.Type(typed)
}

func (u user) SetText(text string) {
	u.Helper()
	u.Eval(`all("#text textarea").map((a) => (a.focus(), a.select()))`)
	u.Type(text)
}

// ExpectPart waits until an element that fits the selector holds some text.
func (u user) ExpectPart(selector, part string) {
	u.Helper()
	u.Expect(fmt.Sprintf(`((text) => text.includes(%q) || text)(all(%q).map((e) => e.textContent).join())`, part, selector), "true")
}

// Leave keeps the page from asking whether it may be left.
func (u user) Leave() {
	u.Eval(`BeforeUnloadEvent.prototype.preventDefault = () => {}`)
}

func (u user) Reload() {
	u.Helper()
	u.Leave()
	browser.Run(u.Page, chromedp.Reload())
}

func (u user) DownloadTo(dir string) {
	u.Helper()
	browser.Run(u.Page, command(cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir}))
}

func command[P, R any](c cdp.Command[P, R], params P) chromedp.Action[R] {
	return func(ctx context.Context, t *chromedp.Target) (R, error) { return cdp.Call(ctx, t, c, params) }
}
