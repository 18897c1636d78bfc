package read_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/tagger"
	"github.com/deppc/deppc/runtime/textfile"
)

func TestSpansSliceTheCallersString(t *testing.T) {
	for language, texts := range map[string]map[string]string{
		"en": {
			"\ufeffWe'll go.\r\n\r\nThe cafe\u0301\x00shut.": "We 'll go . | The cafe\u0301 shut . |",
			"<html>": "< html > |", " \n": "", "": "", "caf\xe9": "not UTF-8",
		},
		"es": {"Vino del mar.": "Vino del del mar . |"},
	} {
		reader := read.Prose(tagger.New(language, grammars.TaggerFile(language)))
		for text, want := range texts {
			var got []string
			for s, err := range reader.All(text) {
				if errors.Is(err, textfile.ErrEncoding) {
					got = append(got, "not UTF-8")
					break
				}
				for _, span := range s.Spans {
					got = append(got, text[span.Start:span.End])
				}
				got = append(got, "|")
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%q: got %q, want %q", text, got, want)
			}
		}
	}
}
