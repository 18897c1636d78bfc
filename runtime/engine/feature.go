package engine

import (
	"regexp"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/textfile"
)

// A feature finds all the atoms that one of its values passes, with one lookup.
type feature struct {
	Feature
	literals map[string][]int32
	patterns []pattern
	// shapes has a bit for the length and ends of each literal. Most words are no literal,
	// and it says so without hashing them.
	shapes [shapeWords]uint64
}

type pattern struct {
	*regexp.Regexp
	atom int32
}

const shapeWords = 128

func shape(value string) (index uint, bit uint64) {
	if value == "" {
		return 0, 1
	}
	n := uint(len(value))
	h := (uint(value[0])<<8 | uint(value[n/2])<<16 | uint(value[n-1])<<24 | n&0xff) * 0x9e3779b1
	return h >> 25 % shapeWords, 1 << (h >> 19 % 64)
}

func (f *feature) add(mask int32, a *Atom) {
	if a.Pattern != "" {
		f.patterns = append(f.patterns, pattern{regexp.MustCompile(a.Pattern), mask})
		return
	}
	values := a.Values
	if a.Class != "" {
		values = strings.Split(a.Class, "\n")
	}
	if f.literals == nil {
		f.literals = make(map[string][]int32, len(values))
	}
	alone := []int32{mask} // shared by the values that pass no other atom; append copies it
	for _, value := range values {
		if others, ok := f.literals[value]; ok {
			f.literals[value] = append(others, mask)
		} else {
			f.literals[value] = alone
		}
		index, bit := shape(value)
		f.shapes[index] |= bit
	}
}

func (f *feature) tested() bool { return f.literals != nil || f.patterns != nil }

func (f *feature) literalAtoms(value string) []int32 {
	value = textfile.Compose(value)
	if index, bit := shape(value); f.shapes[index]&bit == 0 {
		return nil
	}
	return f.literals[value]
}

// Bounds on the answers of regular expressions that one worker keeps for one feature.
const maxAnswers, maxAnswerKey = 1 << 15, 100

// atomsOf returns the atoms that a value of a feature passes.
func (m *Matcher) atomsOf(index int, value string) []int32 {
	f := &m.features[index]
	if f.patterns == nil {
		return f.literalAtoms(value)
	}
	atoms, ok := m.answers[index][value]
	if ok {
		return atoms
	}
	atoms = slices.Clip(f.literalAtoms(value))
	for _, p := range f.patterns {
		if p.MatchString(textfile.Compose(value)) {
			atoms = append(atoms, p.atom)
		}
	}
	if m.answers[index] == nil || len(m.answers[index]) == maxAnswers {
		m.answers[index] = map[string][]int32{}
	}
	if len(value) <= maxAnswerKey {
		m.answers[index][strings.Clone(value)] = atoms
	}
	return atoms
}
