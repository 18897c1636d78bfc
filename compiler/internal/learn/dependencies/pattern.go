package dependencies

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

// An element is all that a rule asks of the word at one place.
type element struct {
	tags      uint64
	required  []string // conditions
	forbidden []string // conditions
	barred    []string // whole tests, for classes, which hold for one tag
}

func (w *writer) pattern(r *cascade.Rule) string {
	elements, second := w.elements(r), r.Shape.Second()
	before, after := r.Context()
	var parts []string
	if before < cascade.Margin {
		if test := w.refusal(elements[cascade.First-before-1]); test == w.anyName() {
			parts = append(parts, "^")
		} else if test != "" {
			parts = append(parts, "--["+test+"]")
		}
	}
	for place := cascade.First - before; place <= second+after; place++ {
		parts = append(parts, w.word(elements[place], place != cascade.First && place != second))
	}
	if after < cascade.Margin {
		if test := w.refusal(elements[second+after+1]); test != "" {
			parts = append(parts, "-["+test+"]")
		}
	}
	return strings.Join(parts, " ")
}

func (w *writer) elements(r *cascade.Rule) []element {
	elements := slices.Repeat([]element{{tags: cascade.WordTags}}, r.Shape.Second()+1+cascade.Margin)
	elements[cascade.First].tags, elements[r.Shape.Second()].tags = r.Ends()
	for _, t := range r.Tests {
		switch e, a := &elements[t.Place], t.Attribute; {
		case t.IsAgreement(): // it is an operator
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

// word prints an element that takes a word. DepPattern has no
// negation inside a test, so what the word must not be goes before it as -[...].
func (w *writer) word(e element, isContext bool) string {
	wanted := e.tags
	if bits.OnesCount64(wanted) > int(cascade.Edge)*2/3 && isContext {
		wanted = cascade.WordTags
	} else {
		e.tags = cascade.WordTags
	}
	text := w.test(wanted, e.required)
	if isContext {
		text = "[" + text + "]"
	}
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
		w.classes[name] = a
		return "lemma:" + name
	}
	values := t.Values()
	switch {
	case a.Kind == cascade.KindAdded && t.Mask == a.Mask && len(values) > 2:
		return w.featureName(a) + ":.+"
	case a.Kind == cascade.KindInherited && t.Mask == a.Mask && len(values) > 2:
		name := "$Common_" + w.featureName(a)
		w.classes[name] = &cascade.Attribute{Description: "The commonest lemmas in the feature " + w.featureName(a) + ".", Values: values}
		return w.featureName(a) + ":" + name
	}
	return w.featureName(a) + ":" + escape.Alternatives(values)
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
