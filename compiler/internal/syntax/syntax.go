// Package syntax reads a grammar's four kinds of file into trees, and prints them. It knows no names:
// package check resolves them.
//
// The structs of this file, rules.go, tree.go and conf.go are the language's definition, as one participle
// grammar. In their tags a quoted text is a mark, a bare name is a kind of token (see token.go), @ keeps what
// it stands before, and @@ reads the field's own struct. Fields with no tag are filled in after parsing.
//
// The lexer works in two steps. lines.go finds what each line is, and joins continued lines. lexer*.go then
// make the tokens of a line, because what a bracket or a bar means depends on where it stands.
// parse.go parses one entry at a time, so that a mistake spoils no other, and recover.go keeps what it can of a bad one.
package syntax

import (
	"cmp"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// A File is a .dp or .conf file.
type File struct {
	Kind     FileKind
	Entries  []*Entry
	Comments string // the comments and blank lines after the last entry
	// Rest is the first line past MaxLines, from which on the file is not read; or nil.
	Rest *diag.Line
}

// A FileKind says which entries a file may have. Any may have includes.
type FileKind uint8

// The kinds of file.
const (
	RuleFile     FileKind = iota // NAME.dp
	RelationFile                 // dependencies.conf
	ShortcutFile                 // tagset.conf
	ClassFile                    // lexical_classes.conf
)

// An Entry is one thing that a file says. It has at most one of its tagged fields, and none if it could not be read.
type Entry struct {
	Rule     *Rule      `parser:"  @@"`
	TreeRule *TreeRule  `parser:"| @@"`
	Class    *Class     `parser:"| @@"`
	Relation *Relation  `parser:"| @@"`
	Shortcut *Shortcut  `parser:"| @@"`
	Include  *Directive `parser:"| Include @@"` // reads another file of the same kind, or a grammar that comes with deppc
	Tagger   *Directive `parser:"| Tagger @@"`  // names the tagger for raw text, by its language or its file
	Lexicon  *Directive `parser:"| Lexicon @@"` // names a file of words for that tagger
	Uncross  *Directive `parser:"| Uncross @@"` // names a label whose arcs must not cross others
	Section  *Directive `parser:"| Section @@"` // starts a section
	RuleName *Directive `parser:"| Rule @@"`    // names the next rule
	// Ignored is a % that closes no rule, or a line among classes that has no =.
	Ignored bool `parser:"| @(End | Ignored) EOL"`

	Lines []*Line
	// Faults are kept with their entry, because --lenient skips a rule that has errors.
	Faults diag.List
	parsed bool
}

// A Directive is a keyword, a colon and the rest of the line.
type Directive struct {
	Path Word `parser:"':' @Path EOL"`

	Line *Line
}

// directive returns the entry's directive, or nil.
func (e *Entry) directive() *Directive {
	return cmp.Or(e.Include, e.Tagger, e.Lexicon, e.Uncross, e.Section, e.RuleName)
}

// Faults returns the errors and warnings of all the file's entries.
func (f *File) Faults() (faults diag.List) {
	for _, e := range f.Entries {
		faults = append(faults, e.Faults...)
	}
	if f.Rest != nil {
		faults.Errorf(diag.OverLimit, f.Rest.Start(), "a file may have at most %d lines, comments aside", MaxLines)
	}
	return faults
}
