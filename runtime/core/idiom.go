package core

import (
	"fmt"
	"slices"
	"strings"
)

// maxIdiomBytes stops a grammar that copies a joined lemma and joins it again, which
// doubles its length each time. Real idioms stay under a hundred bytes.
const maxIdiomBytes = 1 << 16

// A part is one word's share of an idiom.
type part struct {
	word int
	text string
}

// JoinIdioms gives the head of each lexical arc recorded since the last call the lemmas and
// tokens of all its parts. It calls before and after, if not nil, around each head's change.
func (s *Sentence) JoinIdioms(before, after func(word int)) {
	fresh := s.Links[s.joined:]
	s.joined = len(s.Links)
	// A block may record a part's own parts after the part, so go round until none is new.
	for grew := true; grew; {
		grew = false
		for i := range fresh {
			if a := &fresh[i]; a.Relation.Lexical {
				grew = s.join(a, a.Dependent, before, after) || grew
				grew = a.Relator != None && s.join(a, a.Relator, before, after) || grew
			}
		}
	}
}

func (s *Sentence) join(a *Link, word int, before, after func(int)) (grew bool) {
	head, other := s.edit(a.Head), s.edit(word)
	if len(head.Lemma)+len(other.Lemma) > maxIdiomBytes || len(head.Token)+len(other.Token) > maxIdiomBytes {
		s.warnOnce(fmt.Sprintf("the rule at %s builds an idiom of over %d bytes in %s; it was left shorter",
			a.Rule, maxIdiomBytes, s.Opening()))
		return false
	}
	var lemmaGrew, tokenGrew bool
	head.lemmaParts, lemmaGrew = mergeParts(head.lemmaParts, part{a.Head, head.Lemma}, other.lemmaParts, part{word, other.Lemma})
	head.tokenParts, tokenGrew = mergeParts(head.tokenParts, part{a.Head, head.Token}, other.tokenParts, part{word, other.Token})
	if !lemmaGrew && !tokenGrew {
		return false
	}
	if before != nil {
		before(a.Head)
	}
	head.Lemma, head.Token = joinParts(head.lemmaParts), joinParts(head.tokenParts)
	s.noteChange(a.Head, "lemma", head.Lemma)
	if after != nil {
		after(a.Head)
	}
	return true
}

// mergeParts adds to own the parts of other that it lacks. An empty list stands for its word alone.
func mergeParts(own []part, ownWord part, other []part, otherWord part) (merged []part, grew bool) {
	if len(own) == 0 {
		own = append(own, ownWord)
	}
	if len(other) == 0 {
		other = []part{otherWord}
	}
	for _, p := range other {
		at, found := slices.BinarySearchFunc(own, p.word, func(q part, word int) int { return q.word - word })
		if !found {
			own, grew = slices.Insert(own, at, p), true
		}
	}
	return own, grew
}

func joinParts(parts []part) string {
	texts := make([]string, 0, 8) // most idioms then need no allocation
	for _, p := range parts {
		texts = append(texts, p.text)
	}
	return strings.Join(texts, "@")
}
