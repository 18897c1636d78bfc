package search

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/tools"
)

// A printedSentence is a sentence with its matches, in a format that shows whole sentences.
type printedSentence struct {
	page     tools.Page     // if its id is yet to be settled
	text     string         // follows the page
	document *core.Document // to be opened before it, unless that was the last
}

// sentences prints each sentence that matches as CoNLL-U or JSON.
type sentences struct {
	out      *writer
	ids      tools.Numberer
	document *core.Document
}

func (p *sentences) print(l line) error {
	opening := ""
	if d := l.printed.document; d != nil && d != p.document {
		opening, p.document = tools.DocumentComments(d), d
	}
	page := string(p.ids.SettleAt(&l.printed.page, l.number))
	return p.out.text(opening + strings.TrimSuffix(page, "}\n") + l.printed.text) // JSON's text has the object's last members
}

func (*sentences) finish(bool) error { return nil }

// listMatches gives each match's words with the names of their nodes. A first node that has no name is _.
func (q *Query) listMatches(matches [][]int, pair func(name string, word int) string, separator string) (listed []string) {
	for _, match := range matches {
		var pairs []string
		for node, word := range match {
			if word != core.None {
				pairs = append(pairs, pair(cmp.Or(q.Names[node], "_"), word))
			}
		}
		listed = append(listed, strings.Join(pairs, separator))
	}
	return listed
}

// treebankRule stands for the rule of an arc that was read.
var treebankRule = new(core.Rule)

// printJSON names each sentence's document, so that any line can be read alone.
func (q *Query) printJSON(s *sentence, matches [][]int) *printedSentence {
	objects := q.listMatches(matches, func(name string, word int) string { return jsonString(name) + ":" + strconv.Itoa(word) }, ",")
	p := &printedSentence{text: fmt.Sprintf(`,"file":%s,"line":%d,"matches":[{%s}]}`+"\n", jsonString(s.File), s.StartLine, strings.Join(objects, "},{"))}
	if !s.parsed { // JSON has arcs, and no tree
		s.Begin(core.Spelling{})
		s.StartRevising()
		for word, n := range s.tree {
			s.Place(treebankRule, word, n.Head, strings.Clone(n.Label)) // the sentence keeps its labels
		}
		s.FinishRevising()
	}
	s.NewDocument = s.NewDocument || s.namesDocument()
	p.page.Print(s.printer("json"), s.Sentence)
	return p
}

// namesDocument is false for a treebank that has no documents but its files.
func (s *sentence) namesDocument() bool {
	return s.Origin != core.FromCoNLLU || s.Document.ID != s.File || len(s.Document.Meta) > 0
}

func (s *sentence) printer(format string) tools.Printer {
	if s.ownPrinter == nil {
		s.ownPrinter = tools.NewPrinter(format)
	}
	return s.ownPrinter
}

// What a search adds to CoNLL-U. Those of an earlier search are dropped.
const (
	matchesComment = "# matches = "
	markKey        = "Mark=" // which udapi highlights
)

func (q *Query) printCoNLLU(s *sentence, matches [][]int) *printedSentence {
	p := new(printedSentence)
	if s.namesDocument() {
		p.document = s.Document
	}
	listed := q.listMatches(matches, func(name string, word int) string { return name + "=" + strconv.Itoa(word+1) }, " ")
	if s.NewDocument = false; s.NewParagraph && len(s.Comments) == 0 {
		s.Comments = append(s.Comments, "# newpar")
	}
	s.Comments = slices.DeleteFunc(s.Comments, func(line string) bool {
		return strings.HasPrefix(line, matchesComment) || strings.HasPrefix(strings.TrimLeft(line, "# "), "newdoc")
	})
	s.Comments = append(s.Comments, fmt.Sprintf("%s%s:%d %s", matchesComment, oneLine.Replace(s.File), s.StartLine, strings.Join(listed, "; ")))
	marks := q.Marks(matches)
	if !s.parsed && s.Lines != "" {
		p.text = s.ownLines(marks)
		return p
	}
	for word := range s.Count {
		s.SetMisc(word, markedMisc(s.Misc(word), marks, word))
	}
	p.page.Print(s.printer("conllu"), s.Sentence)
	return p
}

// ownLines returns a treebank's lines, which have its DEPS and empty nodes too, with the sentence's comments and the marks.
func (s *sentence) ownLines(marks map[int]string) string {
	lines, word := slices.Clone(s.Comments), 0
	for i, line := range strings.Split(s.Lines, "\n") {
		if line = strings.TrimRight(line, " \t"); word < s.Count && s.Columns[word].Line == s.StartLine+i {
			line = strings.TrimSuffix(line, cmp.Or(s.Misc(word), "_")) + cmp.Or(markedMisc(s.Misc(word), marks, word), "_")
			word++
		}
		if line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n") + "\n\n"
}

func markedMisc(misc string, marks map[int]string, word int) string {
	name, marked := marks[word]
	if !marked && !strings.Contains(misc, markKey) {
		return misc
	}
	items := slices.DeleteFunc(strings.Split(misc, "|"), func(item string) bool { return item == "" || strings.HasPrefix(item, markKey) })
	if marked {
		items = append(items, markKey+cmp.Or(name, "Yes"))
	}
	return strings.Join(items, "|")
}
