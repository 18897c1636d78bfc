package check

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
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

var universalRelations = strings.Fields(`acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det
	discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct
	reparandum vocative xcomp`)

var (
	directionSuffix = regexp.MustCompile(`[LR]\d*$`)
	labelForm       = regexp.MustCompile(`^[\pL\pN_:@.-]+$`)
)

func (c *checker) declareRelations(declared []*syntax.Relation) {
	for _, d := range declared {
		roles, ok := relationTypes[d.Type.Text]
		if !ok {
			c.faults.Errorf(d.Line.At(d.Type.Offset), "unknown dependency type %.60s; %s", d.Type.Text,
				diag.Suggest(d.Type.Text, maps.Keys(relationTypes), "expected HeadDep, DepHead, HeadRelDep, Head or another order of these"))
			c.relations[d.Name.Text] = nil
			continue
		}
		r := &ir.Relation{Pos: d.Line.Start(), Type: d.Type.Text, Roles: roles}
		r.Name, r.Lexical = d.Name.Text, strings.HasSuffix(d.Type.Text, lexicalSuffix)
		c.label(r, d)
		c.relations[r.Name] = r
		c.grammar.Relations = append(c.grammar.Relations, r)
	}
	c.grammar.Relations = slices.DeleteFunc(c.grammar.Relations, func(r *ir.Relation) bool { return c.relations[r.Name] != r })
}

// label reads the columns "label,TAG=label,..." and "relator's label".
func (c *checker) label(r *ir.Relation, d *syntax.Relation) {
	r.Label = r.Name
	if bare := directionSuffix.ReplaceAllString(r.Name, ""); slices.Contains(universalRelations, bare) {
		r.Label = bare
	}
	for item := range strings.FieldsFuncSeq(d.Label.Text, func(c rune) bool { return c == ',' }) {
		tag, label, byTag := strings.Cut(item, "=")
		if !byTag {
			r.Label = c.checkLabel(item, d.Line.At(d.Label.Offset))
			continue
		}
		if r.LabelByTag == nil {
			r.LabelByTag = map[string]string{}
		}
		at := d.Line.At(d.Label.Offset + strings.Index(d.Label.Text, item))
		switch t := c.lookupTag(tag, at); {
		case t == nil:
		case t.single != "":
			r.LabelByTag[t.single] = c.checkLabel(label, at)
		case slices.Contains(tagsets.Tags(), canonicalTag(tag)): // a shortcut may hide a tag that the built-in labels name
			r.LabelByTag[canonicalTag(tag)] = c.checkLabel(label, at)
		default:
			c.faults.Errorf(at, "%s stands for several tags; a label can only depend on one", tag)
		}
	}
	hasRelator := slices.Contains(r.Roles, ir.Relator)
	switch at := d.Line.At(d.RelatorLabel.Offset); {
	case hasRelator && d.RelatorLabel.Text == "":
		r.RelatorLabel = "case"
	case hasRelator:
		r.RelatorLabel = c.checkLabel(d.RelatorLabel.Text, at)
	case d.RelatorLabel.Text != "":
		c.faults.Warnf(at, "this label is ignored: the type %s has no relator", r.Type)
	}
}

func (c *checker) checkLabel(label string, at diag.Pos) string {
	switch {
	case label == "root":
		c.faults.Errorf(at, "root is the label of the one word that has no head; no relation can give it")
	case !labelForm.MatchString(label):
		c.faults.Errorf(at, "found %.60q; expected a label such as nsubj or nmod:poss", label)
	}
	return label
}

// suggestRelation guesses what was meant by a name that is not declared.
func (c *checker) suggestRelation(name string) string {
	if advice := c.restore("dependencies.conf", name); advice != "" {
		return advice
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
