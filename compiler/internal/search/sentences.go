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

// showSentence prints a sentence that matches as CoNLL-U or JSON.
func (l *lister) showSentence(next line) error {
	opening := ""
	if d := next.printed.document; d != nil && d != l.document {
		opening, l.document = tools.DocumentComments(d), d
	}
	page := string(l.ids.SettleAt(&next.printed.page, next.number))
	return l.out.text(opening + strings.TrimSuffix(page, "}\n") + next.printed.text) // JSON's text has the object's last members
}

// listMatches gives each match's words with the names of their nodes. A first node that has no name is _.
func (w *worker) listMatches(pair func(name string, word int) string, separator string) (listed []string) {
	for _, match := range w.matches {
		var pairs []string
		for node, word := range match {
			if word != core.None {
				pairs = append(pairs, pair(cmp.Or(w.scan.query.Names[node], "_"), word))
			}
		}
		listed = append(listed, strings.Join(pairs, separator))
	}
	return listed
}

// treebankRule stands for the rule of an arc that was read.
var treebankRule = new(core.Rule)

// printJSON names each sentence's document, so that any line can be read alone.
func (w *worker) printJSON() *printedSentence {
	objects := w.listMatches(func(name string, word int) string { return jsonString(name) + ":" + strconv.Itoa(word) }, ",")
	p := &printedSentence{text: fmt.Sprintf(`,"file":%s,"line":%d,"matches":[{%s}]}`+"\n", jsonString(w.File), w.StartLine, strings.Join(objects, "},{"))}
	if w.scan.Parser == nil { // JSON has arcs, and no tree
		w.Begin(core.Spelling{})
		w.StartRevising()
		for word, n := range w.tree {
			w.Place(treebankRule, word, n.Head, strings.Clone(n.Label)) // the sentence keeps its labels
		}
		w.FinishRevising()
	}
	w.NewDocument = true
	w.printTo(&p.page, "json")
	return p
}

func (w *worker) printTo(page *tools.Page, format string) {
	if w.printer == nil {
		w.printer = tools.NewPrinter(format)
	}
	page.Print(w.printer, w.Sentence)
}

// What a search adds to CoNLL-U. Those of an earlier search are dropped.
const (
	matchesComment = "# matches = "
	markKey        = "Mark=" // which udapi highlights
)

func (w *worker) printCoNLLU() *printedSentence {
	p := &printedSentence{document: w.Document}
	listed := w.listMatches(func(name string, word int) string { return name + "=" + strconv.Itoa(word+1) }, " ")
	if w.NewDocument = false; w.NewParagraph && len(w.Comments) == 0 {
		w.Comments = append(w.Comments, "# newpar")
	}
	w.Comments = slices.DeleteFunc(w.Comments, func(line string) bool {
		return strings.HasPrefix(line, matchesComment) || strings.HasPrefix(strings.TrimLeft(line, "# "), "newdoc")
	})
	w.Comments = append(w.Comments, fmt.Sprintf("%s%s:%d %s", matchesComment, oneLine.Replace(w.File), w.StartLine, strings.Join(listed, "; ")))
	marks := w.scan.query.Marks(w.matches)
	if w.scan.Parser == nil && w.Lines != "" {
		p.text = w.ownLines(marks)
		return p
	}
	for word := range w.Count {
		w.SetMisc(word, markedMisc(w.Misc(word), marks, word))
	}
	w.printTo(&p.page, "conllu")
	return p
}

// ownLines returns a treebank's lines, which have its DEPS and empty nodes too, with the sentence's comments and the marks.
func (w *worker) ownLines(marks map[int]string) string {
	lines, word := slices.Clone(w.Comments), 0
	for i, line := range strings.Split(w.Lines, "\n") {
		if line = strings.TrimRight(line, " \t"); word < w.Count && w.Columns[word].Line == w.StartLine+i {
			line = strings.TrimSuffix(line, cmp.Or(w.Misc(word), "_")) + cmp.Or(markedMisc(w.Misc(word), marks, word), "_")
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
