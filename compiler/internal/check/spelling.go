package check

import (
	"cmp"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// The determiner tag and the feature gender have two names each. Output uses those that the rules use first.
type firstNames struct{ determiner, gender string }

func (n *firstNames) note(entry *syntax.Entry) {
	for _, step := range entry.Steps {
		for _, e := range step.Elements {
			for _, choice := range e.Choices() {
				n.noteChoice(choice)
			}
		}
		for _, o := range step.Operators {
			for _, feature := range o.Features {
				n.noteName(feature.Value)
			}
			for _, s := range o.Settings {
				n.noteName(s.Feature.Value)
				n.noteName(cmp.Or(s.Source.Value, s.Text()))
			}
		}
	}
}

func (n *firstNames) noteChoice(choice *syntax.Choice) {
	n.noteName(choice.Tag.Value)
	for _, group := range choice.Groups {
		for _, constraint := range group.Constraints {
			n.noteName(constraint.Feature.Value)
		}
	}
}

func (n *firstNames) noteName(name string) {
	switch name {
	case "DT", core.OtherDT:
		n.determiner = cmp.Or(n.determiner, name)
	case "gender", core.OtherGender:
		n.gender = cmp.Or(n.gender, name)
	}
}

// apply gives the grammar its spelling, and its operators that of gender.
func (n *firstNames) apply(g *ir.Grammar) {
	g.Spelling = engine.Spelling{DET: n.determiner == core.OtherDT, Genre: n.gender == core.OtherGender}
	respell := func(feature *string) {
		if *feature == "gender" && g.Spelling.Genre {
			*feature = core.OtherGender
		}
	}
	for _, step := range g.Steps() {
		for i := range step.Agreement {
			respell(&step.Agreement[i])
		}
		for i := range step.Updates {
			respell(&step.Updates[i].Feature)
			respell(&step.Updates[i].From)
		}
	}
}
