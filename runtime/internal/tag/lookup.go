package tag

import (
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// A Profile is what a word shows to its neighbours.
type Profile struct {
	Form      linear.Feature // the same for all words that the lexicon lacks
	Stem      linear.Feature // its first letters, which stand in for a lemma that is not yet chosen
	Ending    linear.Feature
	Shape     linear.Feature
	Class     linear.Feature // the kinds of word that it is likely to be
	Likeliest *Tag
}

// A candidate is a tag that a word may have, with the evidence for it.
type candidate struct {
	analysis
	seen      int32 // with this word, in any case
	seenAlike int32 // the same, in its own case
	doubt     uint8 // of the guess from its ending; notGuessed if there was none
	relatives int32 // forms of its lemma that the lexicon has
	likely    float32
}

const notGuessed = 31

// A lookup is all that the lexicon says of one word. Its storage is reused.
type lookup struct {
	spelling
	Profile
	candidates      []candidate
	seen, seenAlike int32
	seenPlain       int32 // with no capital
	mostRelatives   int32
	guessed         []guessedLemma // only while addGuesses runs
}

// A guessedLemma is a guess with the key of the lemma that it leads to.
type guessedLemma struct {
	guess
	lemma linear.Feature
}

const (
	// familiar is how often a word must have been seen for its ending to have no say.
	familiar = 40
	// plausible is the most doubt that a guess may have, unless it leads to a known lemma.
	plausible = 6
	// relatedGain is how much likelier a guess is if it leads to a known lemma.
	relatedGain = 8
	// A candidate is dropped if the likeliest is maxOdds times as likely, and left out of the word's class at classOdds.
	maxOdds, classOdds = 250, 12
	maxCandidates      = 12
)

// lookUp fills s with what the lexicon says of a form.
func (l *Lexicon) lookUp(form string, s *lookup) {
	*s = lookup{spelling: spell(form), candidates: s.candidates[:0], guessed: s.guessed}
	sightings, _ := l.words.find(s.key)
	for range sightings.length {
		sighted := sightings.nextSighting()
		alike := sighted.plain
		if s.casing == capitalised {
			alike = sighted.capital
		}
		c := s.candidate(sighted.analysis)
		if alike > c.seenAlike {
			c.edit = sighted.edit
		}
		c.seen += sighted.plain + sighted.capital
		c.seenAlike += alike
		s.seen += sighted.plain + sighted.capital
		s.seenAlike += alike
		s.seenPlain += sighted.plain
	}
	if s.seenAlike < familiar {
		l.addGuesses(s, s.casing)
	}
	if s.casing == capitalised && s.seen < familiar || s.casing == handle && len(s.candidates) == 0 {
		l.addGuesses(s, lowerCase)
	}
	if len(s.candidates) == 0 {
		s.candidate(analysis{})
	}
	s.rank()
	l.describe(s)
}

// candidate returns the candidate with an analysis's tag, which it adds if need be.
func (s *lookup) candidate(a analysis) *candidate {
	for i := range s.candidates {
		if s.candidates[i].tag == a.tag {
			return &s.candidates[i]
		}
	}
	s.candidates = append(s.candidates, candidate{analysis: a, doubt: notGuessed})
	return &s.candidates[len(s.candidates)-1]
}

// addGuesses adds what the word's ending suggests: the likely, and whatever leads to a known lemma.
func (l *Lexicon) addGuesses(s *lookup, c casing) {
	var stems stemKeys
	guesses := l.guesses(c, s.key)
	s.guessed = s.guessed[:0]
	for range guesses.length {
		g := guesses.nextGuess()
		lemma := l.lemmaKey(stems.of(s.key, l.edits[g.edit].cut), g.analysis)
		l.lemmas.expect(lemma)
		s.guessed = append(s.guessed, guessedLemma{g, lemma})
	}
	for _, g := range s.guessed {
		relatives := l.lemmas.count(g.lemma)
		if relatives == 0 && g.doubt > plausible {
			continue
		}
		found := s.candidate(g.analysis)
		if found.seen == 0 && found.relatives == 0 && relatives > 0 {
			found.edit = g.edit
		}
		found.doubt, found.relatives = min(found.doubt, g.doubt), max(found.relatives, relatives)
		s.mostRelatives = max(s.mostRelatives, relatives)
	}
}

// rank puts the likeliest candidates first, and drops the unlikeliest.
func (s *lookup) rank() {
	for i := range s.candidates {
		c := &s.candidates[i]
		guessed := 1 / float32(uint32(1)<<c.doubt)
		if c.relatives > 0 {
			guessed = min(guessed*relatedGain, 1+guessed)
		}
		c.likely = float32(4*c.seenAlike+c.seen)/4 + guessed/2
	}
	for sorted, list := 1, s.candidates; sorted < len(list); sorted++ { // they come nearly in order
		for i := sorted; i > 0 && list[i].likely > list[i-1].likely; i-- {
			list[i], list[i-1] = list[i-1], list[i]
		}
	}
	kept := 1
	for kept < min(len(s.candidates), maxCandidates) && s.candidates[kept].likely*maxOdds > s.candidates[0].likely {
		kept++
	}
	s.candidates = s.candidates[:kept]
}

// narrow keeps the candidates that fit or, if none does, the guesses that do of the longest ending that has any.
// Of those it prefers the ones that agree with the FEATS.
func (l *Lexicon) narrow(s *lookup, fits func(*Tag) bool, feats string) (found bool) {
	s.candidates = slices.DeleteFunc(s.candidates, func(c candidate) bool { return !fits(l.tags[c.tag]) })
	for length := maxEnding; length >= 0 && len(s.candidates) == 0; length-- {
		ending := lastRunes(s.key, length)
		for _, rules := range []casing{s.casing, lowerCase} {
			guesses, _ := l.endings[rules].find(ending)
			for range guesses.length {
				if g := guesses.nextGuess(); fits(l.tags[g.tag]) && len(s.candidates) < maxCandidates {
					c := s.candidate(g.analysis)
					c.doubt = min(c.doubt, g.doubt)
				}
			}
		}
		if len(s.candidates) > 0 {
			s.rank()
		}
	}
	disagrees := func(c candidate) bool { return l.tags[c.tag].contradicts(feats) }
	if slices.ContainsFunc(s.candidates, func(c candidate) bool { return !disagrees(c) }) {
		s.candidates = slices.DeleteFunc(s.candidates, disagrees)
	}
	return len(s.candidates) > 0
}

func (l *Lexicon) describe(s *lookup) {
	s.Profile = Profile{
		Form: linear.Feature(s.casing), Stem: linear.Text(firstRunes(s.key, 4)), Ending: linear.Text(lastRunes(s.key, 3)),
		Shape: s.shape, Likeliest: l.tags[s.candidates[0].tag],
	}
	if s.seen > 0 {
		s.Form = linear.Text(s.key)
	}
	var kinds [maxCandidates]linear.Feature
	found := kinds[:0]
	for _, c := range s.candidates {
		if kind := l.tags[c.tag].coarse; c.likely*classOdds >= s.candidates[0].likely && !slices.Contains(found, kind) {
			found = append(found, kind)
			s.Class += kind.And(0)
		}
	}
}
