package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

var updateDocs = flag.Bool("update-docs", false, "rewrite the outputs and pictures of the docs that differ")

// TestDocs follows README.md and each page in docs as a reader would, from the top, in an empty
// folder of its own. These fenced blocks, which must start at the margin, take part:
//
//	```KIND FILE      is written to FILE. The name is not rendered, so the prose must give it too.
//	```KIND >>FILE    is added to the end of FILE.
//	```console        holds commands, each after "$ " and followed by its output.
//
// Any other block is left alone, so a command that must not run here goes in ```sh.
//
// Each command is run by sh, with deppc on the PATH and a Go that downloads nothing. A line that ends
// in a backslash goes on in the next. "cd DIR" alone lasts for the rest of the page; nothing else does.
// A command must succeed, unless the next one is "echo $?", which shows its status.
//
// Standard output and standard error are compared together, less the spaces that end lines and the
// blank lines at the end. In the expected text, "..." stands for any part of a line, and alone on its
// line for any lines. If the last line is "^C", the command is interrupted once it has printed the others.
//
// An image, ![text](PATH), must equal the file of the same base name if the commands above it made one.
//
// With -update-docs, outputs that differ and such images are rewritten instead.
func TestDocs(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the docs' commands are for a POSIX shell")
	}
	root, commands := filepath.Join("..", "..", ".."), 0
	readme, _ := filepath.Glob(filepath.Join(root, "README.md"))
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	for _, path := range append(readme, pages...) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		commands += bytes.Count(text, []byte("```console\n$ "))
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			page := &docPage{path: path, dir: t.TempDir(), update: *updateDocs}
			for _, fault := range page.follow(t, string(text)) {
				t.Error(fault)
			}
		})
	}
	if commands == 0 {
		t.Error("no page has a command")
	}
}

// TestDocsCanFail shows that each kind of untruth in a page is noticed.
func TestDocsCanFail(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the docs' commands are for a POSIX shell")
	}
	console := func(text string) string { return "```console\n" + text + "\n```\n" }
	for text, faults := range map[string]int{
		"```text a\n1\n```\n```text >>a\n2\n```\n" + console("$ cat \\\n a\n1\n2"): 0,
		console("$ mkdir d\n$ cd d\n$ touch f\n$ ls ../d\nf"):                      0,
		console("$ printf 'a\\nb\\nc d e\\n'\n...\nc ... e"):                       0,
		console("$ false\n$ echo $?\n1"):                                           0,
		console("$ false"):                                                         1,
		console("$ echo a\nb"):                                                     1,
		console("$ echo a >&2"):                                                    1,
		console("$ printf 'a\\nb\\n'\na..."):                                       1,
		console("no prompt"):                                                       1,
		console("$ echo new > p.svg") + "![old](p.svg)\n":                          1,
	} {
		page := &docPage{path: filepath.Join(t.TempDir(), "page.md"), dir: t.TempDir()}
		if got := page.follow(t, text); len(got) != faults {
			t.Errorf("got the faults %q, want %d, in:\n%s", got, faults, text)
		}
	}
}

// A docPage is a page that is being followed.
type docPage struct {
	path, dir string
	update    bool
	status    int // of the last command
	faults    []string
}

var docImage = regexp.MustCompile(`!\[[^\]]*\]\(([^)\s]+)\)`)

func (p *docPage) faultf(line int, format string, args ...any) {
	p.faults = append(p.faults, fmt.Sprintf("%s:%d: ", p.path, line)+fmt.Sprintf(format, args...))
}

func (p *docPage) follow(t *testing.T, text string) (faults []string) {
	lines := strings.Split(text, "\n")
	var updated []string
	for i := 0; i < len(lines); i++ {
		updated = append(updated, lines[i])
		info, opens := strings.CutPrefix(lines[i], "```")
		if !opens {
			for _, image := range docImage.FindAllStringSubmatch(lines[i], -1) {
				p.compareImage(t, i+1, image[1])
			}
			continue
		}
		length := slices.Index(lines[i+1:], "```")
		if length < 0 {
			t.Fatalf("%s:%d: the block is not closed", p.path, i+1)
		}
		body := lines[i+1 : i+1+length]
		if words := strings.Fields(info); len(words) == 2 {
			p.write(t, words[1], strings.Join(body, "\n")+"\n")
		} else if info == "console" {
			body = p.session(t, i+2, body)
		}
		updated, i = append(append(updated, body...), "```"), i+length+1
	}
	if now := strings.Join(updated, "\n"); p.update && now != text {
		mustWrite(t, p.path, []byte(now))
	}
	return p.faults
}

func mustWrite(t *testing.T, path string, text []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, text, 0o666); err != nil {
		t.Fatal(err)
	}
}

func (p *docPage) write(t *testing.T, name, text string) {
	name, adds := strings.CutPrefix(name, ">>")
	path := filepath.Join(p.dir, name)
	if adds {
		before, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		text = string(before) + text
	}
	mustWrite(t, path, []byte(text))
}

func (p *docPage) compareImage(t *testing.T, line int, link string) {
	made, err := os.ReadFile(filepath.Join(p.dir, filepath.Base(link)))
	if err != nil {
		return
	}
	path := filepath.Join(filepath.Dir(p.path), link)
	if shown, _ := os.ReadFile(path); p.update {
		mustWrite(t, path, made)
	} else if !bytes.Equal(shown, made) {
		p.faultf(line, "%s is not what the commands make; run the test with -update-docs", link)
	}
}

// session runs a console block that starts at a line, and returns it with the outputs that are true.
func (p *docPage) session(t *testing.T, line int, body []string) (updated []string) {
	isCommand := func(text string) bool { return strings.HasPrefix(text, "$ ") }
	for len(body) > 0 {
		if !isCommand(body[0]) {
			p.faultf(line, `a console block starts with "$ "`)
			return body
		}
		outputAt := 1
		for outputAt < len(body) && strings.HasSuffix(body[outputAt-1], `\`) {
			outputAt++
		}
		end := outputAt
		for end < len(body) && !isCommand(body[end]) {
			end++
		}
		command, want := strings.Join(body[:outputAt], "\n")[len("$ "):], body[outputAt:end]
		got := p.run(t, command, want)
		switch {
		case fits(want, got):
		case p.update:
			want = got
		default:
			p.faultf(line, "%s (-want +got):\n%s", command, cmp.Diff(want, got))
		}
		if p.status != 0 && (end == len(body) || body[end] != "$ echo $?") {
			p.faultf(line, "%s: exit status %d", command, p.status)
		}
		updated = slices.Concat(updated, body[:outputAt], want)
		line, body = line+end, body[end:]
	}
	return updated
}

var changeFolder = regexp.MustCompile(`^cd ([\w./-]+)$`)

// run returns the lines that a command prints.
func (p *docPage) run(t *testing.T, command string, want []string) []string {
	script, interrupted := fmt.Sprintf("(exit %d); %s", p.status, command), len(want) > 0 && want[len(want)-1] == "^C"
	if interrupted {
		script = "exec " + command
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	shell := exec.CommandContext(ctx, "sh", "-c", script)
	shell.Dir, shell.Env = p.dir, append(os.Environ(), "GOPROXY=off", "GOFLAGS=-trimpath")
	output, err := shell.StdoutPipe()
	if shell.Stderr = shell.Stdout; err == nil {
		err = shell.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for reader := bufio.NewReader(output); err == nil; {
		if interrupted && len(got) == len(want)-1 {
			got, _ = append(got, "^C"), shell.Process.Signal(os.Interrupt)
		}
		var line string
		if line, err = reader.ReadString('\n'); err != nil && !errors.Is(err, io.EOF) {
			t.Fatal(err)
		}
		got = append(got, strings.TrimRight(line, " \n"))
	}
	_ = shell.Wait() // its status is read below
	if p.status = shell.ProcessState.ExitCode(); p.status == 0 && changeFolder.MatchString(command) {
		p.dir = filepath.Join(p.dir, command[len("cd "):])
	}
	return withoutBlankEnd(got)
}

func withoutBlankEnd(lines []string) []string {
	for len(lines) > 0 && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}

// fits reports whether the output is the expected text, with its gaps filled.
func fits(want, got []string) bool {
	var pattern strings.Builder
	for _, line := range withoutBlankEnd(want) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(strings.TrimRight(line, " ")), `\.\.\.`, ".*") + `\n`)
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(strings.Join(append(got, ""), "\n"))
}
