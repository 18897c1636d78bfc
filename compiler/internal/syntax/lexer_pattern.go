package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/internal/lazy"
)

// pattern scans the elements of a step, or the test of a shortcut. Their tags have different forms.
func (s *scanner) pattern(tagLength func(string) int) {
	for s.more() {
		switch {
		case s.mark("<"):
			s.condition()
		case s.mark("|"):
		case s.emitIfAny(TagToken, tagLength(s.rest())):
		case s.mark("--[") || s.mark("-["):
		default:
			s.anyMark()
		}
	}
}

// tagLength measures a tag such as NOUN, PRP$ or NP-SBJ.
func tagLength(text string) int {
	size := lengthOf(text, func(r rune) bool { return inName(r) || r == '$' || r == '.' })
	for size > 0 && strings.HasPrefix(text[size:], "-") {
		part := lengthOf(text[size+1:], inName)
		if part == 0 {
			break
		}
		size += 1 + part
	}
	return size
}

// definitionLength measures a tag of tagset.conf.
func definitionLength(text string) int {
	return expressionLength(text, func(r rune) bool { return r == '|' || r == '<' || r == '>' || unicode.IsSpace(r) })
}

var featureSuffix = regexp.MustCompile(`^\[\w+\]`)

// featureLength measures a name such as number, Poss.Type or Number[psor].
func featureLength(text string) int {
	if lengthOf(text, inName) == 0 {
		return 0
	}
	size := lengthOf(text, func(r rune) bool { return inName(r) || r == '.' || r == '-' })
	if strings.HasPrefix(text[size:], "[") {
		size += len(featureSuffix.FindString(text[size:]))
	}
	return size
}

// condition scans what follows a <.
func (s *scanner) condition() {
	s.group()
	for s.sees("|") && !s.full() {
		s.emit(OrToken, 1)
		s.group()
	}
	s.mark(">")
}

func (s *scanner) group() {
	if s.sees("(") {
		inner := s.rest()[1:]
		if end := strings.IndexAny(inner, ":~)>"); end > 0 && inner[end] == ')' {
			s.emit(NamelessToken, end+2)
			return
		}
	}
	bracketed := s.mark("(")
	for s.constraint(bracketed) && s.mark("&") {
		s.skipSpace()
	}
	if bracketed {
		s.mark(")")
	}
}

func (s *scanner) constraint(bracketed bool) bool {
	s.skipSpace()
	if s.full() || !s.emitIfAny(FeatureToken, featureLength(s.rest())) || !s.mark(":") && !s.mark("~") {
		return false
	}
	for !s.full() {
		s.skipSpace()
		value := s.rest()[:expressionLength(s.rest(), endsValue)]
		if trimmed := strings.TrimRightFunc(value, unicode.IsSpace); !strings.HasSuffix(trimmed, `\`) {
			value = trimmed
		}
		s.emit(ValueToken, len(value))
		// The original ends a group at )|( even in lemma:(a)|(b).
		endsGroup := !bracketed && strings.HasPrefix(value, "(") && strings.HasSuffix(value, ")") && strings.HasPrefix(s.rest(), "|(")
		if endsGroup || !s.mark("|") {
			break
		}
	}
	return true
}

func endsValue(r rune) bool { return r == '|' || r == '&' || r == '<' || r == '>' || r == ')' }

// expressionLength returns how far a regular expression runs before a character that ends it.
// Escapes and character sets hide any such character, and parentheses hide all but < and >.
func expressionLength(text string, ends func(rune) bool) int {
	depth := 0
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case r == '\\':
			_, hidden := utf8.DecodeRuneInString(text[i+1:])
			size += hidden
		case r == '[':
			size = max(size, len(characterSet().FindString(text[i:])))
		case r == '(':
			depth++
		case r == ')' && depth > 0:
			depth--
		case r == '<' && i == 0: // the value is the sign itself
		case ends(r) && (depth == 0 || r == '<' || r == '>'):
			return i
		}
		i += size
	}
	return len(text)
}

// characterSet bounds its members, so that a [ that is never closed does not take in the rest of a long line.
var characterSet = lazy.Regexp(`(?s)^\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\]){0,250}\]`)

// treeWords are the words of a tree pattern that cannot name a node.
var treeWords = []string{"not", "before", "next"}

// treePattern scans clauses.
func (s *scanner) treePattern() {
	for s.more() {
		switch {
		case s.rest() == ";": // one at the end is harmless
			return
		case s.mark("<"):
			s.condition()
		case s.mark("-->>") || s.mark("-->") || s.mark("~~>"):
		case s.sees("->"):
			s.emit(UnknownToken, len("->"))
		case s.mark("-"):
			s.labels("->")
		case restOfEnhancedLink().MatchString(s.rest()) && s.mark("~"):
			s.labels("~>")
		case tagLength(s.rest()) > 0:
			s.treeWord()
		default:
			s.anyMark()
		}
	}
}

var restOfEnhancedLink = lazy.Regexp(`^~[\pL\pN_:@.|\s]{1,200}[-~]>`)

// labels scans those of a link, and its arrow.
func (s *scanner) labels(arrow string) {
	for s.more() && s.emitIfAny(LabelToken, labelLength(s.rest())) {
		if !s.mark("|") {
			break
		}
	}
	s.mark(arrow)
}

func labelLength(text string) int {
	for i, r := range text {
		if r == '|' || r == ';' || unicode.IsSpace(r) || strings.HasPrefix(text[i:], "->") || strings.HasPrefix(text[i:], "~>") {
			return i
		}
	}
	return len(text)
}

// treeWord scans a node's name, a tag, or one of treeWords.
func (s *scanner) treeWord() {
	word := s.rest()[:tagLength(s.rest())]
	if hyphen := strings.IndexByte(word, '-'); hyphen > 0 && s.linkFollows(len(word)) {
		word = word[:hyphen]
	}
	before := ""
	if len(s.tokens) > 0 && s.tokens[len(s.tokens)-1].Type == MarkToken {
		before = s.tokens[len(s.tokens)-1].Value
	}
	after := strings.TrimLeftFunc(s.rest()[len(word):], unicode.IsSpace)
	startsTest := strings.HasPrefix(after, "|") || strings.HasPrefix(after, "<") && !strings.HasPrefix(after, "<-")
	switch {
	case !IsNodeName(word) || before == "=" || before == "|" || startsTest:
		s.emit(TagToken, len(word))
	case slices.Contains(treeWords, word), word == "maybe" && startsNode(after):
		s.emit(MarkToken, len(word))
	case strings.HasPrefix(after, "="):
		s.emit(NameOfTestToken, len(word))
	default:
		s.emit(NameToken, len(word))
	}
}

// startsNode tells the word maybe from a node of that name, which older grammars may have.
func startsNode(text string) bool {
	word := text[:tagLength(text)]
	return word != "" && word != "before" && word != "next"
}

var restOfLink = lazy.Regexp(`^[\pL\pN_:@.|]{0,200}->`)

// linkFollows tells VERB-obj->NOUN, which has no spaces around its link, from a tag with a hyphen.
func (s *scanner) linkFollows(wordLength int) bool {
	return restOfLink().MatchString(s.rest()[wordLength:])
}

// IsNodeName reports whether a text is a small letter, then any letters, digits and underscores.
// A letter of a script that has no capitals counts as small.
func IsNodeName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) && !unicode.IsUpper(first) && lengthOf(text, inName) == len(text)
}
