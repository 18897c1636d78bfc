package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// A reference has keys for each word. Two words are related if they share one.
type reference map[string][]string

func (ref reference) related(a, b string) bool {
	return slices.ContainsFunc(ref[a], func(key string) bool { return slices.Contains(ref[b], key) })
}

// normal spells a word as all the files can agree on: WordNet and FreeLing join multiwords with _.
func normal(word string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(word)), "_", " ")
}

// readWordNet reads WordNet's file data.noun. Two nouns are related if they share a synset
// or a direct hypernym, or one is the other's direct hypernym.
func readWordNet(name string, r io.Reader) (reference, error) {
	ref := reference{}
	err := eachLine(name, r, func(line string) error {
		if licence := strings.HasPrefix(line, "  "); !licence && !ref.addSynset(line) {
			return unexpected(line, "a synset of WordNet's file data.noun")
		}
		return nil
	})
	if err == nil && len(ref) == 0 {
		err = fmt.Errorf("%s: the file has no synsets", name)
	}
	return ref, err
}

// addSynset reads "OFFSET FILE n WORDS (WORD ID)... POINTERS (SYMBOL OFFSET CLASS ENDS)... | GLOSS".
func (ref reference) addSynset(line string) (ok bool) {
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
	keys := []string{fields[0]}
	for pointer := range slices.Chunk(pointers, 4) {
		if pointer[0] == "@" {
			keys = append(keys, pointer[1])
		}
	}
	for pair := range slices.Chunk(words, 2) {
		ref[normal(pair[0])] = append(ref[normal(pair[0])], keys...)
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

// A note follows a word, as in "frío (Antónimo)" or "pasta (fig.)".
var note = regexp.MustCompile(`\s*\([^()]*\)`)

// readMyThes reads a MyThes .dat file, the format of OpenThesaurus in office suites.
// Two words are related if either is listed as a synonym of the other.
func readMyThes(name string, r io.Reader) (reference, error) {
	stored := bufio.NewReader(r)
	if start, _ := stored.Peek(len("ISO-8859-1")); bytes.Contains(start, []byte("8859")) {
		stored = bufio.NewReader(charmap.ISO8859_1.NewDecoder().Reader(stored))
	}
	ref := reference{}
	var encoding, headword string
	var senses uint64 // that the headword still has to come
	err := eachLine(name, stored, func(line string) (err error) {
		first, rest, _ := strings.Cut(line, "|")
		switch {
		case encoding == "":
			encoding = strings.ReplaceAll(strings.ToUpper(line), "-", "")
			if encoding != "UTF8" && encoding != "ISO88591" {
				return unexpected(line, "the first line of a MyThes .dat file in UTF-8 or ISO8859-1")
			}
		case senses == 0:
			headword = bare(first)
			senses, err = strconv.ParseUint(rest, 10, 16)
			if err != nil {
				return unexpected(line, "a word, | and the number of its senses")
			}
		default: // first is the word class
			senses--
			for listed := range strings.SplitSeq(rest, "|") {
				if word := bare(listed); word != "" && headword != "" && !strings.Contains(strings.ToLower(listed), "(ant") { // an antonym
					pair := headword + "|" + word
					ref[headword], ref[word] = append(ref[headword], pair), append(ref[word], pair)
				}
			}
		}
		return nil
	})
	switch {
	case err == nil && senses > 0:
		err = fmt.Errorf("%s: the file ends inside the entry for %.60q", name, headword)
	case err == nil && len(ref) == 0:
		err = fmt.Errorf("%s: the file has no synonyms", name)
	}
	return ref, err
}

func bare(word string) string { return normal(note.ReplaceAllString(word, "")) }
