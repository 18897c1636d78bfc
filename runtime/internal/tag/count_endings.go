package tag

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"unicode/utf8"
)

// An endingCounts says, for each ending, how many words with it had each analysis.
type endingCounts [casings]map[string]*analysisCounts

type analysisCounts struct {
	words int
	of    map[analysis]int
}

func (c *endingCounts) add(o occurrence, cut int) {
	if c[o.casing] == nil {
		c[o.casing] = map[string]*analysisCounts{}
	}
	// An ending takes in what the edit cuts, and leaves a stem.
	for length := 0; length <= min(maxEnding, utf8.RuneCountInString(o.key)-1); length++ {
		ending := lastRunes(o.key, length)
		counts := c[o.casing][ending]
		if counts == nil {
			counts = &analysisCounts{of: map[analysis]int{}}
			c[o.casing][ending] = counts
		}
		if length >= cut {
			counts.words++
			counts.of[o.analysis]++
		}
	}
}

const (
	// rare is how often a word may have been seen and still teach the rules for endings.
	rare = 10
	// An ending has a rule if minSupport words of the treebanks have it, or minListed words of a list with one analysis.
	minSupport, minListed = 3, 20
	// The next shorter ending counts as much as shorterWeight words of the treebanks, and the lists as listWeight.
	shorterWeight, listWeight = 12, 6
	// A rule has at most maxGuesses, of at most maxDoubt.
	maxGuesses, maxDoubt = 20, 11
)

// countEndings counts the rare words, which new ones resemble most.
func (v *inventory) countEndings(words map[string][]sighting) (counts endingCounts) {
	for key, sightings := range words {
		total := int32(0)
		for _, s := range sightings {
			total += s.plain + s.capital
		}
		for _, s := range sightings {
			o := occurrence{s.analysis, key, spell(key).casing}
			if total > rare && o.casing != noLetter || v.tags[s.tag].value("Typo") != "" {
				continue
			}
			if s.plain > 0 {
				counts.add(o, v.edits[s.edit].cut)
			}
			if o.casing = capitalised; s.capital > 0 {
				counts.add(o, v.edits[s.edit].cut)
			}
		}
	}
	return counts
}

// A likelihoods is a distribution over analyses.
type likelihoods map[analysis]float64

// endingRules returns the guesses for each ending that enough words have. An ending's likelihoods are those of the
// treebank, drawn toward those of the word lists and of the next shorter ending as far as its words are few.
func endingRules(treebank, lists map[string]*analysisCounts) map[string][]guess {
	rules, known := map[string][]guess{}, map[string]likelihoods{}
	var of func(ending string) likelihoods
	of = func(ending string) likelihoods {
		if found, ok := known[ending]; ok {
			return found
		}
		mixed, total := likelihoods{}, 0.0
		if ending != "" {
			total = shorterWeight
			for a, p := range of(ending[len(firstRunes(ending, 1)):]) {
				mixed[a] = shorterWeight * p
			}
		}
		if counts := lists[ending]; counts != nil && ending != "" {
			total += listWeight
			for a, count := range counts.of {
				mixed[a] += listWeight * float64(count) / float64(counts.words)
			}
		}
		if counts := treebank[ending]; counts != nil {
			total += float64(counts.words)
			for a, count := range counts.of {
				mixed[a] += float64(count)
			}
		}
		for a := range mixed {
			if mixed[a] /= total; -math.Log2(mixed[a]) > maxDoubt {
				delete(mixed, a)
			}
		}
		known[ending] = mixed
		return mixed
	}
	for ending, counts := range treebank {
		if counts.words >= minSupport || ending == "" {
			rules[ending] = of(ending).guesses()
		}
	}
	for ending := range lists {
		rules[ending] = of(ending).guesses()
	}
	dropRedundant(rules)
	return rules
}

// dropRedundant takes out each rule that says much the same as that of a shorter ending.
func dropRedundant(rules map[string][]guess) {
	for _, ending := range slices.SortedFunc(maps.Keys(rules), func(a, b string) int { return len(a) - len(b) }) {
		for shorter := ending; shorter != ""; {
			shorter = shorter[len(firstRunes(shorter, 1)):]
			if general, ok := rules[shorter]; ok {
				if areAlike(general, rules[ending]) {
					delete(rules, ending)
				}
				break
			}
		}
	}
}

// areAlike reports whether each likely guess of either list is about as likely in the other.
func areAlike(a, b []guess) bool {
	const likely, about = 4, 1
	differs := func(from, in []guess) bool {
		return slices.ContainsFunc(from, func(g guess) bool {
			return g.doubt <= likely && !slices.ContainsFunc(in, func(h guess) bool { return h.analysis == g.analysis && h.doubt <= g.doubt+about })
		})
	}
	return !differs(a, b) && !differs(b, a)
}

func (l likelihoods) guesses() (guesses []guess) {
	ranked := slices.SortedFunc(maps.Keys(l), func(a, b analysis) int {
		return cmp.Or(cmp.Compare(l[b], l[a]), cmp.Compare(a.tag, b.tag), cmp.Compare(a.edit, b.edit))
	})
	for _, a := range ranked[:min(len(ranked), maxGuesses)] {
		guesses = append(guesses, guess{a, uint8(-math.Log2(l[a]))})
	}
	return guesses
}

// countListed counts the endings of word lists. It keeps only what many words share, so no word of theirs is stored.
func (v *inventory) countListed(entries []Entry) map[string]*analysisCounts {
	var counts endingCounts
	scratch := newInventory()
	for _, e := range entries {
		if o := scratch.occurrence(e, false); o.casing == lowerCase {
			counts.add(o, scratch.edits[o.edit].cut)
		}
	}
	kept := map[string]*analysisCounts{}
	for _, ending := range slices.Sorted(maps.Keys(counts[lowerCase])) {
		all, common := counts[lowerCase][ending], &analysisCounts{of: map[analysis]int{}}
		for _, a := range slices.SortedFunc(maps.Keys(all.of), compareAnalyses) {
			if t := scratch.tags[a.tag]; all.of[a] >= minListed {
				common.words += all.of[a]
				common.of[analysis{v.tag(t.UPOS, t.Feats), v.edit(scratch.edits[a.edit])}] = all.of[a]
			}
		}
		if 2*common.words > all.words {
			kept[ending] = common
		}
	}
	return kept
}

func compareAnalyses(a, b analysis) int {
	return cmp.Or(cmp.Compare(a.tag, b.tag), cmp.Compare(a.edit, b.edit))
}
