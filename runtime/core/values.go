package core

import (
	"slices"
	"strings"
)

// ListItems returns the items of a value that is a list, such as Int,Rel, and nil for any other.
//
// Only the features of CoNLL-U's FEATS have lists, and their names begin with a capital.
// In any other feature, such as a lemma or a mark copied from one, a comma is text.
func ListItems(feature, value string) []string {
	if !isOfFEATS(feature) || !strings.Contains(value, ",") {
		return nil
	}
	items := strings.Split(value, ",")
	if slices.Contains(items, "") {
		return nil
	}
	return items
}

func isOfFEATS(feature string) bool { return feature != "" && 'A' <= feature[0] && feature[0] <= 'Z' }

// Agree reports whether two words agree on a feature.
func (s *Sentence) Agree(a, b int, key Key) bool {
	x, _ := s.Get(a, key)
	y, _ := s.Get(b, key)
	return ValuesAgree(key.Value(), x, y)
}

// ValuesAgree reports whether two values of a feature agree. A list does if any of its items does.
func ValuesAgree(feature, x, y string) bool {
	if x == y || AgreesWithAll(x) || AgreesWithAll(y) {
		return true
	}
	items := ListItems(feature, x)
	if items == nil {
		items, y = ListItems(feature, y), x
	}
	others := ListItems(feature, y)
	if others == nil {
		others = []string{y}
	}
	// Sorted, so that two huge lists do not take quadratic time.
	slices.Sort(others)
	return slices.ContainsFunc(others, AgreesWithAll) || slices.ContainsFunc(items, func(item string) bool {
		_, shared := slices.BinarySearch(others, item)
		return shared || AgreesWithAll(item)
	})
}

// AgreesWithAll knows the values missing, open, neuter or invariable, and common.
func AgreesWithAll(value string) bool {
	return value == "" || value == "0" || value == "N" || value == "C"
}
