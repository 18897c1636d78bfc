package score

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/examples/thesaurus/internal/lines"
)

// wordNet knows synsets by their offsets.
type wordNet struct {
	synsets   map[string][]string // of each word
	hypernyms map[string][]string // the direct ones, of all of a word's synsets
}

// ReadWordNet reads WordNet's file data.noun. Two nouns are related if they share a synset
// or a direct hypernym, or one is the other's direct hypernym.
func ReadWordNet(name string, r io.Reader) (Reference, error) {
	w := wordNet{map[string][]string{}, map[string][]string{}}
	err := lines.Each(name, r, func(line string) error {
		if licence := strings.HasPrefix(line, "  "); !licence && !w.addSynset(line) {
			return lines.Unexpected(line, "a synset of WordNet's file data.noun")
		}
		return nil
	})
	if err == nil && len(w.synsets) == 0 {
		err = fmt.Errorf("%s: the file has no synsets", name)
	}
	return w, err
}

// addSynset reads "OFFSET FILE n WORDS (WORD ID)... POINTERS (SYMBOL OFFSET CLASS ENDS)... | GLOSS".
func (w wordNet) addSynset(line string) (ok bool) {
	line, _, _ = strings.Cut(line, "|")
	fields := strings.Fields(line)
	if len(fields) < 3 || fields[2] != "n" {
		return false
	}
	words, rest, ok := counted(fields[3:], 16, 2)
	if !ok {
		return false
	}
	pointers, _, ok := counted(rest, 10, 4)
	var hypernyms []string
	for pointer := range slices.Chunk(pointers, 4) {
		if pointer[0] == "@" {
			hypernyms = append(hypernyms, pointer[1])
		}
	}
	for pair := range slices.Chunk(words, 2) {
		word := normal(pair[0])
		w.synsets[word] = append(w.synsets[word], fields[0])
		w.hypernyms[word] = append(w.hypernyms[word], hypernyms...)
	}
	return ok
}

// counted splits off a list that starts with the number of its items, each of width fields.
func counted(fields []string, base, width int) (list, rest []string, ok bool) {
	if len(fields) == 0 {
		return nil, nil, false
	}
	items, err := strconv.ParseUint(fields[0], base, 16)
	end := 1 + int(items)*width
	if err != nil || end > len(fields) {
		return nil, nil, false
	}
	return fields[1:end], fields[end:], true
}

func (w wordNet) Has(word string) bool { return len(w.synsets[word]) > 0 }

func (w wordNet) Related(a, b string) bool {
	return slices.ContainsFunc(slices.Concat(w.synsets[a], w.hypernyms[a]), func(synset string) bool {
		return slices.Contains(w.synsets[b], synset) || slices.Contains(w.hypernyms[b], synset)
	})
}
