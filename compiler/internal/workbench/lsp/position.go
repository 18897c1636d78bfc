package lsp

import (
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/lazy"
)

// A span is some bytes of one line. The protocol counts lines from 0 too, but columns in units of UTF-16.
type span struct{ line, start, end int }

func (s span) in(lines []string) protocol.Range {
	at := func(offset int) protocol.Position {
		return protocol.Position{Line: uint32(s.line), Character: units(lines[s.line][:offset])}
	}
	return protocol.Range{Start: at(s.start), End: at(s.end)}
}

func units(text string) uint32 { return uint32(len(utf16.Encode([]rune(text)))) }

// spanAt returns the empty span at a position, or at the nearest one that the lines have.
func spanAt(lines []string, p protocol.Position) span {
	line := int(min(p.Line, uint32(len(lines)-1)))
	column := uint32(0)
	for offset, r := range lines[line] {
		if column >= p.Character {
			return span{line, offset, offset}
		}
		column += uint32(utf16.RuneLen(r))
	}
	return span{line, len(lines[line]), len(lines[line])}
}

var firstWord = lazy.Regexp(`^(\$?[\pL\pM\pN_]+|.?)`)

// wordRange returns the word at a place that the compiler names. That counts from 1, in text whose accents are composed.
func wordRange(lines []string, line, column int) protocol.Range {
	line = max(0, min(line, len(lines))-1)
	text, start := lines[line], 0
	for passed := 0; passed < column-1 && start < len(text); {
		end := start + norm.NFC.NextBoundaryInString(text[start:], true)
		passed, start = passed+utf8.RuneCountInString(norm.NFC.String(text[start:end])), end
	}
	return span{line, start, start + len(firstWord().FindString(text[start:]))}.in(lines)
}
