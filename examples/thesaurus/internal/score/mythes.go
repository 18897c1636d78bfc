package score

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/examples/thesaurus/internal/lines"
)

// synonyms holds each pair under both of its words.
type synonyms map[string][]string

// A note follows a word, as in "frío (Antónimo)" or "pasta (fig.)".
var note = regexp.MustCompile(`\s*\([^()]*\)`)

// ReadMyThes reads a MyThes .dat file, the format of OpenThesaurus in office suites.
// Two words are related if either is listed as a synonym of the other.
func ReadMyThes(name string, r io.Reader) (Reference, error) {
	s := synonyms{}
	var encoding, headword string
	var senses uint64 // that the headword still has to come
	err := lines.Each(name, r, func(line string) (err error) {
		first, rest, _ := strings.Cut(line, "|")
		switch {
		case encoding == "":
			encoding = strings.ReplaceAll(strings.ToUpper(line), "-", "")
			if encoding != "UTF8" && encoding != "ISO88591" {
				return lines.Unexpected(line, "the first line of a MyThes .dat file in UTF-8 or ISO8859-1")
			}
		case senses == 0:
			headword = bare(first)
			senses, err = strconv.ParseUint(rest, 10, 16)
			if err != nil {
				return lines.Unexpected(line, "a word, | and the number of its senses")
			}
		default: // first is the word class
			senses--
			for word := range strings.SplitSeq(rest, "|") {
				s.add(headword, word)
			}
		}
		return nil
	})
	switch {
	case err == nil && senses > 0:
		err = fmt.Errorf("%s: the file ends inside the entry for %.60q", name, headword)
	case err == nil && len(s) == 0:
		err = fmt.Errorf("%s: the file has no synonyms", name)
	}
	return s, err
}

func (s synonyms) add(headword, listed string) {
	antonym := strings.Contains(strings.ToLower(listed), "(ant")
	if word := bare(listed); word != "" && headword != "" && !antonym {
		s[headword], s[word] = append(s[headword], word), append(s[word], headword)
	}
}

func bare(word string) string { return normal(note.ReplaceAllString(word, "")) }

func (s synonyms) Has(word string) bool { return len(s[word]) > 0 }

func (s synonyms) Related(a, b string) bool { return slices.Contains(s[a], b) }
