package draw

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/width"
	"pgregory.net/rapid"

	"github.com/deppc/deppc/runtime/core"
)

var testRule = &core.Rule{File: "g.dp", Line: 1}

func sentence(tokens ...string) *core.Sentence {
	s := new(core.Sentence)
	for _, token := range tokens {
		s.AddRow(token, token, core.NewMorph("X", nil), "")
	}
	s.Begin(core.Spelling{})
	return s
}

func link(s *core.Sentence, name string, head, dependent int) {
	s.Link(testRule, &core.Relation{Name: name}, head, dependent, core.None)
}

func TestTreeShapes(t *testing.T) {
	for name, test := range map[string]struct {
		arcs [][2]int
		want string
	}{
		"no arc": {nil, `
a  X
b  X
c  X
d  X
`},
		"crossing": {[][2]int{{0, 2}, {1, 3}}, `
  ┌── a  X
┌─│── b  X
│ └─► c  X  R of a
└───► d  X  R of b
`},
		"cycle": {[][2]int{{0, 1}, {1, 0}}, `
┌─┬─► a  X  R of b
└►└── b  X  R of a
      c  X
      d  X
`},
		"two heads": {[][2]int{{0, 3}, {1, 3}, {1, 0}}, `
┌►┌── a  X  R of b
├─│── b  X
│ │   c  X
└─┴─► d  X  R of a, also R of b
`},
	} {
		s := sentence("a", "b", "c", "d")
		for _, a := range test.arcs {
			link(s, "R", a[0], a[1])
		}
		if diff := cmp.Diff(test.want[1:]+"\n", string(Tree{}.Append(nil, s))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestColumns(t *testing.T) {
	for text, want := range map[string]int{"niño": 4, "nin\u0303o": 4, "東京": 4, "ｗ": 2, "\u1112\u1161\u11ab": 2, "🙂": 2, "❤\ufe0f": 2, "a\u200bb": 2} {
		if got := Columns(text); got != want {
			t.Errorf("Columns(%q) = %d, want %d", text, got, want)
		}
	}
	for r := range rune(0x30000) {
		kind := width.LookupRune(r).Kind()
		if want := kind == width.EastAsianWide || kind == width.EastAsianFullwidth; unicode.IsLetter(r) && (runeColumns(r) == 2) != want {
			t.Errorf("%U takes %d columns, but is %v", r, runeColumns(r), kind)
		}
	}
}

func TestHugeSentenceStaysInProportion(t *testing.T) {
	const words = 2000
	s := sentence(slices.Repeat([]string{"w"}, words)...)
	s.Tracing = true
	for i := words - 1; i > 0; i-- {
		link(s, "R", i-1, i)
		s.Remove(i)
		s.NoteFiring(testRule, 1)
	}
	tree, trace := string(Tree{}.Append(nil, s)), string(AppendTrace(nil, s))
	if len(tree) > 300*words || len(trace) > 1200*words {
		t.Errorf("the tree takes %d bytes and the trace %d", len(tree), len(trace))
	}
	if got := strings.Count(tree, "R of "); got != words-1 {
		t.Errorf("the tree names %d arcs, want %d", got, words-1)
	}
	if want := "left: (1900 more) w#1901/X"; !strings.Contains(trace, want) {
		t.Errorf("the trace lacks %q", want)
	}
}

func document(t *testing.T, sentences ...*core.Sentence) []byte {
	t.Helper()
	var file bytes.Buffer
	var d Document
	for _, s := range sentences {
		if err := d.Add(SVG{}.Draw(s)); err != nil {
			t.Fatal(err)
		}
	}
	if err := d.Flush(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestSVGKeepsTextAsText(t *testing.T) {
	s := sentence("<script>", `"&'`, "\x1b[2J\xff\uffff", "]]>")
	s.Tracing = true
	s.Link(&core.Rule{File: `"><g>`, Line: 1}, &core.Relation{Name: "</text>"}, 0, 1, core.None)
	var texts []string
	for decoder := xml.NewDecoder(bytes.NewReader(document(t, s))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			texts = append(texts, "")
			err = decoder.DecodeElement(&texts[len(texts)-1], &start)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	want := []string{"</text>", "<script>", "X", `"&'`, "X", "\ufffd[2J\ufffd\ufffd", "X", "]]>", "X"}
	if diff := cmp.Diff(want, texts); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestDocumentStacksSentences(t *testing.T) {
	type box struct {
		Y      int   `xml:"y,attr"`
		Width  int   `xml:"width,attr"`
		Height int   `xml:"height,attr"`
		Inner  []box `xml:"svg"`
	}
	var got box
	if err := xml.Unmarshal(document(t, sentence("one"), sentence("two", "more"), sentence("x")), &got); err != nil || len(got.Inner) != 3 {
		t.Fatalf("got %+v, %v", got, err)
	}
	first, second, third := got.Inner[0], got.Inner[1], got.Inner[2]
	if second.Y != first.Height || third.Y != second.Y+second.Height || got.Height != third.Y+third.Height || got.Width != second.Width {
		t.Errorf("the sentences are not stacked: %+v", got)
	}
	if err := new(Document).Add(Image{content: strings.Repeat(" ", maxDocumentBytes+1)}); err == nil {
		t.Error("a document of any size is held")
	}
}

var randomSentence = rapid.Custom(func(t *rapid.T) *core.Sentence {
	tokens := rapid.SliceOfN(rapid.StringMatching(`[a-zMW東]{1,12}`), 2, 25).Draw(t, "tokens")
	s, word := sentence(tokens...), rapid.IntRange(0, len(tokens)-1)
	for range rapid.IntRange(0, 30).Draw(t, "arcs") {
		if head, dependent := word.Draw(t, "head"), word.Draw(t, "dependent"); head != dependent {
			link(s, rapid.StringMatching(`[a-zMW]{1,20}`).Draw(t, "name"), head, dependent)
		}
	}
	return s
})

// TestNothingOverlaps draws graphs with crossings, cycles and many heads. Only two lines may cross.
func TestNothingOverlaps(t *testing.T) {
	type shape struct {
		kind string
		arc  int
		box  image.Rectangle
	}
	for seed := range 300 {
		p := newPicture(randomSentence.Example(seed), false)
		l := newLayout(p)
		var shapes []shape
		for i, w := range p.words {
			half := textWidth(w.token, tokenSize) / 2
			shapes = append(shapes, shape{"word", -1 - i, image.Rect(l.centres[i]-half, 0, l.centres[i]+half, tokenSize)})
		}
		for i, a := range l.arcs {
			left, right, top := l.x(a.left), l.x(a.right), -a.level*levelHeight
			middle, half := (l.x(a.labelAfter)+l.x(a.labelBefore))/2, labelWidth(p.edges[i].label)/2
			if middle-half <= left || middle+half >= right {
				t.Fatalf("seed %d: the label of arc %d is longer than its bar", seed, i)
			}
			shapes = append(shapes, shape{"label", i, image.Rect(middle-half, top-7, middle+half, top+7)},
				shape{"bar", i, image.Rect(left, top-1, right, top+1)},
				shape{"upright", i, image.Rect(left-4, top, left+4, 0)}, shape{"upright", i, image.Rect(right-4, top, right+4, 0)})
		}
		for _, a := range shapes {
			if a.box.Min.X < 0 || a.box.Max.X > l.width {
				t.Fatalf("seed %d: %v is outside the width %d", seed, a, l.width)
			}
			for _, b := range shapes {
				kinds := fmt.Sprint(min(a.kind, b.kind), " ", max(a.kind, b.kind))
				if a.arc != b.arc && a.box.Overlaps(b.box) && (kinds != "bar upright" || !cross(p.edges[a.arc], p.edges[b.arc])) {
					t.Fatalf("seed %d: %v overlaps %v", seed, a, b)
				}
			}
		}
	}
}

func cross(a, b edge) bool {
	a1, a2 := a.span()
	b1, b2 := b.span()
	return a1 < b1 && b1 < a2 && a2 < b2 || b1 < a1 && a1 < b2 && b2 < a2
}

func TestTreeHasAnArrowForEachDependent(t *testing.T) {
	for seed := range 300 {
		s := randomSentence.Example(seed)
		rows := strings.Split(string(Tree{}.Append(nil, s)), "\n")
		tagColumn := Columns(rows[0][:strings.Index(rows[0], "  X")])
		for i, row := range rows[:s.Count] {
			hasHead := len(slices.Collect(s.LinksOf(i))) > 0
			if strings.Contains(row, "►") != hasHead || strings.ContainsRune(row, 0) || Columns(row[:strings.Index(row, "  X")]) != tagColumn {
				t.Fatalf("seed %d: row %d is wrong:\n%s", seed, i, strings.Join(rows, "\n"))
			}
		}
	}
}
