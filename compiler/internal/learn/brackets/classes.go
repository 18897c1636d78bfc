// Package brackets induces phrase structure from tagged text that has no trees.
//
// The method is that of Araujo and Santamaría, "Inducción gramatical semisupervisada usando información
// de análisis superficial". Tags fall into a few classes by how they behave around the corpus's most
// frequent pair of tags, and the classes then decide every bracket. Phrases that are known beforehand,
// from gold trees or from a chunker, may be given as constraints.
package brackets

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/compiler/internal/learn/rulefile"
	"github.com/deppc/deppc/runtime/dep"
)

// class is the part that a tag plays in a tree.
type class int

const (
	extender  class = iota // stays inside a group; any tag that is not listed is one
	separator              // opens a new level
	opener                 // a sub-separator at the left edge of its group
	closer                 // a sub-separator at the right edge
	punctuation
)

var classKeywords = []string{"extenders", "separators", "opening", "closing", "punctuation"}

// Which tag of a word is classified.
const (
	ownTags    = "own"    // as the tagger or the treebank wrote it
	commonTags = "common" // converted to the common tagset
)

// Classes is a classification of tags, and so a bracketer.
type Classes struct {
	kind         string
	classOf      map[string]class
	nouns, verbs map[string]bool
	safe         string // a description of the safe constituent; empty for classes read from a file
}

func newClasses(kind string) *Classes {
	return &Classes{kind: kind, classOf: map[string]class{}, nouns: map[string]bool{}, verbs: map[string]bool{}}
}

func (c *Classes) class(tag string) class {
	found, listed := c.classOf[tag]
	if !listed && phrases.IsPunctuation(tag) {
		return punctuation
	}
	return found
}

func (c *Classes) tag(w dep.Word) string {
	if c.kind == commonTags {
		return w.Tag()
	}
	return w.InputTag()
}

const format rulefile.Format = "brackets"

// String returns the classes as the text of a classes file.
func (c *Classes) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s\ntags %s\n", format.Header(), c.kind)
	if c.safe != "" {
		fmt.Fprintf(&b, "\n# The safe constituent is %s.\n", c.safe)
	}
	section := func(comment, keyword string, tags []string) {
		b.WriteString("\n# " + comment + "\n")
		rulefile.WriteList(&b, keyword, tags)
	}
	classSection := func(comment string, wanted class) {
		tags := slices.DeleteFunc(slices.Sorted(maps.Keys(c.classOf)), func(tag string) bool { return c.classOf[tag] != wanted })
		section(comment, classKeywords[wanted], tags)
	}
	classSection("Separators open a new level of the tree.", separator)
	classSection("Sub-separators that stand at the left edge of a group.", opener)
	classSection("Sub-separators that stand at its right edge.", closer)
	classSection("Extenders stay inside a group, as does any tag that this file lacks.", extender)
	classSection("Punctuation plays no part.", punctuation)
	section("The first separator that is a verb splits the sentence in two.", "verbs", slices.Sorted(maps.Keys(c.verbs)))
	section("A noun leaves its group open for a closing tag that follows it.", "nouns", slices.Sorted(maps.Keys(c.nouns)))
	return b.String()
}

// Parse reads the text of a classes file. Errors start with name and a line number.
func Parse(name, text string) (*Classes, error) {
	c := newClasses(ownTags)
	return c, format.Parse(name, text, c.parseLine)
}

func (c *Classes) parseLine(line rulefile.Line) error {
	if line.Keyword == "tags" {
		c.kind = strings.Join(line.Fields, " ")
		if c.kind != ownTags && c.kind != commonTags {
			return errors.New("want tags own or tags common")
		}
		return nil
	}
	set := map[string]map[string]bool{"nouns": c.nouns, "verbs": c.verbs}[line.Keyword]
	wanted := class(slices.Index(classKeywords, line.Keyword))
	if set == nil && wanted < 0 {
		return fmt.Errorf("a line starts with tags, %s, verbs or nouns, not %q", strings.Join(classKeywords, ", "), line.Keyword)
	}
	for _, field := range line.Fields {
		tag := rulefile.Unescape(field)
		if set != nil {
			set[tag] = true
			continue
		}
		if earlier, listed := c.classOf[tag]; listed && earlier != wanted {
			return fmt.Errorf("%s is already listed under %s: a tag has one class", field, classKeywords[earlier])
		}
		c.classOf[tag] = wanted
	}
	return nil
}
