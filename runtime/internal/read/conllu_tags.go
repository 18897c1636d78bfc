package read

import (
	"cmp"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// newUniversalTags returns the columns UPOS to FEATS as tags. A UPOS that UD does not have becomes the nearest to the word's morph.
func newUniversalTags(columns string, m *core.Morph) *core.UniversalTags {
	upos, xpos, feats := splitTags(columns)
	feats, notFeatures := core.SortFeats(strings.Split(feats, "|"))
	if !core.IsUPOS(upos) {
		nearestUPOS, nearestFeats := m.UniversalTag()
		upos, xpos, feats = nearestUPOS, cmp.Or(unlessBlank(xpos), upos), cmp.Or(unlessBlank(feats), nearestFeats)
	}
	tags := core.NewUniversalTags(upos, xpos, feats)
	tags.NotFeatures = notFeatures
	return tags
}

func splitTags(columns string) (upos, xpos, feats string) {
	upos, rest, _ := strings.Cut(columns, "\t")
	xpos, feats, _ = strings.Cut(rest, "\t")
	return upos, xpos, feats
}

// columnTags remembers the tags that it has made. The zero value is ready.
type columnTags map[taggedAs]*core.UniversalTags

type taggedAs struct {
	columns string
	morph   *core.Morph
}

// of is newUniversalTags for columns that may not last.
func (known *columnTags) of(columns string, m *core.Morph) *core.UniversalTags {
	if tags := (*known)[taggedAs{columns, m}]; tags != nil {
		return tags
	}
	columns = strings.Clone(columns)
	tags := newUniversalTags(columns, m)
	if *known == nil || len(*known) > maxConvertedBytes/bytesPerEntry {
		*known = columnTags{}
	}
	if len(columns) < bytesPerEntry {
		(*known)[taggedAs{columns, m}] = tags
	}
	return tags
}
