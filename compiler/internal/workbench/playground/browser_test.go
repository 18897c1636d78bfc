package playground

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

// A browser is headless Chromium with one page, driven by the DevTools protocol over a pipe.
type browser struct {
	*testing.T
	commands *os.File
	answers  *bufio.Reader
	session  string
	lastID   int
}

func findChromium(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && runtime.GOOS != "windows" {
			return path
		}
	}
	t.Skip("Chromium is not on the PATH, so the page is not tested; .ci/run installs it")
	return ""
}

func newBrowser(t *testing.T) *browser {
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
	b := &browser{T: t, commands: commands, answers: bufio.NewReader(answers)}
	target := b.call("Target.createTarget", `{"url":"about:blank"}`).TargetID
	b.session = b.call("Target.attachToTarget", `{"targetId":%s,"flatten":true}`, quote(target)).SessionID
	return b
}

// An answer has the fields of all the answers that the tests read.
type answer struct {
	TargetID, SessionID string
	Data                []byte
	Result              struct{ Value string }
	ExceptionDetails    json.RawMessage
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always can be
	return string(quoted)
}

// call sends a command, whose parameters are formatted as by Printf, and waits for its answer.
func (b *browser) call(method, parameters string, args ...any) answer {
	b.Helper()
	b.lastID++
	session := ""
	if b.session != "" {
		session = `"sessionId":` + quote(b.session) + ","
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
			Result answer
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

// eval returns the value of a JavaScript expression as text. In it, all(selector) lists elements.
func (b *browser) eval(expression string) string {
	b.Helper()
	script := `{ const all = (selector) => [...document.querySelectorAll(selector)]; String(` + expression + `) }`
	return b.call("Runtime.evaluate", `{"expression":%s}`, quote(script)).Result.Value
}

// until waits for something to be as wanted.
func (b *browser) until(what string, get func() string, want string) {
	b.Helper()
	for deadline := time.Now().Add(patience / 2); get() != want; time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Fatalf("%s is %q, want %q", what, get(), want)
		}
	}
}

func (b *browser) expect(expression, want string) {
	b.Helper()
	b.until(expression, func() string { return b.eval(expression) }, want)
}

// expectText waits until the visible elements that fit the selector have these texts, joined by commas.
func (b *browser) expectText(selector, want string) {
	b.Helper()
	b.expect(`all(`+quote(selector)+`).filter((e) => e.checkVisibility({visibilityProperty: true})).map((e) => e.textContent)`, want)
}

func (b *browser) open(url string) {
	b.Helper()
	b.call("Page.navigate", `{"url":%s}`, quote(url))
	b.expect(`all("#status.fine, #status.warning").length`, "1")
}

// click presses the mouse in the middle of an element.
func (b *browser) click(selector string) {
	b.Helper()
	place := b.eval(`all(` + quote(selector) + `).map((e) => e.getBoundingClientRect()).map((r) => '"x":' + (r.x + r.width/2) + ',"y":' + (r.y + r.height/2))[0]`)
	for _, event := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", `{"type":%q,%s,"button":"left","clickCount":1}`, event, place)
	}
}

// replace selects some text in an editor and types over it.
func (b *browser) replace(editor, old, typed string) {
	b.Helper()
	b.expect(fmt.Sprintf(`all("%s textarea").map((a) => { const at = a.value.indexOf(%[2]s); a.focus();
		a.setSelectionRange(at, at + %[2]s.length); return at >= 0 })`,
		editor, quote(old)), "true")
	b.call("Input.insertText", `{"text":%s}`, quote(typed))
}

// press sends a key to the element that has the focus.
func (b *browser) press(key string, code int) {
	b.Helper()
	for _, event := range []string{"rawKeyDown", "keyUp"} {
		b.call("Input.dispatchKeyEvent", `{"type":%q,"key":%q,"windowsVirtualKeyCode":%d}`, event, key, code)
	}
}
