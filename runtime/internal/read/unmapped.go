package read

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

const (
	// maxUnmappedTags bounds the memory of a count; words with further tags add only to the total.
	maxUnmappedTags = 1000
	// shownUnmappedTags is how many tags a report names.
	shownUnmappedTags = 10
)

// Unmapped counts the words whose tags no rule of their tagset maps. The zero value is empty.
type Unmapped struct {
	words int
	tags  map[unmappedTag]tally
}

type unmappedTag struct {
	tagset, tag string
	kept        bool // its words have this tag, and not a guess
}

func (u *Unmapped) add(tag unmappedTag, more tally) {
	u.words += more.count
	if u.tags == nil {
		u.tags = map[unmappedTag]tally{}
	}
	if t, isKnown := u.tags[tag]; isKnown || len(u.tags) < maxUnmappedTags {
		t.add(more)
		u.tags[tag] = t
	}
}

// Add counts the words of a later part of the input.
func (u *Unmapped) Add(later Unmapped) {
	words := u.words + later.words
	for tag, more := range later.tags {
		u.add(tag, more)
	}
	u.words = words
}

// Report names the most frequent tags, one a line. It is empty if every tag was mapped.
func (u *Unmapped) Report() string {
	if u.words == 0 {
		return ""
	}
	tags := slices.SortedFunc(maps.Keys(u.tags), func(a, b unmappedTag) int {
		return cmp.Or(u.tags[b].count-u.tags[a].count, cmp.Compare(a.tag, b.tag), cmp.Compare(a.tagset, b.tagset))
	})
	outcome := "they keep these tags"
	if slices.ContainsFunc(tags, func(t unmappedTag) bool { return !t.kept }) {
		outcome = "read as nouns, numbers or punctuation"
	}
	var report strings.Builder
	fmt.Fprintf(&report, "words with unmapped tags: %d (%s; see --tagset)", u.words, outcome)
	others := u.words
	for _, tag := range tags[:min(len(tags), shownUnmappedTags)] {
		t := u.tags[tag]
		fmt.Fprintf(&report, "\n%7d %.40q is not in %s; first in the sentence at %s:%d", t.count, tag.tag, tag.tagset, t.file, t.line)
		others -= t.count
	}
	if others > 0 {
		fmt.Fprintf(&report, "\n%7d with other tags", others)
	}
	return report.String()
}
