package tag

// An Entry is a word as a treebank or a word list gives it. Its lemma may be empty, and its UPOS and FEATS _.
type Entry struct{ Form, Lemma, UPOS, Feats string }

// A Token is a run of text, and its word or words.
type Token struct {
	Form    string
	Words   []Entry
	NoSpace bool // the next token touches it
}

// A Sentence is one of a treebank's.
type Sentence struct {
	Tokens       []Token
	Treebank     int  // the first, 0, sets the conventions
	HasText      bool // its treebank shows how the text was spelt and spaced
	NewParagraph bool
	IsMadeUp     bool // it teaches contexts, and says nothing of how common a word is
}

func (s *Sentence) words() (words []Entry) {
	for _, t := range s.Tokens {
		words = append(words, t.Words...)
	}
	return words
}

// A List is words that someone has listed.
type List struct {
	Words  []Entry
	Added  []Entry // readings that join those that a word has
	Tokens []Token // of several words, which have only their forms
}

// A Lexeme is all the forms of one lemma.
type Lexeme struct {
	Forms []Entry
	Count float64 // in raw text; at least 1
}

// Clitics are words that may be written as the end of a verb.
type Clitics struct {
	Ending    string
	Restore   string // what the verb loses to them
	Words     []string
	HostFeats string // those that the verb has, if it can
}

// Morphology is what authored paradigms and raw text tell of a language's words.
type Morphology struct {
	Lexemes  []Lexeme
	Shares   map[[2]string]float64 // of a lexeme's count, by UPOS and FEATS
	Accented map[string]string     // words, by their spelling with no accents
	Clitics  []Clitics
}

// Sources is what a tagger learns from.
type Sources struct {
	Sentences []Sentence // by treebank
	List      List       // known as if each had been seen once
	Endings   []Entry    // teach only the rules for endings
	Morphology
}
