package brackets

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/runtime/dep"
)

// paperTable is table 1 of Araujo and Santamaría, with the directions that their text gives.
const paperTable = `deppc brackets 1
separators MD PRP IN RB RBR CC TO VB VBD VBN VBZ VBP VBG EX LS RP UH WP WRB WDT
opening DT PDT SYM
closing POS NN NNS NNP NNPS
verbs MD VB VBD VBN VBZ VBP VBG
nouns NN NNS NNP NNPS
`

func paperClasses(t *testing.T) *Classes {
	t.Helper()
	c, err := Parse("table", paperTable)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func readAll(t rapid.TB, text string) []*phrases.Sentence {
	t.Helper()
	var all []*phrases.Sentence
	for s, err := range phrases.Read(strings.NewReader(text), dep.ReadOptions{Name: "text"}, func(...string) {}) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, s)
	}
	return all
}

var (
	bareTag = regexp.MustCompile(`(^| )([^ ()]+)`)
	leaf    = regexp.MustCompile(`\(([^ ()]+) [^ ()]+\)`)
	label   = regexp.MustCompile(`\([^ ()]+ `)
)

// trees expands a sketch such as "(NP DT NN) VBZ", one sentence a line, into trees.
func trees(sketch string) string {
	var b strings.Builder
	for line := range strings.Lines(sketch) {
		b.WriteString("(S " + bareTag.ReplaceAllString(strings.TrimSpace(line), "$1($2 w)") + ")\n")
	}
	return b.String()
}

// shape writes a tree as the paper does.
func shape(c *Classes, s *phrases.Sentence, m Method) string {
	tree := c.tree(s.Sentence, m.bracket(s, c.items(s.Sentence)))
	return strings.ReplaceAll(label.ReplaceAllString(leaf.ReplaceAllString(tree, "$1"), "["), ")", "]")
}

func TestBracket(t *testing.T) {
	all := []string{"NP", "VP", "PP"}
	const figure4 = "(NP PRP) (VP VBZ (NP (NP DT NN) (PP IN (NP (NP PRP$ NN NN) (NP-TMP NN)))))"
	for _, test := range []struct {
		name, sketch string
		method       Method
		want         string
	}{
		{"the paper's section 2", "DT NNS VBD JJ IN NN POS NNS", Method{}, "[[DT NNS] [VBD [JJ [IN [[NN POS] NNS]]]]]"},
		{"the paper's figure 1", "DT NNP VBZ TO DT NN", Method{}, "[[DT NNP] [VBZ [TO [DT NN]]]]"},
		{"the paper's figure 2", "NNP VBZ DT JJ JJ NN NN", Method{}, "[NNP [VBZ [DT JJ JJ NN NN]]]"},
		{"the paper's figure 3", "RB VBD DT NNP NNP NNP POS JJ NN", Method{}, "[RB [VBD [[DT NNP NNP NNP POS] [JJ NN]]]]"},
		{
			"the paper's section 3", "PRP (VP VBZ (NP (NP DT NN) (PP IN PRP$ NN NN NN)))", Method{Supervise: []string{"NP"}, Level: 1},
			"[PRP [VBZ [[DT NN] [IN [PRP$ NN NN NN]]]]]",
		},
		{"a modal is a verb", "DT NN IN NN MD VB", Method{}, "[[[DT NN] [IN NN]] [MD VB]]"},
		{"an opener ends the group before it", "VB DT NN PDT DT NN", Method{}, "[VB [[DT NN] [PDT DT NN]]]"},
		{"punctuation stays outside", "`` DT JJ , NN '' VBZ RB .", Method{}, "[`` [DT JJ , NN] '' [VBZ RB] .]"},
		{"only punctuation", ": .", Method{Supervise: all}, "[: .]"},
		{"gold phrases are not used unasked", figure4, Method{}, "[PRP [VBZ [[DT NN] [IN [PRP$ NN NN NN]]]]]"},
		{"all levels", figure4, Method{Supervise: all}, "[[PRP] [VBZ [[DT NN] [IN [[PRP$ NN NN] [NN]]]]]]"},
		{"two levels alone", figure4, Method{Supervise: all, Level: 2, Alone: true}, "[[PRP] [VBZ [DT NN IN PRP$ NN NN NN]]]"},
		{
			"levels without the type do not count", figure4, Method{Supervise: []string{"PP"}, Level: 1, Alone: true},
			"[PRP VBZ DT NN [IN PRP$ NN NN NN]]",
		},
		{"no group starts at a given phrase", "VB (NP DT NN) IN NN", Method{Supervise: all}, "[VB [DT NN] [IN NN]]"},
	} {
		if got := shape(paperClasses(t), readAll(t, trees(test.sketch))[0], test.method); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestVerbAndPrepositionChunksTakeWhatFollows(t *testing.T) {
	s := readAll(t, trees("DT VBG NN VBZ VBN IN NN CC NN"))[0]
	s.Phrases, s.IsTree = phrases.Chunks(strings.Fields("B-NP I-NP I-NP B-VP I-VP B-PP B-NP I-NP I-NP")), false
	got := shape(paperClasses(t), s, Method{Supervise: []string{"NP", "VP", "PP"}})
	if want := "[[DT [VBG NN]] [VBZ [VBN [IN [NN [CC NN]]]]]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// In this corpus NN NN is the most frequent pair, and DT NN comes next only once nouns are merged.
const corpus = `DT NN VBZ DT JJ NNS .
DT NNS VBZ IN DT NN
DT NNP POS NN VBZ NN NN NN NN NN NN NN NN
DT NNP , POS NN
NN SYM CD
SYM CD
SYM CD
SYM NN
`

func learn(t *testing.T, kind string, maxWords int) (*Classes, error) {
	var sentences []*dep.Sentence
	for _, s := range readAll(t, trees(corpus)) {
		sentences = append(sentences, s.Sentence)
	}
	return Learn(sentences, kind, maxWords)
}

func TestLearn(t *testing.T) {
	c, err := learn(t, "", 0)
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]class{
		"DT": opener, "SYM": opener, "NN": closer, "NNS": closer, "NNP": closer, "POS": closer,
		"VBZ": separator, "IN": separator, "JJ": extender, "CD": extender, ".": punctuation, ",": punctuation,
	}
	if diff := cmp.Diff(want, c.classOf); diff != "" || c.safe != "DT NN|NNP|NNS, seen 5 times" {
		t.Error(c.safe, diff)
	}
}

func TestLearnOptions(t *testing.T) {
	if c, err := learn(t, "", 3); err != nil || c.safe != "SYM CD, seen 3 times" {
		t.Errorf("short sentences: got %v, %v", c, err)
	}
	if c, err := learn(t, commonTags, 0); err != nil || c.safe != "DT NOUN, seen 5 times" {
		t.Errorf("common tags: got %v, %v", c, err)
	}
	if _, err := learn(t, "", 1); err == nil {
		t.Error("learned from no pair of tags")
	}
}

func TestSimilarIncludesItsBounds(t *testing.T) {
	for counts, want := range map[[2]int]bool{{3, 4}: true, {4, 3}: true, {74, 100}: false, {100, 74}: false, {0, 0}: false} {
		if got := similar(counts[0], counts[1]); got != want {
			t.Errorf("similar(%v) = %v", counts, got)
		}
	}
}

func TestParseErrors(t *testing.T) {
	_, err := Parse("f", "deppc brackets 1\ntags fine\nopening DT\nclosing NN DT\nopeners X\n")
	want := `f:2: want tags own or tags common
f:4: DT is already listed under opening: a tag has one class
f:5: a line starts with tags, extenders, separators, opening, closing, punctuation, verbs or nouns, not "openers"`
	if err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func sketches(depth int) *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		if depth == 0 || rapid.Bool().Draw(t, "leaf") {
			return rapid.SampledFrom(strings.Fields("DT NN POS JJ VBZ IN ,")).Draw(t, "tag")
		}
		parts := rapid.SliceOfN(sketches(depth-1), 1, 4).Draw(t, "parts")
		return "(" + rapid.SampledFrom([]string{"NP", "VP", "PP", "S"}).Draw(t, "type") + " " + strings.Join(parts, " ") + ")"
	})
}

func TestWordsAndGivenPhrasesSurvive(t *testing.T) {
	c := paperClasses(t)
	rapid.Check(t, func(t *rapid.T) {
		s := readAll(t, trees(sketches(4).Draw(t, "sketch")))[0]
		v := Method{Supervise: []string{"NP", "VP", "PP"}, Level: rapid.IntRange(0, 3).Draw(t, "level")}
		tree := c.tree(s.Sentence, v.bracket(s, c.items(s.Sentence)))
		got := readAll(t, tree)[0]
		if diff := cmp.Diff(c.tree(s.Sentence, nil), c.tree(got.Sentence, nil)); diff != "" {
			t.Fatal(diff)
		}
		spans := map[phrases.Span]bool{}
		for _, p := range got.Phrases {
			spans[p.Span] = true
		}
		for _, p := range v.given(s, c.items(s.Sentence)) {
			if !spans[p.Span] {
				t.Fatalf("%s lacks %v", tree, p)
			}
		}
	})
}

func FuzzClassesComeBack(f *testing.F) {
	f.Add(paperTable)
	f.Add("deppc brackets 1\ntags common\npunctuation \\# a\\ b")
	f.Fuzz(func(t *testing.T, text string) {
		c, err := Parse("f", text)
		if err != nil {
			return
		}
		again, err := Parse("f", c.String())
		if diff := cmp.Diff(c, again, cmp.AllowUnexported(Classes{})); err != nil || diff != "" {
			t.Error(err, diff)
		}
	})
}
