package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func readPage(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// The README's first command runs in a clone, so TestDocs cannot follow it.
func TestReadmeOpening(t *testing.T) {
	t.Chdir("../../..")
	opening := regexp.MustCompile("(?s)echo '(.*?)' \\| go run ./compiler/cmd/deppc (.*?)\n```\n```text\n(.*?)```").FindStringSubmatch(readPage(t, "README.md"))
	if opening == nil {
		t.Fatal("the README has no first command")
	}
	var out strings.Builder
	env := &environment{stdin: strings.NewReader(opening[1] + "\n"), stdout: &out, stderr: &out}
	if status := run(strings.Fields(opening[2]), env); status != 0 || strings.TrimRight(out.String(), "\n")+"\n" != opening[3] {
		t.Errorf("status %d, and the output is not as in the README:\n%s", status, &out)
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	t.Chdir("../../..")
	link := regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
	heading, notInAnchor := regexp.MustCompile(`(?m)^#+ (.*)$`), regexp.MustCompile(`[^\w -]`)
	pages, _ := fs.Glob(os.DirFS("."), "docs/*.md") // the pattern is well formed
	for _, page := range append(pages, "README.md") {
		for _, found := range link.FindAllStringSubmatch(readPage(t, page), -1) {
			target, anchor := page, found[2]
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(page), found[1])
			}
			_, err := os.Stat(target)
			leads := err == nil && anchor == ""
			if err == nil && !leads {
				for _, h := range heading.FindAllStringSubmatch(readPage(t, target), -1) {
					leads = leads || strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-") == anchor
				}
			}
			if !leads {
				t.Errorf("%s: %s leads nowhere", page, found[0])
			}
		}
	}
}
