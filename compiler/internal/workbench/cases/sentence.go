package cases

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/tagsets"
)

var commonFeatures = sync.OnceValue(func() []string {
	names := []string{"lemma"}
	for _, tag := range tagsets.Tags() {
		names = append(names, tagsets.Features(tag)...)
	}
	return names
})

// anyMark is the tag that the tagset refines by a mark's form.
const anyMark = "Fz"

// A word is token/lemma/TAG<feature:value&...>, of which the lemma and the features may be left out.
type word struct {
	token, lemma, tag string
	features          []dep.Feature
}

// parseSentence reads a line of tagged words, or of plain text.
func parseSentence(line string, tagger *dep.Tagger) (*dep.Sentence, error) {
	items := splitItems(line, endsWord)
	if isRaw(items) {
		return tagSentence(line, tagger)
	}
	s := new(dep.Sentence)
	for i, item := range items {
		w, err := parseWord(item)
		if err == nil {
			err = w.addTo(s, i == len(items)-1)
		}
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

// endsWord reports whether a space of another kind ends a word of a sentence: it follows a whole word, or nothing.
func endsWord(before, after string) bool {
	next, _ := utf8.DecodeRuneInString(strings.TrimPrefix(after, "/"))
	if strings.HasPrefix(after, "/") && !unicode.IsSpace(next) && after != "/" { // the space ends a token, or is one
		return false
	}
	if before == "" {
		return true
	}
	w, err := parseWord(before)
	_, known := w.reading()
	return err == nil && known
}

func parseWord(item string) (w word, err error) {
	slash := indexAfterFirst(item, "/")
	if slash < 0 {
		if strings.ContainsFunc(item, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
			return w, fmt.Errorf("found %.40q; expected a word and its tag, as in cats/cat/NOUN<number:P>, or an indented arc", item)
		}
		return word{token: escape.Undo(item), tag: anyMark}, nil
	}
	w.token, w.tag = escape.Undo(item[:slash]), item[slash+1:]
	slash = indexAfterFirst(w.tag, "/")
	if slash > 0 && indexAfterFirst(w.tag[:slash], "<") < 0 {
		w.lemma, w.tag = escape.Undo(w.tag[:slash]), w.tag[slash+1:]
	}
	if open := escape.Index(w.tag, "<"); open >= 0 {
		if open+escape.Index(w.tag[open:], ">") != len(w.tag)-1 {
			return w, fmt.Errorf("the features of %.40q must end in >, and have no space in them", item)
		}
		w.features, err = parseFeatures(escape.Fields(w.tag[open+1:len(w.tag)-1], "&,"))
		w.tag = w.tag[:open]
	}
	return w, err
}

// reading returns the word's common tag, with the features that it has unless others are written.
func (w word) reading() (r tagsets.Reading, known bool) {
	common, _ := tagsets.Lookup("deppattern")
	return common.Convert(w.tag, tagsets.Word{Token: w.token, Lemma: w.lemma})
}

func (w word) addTo(s *dep.Sentence, last bool) error {
	reading, known := w.reading()
	if !known {
		return fmt.Errorf("%.40q has the unknown tag %.40q; %s", w.token, w.tag,
			diag.SuggestTag(w.tag, slices.Values(tagsets.Tags()), "use a common tag such as NOUN, VERB, DT, PRO or PRP"))
	}
	if last && w.tag == anyMark && slices.Contains([]string{"Fp", "Fit", "Fat"}, reading.Tag) {
		reading.Tag = "SENT"
	}
	var features []dep.Feature
	for _, f := range reading.Features {
		features = append(features, dep.Feature{Name: f.Name, Value: f.Value})
	}
	for _, f := range w.features {
		switch {
		case f.Name == "lemma":
			w.lemma = f.Value
		case f.Name == "tag":
			reading.Tag = f.Value
		case misspelt(f.Name) != "":
			return fmt.Errorf("%.40q has the unknown feature %s; did you mean %s?", w.token, f.Name, misspelt(f.Name))
		default:
			features = append(features, f)
		}
	}
	return s.Add(w.token, cmp.Or(w.lemma, w.defaultLemma()), reading.Tag, features...)
}

// misspelt returns the common feature that a name is one typing mistake away from, or "". Any other name is an extra.
func misspelt(name string) string {
	if name == core.OtherGender || name != strings.ToLower(name) || slices.Contains(commonFeatures(), name) {
		return ""
	}
	nearest := diag.Nearest(name, slices.Values(commonFeatures()))
	if !diag.NearlySame(name, nearest) {
		return ""
	}
	return nearest
}

func (w word) defaultLemma() string {
	if w.token == "I" || w.tag == "NOUN" && slices.Contains(w.features, dep.Feature{Name: "type", Value: "P"}) {
		return w.token
	}
	return strings.ToLower(w.token)
}

// isRaw reports whether a sentence is plain text: some word has no tag, and none has a known one.
func isRaw(items []string) bool {
	isUntagged := func(item string) bool {
		_, err := parseWord(item)
		return err != nil && !strings.Contains(item, "/")
	}
	isTagged := func(item string) bool {
		w, err := parseWord(item)
		_, known := w.reading()
		return err == nil && known && w.tag != anyMark || strings.Contains(item, "<") && strings.Contains(item, "/")
	}
	return slices.ContainsFunc(items, isUntagged) && !slices.ContainsFunc(items, isTagged)
}

// tagSentence reads a line of plain text as one sentence.
func tagSentence(line string, tagger *dep.Tagger) (*dep.Sentence, error) {
	if tagger == nil {
		return nil, errors.New("found a sentence with no tags, and the grammar names no tagger; " +
			"add a line such as \"Tagger: en\" to it, or tag the words, as in cats/cat/NOUN<number:P>")
	}
	reader, s := dep.NewReader(strings.NewReader(line), dep.ReadOptions{Format: "lines", Tagger: tagger}), new(dep.Sentence)
	if err := reader.Read(s); err != nil {
		return nil, err
	}
	if reader.Read(new(dep.Sentence)) == nil {
		return nil, errors.New("the sentence is too long")
	}
	return s, nil
}
