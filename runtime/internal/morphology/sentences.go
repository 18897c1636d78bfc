package morphology

// Treebanks of news have few questions, commands and first persons, so a tagger learns to trust a word's commonest tag over a
// plain context. Sentences made up from authored phrases show it those contexts, with all sorts of words.

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/tag"
)

// A slot is one place in a phrase: another phrase, one of some forms, or a form of some lexeme.
type slot struct {
	phrase        string
	forms, lemmas []string
	upos, feats   string
	agrees        bool // it takes the gender, number and person of the last word that had a number
	isOptional    bool
}

// wholeSentence is the phrase that is made up.
const wholeSentence = "Sentence"

func (d *Description) readPhrase(name string, items []string) (err error) {
	ways := [][]slot{nil}
	for _, item := range items {
		if item == "|" {
			ways = append(ways, nil)
			continue
		}
		var s slot
		if len(item) > 2 && item[0] == '(' {
			item, s.isOptional = item[1:len(item)-1], true
		}
		item, s.agrees = strings.CutSuffix(item, "|=")
		if words, rest, ok := strings.Cut(item, "/"); ok {
			s.forms, item = strings.Split(words, "|"), rest
		} else if lemmas, rest, ok := strings.Cut(item, ":"); ok && rest != "" {
			s.lemmas, item = strings.Split(lemmas, "|"), rest
		}
		if s.forms == nil && d.phrases[item] != nil && item != name {
			s.phrase = item
		} else if s.forms == nil && s.lemmas == nil && item != "" && !unicode.IsUpper([]rune(item)[0]) {
			s.forms, s.upos, s.feats = strings.Split(item, "|"), "_", "_"
		} else {
			s.upos, s.feats, err = parseTag(item)
		}
		if err != nil || s.phrase == "" && s.upos == "" || slices.Contains(s.forms, "") {
			return fmt.Errorf("found %.40q; expected an earlier phrase, or a word such as the/DET, NOUN|Plur or be:AUX|Ind", item)
		}
		ways[len(ways)-1] = append(ways[len(ways)-1], s)
	}
	d.phrases[name] = append(d.phrases[name], ways...)
	return nil
}

// A pool is the words that fit a slot, with the running total of their weights.
type pool struct {
	words  []tag.Entry
	totals []float64
}

type generator struct {
	*Vocabulary
	random    *rand.Rand
	pools     map[string]*pool
	ambiguous map[string]bool
	words     []tag.Entry
	agreement string // FEATS
}

// Sentences makes some up. The same vocabulary gives the same ones.
func (v *Vocabulary) Sentences(count int) (sentences []tag.Sentence) {
	g := &generator{Vocabulary: v, random: rand.New(rand.NewPCG(1, 1)), pools: map[string]*pool{}, ambiguous: map[string]bool{}}
	uposOf := map[string]string{}
	for _, l := range v.Lexemes {
		for _, e := range l.Forms {
			if e.UPOS != "PROPN" {
				g.ambiguous[e.Form], uposOf[e.Form] = g.ambiguous[e.Form] || cmp.Or(uposOf[e.Form], e.UPOS) != e.UPOS, e.UPOS
			}
		}
	}
	for i := 0; i < count && v.phrases[wholeSentence] != nil; i++ {
		if g.words, g.agreement = nil, ""; g.expand(wholeSentence, 0) && len(g.words) > 0 {
			sentences = append(sentences, tag.Sentence{Tokens: g.write(), IsMadeUp: true})
		}
	}
	return sentences
}

// expand adds the words of a phrase. It fails if no word fits one of its slots.
func (g *generator) expand(phrase string, depth int) bool {
	const maxDepth, maxWords = 20, 200
	ways := g.phrases[phrase]
	for _, s := range ways[g.random.IntN(len(ways))] {
		switch {
		case s.isOptional && g.random.IntN(3) > 0:
		case s.phrase == "" && !g.fill(s), s.phrase != "" && (depth > maxDepth || len(g.words) > maxWords || !g.expand(s.phrase, depth+1)):
			return false
		}
	}
	return true
}

func (g *generator) fill(s slot) bool {
	if s.agrees {
		s.feats += g.agreement
	}
	word, feats := tag.Entry{UPOS: s.upos, Feats: s.feats}, s.feats
	if s.forms != nil {
		word.Form = s.forms[g.random.IntN(len(s.forms))]
	} else if p := g.pool(s); len(p.words) > 0 {
		chosen := p.words[sort.SearchFloat64s(p.totals, g.random.Float64()*p.totals[len(p.totals)-1])]
		word.Form, feats = chosen.Form, chosen.Feats+"|"+s.feats
	} else {
		return false
	}
	if number := tag.Value(feats, "Number"); number != "" && !s.agrees {
		g.agreement = "|Number=" + number + "|Person=" + cmp.Or(tag.Value(feats, "Person"), "3") + "|Gender=" + cmp.Or(tag.Value(feats, "Gender"), "Masc")
	}
	g.words = append(g.words, word)
	return true
}

// pool favours the common words, though not as much as text does, and the ambiguous ones, which teach most.
func (g *generator) pool(s slot) *pool {
	const leastCount, ambiguousWeight = 8, 3
	key := fmt.Sprint(s.lemmas, s.upos, s.feats)
	if g.pools[key] != nil {
		return g.pools[key]
	}
	p, total := new(pool), 0.0
	for _, l := range g.Lexemes {
		if len(l.Forms) == 0 {
			continue
		}
		first := l.Forms[0]
		isAny := s.lemmas == nil && l.Count >= leastCount && !slices.Contains(g.auxiliaries, first.Lemma)
		if first.UPOS != s.upos || !isAny && !slices.Contains(s.lemmas, first.Lemma) {
			continue
		}
		for _, e := range l.Forms {
			if e.UPOS != s.upos || tag.Contradict(e.Feats, s.feats) {
				continue
			}
			weight := math.Sqrt(l.Count * g.Shares[[2]string{e.UPOS, e.Feats}])
			if g.ambiguous[e.Form] {
				weight *= ambiguousWeight
			}
			total += weight
			p.words, p.totals = append(p.words, e), append(p.totals, total)
		}
	}
	g.pools[key] = p
	return p
}

// write gives the words their capitals. A few sentences are all in capitals or have none, and half the headlines have one for each word.
func (g *generator) write() (tokens []tag.Token) {
	isWord := func(e tag.Entry) bool { return strings.ContainsFunc(e.Form, unicode.IsLetter) }
	style, isTitle := g.random.IntN(20), isWord(g.words[len(g.words)-1]) && g.random.IntN(2) == 0
	first := slices.IndexFunc(g.words, isWord)
	for i, e := range g.words {
		if style == 0 {
			e.Form = strings.ToUpper(e.Form)
		} else if e.UPOS == "PROPN" || style > 1 && (i == first || isTitle && utf8.RuneCountInString(e.Form) > 3) {
			e.Form = capitalised(e.Form)
		}
		tokens = append(tokens, tag.Token{Form: e.Form, Words: []tag.Entry{e}})
	}
	return tokens
}
