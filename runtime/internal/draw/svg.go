package draw

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// A picture paints its own paper, so that it can be read on a page of any colour.
const (
	paperColour  = "#ffffff"
	wordColour   = "#1f2328"
	tagColour    = "#59636e"
	arcColour    = "#0b5cad"
	idiomColour  = "#a3440a"
	secondColour = "#7b3fbf"
)

const (
	arrowLength = 7
	lineHeight  = 15 // of the small lines under a word
)

// An Image is the picture of one sentence.
type Image struct {
	width, height  int
	label, content string // in SVG's syntax
}

// appendTo completes an svg element that has been opened.
func (m Image) appendTo(out []byte) []byte {
	return fmt.Appendf(out, ` class="sentence" width="%d" height="%d" role="img" aria-label="%s">%s</svg>`+"\n", m.width, m.height, m.label, m.content)
}

// An SVG draws sentences, for a [Document] or a web page.
//
// Elements have classes for style sheets. In a traced sentence, each arc also has its rule in
// data-file and data-line, its step of the trace, from 1, in data-step, and its dependent in
// data-word; a word has in data-removed the step that removed it.
type SVG struct {
	Labels bool // as for a [Tree]
	// Marks has the words that a search found, each with a name to put under it, which may be empty.
	Marks map[int]string
}

// Append prints the sentence as one svg element on one line.
func (v SVG) Append(out []byte, s *core.Sentence) []byte {
	return v.Draw(s).appendTo(append(out, "<svg"...))
}

// Draw returns the sentence's image.
func (v SVG) Draw(s *core.Sentence) Image {
	p := newPicture(s, v.Labels)
	for word, name := range v.Marks {
		p.words[word].marked, p.words[word].name = true, name
	}
	d := drawing{s: s, words: p.words, layout: newLayout(p)}
	d.floor = margin + d.levels*levelHeight
	lines, tokens := 1, make([]string, len(p.words))
	for i, w := range p.words {
		tokens[i] = w.token
		lines = max(lines, len(w.smallLines()))
	}
	removedAt := removalSteps(s)
	for i, e := range p.edges {
		d.arc(e, d.arcs[i])
	}
	for i, w := range p.words {
		d.word(w, i, removedAt[i])
	}
	return Image{d.width, d.baseline() + lines*lineHeight + margin, escape(strings.Join(tokens, " ")), string(d.out)}
}

// removalSteps gives the step that removed each word, or 0.
func removalSteps(s *core.Sentence) []int {
	removedAt := make([]int, len(s.Rows))
	for i, f := range s.Trace {
		for _, word := range f.Removed {
			removedAt[word] = i + 1
		}
	}
	return removedAt
}

type drawing struct {
	*layout
	out   []byte
	s     *core.Sentence
	words []word
	floor int // where the arcs end
}

func (d *drawing) printf(format string, args ...any) { d.out = fmt.Appendf(d.out, format, args...) }

func (d *drawing) baseline() int { return d.floor + tokenSize + 2 }

func (d *drawing) arc(e edge, a placedArc) {
	class, colour, dashes := e.style()
	if d.words[e.from].marked && d.words[e.to].marked {
		class += " found"
	}
	d.printf(`<g class="%s" color="%s"`, class, colour)
	if d.s.Tracing && e.arc != nil {
		rule := e.arc.Rule
		d.printf(` data-file="%s" data-line="%d" data-step="%d" data-word="%d"><title>%s</title`,
			escape(rule.File), rule.Line, e.arc.Step, e.to, escape(rule.String()))
	}
	left, right, top := d.x(a.left), d.x(a.right), d.floor-a.level*levelHeight
	tip, leftEnd, rightEnd := right, d.floor, d.floor-arrowLength
	if e.to < e.from {
		tip, leftEnd, rightEnd = left, rightEnd, leftEnd
	}
	d.printf(`><path class="line" d="M%[1]d %[2]dV%[3]dq0-%[4]d %[4]d-%[4]dH%[5]dq%[4]d 0 %[4]d %[4]dV%[6]d"`,
		left, leftEnd, top+cornerRadius, cornerRadius, right-cornerRadius, rightEnd)
	d.printf(` fill="none" stroke="currentColor" stroke-width="1.3"%s/>`, dashes)
	d.printf(`<path d="M%d %dl-3.5-%dh7z" fill="currentColor"/>`, tip, d.floor, arrowLength)
	middle, width := (d.x(a.labelAfter)+d.x(a.labelBefore))/2, labelWidth(e.label)
	d.printf(`<rect class="paper" x="%d" y="%d" width="%d" height="14" rx="3" fill="%s"/>`, middle-width/2, top-7, width, paperColour)
	d.printf(`<text x="%d" y="%d" font-size="%d" fill="currentColor">%s</text></g>`, middle, top+4, smallSize, escape(e.label))
}

func (e edge) style() (class, colour, dashes string) {
	class, colour = "arc", arcColour
	if e.relator {
		class, colour, dashes = class+" relator", tagColour, ` stroke-dasharray="1.5 2"`
	}
	if e.lexical {
		class, colour = class+" idiom", idiomColour
	}
	if e.second {
		class, colour, dashes = class+" second", secondColour, ` stroke-dasharray="5 3"`
	}
	return class, colour, dashes
}

func (d *drawing) word(w word, i, removedAt int) {
	class := "word"
	if w.marked {
		class += " found"
	}
	d.printf(`<g class="%s"`, class)
	if removedAt > 0 {
		d.printf(` data-removed="%d"`, removedAt)
	}
	d.printf(`><title>%s</title>`, escape(describe(d.s, i)))
	size := tokenSize
	for number, line := range append([]textLine{{"token", wordColour, w.token}}, w.smallLines()...) {
		d.printf(`<text class="%s" x="%d" y="%d" font-size="%d" fill="%s">%s</text>`,
			line.class, d.centres[i], d.baseline()+number*lineHeight, size, line.colour, escape(line.text))
		size = smallSize
	}
	d.printf(`</g>`)
}

type textLine struct{ class, colour, text string }

// smallLines returns what stands under a word.
func (w word) smallLines() []textLine {
	lines := []textLine{{"tag", tagColour, w.tag}}
	if w.idiom != "" {
		lines = append(lines, textLine{"lemma", idiomColour, w.idiom})
	}
	if w.name != "" {
		lines = append(lines, textLine{"name", wordColour, w.name})
	}
	return lines
}

// describe lists a word's final values, less those that are open.
func describe(s *core.Sentence, word int) string {
	_, lemma, morph := s.Rows[word].Now()
	text := "lemma:" + lemma + " pos:" + strconv.Itoa(word)
	for _, f := range morph.Features {
		if f.Value != "0" {
			text += " " + s.FeatureName(f) + ":" + f.Value
		}
	}
	return text
}

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

func escape(text string) string { return xmlEscaper.Replace(Visible(text)) }
