package core

// analysis is what a sentence keeps to itself of a parser's work.
type analysis struct {
	edits     []*Edit // a pool; the first editsUsed belong to words
	editsUsed int
	pending   Firing
	joined    int // how many arcs JoinIdioms has seen
	parsed    bool

	grammarSaysDET bool
	revising       revising
}

func (s *Sentence) forgetAnalysis() {
	s.Links, s.ParseWarnings, s.Trace = s.Links[:0], nil, nil
	s.editsUsed, s.joined, s.parsed, s.MayShare = 0, 0, false, false
	s.Spelling, s.pending = Spelling{}, Firing{}
	s.revising.forget()
}

// Unparse takes back the analysis, if there is one.
func (s *Sentence) Unparse() {
	s.revising.forget()
	if !s.parsed {
		return
	}
	for i := range s.Rows {
		w := &s.Rows[i]
		w.Edit, w.Removed, w.firstLink, w.lastLink = nil, false, None, None
	}
	s.forgetAnalysis()
}

// Begin readies the sentence for a grammar.
func (s *Sentence) Begin(spelling Spelling) {
	s.Unparse()
	s.Close()
	s.grammarSaysDET = spelling.DET
	s.parsed = true
	if s.Origin != FromNative {
		s.Spelling = spelling
	}
}
