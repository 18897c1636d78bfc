package read

import (
	"iter"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// A ProseReader reads strings of running text, one after another. It belongs to one goroutine at a time.
type ProseReader struct {
	chunk   Chunk
	decoder Decoder
}

// Prose returns a reader whose sentences have Spans, and may be kept.
func Prose(t *core.Tagger) *ProseReader {
	return &ProseReader{chunk: Chunk{line: 1, layout: &layout{format: textFormat}, options: &Options{Name: "<text>", Tagger: t, Spans: true}}}
}

// All yields the sentences of a text. It ends after an error, which is for a damaged tagger or for bytes that are not UTF-8.
func (r *ProseReader) All(text string) iter.Seq2[*core.Sentence, error] {
	return func(yield func(*core.Sentence, error) bool) {
		c := &r.chunk
		if err := c.options.Tagger.Load(); err != nil {
			yield(nil, err)
			return
		}
		c.text = blankControls(text)
		c.passages, _ = appendPassages(c.passages[:0], c.text, c.options.Tagger, core.RunningText, true)
		if len(c.passages) == 0 {
			return
		}
		start := startOfText
		c.passages[0].place, start.document = &start, new(core.Document)
		for r.decoder.Start(c); ; {
			s := new(core.Sentence)
			err := r.decoder.Next(s)
			if err != nil && !IsEnd(err) {
				yield(nil, err)
			}
			if err != nil || !yield(s, nil) {
				return
			}
		}
	}
}

// blankControls takes out what a file's reader would, and leaves each byte and character in its place.
func blankControls(text string) string {
	for _, pair := range [...][2]string{{"\r\n", " \n"}, {"\r", "\n"}, {"\x00", " "}, {"\ufeff", thinSpace}} {
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	return text
}
