package read

import (
	"strings"

	"github.com/deppc/deppc/runtime/internal/model"
	"github.com/deppc/deppc/tagsets"
)

// wordTagFormat is a sentence a line, of word/TAG or word_TAG items.
var wordTagFormat = &format{
	name:       "wordtag",
	cut:        cutAtLineEnd,
	newDecoder: func(set *tagsets.Tagset) decoder { return wordTagDecoder{newConverter(set)} },
}

func cutAtLineEnd(text string) int { return strings.LastIndexByte(text, '\n') + 1 }

type wordTagDecoder struct{ converter *converter }

func (d wordTagDecoder) decode(in *lines, s *model.Sentence) *Error {
	line, _ := in.next()
	separator := byte('/')
	if slashed, all := countTagged(line, '/'); slashed < all {
		if underscored, _ := countTagged(line, '_'); underscored > slashed {
			separator = '_'
		}
	}
	for item, rest := cutItem(line); item != ""; item, rest = cutItem(rest) {
		w, ok := splitItem(item, separator)
		if !ok {
			return in.badLine(item, "a word and its tag, as in dog"+string(separator)+"NN")
		}
		if err := d.converter.add(in, s, w, ""); err != nil {
			return err
		}
	}
	d.converter.finish(in, s)
	return nil
}

func countTagged(line string, separator byte) (tagged, all int) {
	for item, rest := cutItem(line); item != ""; item, rest = cutItem(rest) {
		if _, ok := splitItem(item, separator); ok {
			tagged++
		}
		all++
	}
	return tagged, all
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
