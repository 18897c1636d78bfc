package read

// This file follows the documents of CoNLL-U and JSON, each of which is named only by its first sentence.

import (
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/arena"
	"github.com/deppc/deppc/runtime/internal/comment"
	"github.com/deppc/deppc/runtime/textfile"
)

// lastDocument returns the last document that opens in whole sentences, and an offset in its first one. It is nil if none does.
func lastDocument(f *format, text string) (d *core.Document, offset int) {
	var m core.Metadata
	switch f {
	case conlluFormat:
		offset = len(text)
		for at := findNewdoc(text); at < len(text); at += 1 + findNewdoc(text[at+1:]) {
			offset = at
		}
		for in := (lines{rest: text[offset:]}); strings.HasPrefix(in.rest, "#") || strings.HasPrefix(in.rest, "\n"); {
			if line, _ := in.next(); line != "" {
				comment.Add(&m, textfile.Compose(line))
			}
		}
	case jsonFormat:
		for offset = len(text); offset > 0 && !m.NewDocument; {
			end := offset
			offset = cutAtLineEnd(text[:end-1])
			if line := text[offset:end]; strings.Contains(line, `"newdoc"`) || strings.Contains(line, `"meta"`) {
				j := &jsonScanner{rest: strings.TrimPrefix(line, textfile.ByteOrderMark), arena: new(arena.Arena)}
				for range j.items('{', '}') {
					readMetadata(&m, j, j.key())
				}
			}
		}
	}
	return m.Document, offset
}

// findNewdoc returns the offset of the first comment that opens a document, or else len(text).
func findNewdoc(text string) int {
	for at := 0; ; at++ {
		next := strings.IndexByte(text[at:], '#')
		if next < 0 {
			return len(text)
		}
		at += next
		if !strings.HasPrefix(strings.TrimPrefix(text[at+1:], " "), "newdoc") {
			continue
		}
		line, _, _ := strings.Cut(text[at:], "\n")
		before := strings.TrimSuffix(text[:at], textfile.ByteOrderMark)
		if key, _ := comment.Split(line); (key == "newdoc" || key == "newdoc id") && (before == "" || before[len(before)-1] == '\n') {
			return at
		}
	}
}

// followDocument gives a sentence that has just been decoded, even a bad one, the document that it opens or continues.
func (d *Decoder) followDocument(s *core.Sentence, firstLine int) {
	switch c := d.chunk; {
	case !s.NewDocument:
	case firstLine <= c.lastOpening && c.lastOpening <= d.lines.number: // later chunks have this one
		d.document = c.lastDocument
	default:
		d.document = c.options.describe(s.Document)
	}
	s.Document = d.document
}

// skipSentences lets Skip pass over sentences of the current document, and returns the length of what must be decoded next.
func (d *Decoder) skipSentences() int {
	if d.skippable <= 0 && d.lines.number > 0 { // a file's first sentence shows whether it can be read at all
		d.skippable = len(d.waiting)
		if d.lines.number < d.chunk.lastOpening {
			d.skippable = strings.LastIndex(d.waiting[:findNewdoc(d.waiting)], "\n\n") + len("\n\n")
		}
	}
	if d.skippable > len("\n") {
		skipped := d.Skip(d.waiting[:d.skippable], d.document)
		d.lines.number += strings.Count(d.waiting[:skipped], "\n")
		d.waiting, d.skippable = d.waiting[skipped:], d.skippable-skipped
	}
	length := strings.Index(d.waiting, "\n\n") + len("\n\n")
	if length < len("\n\n") || cutAtBlankLine(d.waiting[:length]) != length { // the last sentence, or comments with no words
		length = len(d.waiting)
	}
	d.skippable -= length
	return length
}
