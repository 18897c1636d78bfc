package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

// A Line is a line that is neither blank nor a comment, together with the lines that continue it.
type Line struct {
	*diag.Line
	Comments string  // the comments and blank lines above it, as they are written
	Keyword  Keyword // that starts it, if it counts as one here
	role     role
}

// Place returns the position of one of the line's words.
func (l *Line) Place(w Word) diag.Pos { return l.At(w.Pos.Offset) }

// A role says how a line is split into tokens.
type role uint8

const (
	unknownLine   role = iota // it cannot stand where it does
	ignoredLine               // likewise, but the original lets it pass
	keywordLine               // NEXT or %
	directiveLine             // such as Include: or Section:
	stepLine                  // a relation and its pattern
	operatorLine              // under a step
	treeLine                  // Tree: and its pattern
	revisionLine              // under a tree pattern
	queryLine                 // a tree pattern alone, from the command line
	relationLine              // of dependencies.conf
	shortcutLine              // of tagset.conf
	classLine                 // of lexical_classes.conf
	rowLine                   // += and more words
)

// A state is what the lines above let the next one be.
type state uint8

const (
	betweenEntries state = iota
	afterNext
	underStep
	underTree
	underClass
)

// A lineReader sorts a file's lines into entries.
type lineReader struct {
	Options
	file  *File
	text  string
	at    int // where the next line starts
	count int // of the lines that have been read
	state state
}

// MaxLines is ten for each of the most rules that a grammar may have. Comments and blank lines do not count.
const MaxLines = 1_000_000

// Split is the first and quick half of [Parse]: the file's entries have only their lines.
func Split(text string, options Options) *File {
	r := &lineReader{Options: options, file: &File{Kind: options.Kind}, text: text}
	comments := 0 // where those above the next line start
	for count := 0; r.at < len(text); {
		start := r.at
		first := r.next()
		if isComment(strings.TrimSpace(first)) {
			continue
		}
		source := r.Source
		source.Number, source.Text = r.count, first
		count++
		if count > MaxLines {
			r.file.Rest = &source
			return r.file
		}
		line := &Line{Line: &source, Comments: text[comments:start]}
		r.add(line)
		for last := first; r.continues(line, last); {
			lastStart := r.at
			last = r.next()
			line.Text = text[start : lastStart+len(last)]
		}
		comments = r.at
	}
	r.file.Comments = text[comments:]
	return r.file
}

func isComment(content string) bool { return content == "" || content[0] == '#' }

// next takes a line of the text, less the spaces at its end.
func (r *lineReader) next() string {
	line, _, _ := strings.Cut(r.text[r.at:], "\n")
	r.at = min(r.at+len(line)+1, len(r.text))
	r.count++
	return strings.TrimRightFunc(line, unicode.IsSpace)
}

// add gives a line its role, and puts it in the entry above or in a new one.
func (r *lineReader) add(line *Line) {
	name, hasColon := splitAtColon(line.Text)
	keyword := KeywordOf(name)
	if hasColon && keyword.mayBeRelation() && slices.Contains(r.Relations, name) {
		keyword = NoKeyword
	}
	isInclude := keyword == IncludeKeyword && hasColon
	joins := r.state != betweenEntries && !isInclude
	switch {
	case isInclude:
		line.role, line.Keyword, r.state = directiveLine, keyword, betweenEntries
	case r.Kind == RelationFile:
		line.role = relationLine
	case r.Kind == ShortcutFile:
		line.role = shortcutLine
	case r.Kind == ClassFile:
		line.role, r.state = roleAmongClasses(line.Text, r.state)
		joins = line.role == rowLine
	default:
		line.role, r.state = r.roleAmongRules(name, hasColon, keyword)
		if !slices.Contains([]role{stepLine, ignoredLine, unknownLine}, line.role) {
			line.Keyword = keyword
		}
	}
	if !joins {
		r.file.Entries = append(r.file.Entries, new(Entry))
	}
	entry := r.file.Entries[len(r.file.Entries)-1]
	entry.Lines = append(entry.Lines, line)
}

// splitAtColon returns what stands before a line's first colon, or else the whole line.
func splitAtColon(text string) (name string, hasColon bool) {
	name, _, hasColon = strings.Cut(text, ":")
	return strings.TrimSpace(name), hasColon
}

func (r *lineReader) roleAmongRules(name string, hasColon bool, keyword Keyword) (role, state) {
	opens := hasColon && r.state == betweenEntries
	switch {
	case keyword == End && !hasColon:
		return keywordLine, betweenEntries
	case r.state == underTree && keyword.IsRevision() && hasColon:
		return revisionLine, underTree
	case r.state == underTree:
		return unknownLine, underTree
	case keyword == Next && !hasColon:
		return keywordLine, afterNext
	case r.state == underStep && keyword.IsOperator() && (hasColon || examples[keyword] == ""):
		return operatorLine, underStep
	case r.state == underStep:
		return ignoredLine, underStep
	case opens && keyword == Tree:
		return treeLine, underTree
	case opens && keyword.IsDirective():
		return directiveLine, betweenEntries
	case hasColon && isRelationName(name) && !keyword.IsOperator():
		return stepLine, underStep
	}
	return unknownLine, underStep
}

func isRelationName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, unicode.IsSpace)
}

func roleAmongClasses(text string, above state) (role, state) {
	switch {
	case classSign(text) == '=':
		return classLine, underClass
	case classSign(text) == '<':
		return classLine, betweenEntries
	case above == underClass && strings.HasPrefix(strings.TrimSpace(text), "+="):
		return rowLine, underClass
	case strings.Contains(text, "="):
		return unknownLine, betweenEntries
	}
	return ignoredLine, betweenEntries
}

// classSign returns the = or < that follows the name of a class at the start of a line, or 0.
func classSign(text string) byte {
	text = strings.TrimSpace(text)
	size := classNameLength(text)
	rest := strings.TrimSpace(text[size:])
	if size == 0 || rest == "" || rest[0] != '=' && rest[0] != '<' {
		return 0
	}
	return rest[0]
}

var startsAsRelation = regexp.MustCompile(`^\S+\s+(Head|Dep|Rel)`).MatchString

// standsAlone reports whether a text is a line of its own even after a backslash in a line of the given role.
func standsAlone(text string, above role) bool {
	text = strings.TrimSpace(text)
	name, hasColon := splitAtColon(text)
	return isComment(text) || text == "%" || text == "NEXT" || hasColon && KeywordOf(name) == IncludeKeyword ||
		above == relationLine && startsAsRelation(strings.Join(strings.Fields(text), " "))
}

// continues reports whether a line, whose last part so far is given, goes on in the next one.
//
// A backslash continues a line only where it would otherwise be an error, so that older files keep their
// meaning. In a class it is a word, and after an operator's value it is a part of that value.
func (r *lineReader) continues(line *Line, last string) bool {
	if !escape.Dangles(last) {
		return false
	}
	below, _, _ := strings.Cut(r.text[r.at:], "\n")
	if standsAlone(below, line.role) {
		return false
	}
	switch line.role {
	case stepLine, treeLine, shortcutLine:
		return true
	case operatorLine:
		before := strings.TrimSpace(last[:len(last)-1])
		item, endsInComma := strings.CutSuffix(before, ",")
		atStart := last == line.Text && strings.IndexByte(before, ':') == len(before)-1
		return examples[line.Keyword] != "" && (atStart || endsInComma && !escape.Dangles(item))
	case relationLine:
		return !slices.ContainsFunc(strings.Fields(last), isComment)
	}
	return false
}
