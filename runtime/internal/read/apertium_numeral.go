package read

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// tagRoman is added to the tags of an I that is a Roman numeral.
const tagRoman = "<roman>"

// markRomanOnes tells the numeral I from the English pronoun, which Apertium often tags as that numeral.
// A tagset cannot do so: it does not know the language, and sees only the next word's category.
func (d *apertiumDecoder) markRomanOnes(s *core.Sentence) {
	tags := d.converter.pending[:s.Count]
	romance, searched := false, false
	for i, tag := range tags {
		if s.Rows[i].Token != "I" || !strings.HasPrefix(tag.text, "<num>") {
			continue
		}
		if !searched {
			romance, searched = slices.ContainsFunc(tags, hasGender), true
		}
		previous, next, nextToken := "", "<sent>", ""
		if i > 0 {
			previous = tags[i-1].text
		}
		if i+1 < len(tags) {
			next, nextToken = tags[i+1].text, s.Rows[i+1].Token
		}
		beforeVerb := strings.HasPrefix(next, "<v") || strings.HasPrefix(next, "<adv>")
		if romance || strings.Contains(tag.text, "<sp>") || // only the French and Portuguese analysers leave its number open
			beforeVerb && strings.Contains(next, "<p3>") && !strings.HasPrefix(nextToken, "was") ||
			!beforeVerb && strings.HasPrefix(previous, "<np>") ||
			i == 0 && next == "<sent>" {
			tags[i] = d.converter.inputTag(d.arena.Join(tag.text, tagRoman))
		}
	}
}

// hasGender reports whether a noun, adjective or determiner has a gender, which none has in English.
func hasGender(tag *inputTag) bool {
	category, rest, _ := strings.Cut(tag.text, ">")
	return (category == "<n" || category == "<adj" || category == "<det") && (strings.Contains(rest, "<m>") || strings.Contains(rest, "<f>"))
}
