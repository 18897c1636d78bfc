package score

import (
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// A stretch is one or more sentences of a file, with each token placed in their text. Spaces are not counted,
// so two files that cut the same text differently can be laid side by side.
type stretch struct {
	place     string // file:line
	text      string
	sentences []span
	tokens    []span
	words     []placedWord
	longest   int // sentence, in words
	hasTrees  bool
}

// A span is a range of bytes in a stretch's text.
type span struct{ start, end int }

type placedWord struct {
	span                     // of its token
	inMultiword              bool
	form, lemma, upos, feats string
	dep.Node                 // its head is an index into the stretch's words
}

// add appends a sentence, whose Gold is nil if it has no tree.
func (t *stretch) add(s *treebank.Sentence) {
	if t.place == "" {
		t.place = s.Place()
	}
	first, start := len(t.words), len(t.text)
	var text strings.Builder
	for token := range s.Tokens() {
		at := span{start: start + text.Len()}
		text.WriteString(strings.Join(strings.FieldsFunc(token.Text, unicode.IsSpace), ""))
		at.end = start + text.Len()
		t.tokens = append(t.tokens, at)
		for i := token.First; i <= token.Last; i++ {
			columns := strings.Split(s.Word(i).Line(), "\t")
			w := placedWord{at, token.Last > token.First, s.Word(i).Token(), columns[2], columns[3], universalOnly(columns[5]), dep.Node{}}
			if s.Gold != nil {
				w.Node = s.Gold[i]
			}
			if w.Head != treebank.Root {
				w.Head += first
			}
			t.words = append(t.words, w)
		}
	}
	t.text += text.String()
	t.sentences = append(t.sentences, span{start, len(t.text)})
	t.longest, t.hasTrees = max(t.longest, s.Len()), s.Gold != nil
}

// scoredFeatures are those that the CoNLL 2018 task compares: the ones that are not particular to a language.
var scoredFeatures = strings.Fields(`Abbr Animacy Aspect Case Definite Degree Evident Foreign Gender Mood Number NumType
	Person Polarity Polite Poss PronType Reflex Tense VerbForm Voice`)

func universalOnly(feats string) string {
	kept := slices.DeleteFunc(strings.Split(feats, "|"), func(feat string) bool {
		name, _, _ := strings.Cut(feat, "=")
		return !slices.Contains(scoredFeatures, name)
	})
	slices.Sort(kept)
	return strings.Join(kept, "|")
}

func sameWords(a, b *stretch) bool {
	return slices.EqualFunc(a.words, b.words, func(x, y placedWord) bool { return x.form == y.form })
}

// sharedSpans counts the spans that two ordered lists both have.
func sharedSpans(a, b []span) (count int) {
	for _, s := range a {
		for len(b) > 0 && b[0].start < s.start {
			b = b[1:]
		}
		if len(b) > 0 && b[0] == s {
			count++
		}
	}
	return count
}

// unpaired stands for the partner of a word that has none.
const unpaired = -2

// pairWords returns, for each gold word, the predicted word that is the same one. Words of one token each
// must have the same place. Around multiword tokens, they must have the same form.
func pairWords(gold, predicted *stretch) (partners []int) {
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
			if strings.EqualFold(a[i].form, b[j].form) {
				common[i][j] = common[i+1][j+1] + 1
			}
		}
	}
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case strings.EqualFold(a[i].form, b[j].form):
			pair(i, j)
			i, j = i+1, j+1
		case common[i+1][j] >= common[i][j+1]:
			i++
		default:
			j++
		}
	}
}
