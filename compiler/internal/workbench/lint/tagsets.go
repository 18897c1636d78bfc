package lint

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/tagsets"
)

// An Input says how the text that a grammar will parse is read, as the flags --from and --tagset do.
type Input struct{ Format, Tagset string }

// tagsets returns the built-in ones that the text may be read with, or nil if its words may have any value.
func (in Input) tagsets() []string {
	switch {
	case in.Format == "native" || in.Format == "json":
		return nil
	case in.Tagset == "": // those that copy the original's converter are used only when named
		return slices.DeleteFunc(tagsets.Names(), func(name string) bool { return strings.HasPrefix(name, "original-") })
	case slices.Contains(tagsets.Names(), in.Tagset):
		return []string{in.Tagset}
	}
	return nil
}

// givenBy returns those of the tagsets that may give a value to a word of one of the tags.
func givenBy(names, tags []string, feature, value string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		set, _ := tagsets.Lookup(name)
		return !slices.ContainsFunc(tags, func(tag string) bool { return set.MayGive(tag, feature, value) })
	})
}
