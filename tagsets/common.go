package tagsets

import "github.com/deppc/deppc/runtime/core"

// Tags returns the tags of the common tagset, sorted. DET is not listed: it is another spelling of DT.
func Tags() []string { return core.CommonTags() }

// Features returns the features of a common tag, sorted, without the token, lemma and pos that every word has.
// It returns nil for a tag that has none and for one that is not in the common tagset.
func Features(commonTag string) (names []string) {
	for _, f := range core.OpenFeatures(commonTag) {
		names = append(names, f.Name)
	}
	return names
}
