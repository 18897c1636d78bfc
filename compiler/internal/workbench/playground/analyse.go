package playground

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler/internal/codegen"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/compiler/internal/workbench/lint"
	"github.com/deppc/deppc/compiler/internal/workbench/trace"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tools"
)

// What one page shows. More is for deppc run and deppc check.
const (
	maxSentences = 100
	maxWords     = 300
	maxSteps     = 2000 // of one sentence; real grammars take about one a word
	maxProblems  = 100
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
	Line    int    `json:"line"`
	Words   string `json:"words"`
	SVG     string `json:"svg"`
	Steps   []step `json:"steps"`
	Matches int    `json:"matches"`
}

type step struct {
	File  string   `json:"file"`
	Line  int      `json:"line"`
	Pass  int      `json:"pass"`
	Lines []string `json:"lines"`
}

type generated struct {
	Source string `json:"source"`
}

// compile returns a grammar that may be used only if it has no error.
func (s *Server) compile(ctx context.Context, files []file) (*load.Result, error) {
	folder, done, err := s.config.Source.folder()
	if err != nil {
		return nil, err
	}
	defer func() { _ = done() }() // it is only read
	loaded, err := load.Grammar(confined(ctx, files, *s.saved.Load(), folder), s.config.Source.main, s.config.Options)
	return loaded, cmp.Or(err, ctx.Err())
}

func (s *Server) generate(ctx context.Context, r request) (generated, error) {
	loaded, err := s.compile(ctx, r.Files)
	if err != nil {
		return generated{}, err
	}
	if loaded.Faults.Failed() {
		return generated{}, errors.New("the grammar has errors, so there is no parser to download")
	}
	source, err := codegen.Generate(loaded.IR, codegen.Options{Package: "main", Program: true})
	return generated{string(source)}, err
}

func (s *Server) parse(ctx context.Context, r request) (analysis, error) {
	loaded, err := s.compile(ctx, r.Files)
	if err != nil {
		return analysis{}, err
	}
	g, faults := loaded.IR, loaded.Faults
	a := analysis{Failed: faults.Failed(), Rules: len(g.Rules) + len(g.TreeRules)}
	if !a.Failed {
		faults = lint.Warnings(loaded, lint.Input{Tagset: s.config.Tagset})
	}
	for _, warnings := range []bool{false, true} { // errors first
		for _, d := range faults {
			if d.Warning == warnings && len(a.Problems) < maxProblems {
				a.Problems = append(a.Problems, problem{filepath.ToSlash(d.File), d.Line, d.Column, d.Warning, d.Message})
			}
		}
	}
	tagger, err := s.config.Tagger(g.Tagger)
	if err != nil {
		a.warn(0, err.Error())
	}
	sentences := a.read(r.Text, dep.ReadOptions{Name: textName, Tagset: s.config.Tagset, Tagger: tagger})
	if a.Failed {
		return a, nil
	}
	parser := trace.NewParser(ctx, g)
	parser.MaxSteps = maxSteps
	finder := newFinder(r.Search, g)
	for _, given := range sentences {
		if err := errors.Join(a.add(parser, given, finder, r.Labels), ctx.Err()); err != nil {
			return analysis{}, err
		}
	}
	a.SearchNote = finder.note()
	return a, nil
}

// textName stands for the page's text in the readers' errors.
const textName = "text"

type placedSentence struct {
	*dep.Sentence
	line int
}

// read returns the sentences to draw from a text or a case file, and notes what is wrong with it.
func (a *analysis) read(text string, options dep.ReadOptions) (sentences []placedSentence) {
	if cases.HasHeader(text) {
		f, err := cases.Parse(textName, text, options.Tagger)
		if err != nil {
			a.fault(err)
			return nil
		}
		for _, c := range f.Cases {
			sentences = append(sentences, placedSentence{c.Sentence, c.Line})
		}
	} else {
		reader := dep.NewReader(strings.NewReader(text), options)
		for s, err := range reader.All() {
			if err != nil {
				a.fault(err)
			} else {
				sentences = append(sentences, placedSentence{s, s.Line()})
			}
			if len(sentences) > maxSentences || len(a.TextProblems) >= maxProblems {
				break
			}
		}
		for _, report := range reader.Warnings() {
			a.warn(0, report)
		}
	}
	if len(sentences) > maxSentences {
		a.warn(sentences[maxSentences].line, fmt.Sprintf("only the first %d sentences are drawn", maxSentences))
		sentences = sentences[:maxSentences]
	}
	return slices.DeleteFunc(sentences, func(s placedSentence) bool {
		if s.Len() > maxWords {
			a.warn(s.line, fmt.Sprintf("this sentence has over %d words, and is not drawn", maxWords))
		}
		return s.Len() > maxWords
	})
}

var placedError = regexp.MustCompile(`^` + textName + `:(\d+): (.*)`)

// fault notes each line of a reader's error at the line of the text that it names.
func (a *analysis) fault(err error) {
	for message := range strings.SplitSeq(err.Error(), "\n") {
		p := problem{Message: message}
		if m := placedError.FindStringSubmatch(message); m != nil {
			p.Line, _ = strconv.Atoi(m[1])
			p.Message = m[2]
		}
		a.TextProblems = append(a.TextProblems, p)
	}
}

func (a *analysis) warn(line int, message string) {
	a.TextProblems = append(a.TextProblems, problem{Line: line, Warning: true, Message: message})
}

// add parses and draws a sentence.
func (a *analysis) add(parser *trace.Parser, given placedSentence, finder *finder, labels bool) error {
	parser.Parse(given.Sentence)
	warnings := slices.Clone(given.Sentence.ParseWarnings)
	if len(given.Sentence.Trace) >= maxSteps {
		warnings = append(warnings, fmt.Sprintf("stopped after %d steps, so the tree may be unfinished", maxSteps))
	}
	for _, warning := range warnings {
		a.warn(given.line, warning)
	}
	var svg strings.Builder
	matches, marks := finder.find(given.Sentence)
	file := tools.NewSVGFile(&svg)
	_, err := file.Write(tools.SVG{Labels: labels, Marks: marks}.Append(nil, given.Sentence))
	if err := errors.Join(err, file.Flush()); err != nil {
		return err
	}
	tokens := make([]string, given.Len())
	for i := range tokens {
		tokens[i] = given.Sentence.Rows[i].Token
	}
	drawn := sentence{Line: given.line, Words: strings.Join(tokens, " "), SVG: svg.String(), Steps: []step{}, Matches: matches}
	for _, s := range tools.Steps(given.Sentence) {
		drawn.Steps = append(drawn.Steps, step{s.Rule.File, s.Rule.Line, s.Pass, s.Lines})
	}
	a.Sentences = append(a.Sentences, drawn)
	return nil
}
