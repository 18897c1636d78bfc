package search

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/engine"
	"github.com/deppc/deppc/runtime/textfile"
)

// A Field is a column of a table of matches, such as v.lemma.
type Field struct {
	heading string
	node    int // its place in a match
	name    string
	key     engine.Key
}

// absent is the value of a feature that a word lacks, as in CoNLL-U.
const absent = "_"

// notFeatures are the fields that a pattern cannot test.
var notFeatures = []string{"id", "label", "file"}

var uposKey = engine.KeyOf("upos")

// Fields reads a list such as v.lemma,o.lemma. A field with no name before it is the first node's.
func (q *Query) Fields(list string) (fields []Field, err error) {
	for written := range strings.SplitSeq(textfile.Compose(list), ",") {
		f, err := q.field(strings.TrimSpace(written))
		if err != nil {
			return nil, err
		}
		if slices.Contains(fields, f) {
			return nil, fmt.Errorf("the field %s is given twice", f.heading)
		}
		fields = append(fields, f)
	}
	return fields, nil
}

func (q *Query) field(written string) (Field, error) {
	node, name, hasNode := strings.Cut(written, ".")
	if !hasNode {
		node, name = q.Names[0], written
	}
	f := Field{heading: written, node: slices.Index(q.Names, node), name: name, key: engine.KeyOf(name)}
	switch {
	case name == "":
		return f, fmt.Errorf("expected fields such as %s, parted by commas", q.newField(0, "lemma").heading)
	case f.node < 0:
		return f, fmt.Errorf("a match has no node named %.60q; %s", node, q.suggestName(node))
	case slices.Contains(notFeatures, name) || q.isFeature(name) || slices.Contains(q.tested, name):
		return f, nil
	case !hasNode && slices.Contains(q.Names, name):
		return f, fmt.Errorf("%[1]s is a node; did you mean %[1]s.lemma?", name)
	}
	known := slices.AppendSeq(slices.Clone(notFeatures), maps.Keys(q.features))
	advice := diag.Suggest(name, slices.Values(known), "a field is token, lemma, upos, label, file, or a feature such as number or Number")
	if ours := map[string]string{"form": "token", "word": "token", "deprel": "label"}[name]; ours != "" {
		advice = "did you mean " + ours + "?"
	}
	return f, fmt.Errorf("unknown field %.60q; %s", name, advice)
}

func (q *Query) suggestName(node string) string {
	names := slices.DeleteFunc(slices.Clone(q.Names), func(name string) bool { return name == "" })
	if len(names) == 0 {
		return fmt.Sprintf("name one in the pattern, as in %.60s=NOUN", node)
	}
	return diag.Suggest(node, slices.Values(names), "its names are "+strings.Join(names, ", "))
}

func (q *Query) newField(node int, name string) Field {
	return Field{heading: strings.TrimPrefix(q.Names[node]+"."+name, "."), node: node, name: name, key: engine.KeyOf(name)}
}

// value returns the field of a match. It may point into the sentence's text.
func (f *Field) value(s *sentence, match []int) string {
	word := match[f.node]
	switch f.name {
	case "id":
		return strconv.Itoa(word + 1)
	case "label":
		return s.tree[word].Label
	case "file":
		return s.File
	case "upos":
		return s.upos(word)
	}
	value, _ := s.Get(word, f.key)
	return cmp.Or(value, absent)
}

// upos returns the word's UPOS as CoNLL-U output has it, which no grammar changes.
func (s *sentence) upos(word int) string {
	morph := s.Rows[word].Morph
	upos, ok := morph.Get(uposKey)
	if !ok {
		upos, _ = morph.UniversalTag()
	}
	return upos
}

// isSettledEarly reports whether a parser always writes down the final value of a feature or field.
// It can save work on the others, if nothing reads them.
func isSettledEarly(name string) bool {
	return slices.Contains(notFeatures, name) || slices.Contains([]string{"token", "lemma", "tag", "pos"}, name)
}
