package search

import (
	"strings"
	"testing"

	"github.com/deppc/deppc/runtime/core"
)

func TestConditions(t *testing.T) {
	d := &core.Document{ID: "a-1848.txt", Meta: []core.Field{
		{Key: "Author", Value: "Brontë, Anne"}, {Key: "date", Value: "12 June 1848"}, {Key: "stars", Value: "10"},
	}}
	for key, value := range map[string]string{
		"post": "1234567890123456789", "part": "1.10", "born": "1820.0", "died": "NaN", "sent": "Wed Oct 10 20:19:24 +0000 2018",
	} {
		d.Meta = append(d.Meta, core.Field{Key: key, Value: value})
	}
	for flags, want := range map[string]bool{
		"author=Bronte\u0308, Anne": true, "doc.author = Brontë, Anne": true, "author=Brontë": false, "author!=Eliot": true, "id=a-1848.txt": true,
		"author=Eliot&author=Brontë, Anne": true, "author=Brontë, Anne&id=b.txt": false, "author!=Eliot&author!=Brontë, Anne": false,
		"year=1848": true, "date=1848": true, "date==1849": false, "year>=1848": true, "year>1848": false, "date>1800&date<1840": false,
		"year=1840..1848": true, "year=1849..": false, "year=..1850": true, "stars>9": true,
		"genre=_": true, "genre<z": false, "genre<5": false, "genre!=verse": true,
		"post=1234567890123456790": false, "part=1.1": false, "part!=1.1": true, "born=1820": true, "died<1900": false, "sent=2018": true, "id=1848": false,
	} {
		var conditions []Condition
		for flag := range strings.SplitSeq(flags, "&") {
			var c Condition
			if err := c.UnmarshalText([]byte(flag)); err != nil {
				t.Fatalf("%s: %v", flag, err)
			}
			conditions = append(conditions, c)
		}
		if got := passes(d, conditions); got != want {
			t.Errorf("%s: got %v", flags, got)
		}
	}
}

func FuzzCondition(f *testing.F) {
	f.Add("year=1850..1899", "1 May 1860")
	f.Add("a != b", "NaN")
	f.Fuzz(func(t *testing.T, flag, value string) {
		var c Condition
		if c.UnmarshalText([]byte(flag)) != nil {
			return
		}
		if is, isNot := (Condition{c.key, "=", c.value}), (Condition{c.key, "!=", c.value}); is.holds(value) == isNot.holds(value) || !is.holds(c.value) {
			t.Errorf("%v and %v agree on %q", is, isNot, value)
		}
		c.holds(value)
	})
}
