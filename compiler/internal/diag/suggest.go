package diag

import (
	"iter"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// maxSuggested is longer than any name, and keeps the comparison quick.
const maxSuggested = 60

// Nearest returns the known name that a misspelt one most likely meant, or "".
func Nearest(name string, known iter.Seq[string]) string {
	if len(name) > maxSuggested {
		return ""
	}
	nearest, best := "", 2*(len(name)/3+1)
	if len(name) < 3 {
		best = 1
	}
	for _, candidate := range slices.Sorted(known) {
		if len(candidate) > maxSuggested || candidate == name {
			continue
		}
		a, b := strings.ToLower(name), strings.ToLower(candidate)
		distance := 2 * levenshtein.ComputeDistance(a, b)
		if distance == 4 && sameLetters(a, b) {
			distance = 1 // two letters changed places
		}
		if distance < best {
			nearest, best = candidate, distance
		}
	}
	return nearest
}

// Suggest returns "did you mean X?" for the nearest known name, or else the advice.
func Suggest(name string, known iter.Seq[string], advice string) string {
	if nearest := Nearest(name, known); nearest != "" {
		return "did you mean " + nearest + "?"
	}
	return advice
}

// NearlySame reports whether two names differ by one letter, or by the order of their letters.
func NearlySame(a, b string) bool {
	return b != "" && (levenshtein.ComputeDistance(a, b) == 1 || sameLetters(a, b))
}

func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b))))
}
