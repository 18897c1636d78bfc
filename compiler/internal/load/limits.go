package load

import (
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// These limits keep a grammar, and the tables that run it, within about two gigabytes.
const (
	// MaxBytes bounds all of a grammar's files together. A class of 100,000 words takes one megabyte.
	MaxBytes = 32 << 20
	// maxFiles stops includes that multiply, and a cycle that links hide.
	maxFiles = 1000
	// maxRules is forty times a grammar learned from a large treebank.
	maxRules = 100_000
	// maxSymbols is 35 for each of those rules. The English grammar's have 32.
	maxSymbols = 3_500_000
	// maxRuleSymbols is far past any real rule, and stops a text that is no grammar.
	maxRuleSymbols = 200_000
	// maxDeclarations is for relations, shortcuts and classes together: one for each rule.
	maxDeclarations = maxRules
	// maxWords bounds the words that are written in classes and their lists: several times a language's word forms.
	maxWords = 4_000_000
)

// measure counts what a file has before it is parsed, so that too much is refused at once.
func (l *loader) measure(f *syntax.File) {
	const tooManyLines = "a grammar may have at most %d lines, comments aside"
	for e, symbols := range f.Sizes() {
		l.lines += len(e.Lines)
		l.symbols += symbols
		switch {
		case f.Kind != syntax.RuleFile:
			l.declarations++
		case e.IsRule(f.Kind):
			l.rules++
		}
		switch at := e.Lines[0].Start(); {
		case l.overLimit:
			return
		case l.rules > maxRules:
			l.exceed(at, "a grammar may have at most %d rules", maxRules)
		case l.declarations > maxDeclarations:
			l.exceed(at, "a grammar may declare at most %d relations, shortcuts and classes", maxDeclarations)
		case f.Kind == syntax.RuleFile && symbols > maxRuleSymbols:
			l.exceed(at, "a rule may have at most %d symbols; is this a grammar, with a %% after each rule?", maxRuleSymbols)
		case l.symbols > maxSymbols:
			l.exceed(at, "a grammar may have at most %d symbols, the words of classes aside", maxSymbols)
		case l.lines > syntax.MaxLines:
			l.exceed(at, tooManyLines, syntax.MaxLines)
		}
	}
	if f.Rest != nil && !l.overLimit {
		l.exceed(f.Rest.Start(), tooManyLines, syntax.MaxLines)
	}
}

func (l *loader) exceed(at diag.Pos, format string, limit int) {
	l.Faults.Errorf(diag.OverLimit, at, format, limit)
	l.overLimit = true
}
