package playground

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/compiler/internal/workbench/lint"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
	"github.com/deppc/deppc/runtime/tools"
)

// What one response holds. More is for deppc run and deppc check.
const (
	drawnAround = 10 // sentences on each side of the chosen one; the page asks again for the others
	maxWords    = 300
	maxSteps    = 2000 // of one sentence; real grammars take about one a word
	maxProblems = 100
)

// An analysis is what the page shows of a grammar and a text.
type analysis struct {
	Failed       bool       `json:"failed"` // the grammar has an error, so nothing was parsed
	Rules        int        `json:"rules"`
	Problems     []problem  `json:"problems"`
	TextProblems []problem  `json:"textProblems"`
	Sentences    []sentence `json:"sentences"`
	SearchNote   string     `json:"searchNote"` // what is wrong with the pattern
}

type problem struct {
	File    string `json:"file"`
	Line    int    `json:"line"` // 0 for the text as a whole
	Column  int    `json:"column"`
	Warning bool   `json:"warning"`
	Message string `json:"message"`
}

type sentence struct {
	*dep.Sentence `json:"-"`

	Line    int    `json:"line"`
	Start   int    `json:"start"` // in characters of the text; 0 for tagged text, whose sentences start their lines
	Opening string `json:"opening"`
	Matches int    `json:"matches"`
	SVG     string `json:"svg,omitempty"`
	Steps   []step `json:"steps,omitempty"`
	Words   []word `json:"words,omitempty"`
}

// A word has what the page needs to write a tree rule about its arc.
type word struct {
	Tag   string `json:"tag"`
	Lemma string `json:"lemma"`
	Head  int    `json:"head"`
	Label string `json:"label"`
}

type step struct {
	File  string   `json:"file"`
	Line  int      `json:"line"`
	Pass  int      `json:"pass"`
	Lines []string `json:"lines"`
}

// A boundedParser leaves an analysis unfinished once the request is done, or the trace has maxSteps.
type boundedParser struct {
	request context.Context
	matcher *engine.Matcher
	tracing bool
}

func (p boundedParser) Parse(s *core.Sentence) {
	s.Tracing = p.tracing
	p.matcher.Stop = func() bool { return len(s.Trace) >= maxSteps || p.request.Err() != nil }
	p.matcher.Parse(s)
}

// compile returns a posted grammar that has no error.
func (s *Server) compile(files []file) (*ir.Grammar, error) {
	loaded, err := load.Grammar(s.confined(files), s.Source.main(), s.Options)
	if err != nil || loaded.Faults.Failed() {
		return nil, cmp.Or(err, errors.New("the grammar has errors"))
	}
	return loaded.IR, s.findLexicons(loaded.IR)
}

// generate returns a zip archive of the parser's files.
func (s *Server) generate(_ context.Context, r request) ([]byte, error) {
	g, err := s.compile(r.Files)
	if err != nil {
		return nil, err
	}
	files, err := s.Generate(g)
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, text := range files {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: name, Modified: time.Now()}) // a Buffer takes all
		_, _ = io.WriteString(w, text)
	}
	err = cmp.Or(err, archive.Close())
	return out.Bytes(), err
}

func (s *Server) parse(ctx context.Context, r request) (*analysis, error) {
	loaded, err := load.Grammar(s.confined(r.Files), s.Source.main(), s.Options)
	if err != nil {
		return nil, err
	}
	g, faults := loaded.IR, loaded.Faults
	a := &analysis{Failed: faults.Failed(), Rules: len(g.Rules) + len(g.TreeRules)}
	if !a.Failed {
		faults = lint.Warnings(loaded, lint.Input{Tagset: s.Tagset})
	}
	for _, warnings := range []bool{false, true} { // errors first
		for _, d := range faults {
			if d.Warning == warnings && len(a.Problems) < maxProblems {
				a.Problems = append(a.Problems, problem{filepath.ToSlash(d.File), d.Line, d.Column, d.Warning, d.Message})
			}
		}
	}
	if a.Failed {
		return a, nil
	}
	a.fault(s.findLexicons(g))
	tagger, err := s.Tagger(g.Tagger, g.Lexicons)
	a.fault(err)
	a.read(r.Text, s.Tagset, tagger)
	parser, finder := boundedParser{ctx, direct.NewWorker(g), false}, newFinder(r.Search, g)
	for i := 0; i < len(a.Sentences) && ctx.Err() == nil; i++ {
		given := &a.Sentences[i]
		parser.tracing = r.Chosen-drawnAround <= i && i <= r.Chosen+drawnAround
		if parser.tracing {
			parser.Parse(given.Sentence)
			picture := tools.SVG{Labels: r.Labels}
			given.Matches, picture.Marks = finder.find(given.Sentence)
			a.draw(given, picture)
		} else if finder.query != nil {
			parser.Parse(given.Sentence)
			given.Matches, _ = finder.find(given.Sentence)
		}
		given.Sentence = nil // a long text's analyses are not all held at once
	}
	a.SearchNote = finder.note()
	return a, ctx.Err()
}

// read lists the sentences of a text or a case file, and notes what is wrong with it.
func (a *analysis) read(text, tagset string, tagger *dep.Tagger) {
	const name = "the text"
	if cases.HasHeader(text) {
		file, err := cases.Parse(name, text, tagger)
		a.fault(err)
		for _, c := range file.Cases {
			a.add(c.Sentence, 0)
		}
		return
	}
	reader := dep.NewReader(strings.NewReader(text), dep.ReadOptions{Name: name, Tagset: tagset, Tagger: tagger, Offsets: true})
	counted, characters := 0, 0
	for s, err := range reader.All() {
		if a.fault(err); err == nil {
			start := s.Span().Start
			counted, characters = start, characters+utf8.RuneCountInString(text[counted:start])
			a.add(s, characters)
		}
	}
	for _, report := range reader.Warnings() {
		a.warn(0, report)
	}
}

func (a *analysis) add(s *dep.Sentence, start int) {
	if s.Len() > maxWords {
		a.warn(s.Line(), fmt.Sprintf("this sentence has over %d words, and is not drawn or searched", maxWords))
		return
	}
	listed := sentence{Sentence: s, Line: s.Line(), Start: start}
	var tokens []string
	for token := range s.Tokens() {
		tokens = append(tokens, token.Text)
	}
	listed.Opening = fmt.Sprintf("%.100s", cmp.Or(s.Text(), strings.Join(tokens, " ")))
	a.Sentences = append(a.Sentences, listed)
}

// fault notes an error, which may be nil or several joined, at the line of the text that it names.
func (a *analysis) fault(err error) {
	var joined interface{ Unwrap() []error }
	var placed *dep.InputError
	switch {
	case err == nil || len(a.TextProblems) >= maxProblems:
	case errors.As(err, &joined):
		for _, one := range joined.Unwrap() {
			a.fault(one)
		}
	case errors.As(err, &placed):
		a.TextProblems = append(a.TextProblems, problem{Line: placed.Line, Message: placed.Message})
	default:
		a.TextProblems = append(a.TextProblems, problem{Message: err.Error()})
	}
}

func (a *analysis) warn(line int, message string) {
	a.TextProblems = append(a.TextProblems, problem{Line: line, Warning: true, Message: message})
}

func (a *analysis) draw(given *sentence, picture tools.SVG) {
	for _, warning := range given.ParseWarnings {
		a.warn(given.Line, warning)
	}
	if len(given.Trace) >= maxSteps {
		a.warn(given.Line, fmt.Sprintf("stopped after %d steps, so the tree may be unfinished", maxSteps))
	}
	var svg strings.Builder
	var file tools.SVGFile
	a.fault(cmp.Or(file.Add(picture.Draw(given.Sentence)), file.Flush(&svg)))
	given.SVG = svg.String()
	for i, node := range given.Tree() {
		given.Words = append(given.Words, word{given.Word(i).Tag(), given.Word(i).Lemma(), node.Head, node.Label})
	}
	for _, s := range tools.Steps(given.Sentence) {
		given.Steps = append(given.Steps, step{s.Rule.File, s.Rule.Line, s.Pass, s.Lines})
	}
}
