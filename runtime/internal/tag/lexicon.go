package tag

import "strings"

// A Lexicon is what treebanks tell of words taken alone. It never changes.
type Lexicon struct {
	parts   []string // by lane
	lanes   map[string]uint8
	tags    []*Tag
	edits   []edit
	words   table          // of sightings, by spelling.key
	endings [casings]table // of guesses, by the last letters of spelling.key
	lemmas  lemmaForms
	multiword
	paradigms
	dash          *analysis // what every long dash is, or nil
	familiarShare float64
}

// An analysis is a tag, and the way to the lemma. Both are indexes into the lexicon's lists.
type analysis struct{ tag, edit int32 }

// A sighting says how often a word had an analysis.
type sighting struct {
	analysis
	plain, capital int32 // capital counts the capitalised, other than at the start of a sentence
}

// A guess is an analysis that an ending suggests.
type guess struct {
	analysis
	doubt uint8 // each step halves its likelihood
}

// maxEnding is the longest ending that has a rule, in characters.
const maxEnding = 6

// guesses returns those of the longest ending that has a rule.
func (l *Lexicon) guesses(c casing, key string) list {
	for ending := lastRunes(key, maxEnding); ; ending = ending[len(firstRunes(ending, 1)):] {
		if found, ok := l.endings[c].find(ending); ok || ending == "" {
			return found
		}
	}
}

// index works out what follows from l.words.
func (l *Lexicon) index() {
	analyses := 0
	for _, sightings := range l.words.all() {
		analyses += sightings.length
	}
	l.lemmas = newLemmaForms(analyses)
	all, familiar := 1, 0
	for key, sightings := range l.words.all() {
		count := 0
		for range sightings.length {
			s := sightings.nextSighting()
			l.lemmas.add(l.lemmaKey(key, s.analysis))
			if l.tags[s.tag].UPOS != "PUNCT" && l.tags[s.tag].UPOS != "NUM" {
				count += int(s.plain)
			}
		}
		all += count
		if count > established {
			familiar += count
		}
	}
	l.familiarShare = float64(familiar) / float64(all)
}

// findDash gives the long dashes, which a treebank may lack, the tag that the hyphen has as punctuation.
func (l *Lexicon) findDash() {
	sightings, _ := l.words.find("-")
	for range sightings.length {
		if s := sightings.nextSighting(); l.dash == nil && l.tags[s.tag].UPOS == "PUNCT" {
			l.dash = &analysis{tag: s.tag}
		}
	}
}

// FamiliarShare returns the share of familiar words among the plain ones, in text like the treebanks'.
func (l *Lexicon) FamiliarShare() float64 { return l.familiarShare }

// lastPart returns what follows the last hyphen of a compound, or "".
func lastPart(key string) string {
	if at := strings.LastIndexByte(key, '-'); at > 0 {
		return key[at+1:]
	}
	return ""
}
