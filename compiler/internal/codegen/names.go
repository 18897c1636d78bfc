package codegen

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/layout"
	"github.com/deppc/deppc/runtime/engine"
)

// A generated file shares its package with the user's own files. So every name but Parser has a prefix,
// as goyacc's have yy: dp for those that come from the grammar, and deppcGen for those that every parser has.
const (
	prefix = "dp"

	blockType      = "deppcGenBlock"
	maskCount      = "deppcGenMasks"
	featureTable   = "deppcGenFeatures"
	valueTable     = "deppcGenValues"
	valueListTable = "deppcGenValueLists"
	atomTable      = "deppcGenAtoms"
	shortcutTable  = "deppcGenShortcuts"
	stepTable      = "deppcGenSteps"
	sectionTable   = "deppcGenSections"
	treeRuleTable  = "deppcGenTreeRules"
	uncrossTable   = "deppcGenUncross"
	taggerData     = "deppcGenTagger"
)

// maxNameLength keeps an atom that lists many words from taking them all into its name.
const maxNameLength = 28

// names holds a file's identifiers. The slices are indexed as the layout's are.
type names struct {
	masks, features, values, valueLists []string
	steps, treeRules                    []string
	relations                           map[*ir.Relation]string
	classes                             map[*ir.Class]string

	uses map[string]int // how often each has been asked for
}

func newNames(g *ir.Grammar, l *layout.Layout) *names {
	n := &names{relations: map[*ir.Relation]string{}, classes: map[*ir.Class]string{}, uses: map[string]int{prefix: 1}}
	n.nameMasks(l)
	for _, feature := range l.Tables.Features {
		n.features = append(n.features, n.fresh("feature", feature))
	}
	for _, v := range l.Tables.Values {
		n.values = append(n.values, n.fresh("value", l.Tables.Features[v.Feature], v.Text))
	}
	for _, list := range l.Tables.ValueLists {
		words := []string{"values"}
		for _, v := range list {
			words = append(words, l.Tables.Features[l.Tables.Values[v].Feature], l.Tables.Values[v].Text)
		}
		n.valueLists = append(n.valueLists, n.fresh(words...))
	}
	for _, s := range l.Steps {
		if n.relations[s.Relation] == "" {
			n.relations[s.Relation] = n.fresh("relation", s.Relation.Name)
		}
		n.steps = append(n.steps, n.function(s.Relation.Name, &s.Rule.Rule))
	}
	for _, r := range g.TreeRules {
		n.treeRules = append(n.treeRules, n.function("tree", &r.Rule))
	}
	return n
}

func (n *names) nameMasks(l *layout.Layout) {
	shortcuts := make([]string, len(l.Shortcuts)) // first, so that they keep their own names
	for i, s := range l.Shortcuts {
		shortcuts[i] = n.fresh(tagWords(s.Shortcut)...)
	}
	n.masks = make([]string, engine.FirstFree)
	for _, a := range l.Atoms {
		n.masks = append(n.masks, n.fresh(atomWords(a)...))
		if a.Class != nil && n.classes[a.Class] == "" {
			n.classes[a.Class] = n.fresh("class", a.Class.Name)
		}
	}
	n.masks = append(n.masks, shortcuts...)
	for i := range l.Scratch {
		n.masks = append(n.masks, n.fresh("scratch", strconv.Itoa(i+1)))
	}
}

// tagWords names a tag or a shortcut. One in small letters, such as Source, could be a name of the user's with dp before it.
func tagWords(tags ...string) []string {
	if name := camelCase(tags); name == "" || len(name) > len("Fpa") && name != strings.ToUpper(name) {
		return append([]string{"tag"}, tags...)
	}
	return tags
}

func atomWords(a layout.Atom) []string {
	switch {
	case a.Shortcut != "" && len(a.Values) != 1:
		return tagWords(a.Shortcut)
	case a.Class != nil:
		return []string{a.Feature, "in", a.Class.Name}
	case a.Pattern != nil:
		return []string{a.Feature, "like", a.Pattern.String()}
	case a.Feature == "tag":
		return tagWords(a.Values...)
	}
	words := []string{a.Feature, "is"}
	for i, value := range a.Values {
		if i > 0 {
			words = append(words, "or")
		}
		words = append(words, value)
	}
	return words
}

// function names a step or a tree rule by the rule's name, or else by its kind and file. Later ones of that name are numbered.
func (n *names) function(kind string, r *engine.Rule) string {
	if name := camelCase([]string{r.Name}); name != "" {
		return n.unique(prefix+"Rule"+name, "Step")
	}
	file := camelCase([]string{strings.TrimSuffix(path.Base(r.File), ".dp")})
	return n.unique(prefix+cmp.Or(camelCase([]string{kind}), "Step")+"In"+file, "")
}

// fresh returns a new identifier that recalls the words.
func (n *names) fresh(words ...string) string {
	return n.unique(prefix+strings.TrimSuffix(camelCase(words), "Or"), "V")
}

// unique returns the name that is wanted or, if that is taken, the name with an infix and a number.
func (n *names) unique(wanted, infix string) string {
	name := wanted
	for n.uses[name] > 0 {
		n.uses[wanted]++
		name = wanted + infix + strconv.Itoa(n.uses[wanted])
	}
	n.uses[name] = 1
	return name
}

// camelCase joins the ASCII letters and digits of some words, as far as they fit in a name.
func camelCase(words []string) (name string) {
	for _, word := range words {
		for part := range strings.FieldsSeq(strings.Map(plainRune, norm.NFD.String(word))) {
			if len(name)+len(part) > maxNameLength {
				return name
			}
			name += strings.ToUpper(part[:1]) + part[1:]
		}
	}
	return name
}

// plainRune drops an accent, and turns whatever else cannot be in a name into a space.
func plainRune(r rune) rune {
	switch {
	case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
		return r
	case unicode.Is(unicode.Mn, r):
		return -1
	}
	return ' '
}
