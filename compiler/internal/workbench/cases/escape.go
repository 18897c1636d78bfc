package cases

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

// blanks always separate the items of a line.
const blanks = " \t\r"

// splitItems returns the items of a line, with their backslashes.
//
// Another kind of space, such as a no-break space, may be inside a token, as in 10 000. So it separates
// two items only where parts says that it does, given the text on each side.
func splitItems(line string, parts func(before, after string) bool) (items []string) {
	for _, field := range escape.Fields(line, blanks) {
		for from := 0; field != ""; {
			space := escape.IndexFunc(field[from:], unicode.IsSpace)
			if space < 0 || from > maxSpacedToken {
				items = append(items, field)
				break
			}
			_, size := utf8.DecodeRuneInString(field[from+space:])
			before, after := field[:from+space], field[from+space+size:]
			switch {
			case !parts(before, after):
				from += space + size
			case before == "":
				field, from = after, 0
			default:
				items, field, from = append(items, before), after, 0
			}
		}
	}
	return items
}

// maxSpacedToken is longer than any token, and keeps a line of spaces from taking quadratic time.
const maxSpacedToken = 1000

// indexAfterFirst is escape.Index for a text whose first character stands for itself, as the token / does.
func indexAfterFirst(text, sign string) int {
	if !strings.HasPrefix(text, sign) {
		return escape.Index(text, sign)
	}
	if at := escape.Index(text[len(sign):], sign); at >= 0 {
		return len(sign) + at
	}
	return -1
}

var escaper = strings.NewReplacer(`\`, `\\`, " ", `\ `, "#", `\#`)

// escapeText returns a token, a name or a value as one item.
func escapeText(text string) string {
	return otherSpace().ReplaceAllString(escaper.Replace(text), `\$0`)
}

// otherSpace matches what unicode.IsSpace does, but for the plain space.
var otherSpace = lazy.Regexp(`[\t\v\f\r\x{85}\p{Zl}\p{Zp}]|[^\P{Zs} ]`)

// escapeRelation also keeps a name from being read as one of the signs that start other lines.
func escapeRelation(name string) string {
	if name == "=" || name == "!" {
		return `\` + name
	}
	return escapeText(name)
}
