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
	Tokens []Token // of several words, which have only their forms
}

// Sources is what a tagger learns from.
type Sources struct {
	Sentences []Sentence // by treebank
	List      List       // known as if each had been seen once
	Endings   []Entry    // teach only the rules for endings
}
