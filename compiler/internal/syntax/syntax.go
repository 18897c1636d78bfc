// Package syntax reads a grammar's four kinds of file into trees, and prints them. It knows no names:
// package check resolves them.
//
// lines.go finds what each line is, joins continued lines, and sorts them into entries. lexer*.go then make the
// tokens of a line, because what a bracket or a bar means depends on where it stands. parse*.go parse one line
// at a time, so that a mistake spoils no other.
//
// The structs of rules.go, tree.go and conf.go define the lines, as one participle grammar. In their tags a quoted
// text is a mark, a bare name is a kind of token (see token.go), @ keeps what it stands before, and @@ reads the
// field's own struct. Fields with no tag are filled in after parsing.
package syntax

import (
	"iter"
	"slices"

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

// An Entry is one thing that a file says. It has at most one of the first six fields, and none if it is ignored or could not be read.
type Entry struct {
	Steps     []*Step // of a rule: NEXT stands between them, and then %, which the last rule of a file may lack
	TreeRule  *TreeRule
	Class     *Class
	Relation  *Relation
	Shortcut  *Shortcut
	Directive *Directive

	Lines []*Line
	// Package load gives a rule the Section lines above it, and the Rule line that names it.
	Sections []*Directive
	Name     *Directive
	// Faults are kept with their entry, because --lenient skips a rule that has errors.
	Faults diag.List
}

// A Directive is a keyword such as Include or Section, a colon and the rest of the line.
type Directive struct {
	Path Word
	Line *Line // its Keyword says which directive this is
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

// A Grammar is all that a grammar's files say, with the included ones in their places.
type Grammar struct {
	Name      string   // of the .dp file, without its folder
	Tagger    string   // a language, a path, or empty
	Lexicons  []string // paths
	Uncross   []*Directive
	Relations []*Relation
	Shortcuts []*Shortcut
	Classes   []*Class
	Rules     []*Entry // and tree rules, only split into lines
	// OwnRelations is false where dependencies.conf is missing and the built-in one serves.
	OwnRelations bool
	// Displaced says how to get back each name of a built-in .conf file that is not in use, by file and name.
	Displaced map[FileKind]map[string]string
}

// ParsedRules yields a parsed copy of each rule. A tree takes a hundred times the room of its text, so few are held at once.
func (g *Grammar) ParsedRules() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for batch := range slices.Chunk(g.Rules, 1024) {
			for _, e := range parseEntries(batch, RuleFile) {
				if !yield(e) {
					return
				}
			}
		}
	}
}
