// Package browser drives headless Chromium, for the tests of the playground and of search results.
package browser

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"
)

// A Browser is headless Chromium with one page, driven by the DevTools protocol over a pipe.
type Browser struct {
	*testing.T
	commands *os.File
	answers  *bufio.Reader
	session  string
	lastID   int
}

// patience is a time that no test reaches on a busy machine.
const patience = 2 * time.Minute

func findChromium(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && runtime.GOOS != "windows" {
			return path
		}
	}
	t.Skip("Chromium is not on the PATH, so the page is not tested; .ci/run installs it")
	return ""
}

// New starts a browser that ends with the test.
func New(t *testing.T) *Browser {
	path := findChromium(t)
	profile, err := os.MkdirTemp("", "chromium") // not TempDir, which fails if a child is still writing
	if err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--remote-debugging-pipe", "--user-data-dir=" + profile, "--window-size=1400,900", "--no-first-run",
		"--disable-gpu", "--disable-dev-shm-usage", "--disable-extensions",
		// It reaches nothing but the test's server.
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // as root it will not start otherwise
	}
	theirCommands, commands, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	answers, theirAnswers, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	process := exec.Command(path, args...)
	process.ExtraFiles = []*os.File{theirCommands, theirAnswers}
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	_, _, _ = theirCommands.Close(), theirAnswers.Close(), answers.SetReadDeadline(time.Now().Add(2*patience))
	t.Cleanup(func() {
		_ = commands.Close() // which ends it
		defer time.AfterFunc(10*time.Second, func() { _ = process.Process.Kill() }).Stop()
		_, _, _ = process.Wait(), answers.Close(), os.RemoveAll(profile)
	})
	b := &Browser{T: t, commands: commands, answers: bufio.NewReader(answers)}
	target := b.Call("Target.createTarget", `{"url":"about:blank"}`).TargetID
	b.session = b.Call("Target.attachToTarget", `{"targetId":%s,"flatten":true}`, Quote(target)).SessionID
	return b
}

// An Answer has the fields of all the answers that the tests read.
type Answer struct {
	TargetID, SessionID string
	Data                []byte
	Result              struct{ Value string }
	ExceptionDetails    json.RawMessage
}

// Quote returns text as a string of JSON and JavaScript.
func Quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always can be
	return string(quoted)
}

// Call sends a command, whose parameters are formatted as by Printf, and waits for its answer.
func (b *Browser) Call(method, parameters string, args ...any) Answer {
	b.Helper()
	b.lastID++
	session := ""
	if b.session != "" {
		session = `"sessionId":` + Quote(b.session) + ","
	}
	if _, err := fmt.Fprintf(b.commands, `{"id":%d,%s"method":%q,"params":%s}`+"\x00", b.lastID, session, method, fmt.Sprintf(parameters, args...)); err != nil {
		b.Fatal(err)
	}
	for {
		text, err := b.answers.ReadBytes(0)
		if err != nil {
			b.Fatalf("%s: %v", method, err)
		}
		var message struct {
			ID     int
			Result Answer
			Error  json.RawMessage
		}
		if err := json.Unmarshal(text[:len(text)-1], &message); err != nil || message.Error != nil || message.Result.ExceptionDetails != nil {
			b.Fatalf("%s: %s (%v)", method, text, err)
		}
		if message.ID == b.lastID {
			return message.Result
		}
	}
}

// Eval returns the value of a JavaScript expression as text. In it, all(selector) lists elements.
func (b *Browser) Eval(expression string) string {
	b.Helper()
	script := `{ const all = (selector) => [...document.querySelectorAll(selector)]; String(` + expression + `) }`
	return b.Call("Runtime.evaluate", `{"expression":%s}`, Quote(script)).Result.Value
}

// Until waits for something to be as wanted.
func (b *Browser) Until(what string, get func() string, want string) {
	b.Helper()
	for deadline := time.Now().Add(patience / 2); get() != want; time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Fatalf("%s is %q, want %q", what, get(), want)
		}
	}
}

// Expect waits until an expression has a value.
func (b *Browser) Expect(expression, want string) {
	b.Helper()
	b.Until(expression, func() string { return b.Eval(expression) }, want)
}

// ExpectText waits until the visible elements that fit the selector have these texts, joined by commas.
func (b *Browser) ExpectText(selector, want string) {
	b.Helper()
	b.Expect(`all(`+Quote(selector)+`).filter((e) => e.checkVisibility({visibilityProperty: true})).map((e) => e.textContent)`, want)
}

// Open goes to a page, and waits until it has an element that fits the selector.
func (b *Browser) Open(url, ready string) {
	b.Helper()
	b.Call("Page.navigate", `{"url":%s}`, Quote(url))
	b.Expect(`all(`+Quote(ready)+`).length > 0`, "true")
}

// Click presses the mouse in the middle of an element.
func (b *Browser) Click(selector string) {
	b.Helper()
	place := b.Eval(`all(` + Quote(selector) + `).map((e) => e.getBoundingClientRect()).map((r) => '"x":' + (r.x + r.width/2) + ',"y":' + (r.y + r.height/2))[0]`)
	for _, event := range []string{"mousePressed", "mouseReleased"} {
		b.Call("Input.dispatchMouseEvent", `{"type":%q,%s,"button":"left","clickCount":1}`, event, place)
	}
}

// Replace selects some text in an editor and types over it.
func (b *Browser) Replace(editor, old, typed string) {
	b.Helper()
	b.Expect(fmt.Sprintf(`all("%s textarea").map((a) => { const at = a.value.indexOf(%[2]s); a.focus();
		a.setSelectionRange(at, at + %[2]s.length); return at >= 0 })`,
		editor, Quote(old)), "true")
	b.Call("Input.insertText", `{"text":%s}`, Quote(typed))
}

// Press sends a key to the element that has the focus.
func (b *Browser) Press(key string, code int) {
	b.Helper()
	for _, event := range []string{"rawKeyDown", "keyUp"} {
		b.Call("Input.dispatchKeyEvent", `{"type":%q,"key":%q,"windowsVirtualKeyCode":%d}`, event, key, code)
	}
}
