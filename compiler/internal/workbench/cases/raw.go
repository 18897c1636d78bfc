package cases

import (
	"errors"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/dep"
)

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
