package tagger

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/morphology"
	"github.com/deppc/deppc/runtime/internal/segment"
	"github.com/deppc/deppc/runtime/internal/tag"
	"github.com/deppc/deppc/runtime/internal/taggerfile"
	"github.com/deppc/deppc/runtime/textfile"
)

// A File is something to learn from. Its name is for errors.
type File struct {
	Name string
	Text io.Reader
	// Sentences stand for the Text of a treebank that has been read already.
	Sentences []*dep.Sentence
}

// Sources is what a tagger learns from.
type Sources struct {
	// Treebanks are CoNLL-U, and need no trees. They follow the same conventions, which the tagger will too.
	Treebanks []File
	// Others are treebanks whose conventions may differ. They teach what the first ones leave open.
	Others []File
	// Lexicons list words as for the --lexicon flag. They add to what the treebanks have.
	Lexicons []File
	// Endings are lexicons that teach only the rules for endings. None of their words is stored.
	Endings []File
	// Morphology has paradigms, clitics and phrases, and Raw is plain text in which to find the lemmas that follow them.
	Morphology, Raw []File
	// Notices name the sources and their licences. The tagger's file carries their text.
	Notices []File
}

const (
	// maxSourceBytes leaves room for five million forms, or a hundred million words of raw text.
	maxSourceBytes = 1 << 30
	// madeUp is how many sentences are made up from a morphology's phrases.
	madeUp = 12_000
	// A word that a morphology lists counts as seen so many times, since its author is sure of it.
	listedCount = 11
)

// Learn returns the bytes of a tagger file. The same sources give the same bytes.
func Learn(sources Sources) ([]byte, error) {
	var sentences []tag.Sentence
	for i, file := range slices.Concat(sources.Treebanks, sources.Others) {
		more, err := readTreebank(file, max(0, i+1-len(sources.Treebanks)))
		if err != nil {
			return nil, err
		}
		sentences = append(sentences, more...)
	}
	if len(sources.Treebanks) == 0 {
		return nil, errors.New("a tagger needs a treebank to learn from")
	}
	var words, endings taggerfile.WordList
	var raw, notices []string
	description := morphology.New()
	err := cmp.Or(
		readEach(sources.Lexicons, words.Add), readEach(sources.Endings, endings.Add), readEach(sources.Morphology, description.Read),
		readEach(sources.Raw, appendTo(&raw)), readEach(sources.Notices, appendTo(&notices)))
	if err != nil {
		return nil, err
	}
	vocabulary := &morphology.Vocabulary{Description: description}
	if sources.Morphology != nil {
		vocabulary = description.Induce(sentences, raw)
	}
	for _, s := range vocabulary.Sentences(madeUp) {
		s.Treebank = len(sources.Others) + 1
		sentences = append(sentences, s)
	}
	corpus := tag.NewCorpus(tag.Sources{
		Sentences: sentences, Morphology: vocabulary.Morphology, Endings: slices.Concat(endings.Words, vocabulary.Attested),
		List: tag.List{
			Words:  slices.Concat(words.Words, words.Added, slices.Repeat(description.List.Words, listedCount)),
			Tokens: slices.Concat(words.Tokens, description.List.Tokens),
		},
	})
	splitter := segment.Learn(corpus, slices.Concat(words.Forms, description.Whole), vocabulary.Reporting)
	model := corpus.Learn()
	model.Distil(corpus, splitter.Sentences(raw, model.NewWorker()))
	return (&taggerfile.Models{Notice: strings.Join(notices, "\n"), Segment: splitter, Tag: model}).Encode(), nil
}

func readEach(files []File, use func(name, text string) error) error {
	for _, file := range files {
		text, err := textfile.ReadAll(file.Text, maxSourceBytes)
		if err != nil {
			return fmt.Errorf("%s: %w", file.Name, err)
		}
		if err := use(file.Name, text); err != nil {
			return err
		}
	}
	return nil
}

func appendTo(texts *[]string) func(name, text string) error {
	return func(_, text string) error {
		*texts = append(*texts, text)
		return nil
	}
}

func readTreebank(file File, number int) (sentences []tag.Sentence, err error) {
	if file.Text != nil {
		for s, err := range dep.NewReader(file.Text, dep.ReadOptions{Name: file.Name, Format: "conllu", Tagset: "ud"}).All() {
			if err != nil {
				return nil, err
			}
			file.Sentences = append(file.Sentences, s)
		}
	}
	hasText, hasTags, uncapitalised := false, false, 0
	for _, s := range file.Sentences {
		tokens, err := tokensOf(s)
		if err != nil {
			return nil, err
		}
		for _, t := range tokens {
			hasText, hasTags = hasText || t.NoSpace || len(t.Words) > 1, hasTags || t.Words[0].UPOS != "_"
		}
		if initial, _ := utf8.DecodeRuneInString(tokens[0].Form); unicode.IsLower(initial) {
			uncapitalised++
		}
		sentences = append(sentences, tag.Sentence{Tokens: tokens, Treebank: number, NewParagraph: s.StartsParagraph()})
	}
	if !hasTags {
		return nil, fmt.Errorf("%s has no word with a UPOS; expected a treebank in CoNLL-U", file.Name)
	}
	isTranscript := number > 0 && 2*uncapitalised > len(sentences) // speech does not show how text is written
	for i := range sentences {
		sentences[i].HasText = hasText && !isTranscript
	}
	return sentences, nil
}

func tokensOf(s *core.Sentence) (tokens []tag.Token, err error) {
	for written := range s.Tokens() {
		token := tag.Token{Form: written.Text, NoSpace: core.Touches(written.Misc)}
		for i := written.First; i <= written.Last; i++ {
			w := s.Word(i).AsRead()
			e := tag.Entry{Form: w.Token(), Feats: w.Feats()}
			e.UPOS, _ = w.Feature("upos") // as given, where w.UPOS would be the nearest valid one
			if w.PlainLemma() != "_" {
				e.Lemma = w.PlainLemma()
			}
			if e.UPOS != "_" && !core.IsUPOS(e.UPOS) {
				return nil, fmt.Errorf("%s:%d: the word %.40q of this sentence has the UPOS %.20q; expected one of Universal Dependencies, version 2",
					s.File, s.StartLine, e.Form, e.UPOS)
			}
			token.Words = append(token.Words, e)
		}
		tokens = append(tokens, token)
	}
	return tokens, nil
}
