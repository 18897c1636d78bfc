package search

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/tools"
)

const (
	// pageSentences is how many trees a browser shows with ease.
	pageSentences = 1000
	// maxDrawnWords is past any sentence whose picture can be followed.
	maxDrawnWords = 300
)

//go:embed page.css
var pageStyle string

// pageScript brings each wide picture's first match into view.
const pageScript = `addEventListener("DOMContentLoaded", () => {
  const pictures = [...document.querySelectorAll(".tree")];
  const places = pictures.map((picture) => picture.querySelector(".word.found .token").x.baseVal[0].value - picture.clientWidth / 3);
  pictures.forEach((picture, i) => picture.scrollTo(places[i], picture.scrollHeight));
});`

const (
	pageStart = "<!doctype html>\n<meta name=\"generator\" content=\"deppc\">\n"
	pageEnd   = "</main>\n"
)

// pageOpening has a policy under which the page loads nothing, and runs no script but ours.
func pageOpening(title string) string {
	sum := sha256.Sum256([]byte(pageScript))
	return pageStart + fmt.Sprintf(`<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%[2]s</title>
<style>
%[3]s</style>
<script>%[4]s</script>
<main>
<h1>%[2]s</h1>
`, base64.StdEncoding.EncodeToString(sum[:]), escape(title), pageStyle, pageScript)
}

func escape(text string) string { return html.EscapeString(tools.Visible(oneLine.Replace(text))) }

// A page prints each sentence that matches, with its tree.
type page struct {
	query              *Query
	out                *writer
	sentences, matches int
}

func newPage(q *Query, out *writer) *page {
	out.Limit = cmp.Or(out.Limit, pageSentences)
	_ = out.text(pageOpening(q.text)) // the writer keeps its error
	return &page{query: q, out: out}
}

func (p *page) newView() view {
	var written spelling
	return func(s *sentence, matches [][]int) []entry {
		marks, count := p.query.Marks(matches), len(matches)
		written.spell(s.Sentence)
		var text strings.Builder
		fmt.Fprintf(&text, "<article>\n<p class=\"place\">%s <span>%s</span></p>\n<p dir=\"auto\">", escape(placeOf(s.File, s.StartLine)), escape(s.ID))
		for i, piece := range written.cut(slices.Collect(maps.Keys(marks))) {
			fmt.Fprintf(&text, [2]string{"%s", "<mark>%s</mark>"}[i%2], escape(piece))
		}
		text.WriteString("</p>\n")
		if s.Count <= maxDrawnWords {
			s.recordTree()
			fmt.Fprintf(&text, "<div class=\"tree\" tabindex=\"0\">%s</div>\n", tools.SVG{Labels: true, Marks: marks}.Append(nil, s.Sentence))
		}
		return []entry{func() error {
			p.sentences, p.matches = p.sentences+1, p.matches+count
			return p.out.text(text.String() + "</article>\n")
		}}
	}
}

// finish prints the totals, which the style sheet moves up under the title.
func (p *page) finish(limited bool) error {
	totals := counted(p.matches, "match", "matches") + " in " + counted(p.sentences, "sentence", "sentences") + "."
	if limited {
		totals += " The search stopped there, at its limit."
	}
	return p.out.text(`<p id="totals">` + totals + "</p>\n" + pageEnd)
}
