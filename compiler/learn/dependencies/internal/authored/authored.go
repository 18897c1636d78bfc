// Package authored runs a grammar that learned rules are to complete, and tells what it leaves undone.
package authored

import (
	"fmt"
	"io/fs"
	"regexp"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/interp"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/corpus"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/write"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
)

// maxPasses bounds the wait for a grammar that never settles.
const maxPasses = 12

// A Grammar is an authored grammar with its text.
type Grammar struct {
	Text    write.Text
	Lists   map[string]string // the files of words that its classes name
	Options compiler.Options
	rules   *ir.Grammar
}

// Copy reads the text of a grammar that was loaded from fsys, or from the file system if fsys is nil.
func Copy(loaded *compiler.Grammar, fsys fs.FS, options compiler.Options) (*Grammar, error) {
	c := &copier{fsys: fsys, lists: map[string]string{}}
	for _, relation := range loaded.IR().Relations {
		c.relations = append(c.relations, relation.Name)
	}
	text, err := c.copyGrammar(loaded.Files()[0])
	return &Grammar{Text: text, Lists: c.lists, Options: options, rules: loaded.IR()}, err
}

// Suffix returns an ending that no name in the grammar has, for the names that the learner declares.
func (g *Grammar) Suffix() string {
	all := g.Text.Rules + g.Text.Dependencies + g.Text.Tagset + g.Text.Classes
	for n := 2; ; n++ {
		if suffix := strconv.Itoa(n); !regexp.MustCompile(`\pL` + suffix + `\b`).MatchString(all) {
			return suffix
		}
	}
}

// Gate returns a rule that counts passes, and the condition that words meet from the given pass on.
// Learned rules wait for it, so they take no word that the authored ones would.
func Gate(passes int, suffix string) (rule, condition string) {
	name := func(pass int) string {
		if pass == passes {
			return "ready" + suffix
		}
		return fmt.Sprintf("waited%s_%d", suffix, pass)
	}
	var updates []string
	for pass := passes; pass > 1; pass-- {
		updates = append(updates, name(pass)+":="+name(pass-1))
	}
	updates = append(updates, name(1)+":yes")
	return fmt.Sprintf("\n# The learned rules see no word until pass %d, when those above have done their work.\nMark%s: Any%[2]s\nCorr: %s\n%%\n",
		passes, suffix, strings.Join(updates, ", ")), name(passes) + ":yes"
}

// A Runner applies the grammar to one sentence at a time.
type Runner struct {
	Passes int // the most that any sentence has needed

	parser *dep.Parser
	parsed *engine.Sentence
	words  dep.Sentence
}

// A tracingWorker lets the runner see the trace of each sentence.
type tracingWorker struct {
	*interp.Worker
	runner *Runner
}

func (w tracingWorker) Parse(s *engine.Sentence) {
	s.Tracing, w.runner.parsed = true, s
	w.Worker.Parse(s)
}

// NewRunner returns a runner for one goroutine.
func (g *Grammar) NewRunner() *Runner {
	r := &Runner{Passes: 1}
	worker := tracingWorker{interp.NewWorker(g.rules), r}
	r.parser = core.NewParser(func() engine.Worker { return worker })
	return r
}

// Remainder returns the words that the grammar leaves, as it leaves them.
func (r *Runner) Remainder(s corpus.Sentence) (left corpus.Sentence) {
	r.words.Reset()
	for _, w := range s {
		if r.words.Add(w.Token, w.Lemma, w.Tag, w.Features...) != nil {
			return nil // Add refuses some words that a file can hold, so this sentence is not learned from
		}
	}
	r.parser.Parse(&r.words)
	for _, firing := range r.parsed.Trace {
		if len(firing.Links)+len(firing.Removed) > 0 {
			r.Passes = max(r.Passes, min(firing.Pass, maxPasses))
		}
	}
	var places []int
	newPlace, tree := make([]int, len(s)), r.parsed.Attachments()
	for i := range s {
		newPlace[i] = corpus.Gone
		if !r.parsed.Rows[i].Removed {
			newPlace[i], places = len(places), append(places, i)
		}
	}
	for _, i := range places {
		w := corpus.NewWord(r.words.Word(i), dep.Node{Head: s[i].Head, Label: s[i].Label})
		if tree[i].Link != nil { // its first head wins
			w.Head = corpus.Unscored
		} else if w.Head >= 0 {
			w.Head = newPlace[w.Head]
		}
		w.Source = s[i].Source
		left = append(left, w)
	}
	return left
}
