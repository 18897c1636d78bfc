package tag

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// maxTokenWords is past the longest contraction of any treebank.
const maxTokenWords = 16

// lowerWords returns a token's words as a split has them.
func lowerWords(t Token) (words []string) {
	if len(t.Words) > 1 && len(t.Words) <= maxTokenWords {
		for _, e := range t.Words {
			words = append(words, spell(e.Form).lower)
		}
	}
	return words
}

func countMultiword(parts []part) multiword {
	m := multiword{tokens: map[string][]expansion{}, clitics: map[string][]cliticRule{}, accents: []accentChange{sameAccent}}
	whole := map[string]int32{}
	for _, p := range parts {
		for _, t := range p.tokens {
			s, words := spell(t.Form), lowerWords(t)
			if words == nil {
				whole[s.key]++
				continue
			}
			m.addClitics(s.lower, words, t.Words)
			if s.casing == withDigit { // its words would not fit other numbers
				continue
			}
			seen := m.tokens[s.key]
			at := slices.IndexFunc(seen, func(e expansion) bool { return slices.Equal(e.words, words) })
			if at < 0 {
				at, seen = len(seen), append(seen, expansion{words: words})
			}
			seen[at].count++
			m.tokens[s.key] = seen
		}
	}
	for key, seen := range m.tokens {
		if whole[key] > 0 {
			m.tokens[key] = append(seen, expansion{count: whole[key]})
		}
	}
	return m
}

// addClitics learns the rule that a token shows, if it is a host with clitics.
func (m *multiword) addClitics(token string, words []string, entries []Entry) {
	host := entries[0].UPOS // a list gives none
	isVerb := host == "VERB" || host == "AUX" || host == ""
	if !isVerb && host != "NOUN" && host != "PROPN" || slices.ContainsFunc(entries[1:], func(e Entry) bool { return !canLean(e) }) {
		return
	}
	for lost := range 3 {
		restore := lastRunes(words[0], lost)
		for at := range token {
			for change := range accentChanges {
				whole, ok := change.apply(token[:at] + restore)
				if ok && whole == words[0] && utf8.RuneCountInString(token[:at]) > 2 {
					m.addRule(token[at:], cliticRule{restore, words[1:], !isVerb}, change)
					return
				}
			}
		}
	}
}

func canLean(e Entry) bool {
	return slices.Contains([]string{"PRON", "PART", "AUX", "DET", ""}, e.UPOS) && !strings.Contains(e.Feats, "Typo")
}

func (m *multiword) addRule(ending string, rule cliticRule, change accentChange) {
	rules := m.clitics[ending]
	at := slices.IndexFunc(rules, func(r cliticRule) bool { return r.restore == rule.restore && slices.Equal(r.words, rule.words) })
	if at < 0 {
		m.clitics[ending], m.longest = append(rules, rule), max(m.longest, len(ending))
	} else if rule.anyHost {
		rules[at].anyHost = true
	}
	if !slices.Contains(m.accents, change) {
		m.accents = append(m.accents, change)
	}
}
