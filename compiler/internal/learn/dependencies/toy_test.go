package dependencies

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// A toy is a made-up language. Its adjectives agree with their noun, "of" and "|" attach to
// nouns and other prepositions to verbs, and some verbs take a complement and no object.
// Many lemmas are signs that mean something in a grammar.
type toy struct {
	*rand.Rand
	noise float64 // how often a word gets a tag at random
	words []*toyWord
}

type toyWord struct {
	lemma, upos, feats, label string
	head                      *toyWord
}

var (
	toyNouns = strings.Split("owl,fox,reed,moth,a.b,(x,$Noun,$,500 000,c\\'d,#,%,<,>,&,[y],cafe\u0301,=z,p:q,^", ",")
	toyTags  = strings.Fields("NOUN PROPN VERB AUX ADJ ADV DET PRON ADP PART NUM CCONJ SCONJ INTJ PUNCT SYM X")
)

func (t *toy) pick(choices ...string) string { return choices[t.IntN(len(choices))] }

func (t *toy) say(w *toyWord) {
	if t.Float64() < t.noise {
		w.upos = t.pick(toyTags...)
	}
	t.words = append(t.words, w)
}

func (t *toy) nounPhrase(head *toyWord, label, preposition string) {
	feats := "Gender=" + t.pick("Masc", "Fem", "Com") + "|Number=" + t.pick("Sing", "Plur")
	noun := &toyWord{t.pick(toyNouns...), t.pick("NOUN", "NOUN", "PROPN"), feats, label, head}
	if preposition != "" {
		t.say(&toyWord{preposition, "ADP", "_", "case", noun})
	}
	if t.IntN(2) == 0 {
		t.say(&toyWord{t.pick("the", "a", "?"), "DET", feats, "det", noun})
	}
	t.say(noun)
	for t.IntN(4) == 0 {
		t.say(&toyWord{t.pick("grey", "quiet", "*"), "ADJ", feats, "amod", noun})
	}
	if t.IntN(4) == 0 {
		t.nounPhrase(noun, "nmod:poss", t.pick("of", "|"))
	}
}

func (t *toy) clause(head *toyWord, label string) *toyWord {
	verb := &toyWord{t.pick("see", "hear", "chase", "seem", "remain"), "VERB", "Mood=Ind|VerbForm=Fin", label, head}
	if head != nil {
		t.say(&toyWord{",", "PUNCT", "_", "punct", verb})
		t.say(&toyWord{"and", "CCONJ", "_", "cc", verb})
	}
	t.nounPhrase(verb, "nsubj", "")
	t.say(verb)
	if verb.lemma == "seem" || verb.lemma == "remain" {
		t.nounPhrase(verb, "xcomp", "")
	} else {
		t.nounPhrase(verb, "obj", "")
	}
	if t.IntN(2) == 0 {
		t.nounPhrase(verb, "obl", t.pick("at", "+", ")"))
	}
	return verb
}

// toyText returns CoNLL-U whose XPOS, DEPS and MISC columns hold a filler.
func toyText(seed uint64, sentences int, noise float64, filler string) string {
	t := &toy{Rand: rand.New(rand.NewPCG(seed, 0)), noise: noise}
	var b strings.Builder
	for range sentences {
		t.words = nil
		root := t.clause(nil, "root")
		if t.IntN(3) == 0 {
			t.clause(root, "conj")
		}
		if t.IntN(5) > 0 {
			t.say(&toyWord{".", "PUNCT", "_", "punct", root})
		}
		for i, w := range t.words {
			unread := strings.ReplaceAll(filler, "LABEL", w.label)
			fmt.Fprintf(&b, "%d\t%s\t%[2]s\t%s\t%s\t%s\t%d\t%s\t%[4]s\t%[4]s\n", i+1, w.lemma, w.upos, unread, w.feats, slices.Index(t.words, w.head)+1, w.label)
		}
		b.WriteString("\n")
	}
	return b.String()
}

func toyTreebank(t *testing.T, seed uint64, sentences int, noise float64) []*treebank.Sentence {
	t.Helper()
	return read(t, toyText(seed, sentences, noise, "_"))
}

func read(t *testing.T, text string) (sentences []*treebank.Sentence) {
	t.Helper()
	for s, err := range treebank.All(strings.NewReader(text), dep.ReadOptions{Name: "toy"}) {
		if err != nil {
			t.Fatal(err)
		}
		sentences = append(sentences, s)
	}
	return sentences
}

func mustLearn(t *testing.T, sentences []*treebank.Sentence, options Options) *Grammar {
	t.Helper()
	g, err := Learn(sentences, options)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func folderOf(files map[string]string) fstest.MapFS {
	folder := fstest.MapFS{}
	for name, text := range files {
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return folder
}

// mustLoad takes a warning for a failure.
func mustLoad(t *testing.T, files map[string]string) *load.Result {
	t.Helper()
	g, err := load.Runnable(load.In(folderOf(files)), "grammar.dp", check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if warnings := g.Faults; len(warnings) > 0 {
		t.Fatal(warnings)
	}
	return g
}
