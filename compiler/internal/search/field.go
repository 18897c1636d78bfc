package search

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/core"
)

// A Field is a column of a table of matches, such as v.lemma or doc.author.
type Field struct {
	heading string
	node    int // its place in a match, or ofDocument
	name    string
	key     core.Key
}

const (
	ofDocument = -1
	// absent is the value of a feature that a word lacks, as in CoNLL-U, and of a key that a document lacks.
	absent = "_"
)

// notFeatures are the fields of a word that a pattern cannot test.
var notFeatures = []string{"phrase", "name", "label", "id", "file"}

// Fields reads a list such as v.lemma,o.lemma. A field with no name before it is the first node's.
func (q *Query) Fields(list []string) (fields []Field, err error) {
	for _, written := range list {
		f, err := q.field(norm.NFC.String(strings.TrimSpace(written)))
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

// DocumentField returns the field doc.KEY. The key may come with that prefix.
func DocumentField(key string) Field {
	key = strings.TrimPrefix(norm.NFC.String(strings.TrimSpace(key)), "doc.")
	return Field{heading: "doc." + key, node: ofDocument, name: strings.ToLower(key)}
}

func (q *Query) field(written string) (Field, error) {
	node, name, hasNode := strings.Cut(written, ".")
	if !hasNode {
		node, name = q.Names[0], written
	}
	f := Field{heading: written, node: slices.Index(q.Names, node), name: name, key: core.KeyOf(name)}
	switch {
	case name == "":
		return f, fmt.Errorf("expected fields such as %s, parted by commas", q.newField(0, "lemma").heading)
	case f.node < 0 && node == "doc":
		return DocumentField(name), nil
	case f.node < 0:
		return f, fmt.Errorf("a match has no node named %.60q; %s", node, q.suggestName(node))
	case slices.Contains(notFeatures, name) || q.isFeature(name) || slices.Contains(q.tested, name):
		return f, nil
	case !hasNode && slices.Contains(q.Names, name):
		return f, fmt.Errorf("%[1]s is a node; did you mean %[1]s.lemma?", name)
	}
	fields := known(maps.Clone(q.features))
	for _, name := range notFeatures {
		fields.add(name)
	}
	if ours := map[string]string{"form": "token", "word": "token", "deprel": "label"}[name]; ours != "" {
		return f, fmt.Errorf("unknown field %q; did you mean %s?", name, ours)
	}
	return f, fmt.Errorf("unknown field %.60q; %s, those of FEATS such as Number, and doc.KEY", name, fields.advise(name, "fields"))
}

func (q *Query) suggestName(node string) string {
	names := slices.DeleteFunc(slices.Clone(q.Names), func(name string) bool { return name == "" })
	if len(names) == 0 {
		return fmt.Sprintf("name one in the pattern, as in %.60s=NOUN", node)
	}
	return diag.Suggest(node, slices.Values(append(names, "doc")), "its names are "+strings.Join(names, ", "))
}

func (q *Query) newField(node int, name string) Field {
	return Field{heading: strings.TrimPrefix(q.Names[node]+"."+name, "."), node: node, name: name, key: core.KeyOf(name)}
}

func (f Field) isSpelt() bool {
	return f.node != ofDocument && (f.name == "phrase" || f.name == "name")
}

// value returns a field of a word. It may point into the input.
func (f *Field) value(w *worker, written *spelling, word int) string {
	switch f.name {
	case "phrase":
		return written.between(w.Word(word).PhraseWords())
	case "name":
		return written.between(w.nameWords(word))
	case "label":
		return w.tree[word].Label
	case "id":
		return strconv.Itoa(word + 1)
	case "file":
		return oneLine.Replace(w.File)
	case "upos":
		return w.upos(word)
	case "xpos":
		return w.UniversalTags(word).XPOS
	}
	value, _ := w.words.Get(word, f.key)
	return cmp.Or(value, absent)
}

// nameWords returns the first and the last word of the name, title or compound of which a word is part.
func (w *worker) nameWords(word int) (first, last int) {
	headOfName := func(part int) int {
		for w.isPartOfName(part) {
			part = w.tree[part].Head
		}
		return part
	}
	const reach = 30 // words; no name is longer
	first, last, head := word, word, headOfName(word)
	for other := max(0, word-reach); other < min(w.Count, word+reach); other++ {
		if headOfName(other) == head {
			first, last = min(first, other), max(last, other)
		}
	}
	return first, last
}

// isPartOfName reports whether a word makes one name with its head. Romance treebanks hang a name from its title: señor García.
func (w *worker) isPartOfName(word int) bool {
	n := w.tree[word]
	return n.Head != core.None && (hasType(n.Label, "flat", "compound", "nmod:desc") && n.Label != "compound:prt" ||
		n.Head == word-1 && hasType(n.Label, "appos", "nmod") && w.upos(word) == "PROPN" && w.upos(n.Head) == "NOUN")
}

func headings(fields []Field) (columns []column) {
	for _, f := range fields {
		columns = append(columns, column{Heading: f.heading})
	}
	return columns
}
