package search

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/runtime/core"
)

// A Condition tests one key of a document's metadata, as author=Austen, year>=1850 and year=1850..1899 do.
type Condition struct{ key, operator, value string }

var (
	conditionForm = lazy.Regexp(`^\s*(?:doc\.)?([^=!<>]*[^=!<>\s])\s*(!=|<=|>=|=|<|>)=?\s*(.*\S)\s*$`)
	yearRange     = lazy.Regexp(`^(\d*)\.\.(\d*)$`)
	yearInDate    = lazy.Regexp(`\b(?:0[1-9]|[1-9]\d)\d\d\b`) // and not the time zone +0000
)

// UnmarshalText reads a condition as a flag gives it.
func (c *Condition) UnmarshalText(text []byte) error {
	parts := conditionForm().FindStringSubmatch(norm.NFC.String(string(text)))
	if parts == nil {
		return errors.New("expected KEY=VALUE, as in author=Austen or year=1850..1899; a shell needs quotes around 'year>=1850'")
	}
	*c = Condition{strings.ToLower(parts[1]), parts[2], parts[3]}
	return nil
}

func (c Condition) String() string { return c.key + c.operator + c.value }

// holds tests a value of the condition's key.
func (c Condition) holds(value string) bool {
	if c.operator == "!=" {
		return !Condition{c.key, "=", c.value}.holds(value)
	}
	if c.operator == "=" && value == c.value {
		return true
	}
	if ends := yearRange().FindStringSubmatch(c.value); ends != nil && c.operator == "=" {
		return Condition{c.key, ">=", cmp.Or(ends[1], "0")}.holds(value) && Condition{c.key, "<=", cmp.Or(ends[2], "Inf")}.holds(value)
	}
	if _, err := strconv.ParseFloat(value, 64); c.operator == "=" && (err == nil || c.key == "id") { // 1.1 is not 1.10, and a long id is no float
		return value == c.value+".0" // as a data frame saves a whole number
	}
	order, ok := compareValues(value, c.value)
	return ok && strings.Contains(c.operator, [...]string{"<", "=", ">"}[order+1])
}

// compareValues compares a number, or else a date's year, with a bound that is a number. Others are compared as text.
func compareValues(value, bound string) (order int, ok bool) {
	limit, err := strconv.ParseFloat(bound, 64)
	if err != nil {
		return strings.Compare(value, bound), value != absent
	}
	number, err := strconv.ParseFloat(value, 64)
	if err != nil {
		number, err = strconv.ParseFloat(yearInDate().FindString(value), 64)
	}
	return cmp.Compare(number, limit), err == nil && !math.IsNaN(number)
}

// passes reports whether a document meets all the conditions. Of several with one key and =, any will do.
func passes(d *core.Document, conditions []Condition) bool {
	return !slices.ContainsFunc(conditions, func(c Condition) bool {
		value := metadata(d, c.key)
		return !slices.ContainsFunc(conditions, func(other Condition) bool {
			return (other == c || other.key == c.key && other.operator == "=" && c.operator == "=") && other.holds(value)
		})
	})
}

// metadata returns a document's value for a key in small letters, or absent. One with a date has a year too.
func metadata(d *core.Document, key string) string {
	if key == "id" {
		return cmp.Or(oneLine.Replace(d.ID), absent)
	}
	for _, m := range d.Meta {
		if strings.EqualFold(m.Key, key) && m.Value != "" {
			return oneLine.Replace(m.Value)
		}
	}
	if key == "year" {
		return cmp.Or(yearInDate().FindString(metadata(d, "date")), absent)
	}
	return absent
}
