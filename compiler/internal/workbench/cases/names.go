package cases

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
	"github.com/deppc/deppc/runtime/dep"
)

// wordNames names a sentence's words by their tokens: cat, or the#2 for the second of several.
type wordNames struct {
	tokens []string
	spaced []string         // those that hold a space other than the plain one
	places map[string][]int // by token, with its accents composed
}

func nameWords(s *dep.Sentence) wordNames {
	n := wordNames{places: map[string][]int{}}
	for i := range s.Len() {
		token := norm.NFC.String(s.Word(i).AsRead().Token())
		n.tokens, n.places[token] = append(n.tokens, token), append(n.places[token], i)
		if strings.ContainsFunc(token, func(r rune) bool { return r != ' ' && unicode.IsSpace(r) }) {
			n.spaced = append(n.spaced, token)
		}
	}
	return n
}

func (n wordNames) name(word int) string {
	token := n.tokens[word]
	if places := n.places[token]; len(places) > 1 {
		return escapeText(token) + "#" + strconv.Itoa(slices.Index(places, word)+1)
	}
	return escapeText(token)
}

func (n wordNames) find(name string) (word int, err error) {
	token, number := name, 0
	if at := indexAfterFirst(name, "#"); at > 0 {
		if given, err := strconv.Atoi(name[at+1:]); err == nil && given > 0 {
			token, number = name[:at], given
		}
	}
	switch places := n.places[norm.NFC.String(escape.Undo(token))]; {
	case len(places) == 0:
		return 0, fmt.Errorf("the sentence has no word %.40q; %s", token,
			diag.Suggest(token, maps.Keys(n.places), "name a word by its token"))
	case number == 0 && len(places) > 1:
		return 0, fmt.Errorf("the sentence has %[1]q %[2]d times; write %[1]s#1 for the first, %[1]s#2 for the second", token, len(places))
	case number > len(places):
		return 0, fmt.Errorf("found %.40q; the last of that word is %s", name, n.name(places[len(places)-1]))
	default:
		return places[max(number, 1)-1], nil
	}
}
