package read

import (
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// validTags returns the columns UPOS to FEATS as tags, or nil if UD does not allow them.
func validTags(columns string) *core.UniversalTags {
	upos, xpos, feats := splitTags(columns)
	if sorted, _ := core.SortFeats(strings.Split(feats, "|")); !core.IsUPOS(upos) || sorted != feats {
		return nil
	}
	return core.NewUniversalTags(upos, xpos, feats)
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

// of returns the columns UPOS to FEATS as tags. A UPOS that UD does not have becomes the nearest to the word's morph.
func (known *columnTags) of(columns string, m *core.Morph) *core.UniversalTags {
	if tags := (*known)[taggedAs{columns, m}]; tags != nil {
		return tags
	}
	columns = strings.Clone(columns)
	upos, xpos, feats := splitTags(columns)
	feats, notFeatures := core.SortFeats(strings.Split(feats, "|"))
	if !core.IsUPOS(upos) {
		if xpos == "_" {
			xpos = upos
		}
		var nearest string
		upos, nearest = m.UniversalTag()
		if feats == "_" {
			feats = nearest
		}
	}
	tags := core.NewUniversalTags(upos, xpos, feats)
	tags.NotFeatures = notFeatures
	if *known == nil || len(*known) > maxConvertedBytes/bytesPerEntry {
		*known = columnTags{}
	}
	if len(columns) < bytesPerEntry {
		(*known)[taggedAs{columns, m}] = tags
	}
	return tags
}
