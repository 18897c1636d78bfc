package syntax

import (
	"iter"
	"regexp"
	"strings"
)

// A Relation is a line of dependencies.conf.
type Relation struct {
	Name         Word     `parser:"@RelationName"`
	Type         Word     `parser:"@Type"`
	Labels       []*Label `parser:"(@@ | ',':Mark)*"`
	RelatorLabel Word     `parser:"@RelatorLabel?"`
	Comment      Word     `parser:"@Comment? EOL"`

	Line *Line
}

// A Label is what CoNLL-U calls a relation: for all dependents, or for those of one tag.
type Label struct {
	Tag  *Word `parser:"(@Tag '=')?"`
	Name Word  `parser:"@Label"`
}

// A Shortcut is a line of tagset.conf. Its tags are regular expressions, or earlier shortcuts.
type Shortcut struct {
	Name Word `parser:"@ShortcutName"`
	Test Test `parser:"@@ ('|' @@)* EOL"`

	Line      *Line
	Malformed bool // the line has an error, and the test holds what came before it
}

// A Class is an entry of lexical_classes.conf: rows of words, or the file that lists them.
type Class struct {
	Name Word
	List Word // after <

	Lines  []*Line  // with =, and then any with +=; or the one with <
	Listed []string // the words of the list, which package load reads and package check takes over
}

// Words yields the words and classes on a line of a class, as they are written. There may be millions, so they are one token.
func (l *Line) Words() iter.Seq[Word] {
	if tokens := l.Tokens(); tokens[len(tokens)-2].Type == WordsToken {
		return fields(tokens[len(tokens)-2])
	}
	return fields(Word{})
}

// Size returns the number of words and classes in the class's rows.
func (c *Class) Size() (size int) {
	for _, line := range c.Lines {
		for range line.Words() {
			size++
		}
	}
	return size
}

var escapedInClass = regexp.MustCompile(`\\+(['@])`)

// ClassWord returns the word that an item of a class stands for. Real files have \\' for an apostrophe.
func ClassWord(item Word) string {
	if !strings.Contains(item.Value, `\`) {
		return item.Value
	}
	return escapedInClass.ReplaceAllString(item.Value, "$1")
}
