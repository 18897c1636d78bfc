package core

import (
	"io"
	"iter"
)

// A Tagger splits raw text into sentences and words, and tags them. Package tagger makes one, and each
// shipped grammar's package has one. Many goroutines may use it at once.
type Tagger struct {
	TaggerModel
	// Prose yields the tagged sentences of a text, for [Parser.ParseText].
	Prose func(text string) iter.Seq2[*Sentence, error]
}

// A TaggerModel is what a tagger does. Readers know it only by this interface, so a parser that has none links none.
type TaggerModel interface {
	// WithLexicon returns a tagger that also has the words in a file, as with the --lexicon flag.
	WithLexicon(path string) (*Tagger, error)
	// WithLexiconFrom is WithLexicon for the text of r. The name is for errors.
	WithLexiconFrom(name string, r io.Reader) (*Tagger, error)

	// Load reads the tagger's file, the first time that it is called. It must have succeeded before any other method is.
	Load() error
	// Notice returns what the tagger's file says of its sources and their licences, if anything.
	Notice() string
	// Passage returns the length of the first stretch of text that can be tagged alone, and why it ends.
	Passage(text string, mode TextMode) (length int, end PassageEnd)
	// NewWorker returns a worker for one goroutine, which gets each distinct reading's morph from morphOf.
	NewWorker(morphOf func(w UniversalWord, endsSentence bool) *Morph) TagWorker
	// Open returns the tagger in another file.
	Open(path string) (*Tagger, error)
}

// A TextMode says how much of the cutting raw text shows already.
type TextMode uint8

// The modes.
const (
	RunningText   TextMode = iota // it shows only paragraphs
	SentenceALine                 // it has a sentence on each line
	TokensALine                   // the same, with spaces between the tokens
)

// A PassageEnd says why a passage ends.
type PassageEnd uint8

// The reasons.
const (
	OpenEnd      PassageEnd = iota // the text ran out, and more could change the passage
	ParagraphEnd                   // a blank line or, where each line is a sentence, any line's end
	SentenceEnd                    // a full stop
	ForcedEnd                      // the passage was too long, and is cut inside a sentence
)

// A UniversalWord has the columns of CoNLL-U that a tagger fills.
type UniversalWord struct{ Form, Lemma, UPOS, Feats string }

// A TagWorker tags one passage or sentence at a time.
type TagWorker interface {
	// Start cuts passages into sentences, and tags them. A passage with no words gives one sentence with no tokens.
	Start(passages []string, mode TextMode)
	// Next adds the words and ranges of the next sentence, which there must be, to an empty one. The result is valid until the next Start.
	Next(s *Sentence) *Cutting
	// Complete gives each word of a sentence a lemma, UPOS and FEATS that fit whichever of the last two
	// it has. Its UPOS may be a choice, as in VERB|AUX. A word that nothing fits gets an empty lemma.
	Complete(words []UniversalWord)
	// Release says that no sentence so far will be parsed again, so their words' memos may serve others. Call it between passages.
	Release()
}

// A Cutting says where in its passage a sentence is.
type Cutting struct {
	Tokens  []TokenSpan
	TooLong bool // it had no end, and was cut
	IsLast  bool // of the passage
	// Common counts the tokens that the tagger knows well, and Expected how many it would in its own language.
	Common, Expected float64
}

// A TokenSpan is the place of a token, in bytes, and how many words it holds.
type TokenSpan struct {
	Start, End, Words int
	Touches           bool // the next token follows with no space
}
