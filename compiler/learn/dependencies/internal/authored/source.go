package authored

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/write"
	"github.com/deppc/deppc/runtime/textfile"
)

// maxFileBytes is more than a grammar that loads can have.
const maxFileBytes = 64 << 20

// A copier gathers a grammar's text into four files, and the word lists that they name.
// The grammar has been loaded before, so its includes are known to end.
type copier struct {
	fsys  fs.FS // nil for the file system
	lists map[string]string
}

func (c *copier) copyGrammar(grammar string) (text write.Text, err error) {
	var errs [4]error
	text.Rules, errs[0] = c.inline(grammar, true)
	text.Dependencies, errs[1] = c.conf(grammar, write.DependenciesFile)
	text.Tagset, errs[2] = c.conf(grammar, write.TagsetFile)
	text.Classes, errs[3] = c.conf(grammar, write.ClassesFile)
	return text, errors.Join(errs[:]...)
}

// conf returns a file beside the grammar, or the default that serves in its place.
func (c *copier) conf(grammar, name string) (string, error) {
	text, err := c.inline(path.Join(path.Dir(grammar), name), false)
	if errors.Is(err, fs.ErrNotExist) {
		builtIn, _ := load.Defaults.ReadFile("defaults/" + name) // word classes have no default
		return string(builtIn), nil
	}
	return text, err
}

// inline returns a file with those that it includes in their places.
func (c *copier) inline(name string, holdsRules bool) (string, error) {
	text, err := c.read(name)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	inRule := false
	closeRule := func() { // a file's end or an Include closes a rule, as a % does
		if inRule {
			b.WriteString("%\n")
		}
		inRule = false
	}
	for raw := range strings.Lines(text) {
		raw = strings.TrimRight(raw, "\r\n") + "\n"
		for _, line := range syntax.Lines(name, name, raw) {
			if target, ok := syntax.ParseInclude(line); ok {
				closeRule()
				raw, err = c.inline(beside(name, target.Text), holdsRules)
			} else if holdsRules {
				inRule = !syntax.EndsRule(line)
			} else if class := syntax.ParseClass(line, new(diag.List)); class != nil && class.ListPath.Text != "" {
				list := fmt.Sprintf("list%d.txt", len(c.lists)+1)
				c.lists[list], err = c.read(beside(name, class.ListPath.Text))
				raw = class.Name.Text + " < " + list + "\n"
			}
		}
		if err != nil {
			return "", err
		}
		b.WriteString(raw)
	}
	closeRule()
	return b.String(), nil
}

func beside(file, name string) string {
	if path.IsAbs(name) || filepath.IsAbs(name) {
		return filepath.ToSlash(name)
	}
	return path.Join(path.Dir(file), name)
}

func (c *copier) read(name string) (text string, err error) {
	var file fs.File
	if c.fsys != nil {
		file, err = c.fsys.Open(name)
	} else {
		file, err = os.Open(filepath.FromSlash(name))
	}
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // it was only read
	return textfile.ReadAll(file, maxFileBytes)
}
