// Package authored copies and runs a grammar that learned rules are to complete.
package authored

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/learn/encode"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// maxFileBytes is more than a grammar that loads can have.
const maxFileBytes = 64 << 20

// A Grammar is an authored grammar with its text.
type Grammar struct {
	Files   dpfile.Files // its four files with their includes in their places, and the word lists that they name
	Loaded  *compiler.Grammar
	Options compiler.Options

	parser         *dep.Parser
	open           load.Opener
	lists          int
	extendsShipped bool // so no default .conf file serves
}

// Copy reads the text of a grammar that was loaded with these options. So its includes are known to end.
func Copy(loaded *compiler.Grammar, open load.Opener, options compiler.Options) (_ *Grammar, err error) {
	g := &Grammar{Files: dpfile.Files{}, Loaded: loaded, Options: options, parser: loaded.Parser(), open: open}
	main := loaded.Files()[0]
	if g.Files[dpfile.Main], err = g.inline(main, syntax.RuleFile); err != nil {
		return nil, err
	}
	for _, kind := range load.ConfKinds {
		name := dpfile.NameOf(kind)
		if g.Files[name], err = g.inline(beside(main, name), kind); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		} else if err != nil && !g.extendsShipped {
			builtIn, _ := load.Defaults.ReadFile("defaults/" + name) // word classes have no default
			g.Files[name] = string(builtIn)
		}
	}
	return g, nil
}

// inline returns a file with those that it includes. It leaves out Tagger and Lexicon lines, whose paths would not hold.
func (g *Grammar) inline(name string, kind syntax.FileKind) (string, error) {
	text, err := g.read(name)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	file := syntax.Parse(text, syntax.Options{Kind: kind, Relations: dpfile.RelationsOf(g.Loaded)})
	for _, entry := range file.Entries {
		comments, written := entry.Lines[0].Comments, ""
		for _, line := range entry.Lines {
			written += line.Comments + line.Text + "\n"
		}
		switch keyword := entry.Lines[0].Keyword; {
		case keyword == syntax.IncludeKeyword:
			// The grammar has loaded, so a line that names no file names a shipped grammar.
			if text, err = g.inline(beside(name, entry.Directive.Path.Value), kind); errors.Is(err, fs.ErrNotExist) {
				g.extendsShipped, err = true, nil
			} else {
				written = comments + text
			}
		case keyword == syntax.TaggerKeyword || keyword == syntax.LexiconKeyword:
			written = comments
		case entry.Class != nil && entry.Class.List.Value != "":
			g.lists++
			list := fmt.Sprintf("list%d.txt", g.lists)
			g.Files[list], err = g.read(beside(name, entry.Class.List.Value))
			written = comments + entry.Class.Name.Value + " < " + list + "\n"
		case entry.IsRule(kind) && entry.Lines[len(entry.Lines)-1].Keyword != syntax.End: // a file's end or an Include closed it
			written += "%\n"
		}
		if err != nil {
			return "", err
		}
		b.WriteString(written)
	}
	return strings.TrimSpace(b.String()+file.Comments) + "\n", nil
}

func beside(file, name string) string {
	if path.IsAbs(name) || filepath.IsAbs(name) {
		return filepath.ToSlash(name)
	}
	return path.Join(path.Dir(file), name)
}

func (g *Grammar) read(name string) (string, error) {
	file, err := g.open(name)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // it was only read
	return textfile.ReadAll(file, maxFileBytes)
}

// Suffix returns an ending that no name in the grammar has, for the names that the learner declares.
func (g *Grammar) Suffix() string {
	texts := slices.Collect(maps.Values(g.Files))
	for n := 2; ; n++ {
		if suffix := strconv.Itoa(n); !slices.ContainsFunc(texts, regexp.MustCompile(`\pL`+suffix+`\b`).MatchString) {
			return suffix
		}
	}
}

// Remainder returns the words that the grammar leaves, as it leaves them.
func (g *Grammar) Remainder(words []encode.Word) (left []encode.Word) {
	s := new(dep.Sentence)
	for _, w := range words {
		if s.Add(w.Token(), w.Lemma(), w.Tag(), w.Features()...) != nil {
			return nil // Add refuses some words that a file can hold, so this sentence is not learned from
		}
	}
	g.parser.Parse(s)
	newPlace := slices.Repeat([]int{encode.Gone}, len(words))
	for i, w := range words {
		if s.Rows[i].Removed {
			continue
		}
		if w.Word = s.Word(i); s.Attachments()[i].Link != nil { // its first head wins
			w.Head = encode.Unscored
		}
		newPlace[i], left = len(left), append(left, w)
	}
	for i, w := range left {
		if w.Head >= 0 {
			left[i].Head = newPlace[w.Head]
		}
	}
	return left
}
