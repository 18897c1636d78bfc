package tag

import (
	"slices"
	"strings"
	"unicode"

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
	finite    likelihood // that it is a finite verb
}

type likelihood uint8

const (
	impossible likelihood = iota
	possible
	probable
)

// A candidate is a tag that a word may have, with the evidence for it.
type candidate struct {
	analysis
	seen      int32 // with this word, in any case
	seenAlike int32 // the same, in its own case
	doubt     uint8 // of the guess from its ending; notGuessed if there was none
	frequency uint8 // in raw text, of the paradigm that gives it; see once
	relatives int32 // forms of its lemma that the lexicon has
	likely    float32
}

const notGuessed = 31

// A lookup is all that the lexicon says of one word. Its storage is reused.
type lookup struct {
	spelling
	Profile
	candidates                   []candidate
	seen, seenAlike              int32
	seenPlain                    int32 // with no capital
	mostRelatives                int32
	mostFrequent, plainFrequency uint8 // of its candidates, and of those that are no name
	isVerb                       bool  // in some paradigm
	isAttested                   bool  // it is a form of a lexeme that raw text has often enough
	lostAccents                  bool  // the key is that of the word with them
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
	// The commonest reading in raw text counts as much as so many sightings.
	inflectionWeight = 2
	// A word that is seen fewer times than misspelt may have lost its accents: if no paradigm has it, or it is muchCommoner with them.
	misspelt, muchCommoner = 3, 8
)

// lookUp fills s with what the lexicon says of a form.
func (l *Lexicon) lookUp(form string, s *lookup) {
	written := spell(form)
	l.expect(&written)
	l.addKnown(s, written)
	if accented := l.withAccents(s.key); accented != "" && (s.seen < misspelt || s.casing == lowerCase && s.seenPlain == 0) {
		asWritten, mended := s.mostFrequent, written
		mended.key, mended.lower = accented, accented
		if l.addKnown(s, mended); asWritten == 0 || s.mostFrequent >= asWritten+muchCommoner {
			s.lostAccents = true
		} else {
			l.addKnown(s, written)
		}
	}
	// Had it been anything else, raw text would have shown so common a verb form in other places.
	isPlainVerb := s.plainFrequency >= once && !slices.ContainsFunc(s.candidates, func(c candidate) bool { return !l.tags[c.tag].IsFinite() })
	switch {
	case s.seenAlike >= familiar, isPlainVerb && s.casing == lowerCase:
	case s.casing == withDigit && l.inflections != nil && startsLikeName(s.plain): // Atenas'97
		l.addGuesses(s, capitalised)
	default:
		l.addGuesses(s, s.casing)
	}
	if s.casing == capitalised && s.seen < familiar && !isPlainVerb || s.casing == handle && len(s.candidates) == 0 {
		l.addGuesses(s, lowerCase)
	}
	if s.casing == noLetter && l.dash != nil && IsDash(s.key) && s.key != "-" {
		s.candidates = append(s.candidates[:0], candidate{analysis: *l.dash})
	}
	if len(s.candidates) == 0 {
		s.candidate(analysis{})
	}
	s.rank()
	l.describe(s)
}

func startsLikeName(form string) bool {
	start := firstRunes(form, 3)
	return start != strings.ToLower(start) && !strings.ContainsFunc(start, func(r rune) bool { return !unicode.IsLetter(r) })
}

// expect asks for what lookUp will read of the largest tables, so that the reads wait together.
func (l *Lexicon) expect(s *spelling) {
	l.words.expect(s.key)
	l.accented.expect(s.key)
	for at := leastStem; at <= min(len(s.key), 2*maxEnding) && l.inflections != nil; at++ {
		l.stems.expect(s.key[:at])
	}
}

// addKnown starts s afresh, with the readings that the treebanks and the paradigms give a spelling.
func (l *Lexicon) addKnown(s *lookup, of spelling) {
	*s = lookup{spelling: of, candidates: s.candidates[:0]}
	l.addSightings(s)
	l.addInflections(s)
}

func (l *Lexicon) addSightings(s *lookup) {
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

// addGuesses adds what the word's ending suggests: the likely and, where there are no paradigms, whatever leads to a known lemma.
func (l *Lexicon) addGuesses(s *lookup, c casing) {
	var useful [maxGuesses]guess
	var lemmas [maxGuesses]linear.Feature
	guesses, count := l.guesses(c, s.key), 0
	for range min(guesses.length, maxGuesses) {
		g := guesses.nextGuess()
		if g.doubt > plausible && l.inflections != nil {
			break
		}
		if t := l.tags[g.tag]; t.isVerb() && s.isVerb || s.isAttested && t.UPOS != "PROPN" && c != lowerCase { // the paradigms know better
			continue
		}
		useful[count], lemmas[count] = g, l.lemmaKey(s.key, g.analysis)
		l.lemmas.expect(lemmas[count])
		count++
	}
	for i, g := range useful[:count] {
		relatives := l.lemmas.count(lemmas[i])
		if relatives == 0 && g.doubt > plausible {
			continue
		}
		found := s.candidate(g.analysis)
		if found.seen == 0 && found.frequency == 0 && found.relatives == 0 && relatives > 0 {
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
		if c.frequency > 0 {
			c.likely += inflectionWeight / float32(uint64(1)<<(s.mostFrequent-c.frequency))
		}
	}
	for sorted, list := 1, s.candidates; sorted < len(list); sorted++ { // they come nearly in order
		for i := sorted; i > 0 && list[i].likely > list[i-1].likely; i-- {
			list[i], list[i-1] = list[i-1], list[i]
		}
	}
	likeliest := s.candidates[0].likely
	s.candidates = slices.DeleteFunc(s.candidates, func(c candidate) bool { return c.likely*maxOdds <= likeliest && c.frequency == 0 })
	s.candidates = s.candidates[:min(len(s.candidates), maxCandidates)]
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

// profile returns the part of a word's profile that its spelling gives.
func (s *spelling) profile(isSeen bool) Profile {
	p := Profile{Form: linear.Feature(s.casing), Stem: linear.Text(firstRunes(s.key, 4)), Ending: linear.Text(lastRunes(s.key, 3)), Shape: s.shape}
	if isSeen {
		p.Form = linear.Text(s.key)
	}
	return p
}

func (l *Lexicon) describe(s *lookup) {
	s.Profile = s.profile(s.seen > 0)
	s.Likeliest = l.tags[s.candidates[0].tag]
	var kinds [maxCandidates]linear.Feature
	found := kinds[:0]
	for _, c := range s.candidates {
		if kind := l.tags[c.tag].coarse; c.likely*classOdds >= s.candidates[0].likely && !slices.Contains(found, kind) {
			found = append(found, kind)
			s.Class += kind.And(0)
			if l.tags[c.tag].IsFinite() {
				s.finite = possible
			}
		}
	}
	if s.Likeliest.IsFinite() {
		s.finite = probable
	}
}
