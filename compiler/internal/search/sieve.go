package search

// A list of all verbs needs neither the other words nor the tree, and a word's UPOS shows that it is no verb.
// So for a count of one word of some class, the reader checks the columns of the other lines, and leaves them out.

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

// A sieve lets through one worker's words that may match.
type sieve struct {
	unwanted []string // the UPOS of the words that cannot
	leftOut  int      // words of the sentence in hand, punctuation aside
}

func newSieve(wanted []string) sieve {
	return sieve{unwanted: slices.DeleteFunc(slices.Clone(core.AllUPOS), func(upos string) bool { return slices.Contains(wanted, upos) })}
}

// keeps also lets through each sentence's first word, so that no sentence is lost, and any word whose UPOS is none of UD's.
func (s *sieve) keeps(word int, upos string) bool {
	if word == 0 {
		s.leftOut = 0
	}
	if word == 0 || !slices.Contains(s.unwanted, upos) {
		return true
	}
	if upos != "PUNCT" {
		s.leftOut++
	}
	return false
}

// uposToCount returns the UPOS of the only words that a count needs, or nil if it needs whole sentences.
func (q *Query) uposToCount(fields []Field) []string {
	needsOthers := func(name string) bool { return name == "pos" || slices.Contains(notFeatures, name) }
	p := q.pattern
	if p.NodeCount > 1 || slices.ContainsFunc(p.Clauses(), func(c ir.Clause) bool { return len(c.Links) > 0 }) ||
		slices.ContainsFunc(q.tested, needsOthers) || slices.ContainsFunc(fields, func(f Field) bool { return f.node != ofDocument && needsOthers(f.name) }) {
		return nil
	}
	return strongest(p.Tests, func(t ir.NodeTest) need { return uposNeed(t.Test) })
}

// uposNeed is nil for a test that punctuation may pass, since a mark's tag depends on whether it comes last.
func uposNeed(t *ir.Test) need {
	switch a := t.Atom; {
	case a == nil && t.All:
		return strongest(t.Operands, uposNeed)
	case a == nil:
		return either(t.Operands, uposNeed)
	case a.Feature == "upos" && !slices.ContainsFunc(a.Values, func(upos string) bool { return !core.IsUPOS(upos) || upos == "PUNCT" || upos == "SYM" }):
		return a.Values
	case a.Feature == "tag" && !slices.ContainsFunc(a.Values, core.IsPunctuation):
		ud, _ := tagsets.Lookup("ud")
		return either(a.Values, func(tag string) need {
			return slices.DeleteFunc(slices.Clone(core.AllUPOS), func(upos string) bool { return !slices.Contains(ud.CommonTags(upos), tag) })
		})
	}
	return nil
}
