package search

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"sync"

	"github.com/deppc/deppc/runtime/tools"
)

const (
	// pageSentences is how many trees a browser shows with ease.
	pageSentences = 1000
	// maxDrawnWords is past any sentence whose picture can be followed.
	maxDrawnWords = 300
)

var (
	//go:embed page.html
	pageTemplates string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
)

//nolint:gosec // the style and the script are ours
var pages = sync.OnceValue(func() *template.Template {
	sum := sha256.Sum256([]byte(pageScript))
	return template.Must(template.New("").Funcs(template.FuncMap{
		"style":      func() template.CSS { return template.CSS(pageStyle) },
		"script":     func() template.JS { return template.JS(pageScript) },
		"scriptHash": func() string { return base64.StdEncoding.EncodeToString(sum[:]) },
		"visible":    func(text string) string { return tools.Visible(oneLine.Replace(text)) },
		"odd":        func(i int) bool { return i%2 == 1 },
	}).Parse(pageTemplates))
})

// printPart prints one of the templates of page.html.
func printPart[Data any](out *writer, name string, data Data) error {
	return pages().ExecuteTemplate(out.buffer, name, data)
}

// A pageTable can be sorted by any column.
type pageTable struct {
	Columns []column
	Rows    [][]pageCell
}

type pageCell struct {
	Text    string
	Numeric bool
	Bar     float64  // its length, in per cent
	Other   bool     // the bar has the second colour
	Example []string // pieces, as a spelling cuts them
}

func (t *pageTable) add(cells []string) []pageCell {
	row := make([]pageCell, len(cells))
	for i, text := range cells {
		row[i] = pageCell{Text: text, Numeric: t.Columns[i].Numeric}
	}
	t.Rows = append(t.Rows, row)
	return row
}

func (w *worker) drawTree() *printedSentence {
	if w.Count > maxDrawnWords {
		return new(printedSentence)
	}
	return &printedSentence{text: string(tools.SVG{Labels: true, Marks: w.scan.query.Marks(w.matches)}.Append(nil, w.Sentence))}
}

// showTree prints a sentence that matches, with its tree.
func (l *lister) showTree(next line) error {
	l.matches += len(next.matches) / l.nodes
	facts := []string{next.place(), next.id}
	if next.document.ID != next.file {
		facts = append(facts, next.document.ID)
	}
	tree := template.HTML(next.printed.text) //nolint:gosec // SVG escapes the words
	return printPart(l.out, "sentence", struct {
		Facts, Pieces []string
		Before, After string
		Tree          template.HTML
	}{next.appendValues(facts, next.match, len(l.Fields)), next.cut(next.matches), next.before, next.after, tree})
}

// closePage prints the totals, which the style sheet moves up under the title.
func (l *lister) closePage() error {
	totals := counted(l.matches, "match", "matches") + " in " + counted(l.printed, "sentence", "sentences") + "."
	if l.printed == l.out.Limit {
		totals += " The search stopped there, at its limit."
	}
	return printPart(l.out, "closing", totals)
}
