package core

import (
	"cmp"
	"slices"
	"strings"
)

// SortFeats makes a valid FEATS of the items that are features, and joins the others.
func SortFeats(items []string) (feats, others string) {
	var features, rest []string
	named := map[string]bool{}
	for _, item := range items {
		name, values, _ := strings.Cut(item, "=")
		switch {
		case isFeature(item) && !named[name]:
			named[name] = true
			list := strings.Split(values, ",")
			slices.SortFunc(list, compareFolded)
			features = append(features, name+"="+strings.Join(slices.Compact(list), ","))
		case item != "_":
			rest = append(rest, item)
		}
	}
	slices.SortFunc(features, compareFolded)
	return cmp.Or(strings.Join(features, "|"), "_"), strings.Join(rest, "|")
}

// isFeature accepts such as Case=Acc,Dat and Number[psor]=Plur.
func isFeature(item string) bool {
	name, values, _ := strings.Cut(item, "=")
	name, layer, layered := strings.Cut(name, "[")
	if layered {
		layer, closed := strings.CutSuffix(layer, "]")
		if !closed || !isAlphanumeric(layer) || strings.ToLower(layer) != layer {
			return false
		}
	}
	for value := range strings.SplitSeq(values, ",") {
		if !isAlphanumeric(value) || value[0] > 'Z' {
			return false
		}
	}
	return isAlphanumeric(name) && 'A' <= name[0] && name[0] <= 'Z'
}

func isAlphanumeric(text string) bool {
	for i := range len(text) {
		if c := text[i]; (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') {
			return false
		}
	}
	return text != ""
}

func compareFolded(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) }
