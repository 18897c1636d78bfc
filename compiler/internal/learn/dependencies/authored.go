package dependencies

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/learn/encode"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/dep"
)

// An Authored is a grammar that learned rules are to complete.
type Authored struct {
	loaded  *load.Result
	options check.Options
	parser  *dep.Parser
	files   dpfile.Files // its four files with their includes in their places, and the word lists that they name
	lists   int
}

// NewAuthored copies the text of a grammar that was loaded with these options, and has no error.
func NewAuthored(loaded *load.Result, options check.Options) *Authored {
	g, main := &Authored{loaded: loaded, options: options, parser: loaded.Parser(), files: dpfile.Files{}}, loaded.Paths[0]
	g.files[dpfile.Main] = g.inline(main, syntax.RuleFile)
	for _, kind := range load.ConfKinds {
		name := dpfile.NameOf(kind)
		if path := load.Beside(main, name); slices.Contains(loaded.Paths, path) {
			g.files[name] = g.inline(path, kind)
		} else if loaded.Shipped == "" {
			builtIn, _ := load.Defaults.ReadFile("defaults/" + name) // word classes have no default
			g.files[name] = string(builtIn)
		}
	}
	return g
}

// inline returns a file with those that it includes. It leaves out Tagger and Lexicon lines, whose paths would not hold.
func (g *Authored) inline(name string, kind syntax.FileKind) string {
	var b strings.Builder
	file := syntax.Parse(norm.NFC.String(g.loaded.Texts[name]), syntax.Options{Kind: kind, Relations: dpfile.RelationsOf(g.loaded.IR)})
	for _, entry := range file.Entries {
		comments, written := entry.Lines[0].Comments, ""
		for _, line := range entry.Lines {
			written += line.Comments + line.Text + "\n"
		}
		switch keyword := entry.Lines[0].Keyword; {
		case keyword == syntax.IncludeKeyword:
			if path := load.Beside(name, entry.Directive.Path.Value); slices.Contains(g.loaded.Paths, path) { // or else it names a shipped grammar
				written = comments + g.inline(path, kind)
			}
		case keyword == syntax.TaggerKeyword || keyword == syntax.LexiconKeyword:
			written = comments
		case entry.Class != nil && entry.Class.List.Value != "":
			g.lists++
			list := fmt.Sprintf("list%d.txt", g.lists)
			g.files[list] = g.loaded.Texts[load.Beside(name, entry.Class.List.Value)]
			written = comments + entry.Class.Name.Value + " < " + list + "\n"
		case entry.IsRule(kind) && entry.Lines[len(entry.Lines)-1].Keyword != syntax.End: // a file's end or an Include closed it
			written += "%\n"
		}
		b.WriteString(written)
	}
	return strings.TrimSpace(b.String()+file.Comments) + "\n"
}

// suffix returns an ending that no name in the grammar has, for the names that the learner declares.
func (g *Authored) suffix() string {
	texts := slices.Collect(maps.Values(g.files))
	for n := 2; ; n++ {
		if suffix := strconv.Itoa(n); !slices.ContainsFunc(texts, regexp.MustCompile(`\pL`+suffix+`\b`).MatchString) {
			return suffix
		}
	}
}

// remainder returns the words that the grammar leaves, as it leaves them.
func (g *Authored) remainder(words []encode.Word) (left []encode.Word) {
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
