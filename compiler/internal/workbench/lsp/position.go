package lsp

import (
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/runtime/textfile"
)

// A span is some bytes of one line. The protocol counts lines from 0 too, but columns in units of UTF-16.
type span struct{ line, start, end int }

func (s span) in(lines []string) protocol.Range {
	at := func(offset int) protocol.Position {
		return protocol.Position{Line: uint32(s.line), Character: units(lines[s.line][:offset])}
	}
	return protocol.Range{Start: at(s.start), End: at(s.end)}
}

func units(text string) (count uint32) {
	for _, r := range text {
		count += uint32(utf16.RuneLen(r))
	}
	return count
}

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
		end := letterEnd(text, start)
		passed, start = passed+utf8.RuneCountInString(textfile.Compose(text[start:end])), end
	}
	return span{line, start, start + len(firstWord().FindString(text[start:]))}.in(lines)
}

// letterEnd returns where a character and the accents after it end.
func letterEnd(text string, start int) int {
	for offset, r := range text[start:] {
		if offset > 0 && !unicode.IsMark(r) {
			return start + offset
		}
	}
	return len(text)
}
