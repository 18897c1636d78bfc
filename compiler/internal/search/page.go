package search

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"strings"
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

// A treePage prints each sentence that matches, with its tree.
type treePage struct {
	query              *Query
	fields             int // to show with each sentence
	out                *writer
	sentences, matches int
}

func newTreePage(q *Query, fields int, out *writer) *treePage {
	out.Limit = cmp.Or(out.Limit, pageSentences)
	_ = printPart(out, "opening", q.text) // the writer keeps its error
	return &treePage{query: q, fields: fields, out: out}
}

func (q *Query) drawTree(s *sentence, matches [][]int) *printedSentence {
	if s.Count > maxDrawnWords {
		return new(printedSentence)
	}
	return &printedSentence{text: string(tools.SVG{Labels: true, Marks: q.Marks(matches)}.Append(nil, s.Sentence))}
}

func (p *treePage) print(l line) error {
	p.sentences, p.matches = p.sentences+1, p.matches+len(l.matches)/len(l.match)
	facts := []string{l.place(), l.id}
	if l.document.ID != l.file {
		facts = append(facts, l.document.ID)
	}
	return printPart(p.out, "sentence", struct {
		Facts, Pieces []string
		Before, After string
		Tree          template.HTML
	}{l.appendValues(facts, l.match, p.fields), l.cut(l.matches), l.before, l.after, template.HTML(l.printed.text)}) //nolint:gosec // SVG escapes the words
}

// finish prints the totals, which the style sheet moves up under the title.
func (p *treePage) finish(limited bool) error {
	totals := []string{counted(p.matches, "match", "matches"), "in", counted(p.sentences, "sentence", "sentences") + "."}
	if limited {
		totals = append(totals, "The search stopped there, at its limit.")
	}
	return printPart(p.out, "closing", strings.Join(totals, " "))
}
