package lint

import (
	"regexp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

// This file finds signs that were meant as notation, and are read as part of a word.

var (
	innerCondition = lazy.Regexp(`(^|[\s,;])(\pL+):.`)
	quotedWord     = lazy.Regexp(`^["'“‘«]\pL.*["'”’»]$`)
	negatedWord    = lazy.Regexp(`^[!¬~]\pL`)
	listedWords    = lazy.Regexp(`\pL[,;]\s*\pL`)
	joinedInClass  = lazy.Regexp(`\pL(?:[,;]$|[,;|]\pL)`)
	capitalLetter  = regexp.MustCompile(`^[A-Z]$`)
	universalValue = regexp.MustCompile(`^[A-Z][a-z]+$`)
	asciiLetters   = regexp.MustCompile(`(?:^|[^\\])\\w[*+]`)
)

// misreadSigns warns of a condition that does not say what it seems to, and reports whether it did. at is its feature.
func (l *linter) misreadSigns(a *ir.Atom, at diag.Pos, written writtenTest) bool {
	if a.Pattern != nil && asciiLetters.MatchString(a.Pattern.String()) {
		l.warnf(diag.Doubtful, at, `\w matches no letter that has an accent; write \pL for any letter`)
		return true
	}
	// Universal Dependencies has Number and the like, but no values of one capital.
	lower := strings.ToLower(a.Feature)
	besideMark := l.words.added[lower] && slices.ContainsFunc(a.Values, universalValue.MatchString) // Voice:Pass, and a mark named voice
	if lower != a.Feature && !l.words.added[a.Feature] && l.isFeature(lower) && !besideMark &&
		(!l.words.tagged[lower] || slices.ContainsFunc(a.Values, capitalLetter.MatchString)) {
		l.warnf(diag.NeverMatches, at, "this never matches: letter case counts; did you mean %s?", lower)
		return true
	}
	for _, value := range a.Values {
		if place, ok := written.value(a.Feature, value); ok {
			if advice := l.suggestForValue(a.Feature, value); advice != "" {
				l.warnf(diag.NeverMatches, place, "no word has the %s %.60s; %s", a.Feature, value, advice)
				return true
			}
		}
	}
	return false
}

func (l *linter) isFeature(name string) bool {
	return name == "lemma" || name == "token" || l.words.tagged[core.CanonicalFeature(name)] || l.words.added[name]
}

func (l *linter) suggestForValue(feature, value string) (advice string) {
	switch inner := innerCondition().FindStringSubmatch(value); {
	case inner != nil && l.isFeature(inner[2]) && inner[1] == "":
		return "for either of two conditions, write <(lemma:this)|(number:S)>"
	case inner != nil && l.isFeature(inner[2]):
		return "join conditions with &"
	case feature == "pos" && strings.Trim(value, "0123456789") != "":
		return "pos is a word's place in the sentence, from 0"
	case quotedWord().MatchString(value):
		return "write it with no quotes"
	case negatedWord().MatchString(value):
		return "a value cannot be negated, but -[ ] forbids the next word"
	case listedWords().MatchString(value) && (core.ListItems(feature, value) == nil || strings.ContainsAny(value, "; ")):
		return "join alternatives with |"
	}
	return ""
}

// classes warns of a definition that another replaces, and of the first misread sign in each row of words.
func (l *linter) classes(parsed []*syntax.Class) {
	for _, class := range l.grammar.Classes {
		if old := class.Replaces; old != nil && old.Name == class.Pos.Line.Name {
			l.warnf(diag.Doubtful, class.Pos, "this replaces the words on line %d; to add to them, write %[2]s = %[2]s and the new words",
				old.Number, class.Name)
		}
	}
	for _, class := range parsed {
		for _, line := range class.Lines {
			l.row(line)
		}
	}
}

func (l *linter) row(line *syntax.Line) {
	var before, last syntax.Word
	for item := range line.Words() {
		switch {
		case strings.ContainsAny(item.Value, ",;|") && joinedInClass().MatchString(item.Value):
			l.warnf(diag.Doubtful, line.Place(item), "%.60q is read as one word; only spaces go between words", item.Value)
			return
		case item.Value[0] == '"' && quotedWord().MatchString(item.Value):
			l.warnf(diag.Doubtful, line.Place(item), "the quotes are read as part of the word; write it with none")
			return
		case last.Value == "#" && isWord(before.Value) && isWord(item.Value):
			l.warnf(diag.Doubtful, line.Place(last), "these are read as words of the class; a comment needs a line of its own")
			return
		}
		before, last = last, item
	}
}

var isWord = regexp.MustCompile(`^\pL`).MatchString

// tagsOfNoWord warns of the tags in a shortcut that neither the input nor a rule gives.
func (l *linter) tagsOfNoWord(shortcut ir.Shortcut, written writtenTest) {
	shortcut.Test.Atoms(func(a *ir.Atom) {
		if a.Feature != "tag" || shared(shortcut.Pos) || l.words.given[anyValue] {
			return
		}
		for _, tag := range a.Values {
			if at, ok := written.tag(tag); ok && !l.words.given[tag] && syntax.Punctuation[tag] == "" {
				l.warnf(diag.NeverMatches, at, "no word has the tag %.60s; %s", tag,
					diag.SuggestTag(tag, slices.Values(tagsets.Tags()), "use a common tag, or a shortcut from an earlier line"))
			}
		}
	})
}

// impossible warns of an element that matches no word, and that its neighbours rule out.
func (l *linter) impossible(step *ir.Step) {
	takesWord := func(e *ir.Element) bool { return e.Kind == ir.One || e.Kind == ir.Plus }
	for i, e := range step.Elements {
		neighbour := i + 1
		if e.Kind == ir.NotPrevious {
			neighbour = i - 1
		}
		switch {
		case e.Kind == ir.Start && slices.ContainsFunc(step.Elements[:i], takesWord):
			l.warnf(diag.NeverMatches, e.Pos, "this never matches: ^ wants no word before it")
		case e.Kind != ir.NotNext && e.Kind != ir.NotPrevious || neighbour < 0 || neighbour == len(step.Elements):
		case takesWord(step.Elements[neighbour]) && e.Test.Atom != nil && e.Test.Atom == step.Elements[neighbour].Test.Atom:
			l.warnf(diag.NeverMatches, e.Pos, "this never matches: it forbids the word that the pattern wants there; "+
				"-[ ] looks at the next word, and --[ ] at the previous one")
		}
	}
}
