package read

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/arena"
)

// wordTagFormat is a sentence a line, of word/TAG, word/lemma/TAG or word_TAG items.
var wordTagFormat = &format{
	name:       "wordtag",
	oneLine:    true,
	cut:        cutAtLineEnd,
	newDecoder: func(l *layout) decoder { return &wordTagDecoder{converter: converter{tagset: l.tagset}} },
}

// findWordTags appends the words that recognition finds in a line, and says how many the line should have.
func findWordTags(words []taggedWord, line string) (found []taggedWord, items int) {
	if !strings.ContainsAny(line, "/_") {
		return words, 1
	}
	separator := byte('/')
	if strings.Count(line, "_") > strings.Count(line, "/") {
		separator = '_'
	}
	for item := range strings.FieldsSeq(line) {
		w, ok := splitItem(item, separator)
		isAddress := strings.Contains(item, "://") || strings.HasPrefix(item, "www.")
		if ok && (!isAddress || w.tag == strings.ToUpper(w.tag) && hasASCIILetter(w.tag)) {
			words = append(words, w)
		}
		items++
	}
	return words, items
}

func cutAtLineEnd(text string) int { return strings.LastIndexByte(text, '\n') + 1 }

type wordTagDecoder struct {
	converter converter
	arena     arena.Arena
	items     []string
}

func (d *wordTagDecoder) decode(in *lines, s *core.Sentence) *Error {
	line, _ := in.next()
	if hasSpecialSpace(line) {
		line = d.withPlainSpacesBetweenItems(line)
	}
	d.items = d.items[:0]
	for item, rest := cutItem(line); item != "" && len(d.items) <= core.MaxWords; item, rest = cutItem(rest) {
		d.items = append(d.items, item)
	}
	separator, hasLemmas := byte('/'), false
	if slashed := d.countTagged('/'); slashed < len(d.items) && d.countTagged('_') > slashed {
		separator = '_'
	} else if strings.Count(line, "/") > slashed {
		hasLemmas = d.findLemmas(s)
	}
	for _, item := range d.items {
		w, ok := splitItem(item, separator)
		if !ok {
			return in.errorf("found %.60q; expected %s", item, "a word and its tag, as in dog"+string(separator)+"NN")
		}
		if hasLemmas {
			w.token, w.lemma = splitLemma(w.token)
		}
		if err := d.converter.add(in, s, w, ""); err != nil {
			return err
		}
	}
	d.converter.finish(in, s)
	return nil
}

// withPlainSpacesBetweenItems replaces each special space that follows a tag or another space.
func (d *wordTagDecoder) withPlainSpacesBetweenItems(line string) string {
	plain, itemStart := d.arena.Scratch, 0
	for _, c := range line {
		if isSpecialSpace(c) && (itemStart == len(plain) || endsInTag(borrow(plain[itemStart:]))) {
			c = ' '
		}
		plain = utf8.AppendRune(plain, c)
		if c == ' ' || c == '\t' {
			itemStart = len(plain)
		}
	}
	return d.arena.Keep(plain)
}

// endsInTag tells dog/NN and ,/, from the start of a token such as 1/2 mile.
func endsInTag(item string) bool {
	const longestTag = 200 // so that a long item is not searched again at each space
	item = item[max(0, len(item)-longestTag):]
	at := strings.LastIndexAny(item[:len(item)-1], "/_")
	first, _ := utf8.DecodeRuneInString(item[at+1:])
	return at > 0 && !unicode.IsLower(first) && !unicode.IsDigit(first)
}

func (d *wordTagDecoder) countTagged(separator byte) (tagged int) {
	for _, item := range d.items {
		if _, ok := splitItem(item, separator); ok {
			tagged++
		}
	}
	return tagged
}

// findLemmas reports whether the line is in word/lemma/TAG: most of its words have three parts, and one of those
// looks like a word and its lemma. If only a few have three parts they are such as and/or/CC, and a look-alike gets a warning.
func (d *wordTagDecoder) findLemmas(s *core.Sentence) bool {
	withLemma, without, example := 0, 0, ""
	for _, item := range d.items {
		w, _ := splitItem(item, '/')
		switch token, lemma := splitLemma(w.token); {
		case lemma != "":
			withLemma++
			if example == "" && looksLikeLemma(token, lemma) {
				example = item
			}
		case strings.ContainsFunc(token, unicode.IsLetter):
			without++
		}
	}
	if example != "" && withLemma <= without {
		s.InputWarnings = append(s.InputWarnings, fmt.Sprintf(
			"%.60q is read as one word and its tag; to give lemmas, write word/lemma/TAG for every word of the line", example))
	}
	return example != "" && withLemma > without
}

// splitLemma parts word/lemma at its middle slash, so that both may hold others. The lemma is empty if there is none.
func splitLemma(text string) (token, lemma string) {
	at := -1
	for range strings.Count(text, "/")/2 + 1 {
		at += 1 + strings.IndexByte(text[at+1:], '/')
	}
	if at < 1 || at == len(text)-1 {
		return text, ""
	}
	return text[:at], text[at+1:]
}

// looksLikeLemma accepts the token itself, the token less or with another ending, and a lemma of be, have, do or go.
func looksLikeLemma(token, lemma string) bool {
	const longestEnding = 2 // of the lemma, as in ferries and ferry, or canta and cantar
	switch first, _ := utf8.DecodeRuneInString(token); {
	case unicode.IsDigit(first): // 50/50, 1/10
		return false
	case strings.EqualFold(token, lemma) || lemma == "be" || lemma == "have" || lemma == "do" || lemma == "go":
		return true
	}
	stem := max(3, len(lemma)-longestEnding)
	return stem <= min(len(token), len(lemma)) && strings.EqualFold(token[:stem], lemma[:stem])
}

// cutItem splits off the first run of text between spaces or tabs.
func cutItem(line string) (item, rest string) {
	start := 0
	for start < len(line) && (line[start] == ' ' || line[start] == '\t') {
		start++
	}
	end := start
	for end < len(line) && line[end] != ' ' && line[end] != '\t' {
		end++
	}
	return line[start:end], line[end:]
}

// splitItem parts an item at its last separator, so that the word may hold others.
func splitItem(item string, separator byte) (taggedWord, bool) {
	at := strings.LastIndexByte(item[:len(item)-1], separator)
	if at < 1 {
		return taggedWord{}, false
	}
	return taggedWord{token: item[:at], tag: item[at+1:]}, true
}
