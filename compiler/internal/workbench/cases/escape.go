package cases

import "strings"

// blanks separate the items of a line.
const blanks = " \t\r"

// indexAny is strings.IndexAny for ASCII signs that no backslash hides, from a byte on.
func indexAny(text, signs string, from int) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' {
			i++
		} else if i >= from && strings.IndexByte(signs, text[i]) >= 0 {
			return i
		}
	}
	return -1
}

// split returns the pieces of text between separators, less the empty ones. They keep their backslashes.
func split(text, separators string) []string {
	var pieces []string
	for text != "" {
		end := indexAny(text, separators, 0)
		if end < 0 {
			return append(pieces, text)
		}
		if end > 0 {
			pieces = append(pieces, text[:end])
		}
		text = text[end+1:]
	}
	return pieces
}

func unescape(text string) string {
	var plain strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		plain.WriteByte(text[i])
	}
	return plain.String()
}

var escaper = strings.NewReplacer(`\`, `\\`, " ", `\ `, "#", `\#`)

// escapeRelation also keeps a name from being read as one of the signs that start other lines.
func escapeRelation(name string) string {
	if name == "=" || name == "!" {
		return `\` + name
	}
	return escaper.Replace(name)
}
