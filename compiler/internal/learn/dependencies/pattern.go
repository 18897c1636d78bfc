package dependencies

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

// longestList is the most lemmas that a rule spells out; more get a class.
const longestList = 8

// An element is all that a rule asks of the word in one slot.
type element struct {
	tags      uint64
	required  []string // conditions
	forbidden []string // conditions
	barred    []string // whole tests, for classes, which hold for one tag
}

func (w *writer) pattern(r *cascade.Rule) string {
	e := w.elements(r)
	before, after := r.Context()
	var parts []string
	if before < 2 {
		if test := w.refusal(e[int(cascade.Before1)-before]); test == w.anyName() {
			parts = append(parts, "^")
		} else if test != "" {
			parts = append(parts, "--["+test+"]")
		}
	}
	for slot := int(cascade.First) - before; slot < int(cascade.First); slot++ {
		parts = append(parts, w.word(e[slot], "[%s]"))
	}
	parts = append(parts, w.word(e[cascade.First], "%s"))
	if r.Shape == cascade.OneApart {
		parts = append(parts, w.word(e[cascade.Middle], "[%s]"))
	}
	parts = append(parts, w.word(e[cascade.Second], "%s"))
	for i := range after {
		parts = append(parts, w.word(e[int(cascade.After1)+i], "[%s]"))
	}
	if after < 2 {
		if test := w.refusal(e[int(cascade.After1)+after]); test != "" {
			parts = append(parts, "-["+test+"]")
		}
	}
	return strings.Join(parts, " ")
}

func (w *writer) elements(r *cascade.Rule) (elements [cascade.Slots]element) {
	for slot := range elements {
		elements[slot].tags = cascade.WordTags
	}
	elements[cascade.First].tags, elements[cascade.Second].tags = r.Ends()
	for _, t := range joinRefusals(r.Tests) {
		switch e, a := &elements[t.Slot], t.Attribute; {
		case a.Kind == cascade.KindTag && t.Negated:
			e.tags &^= t.Mask
		case a.Kind == cascade.KindTag:
			e.tags &= t.Mask
		case a.Kind == cascade.KindClass && t.Negated:
			e.barred = append(e.barred, w.tagName(a.Tag)+"<"+w.condition(t)+">")
		case t.Negated:
			e.forbidden = append(e.forbidden, w.condition(t))
		default:
			e.required = append(e.required, w.condition(t))
			if a.Kind == cascade.KindClass {
				e.tags &= 1 << a.Tag
			}
		}
	}
	return elements
}

// joinRefusals makes one list of all the values that a slot's feature must not have.
func joinRefusals(tests []cascade.Test) (joined []cascade.Test) {
	for _, t := range tests {
		i := slices.IndexFunc(joined, func(u cascade.Test) bool {
			return t.Negated && u.Negated && t.Slot == u.Slot && t.Attribute == u.Attribute
		})
		if i < 0 {
			joined = append(joined, t)
			continue
		}
		joined[i].Mask |= t.Mask
		joined[i].Lexemes = slices.Concat(joined[i].Lexemes, t.Lexemes)
	}
	return joined
}

// word prints an element that takes a word, in a frame. DepPattern has no
// negation inside a test, so what the word must not be goes before it as -[...].
func (w *writer) word(e element, frame string) string {
	wanted := e.tags
	if bits.OnesCount64(wanted) > int(cascade.Edge)*2/3 && frame != "%s" {
		wanted = cascade.WordTags
	} else {
		e.tags = cascade.WordTags
	}
	text := fmt.Sprintf(frame, w.test(wanted, e.required))
	if test := w.refusal(e); test != "" {
		return "-[" + test + "] " + text
	}
	return text
}

// refusal returns the test that an element's word must fail, or "".
func (w *writer) refusal(e element) string {
	var tests []string
	if others := cascade.WordTags &^ e.tags; others == cascade.WordTags {
		return w.anyName()
	} else if others != 0 {
		tests = append(tests, w.test(others, nil))
	}
	if len(e.forbidden) == 1 {
		tests = append(tests, w.anyName()+"<"+e.forbidden[0]+">")
	} else if len(e.forbidden) > 1 {
		tests = append(tests, w.anyName()+"<("+strings.Join(e.forbidden, ")|(")+")>")
	}
	return strings.Join(append(tests, e.barred...), "|")
}

// test prints a choice of tags with conditions that hold for all of them.
func (w *writer) test(tags uint64, conditions []string) string {
	names := w.tagNames(tags)
	name := strings.Join(names, "|")
	switch {
	case tags == cascade.WordTags:
		name = w.anyName()
	case tags == 0: // tests that contradict each other
		name, w.unions["None"+w.Suffix] = "None"+w.Suffix, "NONE"
	case len(names) > int(cascade.Edge)/2+1:
		union := "AllBut_" + strings.Join(w.tagNames(cascade.WordTags&^tags), "_")
		name, w.unions[union] = union, name
	case len(names) > 1 && len(conditions) > 0: // a condition binds to one name
		union := strings.Join(names, "_")
		name, w.unions[union] = union, name
	}
	if len(conditions) == 0 {
		return name
	}
	return name + "<" + strings.Join(conditions, "&") + ">"
}

func (w *writer) tagNames(tags uint64) (names []string) {
	for tag := range cascade.EachBit(tags) {
		names = append(names, w.tagName(cascade.Tag(tag)))
	}
	return names
}

func (w *writer) condition(t cascade.Test) string {
	a := t.Attribute
	if a.Kind == cascade.KindClass {
		name := "$" + a.Name + w.Suffix
		w.classes[name] = wordClass{a.Description, a.Values}
		return "lemma:" + name
	}
	values := a.ValuesIn(t.Mask)
	for _, lexeme := range t.Lexemes {
		values = append(values, a.Values[lexeme])
	}
	slices.Sort(values)
	values = slices.Compact(values)
	switch {
	case a.Kind == cascade.KindAdded && t.Mask == a.Mask && len(values) > longestList:
		return w.featureName(a) + ":.+"
	case a.Kind == cascade.KindInherited && t.Mask == a.Mask && len(values) > 2:
		name := "$Common_" + w.featureName(a)
		w.classes[name] = wordClass{"The commonest lemmas in the feature " + w.featureName(a) + ".", values}
		return w.featureName(a) + ":" + name
	case (a.Kind == cascade.KindLexeme || a.Kind == cascade.KindInherited) && len(values) > longestList:
		return w.featureName(a) + ":" + w.listName(values)
	}
	return w.featureName(a) + ":" + alternatives(values)
}

// listName names a list after its first word that can stand in a name.
func (w *writer) listName(words []string) string {
	stem := "$Like"
	if i := slices.IndexFunc(words, func(word string) bool { return strings.TrimFunc(word, unicode.IsLetter) == "" && word != "" }); i >= 0 {
		stem += "_" + words[i]
	}
	name := stem + w.Suffix
	for n := 2; w.classes[name].words != nil && !slices.Equal(w.classes[name].words, words); n++ {
		name = fmt.Sprint(stem, n, w.Suffix)
	}
	w.classes[name] = wordClass{"Lemmas that one rule treats alike.", words}
	return name
}

func alternatives(values []string) string {
	literals := make([]string, len(values))
	for i, value := range values {
		literals[i] = escape.Literal(value)
	}
	return strings.Join(literals, "|")
}

func (w *writer) featureName(a *cascade.Attribute) string {
	if a.Kind == cascade.KindAdded || a.Kind == cascade.KindInherited {
		return a.Name + w.Suffix
	}
	return a.Name
}

func (w *writer) tagName(tag cascade.Tag) string {
	if tag == cascade.Sent {
		return "SENT"
	}
	return cascade.TagNames[tag] + w.Suffix
}

func (w *writer) anyName() string { return "Any" + w.Suffix }
