package core

// A Tagger turns raw text into tagged words. Readers know it only by this interface, so a parser that has none links none.
type Tagger interface {
	// Load reads the tagger's file, the first time that it is called. It must have succeeded before any other method is.
	Load() error
	// Passage returns the length of the first stretch of text that can be tagged alone, and why it ends.
	Passage(text string, mode TextMode) (length int, end PassageEnd)
	// NewWorker returns a worker for one goroutine, which gets each distinct reading's morph from morphOf.
	NewWorker(morphOf func(w UniversalWord, endsSentence bool) *Morph) TagWorker
	// WithLexicon returns a tagger for which the words in a file's text win over its own.
	WithLexicon(name, text string) (Tagger, error)
	// Open returns the tagger in another file.
	Open(path string) (Tagger, error)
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
	// Start cuts a passage into sentences.
	Start(passage string, mode TextMode)
	// Next adds the words and ranges of the passage's next sentence to s. The result is nil if there is
	// none, and otherwise valid until the next call.
	Next(s *Sentence) *Cutting
	// Complete gives each word of a sentence a lemma, UPOS and FEATS that fit whichever of the last two
	// it has. Its UPOS may be a choice, as in VERB|AUX. A word that nothing fits gets an empty lemma.
	Complete(words []UniversalWord)
	// Release says that no sentence so far will be parsed again, so their words' memos may serve others. Call it between passages.
	Release()
}

// A Cutting says where in its passage a sentence is.
type Cutting struct {
	Tokens  []Span
	TooLong bool // it had no end, and was cut
	IsLast  bool // of the passage
	// Common counts the tokens that the tagger knows well, and Expected how many it would in its own language.
	Common, Expected float64
}

// A Span is the place of a token, in bytes, and how many words it holds.
type Span struct {
	Start, End, Words int
	Touches           bool // the next token follows with no space
}

// A TaggerHolder keeps a tagger out of sight, because the public tagger type is defined as this one.
type TaggerHolder struct{ tagger Tagger }

// HoldTagger returns the holder of a tagger, or nil for none.
func HoldTagger(t Tagger) *TaggerHolder {
	if t == nil {
		return nil
	}
	return &TaggerHolder{t}
}

// Held returns the tagger. It is nil if the holder is.
func (h *TaggerHolder) Held() Tagger {
	if h == nil {
		return nil
	}
	return h.tagger
}
