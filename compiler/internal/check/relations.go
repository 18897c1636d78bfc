package check

import (
	"maps"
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

const lexicalSuffix = "_lex"

// relationTypes gives the roles of each type's plain elements.
var relationTypes = func() map[string][]ir.Role {
	const h, d, r = ir.Head, ir.Dependent, ir.Relator
	plain := map[string][]ir.Role{
		"HeadDep": {h, d}, "DepHead": {d, h}, "HeadRelDep": {h, r, d}, "DepRelHead": {d, r, h},
		"RelDepHead": {r, d, h}, "RelHeadDep": {r, h, d}, "DepHeadRel": {d, h, r}, "HeadDepRel": {h, d, r},
	}
	types := map[string][]ir.Role{"Head": {h}}
	for name, roles := range plain {
		types[name], types[name+lexicalSuffix] = roles, roles
	}
	return types
}()

// universalRelations are the labels of Universal Dependencies, less root.
var universalRelations = strings.Fields(`acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det
	discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct
	reparandum vocative xcomp`)

var (
	directionSuffix = regexp.MustCompile(`[LR]\d*$`)
	labelForm       = lazy.Regexp(`^[\pL\pN_:@.-]+$`)
)

func (c *checker) declareRelations(declared []*syntax.Relation) {
	for _, d := range declared {
		roles, ok := relationTypes[d.Type.Value]
		if !ok {
			c.faults.Errorf(diag.UnknownName, d.Line.Place(d.Type), "unknown dependency type %.60s; %s", d.Type.Value,
				diag.Suggest(d.Type.Value, maps.Keys(relationTypes), "expected HeadDep, DepHead, HeadRelDep, Head or another order of these"))
			c.relations[d.Name.Value] = nil
			continue
		}
		r := &ir.Relation{Pos: d.Line.Start(), Type: d.Type.Value, Roles: roles}
		r.Name, r.Lexical = d.Name.Value, strings.HasSuffix(d.Type.Value, lexicalSuffix)
		c.label(r, d)
		c.relations[r.Name] = r
		c.grammar.Relations = append(c.grammar.Relations, r)
	}
	c.grammar.Relations = slices.DeleteFunc(c.grammar.Relations, func(r *ir.Relation) bool { return c.relations[r.Name] != r })
}

// label gives a relation the labels of its dependent and its relator.
func (c *checker) label(r *ir.Relation, d *syntax.Relation) {
	r.Label = r.Name
	if bare := directionSuffix.ReplaceAllString(r.Name, ""); slices.Contains(universalRelations, bare) {
		r.Label = bare
	}
	for _, item := range d.Labels {
		label := item.Name.Value
		if item.Tag == nil {
			r.Label = c.checkLabel(label, d.Line.Place(item.Name))
			continue
		}
		if r.LabelByTag == nil {
			r.LabelByTag = map[string]string{}
		}
		tag, at := item.Tag.Value, d.Line.Place(*item.Tag)
		switch t := c.lookupTag(tag, at); {
		case t == nil:
		case t.single != "":
			r.LabelByTag[t.single] = c.checkLabel(label, at)
		case slices.Contains(tagsets.Tags(), core.CanonicalTag(tag)): // a shortcut may hide a tag that the built-in labels name
			r.LabelByTag[core.CanonicalTag(tag)] = c.checkLabel(label, at)
		default:
			c.faults.Errorf(diag.Invalid, at, "%s stands for several tags; a label can only depend on one", tag)
		}
	}
	hasRelator := slices.Contains(r.Roles, ir.Relator)
	switch at := d.Line.Place(d.RelatorLabel); {
	case hasRelator && d.RelatorLabel.Value == "":
		r.RelatorLabel = "case"
	case hasRelator:
		r.RelatorLabel = c.checkLabel(d.RelatorLabel.Value, at)
	case d.RelatorLabel.Value != "":
		c.faults.Warnf(diag.Ignored, at, "this label is ignored: the type %s has no relator", r.Type)
	}
}

func (c *checker) checkLabel(label string, at diag.Pos) string {
	switch {
	case label == "root":
		c.faults.Errorf(diag.Invalid, at, "root is the label of the one word that has no head; no relation can give it")
	case !labelForm().MatchString(label):
		c.faults.Errorf(diag.Invalid, at, "found %.60q; expected a label such as nsubj or nmod:poss", label)
	}
	return label
}

// suggestRelation guesses what was meant by a name that is not declared.
func (c *checker) suggestRelation(name string) string {
	if advice := c.displaced[syntax.RelationFile][name]; advice != "" {
		return advice
	}
	switch keyword := syntax.KeywordOf(name); {
	case keyword.IsRevision():
		return "declare it in dependencies.conf, or write it under the pattern of a tree rule, before its %"
	case keyword == syntax.Tree || keyword.IsDirective():
		return name + ": cannot stand inside a block"
	}
	var labelled []string
	for _, r := range c.grammar.Relations {
		if r.Label == name || slices.Contains(slices.Collect(maps.Values(r.LabelByTag)), name) {
			labelled = append(labelled, r.Name)
		}
	}
	if len(labelled) > 0 {
		return "that is the label of " + strings.Join(labelled[:min(len(labelled), 4)], ", ") + ", and a rule starts with a name"
	}
	return diag.Suggest(name, maps.Keys(c.relations), `declare it in dependencies.conf, as in "SubjL DepHead"`)
}
