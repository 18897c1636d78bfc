package search

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/core"
)

// maxKnown bounds the keys, values or labels that are kept for a message.
const maxKnown = 10_000

// A known set has the names that a corpus was seen to have, for the message about one that it has not.
type known map[string]bool

func (k known) add(name string) {
	if len(k) < maxKnown && !k[name] {
		k[strings.Clone(name)] = true
	}
}

// advise lists the names, after the one that was probably meant.
func (k known) advise(name, plural string) string {
	const shown = 40
	names := slices.Sorted(maps.Keys(k))
	if len(names) > shown {
		names = append(names[:shown], "and more")
	}
	separator := ", "
	if strings.Contains(strings.Join(names, ""), ",") {
		separator = "; "
	}
	list := " " + plural + " are " + strings.Join(names, separator)
	if nearest := diag.Nearest(name, maps.Keys(k)); nearest != "" {
		return "did you mean " + nearest + "? The" + list
	}
	return "the" + list
}

// A catalog sees the documents in order. With no index, only the end of the corpus shows that a key or a value is unknown.
type catalog struct {
	last      *core.Document
	documents int
	keys      known
	asked     map[string]*keyRecord
	unmet     []Condition // those that name a value which no document has had
}

// A keyRecord is what the documents have for one key.
type keyRecord struct {
	values      known
	lacking     int // documents
	lastLacking int
}

func newCatalog(conditions []Condition, fields []Field) *catalog {
	c := &catalog{keys: known{"id": true}, asked: map[string]*keyRecord{}}
	for _, condition := range conditions {
		c.asked[condition.key] = &keyRecord{values: known{}}
		if strings.TrimPrefix(condition.operator, "!") == "=" {
			c.unmet = append(c.unmet, Condition{condition.key, "=", condition.value})
		}
	}
	for _, f := range fields {
		if f.node == ofDocument {
			c.asked[f.name] = &keyRecord{values: known{}}
		}
	}
	return c
}

// isSameDocument takes a run of sentences with one id for a document, though its speaker may change.
func isSameDocument(a, b *core.Document) bool { return a == b || a.ID == b.ID && a.ID != "" }

func (c *catalog) add(d *core.Document) {
	if d == c.last {
		return
	}
	if c.last == nil || !isSameDocument(d, c.last) {
		c.documents++
	}
	c.last = d
	if len(c.asked) == 0 {
		return
	}
	for _, m := range d.Meta {
		c.keys.add(m.Key)
	}
	for key, record := range c.asked {
		if value := metadata(d, key); value != absent {
			record.values.add(value)
		} else if record.lastLacking != c.documents {
			record.lacking, record.lastLacking = record.lacking+1, c.documents
		}
	}
	c.unmet = slices.DeleteFunc(c.unmet, func(condition Condition) bool { return condition.holds(metadata(d, condition.key)) })
}

// check reports the first key or value that was asked for, and that no document has had.
func (c *catalog) check() error {
	for _, key := range slices.Sorted(maps.Keys(c.asked)) {
		if len(c.asked[key].values) == 0 && key != "id" {
			return fmt.Errorf("no document has the key %.60q; %s. --meta adds others", key, c.keys.advise(key, "keys"))
		}
	}
	if len(c.unmet) > 0 {
		key, value := c.unmet[0].key, c.unmet[0].value
		return fmt.Errorf("no document has the %s %.60q; %s", key, value, c.asked[key].values.advise(value, "values"))
	}
	return nil
}

// noteLacking says what became of the documents that fail a condition for want of its key.
func (c *catalog) noteLacking(corpus *Corpus, conditions []Condition, fate string) {
	for _, key := range slices.Sorted(maps.Keys(c.asked)) {
		ofKey := slices.DeleteFunc(slices.Clone(conditions), func(condition Condition) bool { return condition.key != key })
		if lacking := c.asked[key].lacking; lacking > 0 && !passes(new(core.Document), ofKey) {
			corpus.note("%s with no %s: %s", counted(lacking, "document", "documents"), key, fate)
		}
	}
}
