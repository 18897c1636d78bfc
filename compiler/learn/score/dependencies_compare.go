package score

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// An Input is a file to score, or to score against.
type Input struct {
	Name string
	io.Reader
}

// A conlluFile gives the sentences of an input, with their trees if it has them.
type conlluFile struct {
	name      string
	reader    *dep.Reader
	sentences int
	hasTrees  bool // its first sentence has one, so all must
}

// open names the tagset so that UPOS may be blank: a score needs no tags.
func (in Input) open() *conlluFile {
	return &conlluFile{name: in.Name, reader: dep.NewReader(in.Reader, dep.ReadOptions{Name: in.Name, Format: "conllu", Tagset: "ud"})}
}

// readInto adds the next sentence to a stretch, and reports whether there was one.
func (f *conlluFile) readInto(t *stretch) (bool, error) {
	words := new(dep.Sentence)
	if err := f.reader.Read(words); err != nil {
		if err == io.EOF { //nolint:errorlint // only EOF itself is the end
			return false, nil
		}
		return false, err
	}
	f.sentences++
	s, err := treebank.Of(words, f.name)
	if f.sentences == 1 {
		f.hasTrees = s != nil
	}
	switch {
	case err != nil:
		return false, err
	case (s != nil) != f.hasTrees:
		return false, fmt.Errorf("%s:%d: only some sentences have a HEAD; expected a tree in all or in none", f.name, words.Line())
	case s == nil:
		s = &treebank.Sentence{Sentence: words, File: f.name}
	}
	t.add(s)
	return true, nil
}

// CompareDependencies scores one CoNLL-U file against another of the same text, which it may cut into other
// sentences and words. A cycle in either is an error. If maxWords is not 0, longer gold sentences are left out.
func CompareDependencies(gold, predicted Input, maxWords int) (*Dependencies, error) {
	d := &Dependencies{layers: new(layers)}
	wanted, given := gold.open(), predicted.open()
	for {
		want, got, err := nextStretches(wanted, given)
		switch {
		case err != nil:
			return nil, err
		case want != nil && (maxWords == 0 || want.longest <= maxWords):
			d.addStretches(want, got)
		case want != nil:
		case wanted.sentences == 0:
			return nil, fmt.Errorf("%s has no sentence to score", gold.Name)
		case d.Sentences == 0:
			return nil, fmt.Errorf("%s has no sentence of at most %d words", gold.Name, maxWords)
		default:
			return d, nil
		}
	}
}

// nextStretches reads on to the next place where both files end a sentence. It returns nil at their end.
func nextStretches(gold, predicted *conlluFile) (want, got *stretch, err error) {
	want, got = new(stretch), new(stretch)
	hasGold, err := gold.readInto(want)
	if err != nil {
		return nil, nil, err
	}
	hasPredicted, err := predicted.readInto(got)
	const missing = "%s: sentence %d is missing from %s, which ends before it"
	switch {
	case err != nil || !hasGold && !hasPredicted:
		return nil, nil, err
	case !hasPredicted:
		return nil, nil, fmt.Errorf(missing, want.place, gold.sentences, predicted.name)
	case !hasGold:
		return nil, nil, fmt.Errorf(missing, got.place, predicted.sentences, gold.name)
	case sameWords(want, got): // one of them may lack the multiword tokens
		return want, got, nil
	}
	for checked := 0; want.text != got.text; {
		file, shorter, longer := gold, want, got
		if len(got.text) < len(want.text) {
			file, shorter, longer = predicted, got, want
		}
		more := strings.HasPrefix(longer.text[checked:], shorter.text[checked:])
		checked = len(shorter.text)
		if more {
			more, err = file.readInto(shorter)
		}
		if err != nil {
			return nil, nil, err
		}
		if !more {
			return nil, nil, differenceInText(want, got)
		}
	}
	return want, got, nil
}

func differenceInText(want, got *stretch) error {
	at := 0
	for at < min(len(want.text), len(got.text)) && want.text[at] == got.text[at] {
		at++
	}
	for at > 0 && at < len(want.text) && !utf8.RuneStart(want.text[at]) {
		at--
	}
	return fmt.Errorf("%s: the text from here on differs from that at %s: spaces aside, it has %.20q; expected %.20q",
		got.place, want.place, got.text[at:], want.text[at:])
}

// An agreement counts the things of one kind in each file, and those that agree.
type agreement struct{ gold, predicted, correct int }

func (t *agreement) add(gold, predicted, correct int) {
	*t = agreement{t.gold + gold, t.predicted + predicted, t.correct + correct}
}

func (t agreement) f1() float64 { return percentOf(2*t.correct, t.gold+t.predicted) }

// layers holds the counts below the trees.
type layers struct {
	tokens, sentences, words agreement
	upos, feats, lemmas      int // paired words that agree
	noTrees                  bool
}

func (d *Dependencies) addStretches(gold, predicted *stretch) {
	l, partners := d.layers, pairWords(gold, predicted)
	sharedSentences := sharedSpans(gold.sentences, predicted.sentences)
	if len(gold.sentences) == 1 && len(predicted.sentences) == 1 {
		sharedSentences = 1
	}
	l.sentences.add(len(gold.sentences), len(predicted.sentences), sharedSentences)
	l.tokens.add(len(gold.tokens), len(predicted.tokens), sharedSpans(gold.tokens, predicted.tokens))
	l.words.add(len(gold.words), len(predicted.words), 0)
	l.noTrees = !gold.hasTrees || !predicted.hasTrees
	d.Sentences += len(gold.sentences)
	d.Words += len(gold.words)
	for _, w := range predicted.words {
		d.relation(w.Label).Predicted++
	}
	for i, want := range gold.words {
		d.relation(want.Label).Gold++
		if partners[i] == unpaired {
			continue
		}
		got := predicted.words[partners[i]]
		l.words.correct++
		l.upos += count(want.upos == got.upos)
		l.feats += count(want.feats == got.feats)
		l.lemmas += count(want.lemma == got.lemma || want.lemma == "_")
		if want.Head != treebank.Root {
			want.Head = partners[want.Head]
		}
		if !l.noTrees {
			d.compare(want.Node, got.Node)
		}
	}
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}
