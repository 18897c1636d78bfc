package load

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// addClass reads a class's list, if it has one, and counts its words.
func (l *loader) addClass(from origin, class *syntax.Class) {
	l.words += class.Size()
	if class.List.Value != "" {
		at := class.Lines[0].Place(class.List)
		text, err := l.read(from, from.resolve(class.List.Value))
		l.report(err, at)
		class.Listed = l.wordList(text, at)
	}
	if l.words > maxWords {
		l.exceed(class.Lines[0].Start(), "a grammar's classes may hold at most %d words in all", maxWords)
	}
	l.Syntax.Classes = append(l.Syntax.Classes, class)
}

// wordList returns the words of a list, one a line. A list that a spreadsheet saved has them in its first column.
func (l *loader) wordList(text string, at diag.Pos) []string {
	rows := make([]string, 0, min(strings.Count(text, "\n")+1, maxWords))
	for line := range strings.Lines(text) {
		if row := strings.TrimSpace(line); row != "" && row[0] != '#' {
			l.words++
			if l.words > maxWords {
				return nil
			}
			rows = append(rows, strings.TrimRightFunc(line, unicode.IsSpace))
		}
	}
	separators := "\t" + columnSeparator(rows)
	words := rows[:0]
	lettersFirst, lettersLater, suspect := false, false, ""
	for _, row := range rows {
		word, rest := firstCell(row, separators)
		if word == "" { // the row is indented, or its first cell is empty
			word, rest = firstCell(strings.TrimSpace(row), separators)
		}
		if word == "" {
			word, rest = strings.TrimSpace(row), ""
		}
		words = append(words, word)
		lettersFirst, lettersLater = lettersFirst || hasLetter(word), lettersLater || hasLetter(rest)
		if suspect == "" && rest == "" && strings.ContainsAny(word, ",; ") && wordAndNumber().MatchString(word) {
			suspect = word
		}
	}
	switch {
	case lettersLater && !lettersFirst:
		l.Faults.Warnf(diag.Doubtful, at, "the words of a list are in its first column, and this one has no letter there")
	case suspect != "" && (strings.ContainsAny(suspect, ",;") || !slices.ContainsFunc(words, lacksNumber)):
		l.Faults.Warnf(diag.Doubtful, at, "all of %.60q is read as one word; put a tab before a second column", suspect)
	}
	return words
}

var wordAndNumber = lazy.Regexp(`\pL[,; ]+[\d.,]+$`)

func lacksNumber(word string) bool { return !wordAndNumber().MatchString(word) }

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// columnSeparator returns the comma or semicolon that every row has, or "". A list of numbers such as 1,5 has none.
func columnSeparator(rows []string) string {
	for _, separator := range []string{";", ","} {
		lacksIt := func(row string) bool { return !strings.Contains(row, separator) || strings.Contains(row, "\t") }
		if !slices.ContainsFunc(rows, lacksIt) && slices.ContainsFunc(rows, hasLetter) {
			return separator
		}
	}
	return ""
}

// firstCell splits a row at its first separator. A cell in double quotes may hold separators, and "" for a quote.
func firstCell(row, separators string) (cell, rest string) {
	if row[0] == '"' {
		if quoted := quotedCell.FindStringSubmatch(row); quoted != nil {
			return strings.TrimSpace(strings.ReplaceAll(quoted[1], `""`, `"`)), quoted[2]
		}
	}
	if end := strings.IndexAny(row, separators); end >= 0 {
		row, rest = row[:end], row[end+1:]
	}
	return strings.TrimSpace(row), rest
}

var quotedCell = regexp.MustCompile(`^"((?:[^"]|"")+)"(?:$|[\t,;](.*))`)
