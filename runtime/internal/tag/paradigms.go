package tag

// A language has too many forms to list, so the lexicon keeps stems and sets of endings apart. A word is cut at each
// place in turn: if what is before the cut is a stem, and the rest is among that stem's endings, the word has those readings.

import (
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/wire"
)

// paradigms is what a lexicon knows from a language's morphology and its raw text.
type paradigms struct {
	stems       table             // of stemUses
	inflections []table           // of guesses, by ending. A guess's doubt says how rare that form of a lexeme is
	accented    table             // of spellings, by what is left of them with no accents
	hosts       map[string]string // the FEATS that a verb most likely has before each clitic
}

// A stemUse says which endings a stem takes in one lexeme.
type stemUse struct {
	inflection int
	frequency  uint8 // each step doubles the lexeme's count in raw text
}

// An accentedForm is a word with its accents.
type accentedForm string

// leastStem is how many characters a stem has, unless it is a whole word.
const leastStem = 3

const (
	// once is the frequency of a reading that raw text has about once. That of one that no paradigm gives is 0.
	once = 12
	// attested is the frequency of a lexeme from which raw text has shown enough for it to be trusted.
	attested = 3
	// nameWithNoCapital is how many steps rarer a name is in small letters.
	nameWithNoCapital = 5
)

// addInflections adds the readings that the paradigms give a word.
func (l *Lexicon) addInflections(s *lookup) {
	for at := len(firstRunes(s.key, leastStem)); at <= len(s.key) && l.inflections != nil; at++ {
		if at < len(s.key) && !utf8.RuneStart(s.key[at]) {
			continue
		}
		uses, _ := l.stems.find(s.key[:at])
		for range uses.length {
			use := uses.nextStemUse()
			forms, _ := l.inflections[use.inflection].find(s.key[at:])
			for range forms.length {
				form := forms.nextGuess()
				l.addInflection(s, form, use.frequency)
			}
		}
	}
}

func (l *Lexicon) addInflection(s *lookup, form guess, ofLexeme uint8) {
	a, steps := form.analysis, int(once+ofLexeme)-int(form.doubt)
	t, c := l.tags[a.tag], s.candidate(a)
	if t.UPOS == "PROPN" && s.casing != capitalised {
		steps -= nameWithNoCapital
	}
	frequency := uint8(max(steps, 1))
	isOwnLemma := t.IsFinite() && ofLexeme >= attested && l.edits[c.edit].cut == 0 && l.edits[c.edit].add == "" // some treebanks slip so
	if frequency > c.frequency && (c.seen == 0 || isOwnLemma) {
		c.edit, c.relatives = a.edit, l.lemmas.count(l.lemmaKey(s.key, a))
	}
	c.frequency = max(c.frequency, frequency)
	s.mostFrequent, s.mostRelatives = max(s.mostFrequent, frequency), max(s.mostRelatives, c.relatives)
	if t.UPOS != "PROPN" {
		s.plainFrequency, s.isAttested = max(s.plainFrequency, frequency), s.isAttested || ofLexeme >= attested
	}
	s.isVerb = s.isVerb || t.isVerb()
}

// withAccents returns the word whose key this would be if it lost its accents, or "".
func (l *Lexicon) withAccents(key string) string {
	if found, _ := l.accented.find(key); found.length > 0 {
		return found.Text()
	}
	return ""
}

func (u stemUse) write(w *wire.Writer) {
	w.Number(u.inflection)
	w.Number(int(u.frequency))
}

func (l *list) nextStemUse() stemUse { return stemUse{l.Number(), uint8(l.Number())} }

func (f accentedForm) write(w *wire.Writer) { w.Text(string(f)) }

func checkAccentedForm(r *wire.Reader) { r.Check(r.Text() != "") }

func (p *paradigms) checkStemUse(r *wire.Reader) {
	r.Below(len(p.inflections))
	r.Below(maxFrequency + 1)
}

// maxFrequency is that of a lexeme that occurs a billion times.
const maxFrequency = 30

func (p *paradigms) writeParadigms(w *wire.Writer) {
	w.Number(len(p.inflections))
	for _, t := range p.inflections {
		w.Bytes = append(w.Bytes, t.records...)
	}
	w.Bytes = append(w.Bytes, p.stems.records+p.accented.records...)
	w.Number(len(p.hosts))
	for _, clitic := range slices.Sorted(maps.Keys(p.hosts)) {
		w.Text(clitic)
		w.Text(p.hosts[clitic])
	}
}

func (l *Lexicon) readParadigms(r *wire.Reader) {
	for range r.Count() {
		l.inflections = append(l.inflections, readTable(r, l.checkGuess))
	}
	l.stems, l.accented = readTable(r, l.checkStemUse), readTable(r, checkAccentedForm)
	l.hosts = map[string]string{}
	for range r.Count() {
		clitic := r.Text()
		l.hosts[clitic] = r.Text()
	}
}
