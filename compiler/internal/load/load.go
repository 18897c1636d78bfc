// Package load takes a grammar from its files to the IR: it finds the files, follows their includes and
// word lists, and has them parsed and checked.
package load

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// Defaults holds defaults/dependencies.conf and defaults/tagset.conf, which serve where a grammar has none.
//
//go:embed defaults
var Defaults embed.FS

// ConfNames gives the names of the three files beside a grammar.
var ConfNames = map[syntax.FileKind]string{
	syntax.RelationFile: "dependencies.conf", syntax.ShortcutFile: "tagset.conf", syntax.ClassFile: "lexical_classes.conf",
}

// ConfKinds lists those files in the order in which they are read.
var ConfKinds = []syntax.FileKind{syntax.RelationFile, syntax.ShortcutFile, syntax.ClassFile}

// A Result is a grammar as read and checked.
type Result struct {
	Syntax  *syntax.Grammar
	IR      *ir.Grammar       // may be run only if Faults has no error
	Faults  diag.List         // by file and place
	Paths   []string          // of the files that were read, the grammar's own first; those that come with deppc are not among them
	Texts   map[string]string // of those files, by path, as they are written
	Shipped string            // the language of the grammar that comes with deppc and is included, if one is
}

// Grammar reads and checks the grammar at a slash-separated path. The error is for a file that cannot be read at all.
func Grammar(open Opener, grammarPath string, options check.Options) (*Result, error) {
	r, err := Read(open, grammarPath)
	if err != nil {
		return nil, err
	}
	checked, faults := check.Check(r.Syntax, options)
	r.IR, r.Faults = checked, append(faults, r.Faults...).Sorted()
	return r, nil
}

// Runnable is [Grammar] for a caller that needs one with no error. For any other it returns the result and a [*diag.Error].
func Runnable(open Opener, grammarPath string, options check.Options) (*Result, error) {
	r, err := Grammar(open, grammarPath, options)
	if err == nil && r.Faults.Failed() {
		err = &diag.Error{Diagnostics: r.Faults}
	}
	return r, err
}

// Parser returns a parser that runs the grammar with no generated code. Its tables are built on first use.
func (r *Result) Parser() *core.Parser {
	g := r.IR
	prepared := sync.OnceValue(func() *engine.Prepared { return direct.Prepare(g) })
	return core.NewParser(func() core.Worker { return prepared().NewMatcher() })
}

// A loader fills in a Result.
type loader struct {
	*Result
	kinds   map[string]syntax.FileKind // of the files, by name
	nesting []string                   // the files that are being included

	bytes, files, lines, symbols, rules, declarations, words int  // so far
	overLimit                                                bool // so the grammar is not checked, or every name would be an error too

	taggerLine *syntax.Line        // the last Tagger line of the grammar's own files
	sections   []*syntax.Directive // the Section lines since the last rule
}

func newLoader(name string) *loader {
	g := &syntax.Grammar{Name: name, Displaced: map[syntax.FileKind]map[string]string{}}
	return &loader{Result: &Result{Syntax: g, Texts: map[string]string{}}, kinds: map[string]syntax.FileKind{}}
}

// Read is [Grammar] without the checking. Its result has no IR, and the faults of single rules are with those rules.
func Read(open Opener, grammarPath string) (*Result, error) {
	name := path.Base(grammarPath)
	l, own := newLoader(name), origin{open: open, folder: path.Dir(grammarPath)}
	text, err := l.read(own, name)
	if err != nil {
		return nil, err
	}
	// The relations come before the rules, because they decide whether Tree: starts a tree rule.
	var missing []syntax.FileKind
	for _, kind := range ConfKinds {
		confErr := l.include(own, ConfNames[kind], kind)
		if errors.Is(confErr, fs.ErrNotExist) {
			missing = append(missing, kind)
		} else {
			err = errors.Join(err, confErr)
		}
	}
	confPaths := slices.Clone(l.Paths[1:])
	l.Paths = l.Paths[:1]
	l.addFile(own, name, text, syntax.RuleFile)
	if l.overLimit {
		return &Result{Syntax: &syntax.Grammar{Name: name}, Faults: l.Faults, Paths: l.Paths[:1], Texts: l.Texts}, nil
	}
	for _, section := range l.sections {
		l.Faults.Warnf(diag.Ignored, section.Line.Start(), "this line is ignored: no rule follows it")
	}
	l.addDefaults(missing)
	l.Syntax.OwnRelations = l.Shipped != "" || !slices.Contains(missing, syntax.RelationFile)
	l.Paths = append(l.Paths, confPaths...)
	return l.Result, err
}

// addDefaults adds the built-in .conf files that serve for the missing ones, and notes the lines of the others.
// None serves beside a shipped grammar, whose meaning it could change.
func (l *loader) addDefaults(missing []syntax.FileKind) {
	for _, kind := range ConfKinds {
		name := ConfNames[kind]
		text, _ := Defaults.ReadFile("defaults/" + name) // the classes have none
		f := syntax.Split(string(text), syntax.Options{Kind: kind, Source: diag.Line{File: "built-in " + name, Name: name}})
		advice := "your %s replaces the built-in one, so add to it the line %q"
		if l.Shipped != "" {
			advice = l.Shipped + " does not have it, so write in a %s of your own the line %q"
		} else if slices.Contains(missing, kind) {
			l.addEntries(origin{}, f)
			continue
		}
		l.Syntax.Displaced[kind] = map[string]string{}
		for _, entry := range f.Entries {
			columns := strings.Fields(entry.Lines[0].Text)
			l.Syntax.Displaced[kind][columns[0]] = fmt.Sprintf(advice, name, strings.Join(columns, " "))
		}
	}
}

// include reads a file, given by its path from the grammar's folder, and those that it includes.
func (l *loader) include(from origin, name string, kind syntax.FileKind) error {
	if at := slices.Index(l.nesting, from.nameOf(name)); at >= 0 {
		return fmt.Errorf("the includes go round in a circle: %s includes %s", strings.Join(l.nesting[at:], " includes "), name)
	}
	text, err := l.read(from, name)
	if err == nil {
		l.addFile(from, name, text, kind)
	}
	return err
}

func (l *loader) addFile(from origin, name, text string, kind syntax.FileKind) {
	options := syntax.Options{Kind: kind, Source: from.lineOf(name)}
	if kind == syntax.RuleFile && !from.shipped {
		options.Relations = keywordRelations(l.Syntax)
	}
	l.kinds[from.nameOf(name)] = kind
	l.nesting = append(l.nesting, from.nameOf(name))
	f := syntax.Split(text, options)
	l.measure(f)
	from.file = name
	l.addEntries(from, f)
	l.nesting = l.nesting[:len(l.nesting)-1]
}

// keywordRelations returns the declared relations that are spelt as a keyword is, for [syntax.Options].
func keywordRelations(g *syntax.Grammar) (names []string) {
	for _, r := range g.Relations {
		if syntax.KeywordOf(r.Name.Value) != syntax.NoKeyword && !slices.Contains(names, r.Name.Value) {
			names = append(names, r.Name.Value)
		}
	}
	return names
}

func (l *loader) addEntries(from origin, f *syntax.File) {
	g := l.Syntax
	for i, e := range f.Entries {
		if l.overLimit {
			return
		}
		if e.IsRule(f.Kind) {
			g.Rules, e.Sections, l.sections = append(g.Rules, e), l.sections, nil
			continue
		}
		e.Parse(f.Kind)
		l.Faults = append(l.Faults, e.Faults...)
		switch {
		case e.Relation != nil:
			g.Relations = append(g.Relations, e.Relation)
		case e.Shortcut != nil:
			g.Shortcuts = append(g.Shortcuts, e.Shortcut)
		case e.Class != nil:
			l.addClass(from, e.Class)
		case e.Directive != nil:
			l.addDirective(from, e.Directive, f.Kind, f.Entries[i+1:])
		}
	}
}

// addDirective does what a directive says. It is given the entries below it.
func (l *loader) addDirective(from origin, d *syntax.Directive, kind syntax.FileKind, below []*syntax.Entry) {
	switch g := l.Syntax; d.Line.Keyword {
	case syntax.IncludeKeyword:
		l.report(l.follow(from, d.Path.Value, kind), d.Line.Place(d.Path))
	case syntax.TaggerKeyword:
		l.setTagger(from, d)
	case syntax.LexiconKeyword:
		g.Lexicons = append(g.Lexicons, from.pathOf(from.resolve(d.Path.Value)))
	case syntax.UncrossKeyword:
		g.Uncross = append(g.Uncross, d)
	case syntax.SectionKeyword:
		l.sections = append(l.sections, d)
	case syntax.RuleKeyword:
		if len(below) > 0 && below[0].IsRule(kind) {
			below[0].Name = d
		} else {
			l.Faults.Warnf(diag.Ignored, d.Line.Start(), "this line is ignored: a rule's name goes just above its first line")
		}
	}
}

// follow reads what an Include line names.
func (l *loader) follow(from origin, target string, kind syntax.FileKind) error {
	switch name := from.resolve(target); {
	case !isLanguage(target) || from.hasFile(name):
		return l.include(from, name, kind)
	case kind == syntax.RuleFile:
		return l.includeShipped(target)
	}
	return fmt.Errorf("there is no file %q; the line Include: %[1]s in a .dp file takes in that grammar with its .conf files", target)
}

// report places the error of a file that a line names.
func (l *loader) report(err error, at diag.Pos) {
	switch {
	case err == nil:
	case errors.As(err, new(limitError)):
		l.Faults.Errorf(diag.OverLimit, at, "%v", err)
		l.overLimit = true
	default:
		l.Faults.Errorf(diag.Unreadable, at, "%v", err)
	}
}
