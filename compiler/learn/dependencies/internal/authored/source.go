package authored

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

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
	fsys           fs.FS // nil for the file system
	lists          map[string]string
	relations      []string // their names, which may be keywords
	extendsShipped bool     // so no default .conf file serves
}

func (c *copier) copyGrammar(grammar string) (text write.Text, err error) {
	var errs [4]error
	text.Rules, errs[0] = c.inline(grammar, syntax.RuleFile)
	text.Dependencies, errs[1] = c.conf(grammar, syntax.RelationFile)
	text.Tagset, errs[2] = c.conf(grammar, syntax.ShortcutFile)
	text.Classes, errs[3] = c.conf(grammar, syntax.ClassFile)
	return text, errors.Join(errs[:]...)
}

// conf returns a file beside the grammar, or the default that serves in its place.
func (c *copier) conf(grammar string, kind syntax.FileKind) (string, error) {
	name := load.ConfNames[kind]
	text, err := c.inline(path.Join(path.Dir(grammar), name), kind)
	if !errors.Is(err, fs.ErrNotExist) {
		return text, err
	}
	if c.extendsShipped {
		return "", nil
	}
	builtIn, _ := load.Defaults.ReadFile("defaults/" + name) // word classes have no default
	return string(builtIn), nil
}

// inline returns a file with those that it includes in their places. It leaves out Tagger lines, whose paths would not hold.
func (c *copier) inline(name string, kind syntax.FileKind) (string, error) {
	text, err := c.read(name)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	file := syntax.Parse(text, syntax.Options{Kind: kind, Relations: c.relations})
	for _, entry := range file.Entries {
		written := entryText(entry)
		switch last := entry.Lines[len(entry.Lines)-1]; {
		case entry.Include != nil:
			written, err = c.included(name, entry, kind)
		case entry.Tagger != nil:
			written = ""
		case entry.Class != nil && entry.Class.List.Value != "":
			list := fmt.Sprintf("list%d.txt", len(c.lists)+1)
			c.lists[list], err = c.read(beside(name, entry.Class.List.Value))
			written = entry.Class.Name.Value + " < " + list + "\n"
		case kind == syntax.RuleFile && last.Keyword != syntax.End: // a file's end or an Include closed it
			written += "%\n"
		}
		if err != nil {
			return "", err
		}
		b.WriteString(entry.Lines[0].Comments + written)
	}
	if comments := strings.TrimRight(file.Comments, "\n"); comments != "" {
		b.WriteString(comments + "\n")
	}
	return b.String(), nil
}

// included returns the text that stands for an Include line.
func (c *copier) included(from string, entry *syntax.Entry, kind syntax.FileKind) (string, error) {
	text, err := c.inline(beside(from, entry.Include.Path.Value), kind)
	if errors.Is(err, fs.ErrNotExist) { // the grammar has loaded, so the line names a shipped one
		c.extendsShipped = true
		return entryText(entry), nil
	}
	return text, err
}

// entryText returns an entry as it is written, less the comments above it.
func entryText(entry *syntax.Entry) string {
	var b strings.Builder
	for i, line := range entry.Lines {
		if i > 0 {
			b.WriteString(line.Comments)
		}
		b.WriteString(line.Text + "\n")
	}
	return b.String()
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
