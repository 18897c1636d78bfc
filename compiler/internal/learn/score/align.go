package score

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// A passage is one or more sentences of a file, with each token placed in their text. Spaces are not counted,
// so two files that cut the same text differently can be laid side by side.
type passage struct {
	line              int
	text              string
	sentences, tokens []span
	words             []placedWord
	longest           int // sentence, in words
}

// A span is a range of bytes in a passage's text.
type span struct{ start, end int }

type placedWord struct {
	dep.Word
	end         int // of its token
	inMultiword bool
	arc         dep.Node // its head is an index into the passage's words, and its label has no subtype
}

// A source gives the sentences of one side of a comparison.
type source struct {
	name      string
	next      func() (*dep.Sentence, error) // io.EOF after the last
	sentences int
	hasTrees  bool // its first sentence has one, so all must
}

func newSource(r io.Reader, options dep.ReadOptions) *source {
	reader := dep.NewReader(r, options)
	return &source{name: options.Name, next: func() (*dep.Sentence, error) {
		s := new(dep.Sentence)
		return s, reader.Read(s)
	}}
}

// conllu names the tagset, so that UPOS may be blank: a score needs no tags.
func (in Input) conllu() dep.ReadOptions {
	return dep.ReadOptions{Name: in.Name, Format: "conllu", Tagset: "ud"}
}

// readInto adds the next sentence to a passage, and reports whether there was one.
func (f *source) readInto(p *passage) (bool, error) {
	s, err := f.next()
	if err == io.EOF { //nolint:errorlint // only EOF itself is the end
		return false, nil
	} else if err != nil {
		return false, err
	}
	if f.sentences++; f.sentences > 1 && s.HasGivenTree() != f.hasTrees {
		return false, fmt.Errorf("%s:%d: only some sentences have a HEAD; expected a tree in all or in none", f.name, s.Line())
	}
	tree := make([]dep.Node, s.Len())
	if f.hasTrees = s.HasGivenTree(); f.hasTrees {
		if tree, err = s.GivenTree(); err != nil {
			return false, err
		}
	}
	p.add(s, tree)
	return true, nil
}

func (p *passage) add(s *dep.Sentence, tree []dep.Node) {
	first, start := len(p.words), len(p.text)
	var text strings.Builder
	for token := range s.Tokens() {
		at := start + text.Len()
		text.WriteString(strings.Join(strings.FieldsFunc(token.Text, unicode.IsSpace), ""))
		p.tokens = append(p.tokens, span{at, start + text.Len()})
		for i := token.First; i <= token.Last; i++ {
			arc := dep.Node{Head: tree[i].Head, Label: ir.BaseLabel(tree[i].Label)}
			if arc.Head != treebank.Root {
				arc.Head += first
			}
			p.words = append(p.words, placedWord{s.Word(i), start + text.Len(), token.Last > token.First, arc})
		}
	}
	p.text += text.String()
	p.line, p.sentences, p.longest = cmp.Or(p.line, s.Line()), append(p.sentences, span{start, len(p.text)}), max(p.longest, s.Len())
}

// nextPassages reads on to the next place where both files end a sentence. It returns nil at their end.
func nextPassages(gold, predicted *source) (want, got *passage, err error) {
	want, got = new(passage), new(passage)
	hasGold, goldErr := gold.readInto(want)
	hasPredicted, err := predicted.readInto(got)
	switch err := cmp.Or(goldErr, err); {
	case err != nil || !hasGold && !hasPredicted:
		return nil, nil, err
	case !hasPredicted:
		return nil, nil, fmt.Errorf(missingSentence, gold.name, want.line, gold.sentences, predicted.name)
	case !hasGold:
		return nil, nil, fmt.Errorf(missingSentence, predicted.name, got.line, predicted.sentences, gold.name)
	case sameWords(want, got): // one of them may lack the multiword tokens
		return want, got, nil
	}
	for same, more := 0, true; want.text != got.text; {
		shorter := min(len(want.text), len(got.text))
		for same < shorter && want.text[same] == got.text[same] {
			same++
		}
		switch {
		case same < shorter || !more:
			for same > 0 && same < len(want.text) && !utf8.RuneStart(want.text[same]) {
				same--
			}
			return nil, nil, fmt.Errorf("%s:%d: the text from here on differs from that at %s:%d: spaces aside, it has %.20q; expected %.20q",
				predicted.name, got.line, gold.name, want.line, got.text[same:], want.text[same:])
		case shorter == len(want.text):
			more, err = gold.readInto(want)
		default:
			more, err = predicted.readInto(got)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return want, got, nil
}

func sameWords(a, b *passage) bool {
	return slices.EqualFunc(a.words, b.words, func(x, y placedWord) bool { return x.Token() == y.Token() })
}

// unpaired stands for the partner of a word that has none.
const unpaired = -2

// pairWords returns, for each gold word, the predicted word that is the same one. Words of one token each
// must have the same place. Around multiword tokens, they must have the same form.
func pairWords(gold, predicted *passage) (partners []int) {
	partners = slices.Repeat([]int{unpaired}, len(gold.words))
	if sameWords(gold, predicted) {
		for i := range partners {
			partners[i] = i
		}
		return partners
	}
	want, got := gold.words, predicted.words
	for g, p := 0, 0; g < len(want); {
		// The words up to the next place where both files end a token.
		gEnd, pEnd := g+1, p+1
		for want[gEnd-1].end != got[pEnd-1].end || continuesToken(want, gEnd) || continuesToken(got, pEnd) {
			if continuesToken(want, gEnd) || want[gEnd-1].end < got[pEnd-1].end {
				gEnd++
			} else {
				pEnd++
			}
		}
		isMultiword := func(w placedWord) bool { return w.inMultiword }
		if slices.ContainsFunc(want[g:gEnd], isMultiword) || slices.ContainsFunc(got[p:pEnd], isMultiword) {
			pairByForm(want[g:gEnd], got[p:pEnd], func(i, j int) { partners[g+i] = p + j })
		} else if gEnd == g+1 && pEnd == p+1 {
			partners[g] = p
		}
		g, p = gEnd, pEnd
	}
	return partners
}

// continuesToken reports whether word i adds no text to the one before it.
func continuesToken(words []placedWord, i int) bool {
	return i < len(words) && words[i].end == words[i-1].end
}

// maxPairedByForm is far past the words around any real multiword token, and bounds a table of their square.
const maxPairedByForm = 1000

// pairByForm pairs the words of a longest run, not always unbroken, that both lists have.
func pairByForm(a, b []placedWord, pair func(i, j int)) {
	a, b = a[:min(len(a), maxPairedByForm)], b[:min(len(b), maxPairedByForm)]
	common := make([][]int, len(a)+1) // how many a[i:] and b[j:] share
	common[len(a)] = make([]int, len(b)+1)
	for i := len(a) - 1; i >= 0; i-- {
		common[i] = make([]int, len(b)+1)
		for j := len(b) - 1; j >= 0; j-- {
			common[i][j] = max(common[i+1][j], common[i][j+1])
			if strings.EqualFold(a[i].Token(), b[j].Token()) {
				common[i][j] = common[i+1][j+1] + 1
			}
		}
	}
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case strings.EqualFold(a[i].Token(), b[j].Token()):
			pair(i, j)
			i, j = i+1, j+1
		case common[i+1][j] >= common[i][j+1]:
			i++
		default:
			j++
		}
	}
}
