// Package write prints parsed sentences. Each format appends to a buffer, so that workers can
// print at the same time and their buffers be written in order.
package write

import (
	"fmt"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/draw"
)

// A Printer prints sentences in one format. Each worker has its own.
type Printer interface {
	Append(out []byte, s *core.Sentence) []byte
}

// A Format is a way to print sentences.
type Format struct {
	Name       string
	NewPrinter func() Printer
	ArcsOnly   bool   // it shows no change to a word but of token, lemma or tag
	empty      string // the reply to a line that has no sentence
}

const (
	emptyTriplets = "SENT::\n---\n"
	emptyNative   = ".\tlemma:.|pos:0|tag:SENT|token:.|\n"
	emptyCoNLL    = "1\t.\t.\tSENT\t_\t<lemma:.|pos:0|token:.|>\t_\t_\n"
	emptyJSON     = `{"words":[],"arcs":[]}` + "\n"
)

var formats = []*Format{
	{Name: "a", ArcsOnly: true, empty: emptyTriplets, NewPrinter: func() Printer { return new(tripletPrinter) }},
	{Name: "fa", empty: emptyTriplets, NewPrinter: func() Printer { return &tripletPrinter{withFeatures: true} }},
	{Name: "c", empty: emptyNative, NewPrinter: func() Printer { return new(nativePrinter) }},
	{Name: "conll", empty: emptyCoNLL, NewPrinter: func() Printer { return new(conllPrinter) }},
	{Name: "conllu", ArcsOnly: true, empty: "\n", NewPrinter: func() Printer { return new(conlluPrinter) }},
	{Name: "json", empty: emptyJSON, NewPrinter: func() Printer { return new(jsonPrinter) }},
	{Name: "tree", ArcsOnly: true, empty: "\n", NewPrinter: func() Printer { return draw.Tree{} }},
	{Name: "svg", NewPrinter: func() Printer { return draw.SVG{} }},
}

// Untreed is CoNLL-U with no heads, for words that were only tagged.
var Untreed = &Format{Name: "conllu", empty: "\n", NewPrinter: func() Printer { return &conlluPrinter{noTree: true} }}

// WithLabels returns a picture's format that shows the tree of CoNLL-U, in place of the relations. It is nil for any other format.
func (f *Format) WithLabels() *Format {
	labelled := *f
	switch f.Name {
	case "tree":
		labelled.NewPrinter = func() Printer { return draw.Tree{Labels: true} }
	case "svg":
		labelled.NewPrinter = func() Printer { return draw.SVG{Labels: true} }
	default:
		return nil
	}
	return &labelled
}

// Names returns the names of the formats.
func Names() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.Name)
	}
	return names
}

// Lookup returns the format of that name.
func Lookup(name string) (*Format, error) {
	for _, f := range formats {
		if f.Name == name {
			return f, nil
		}
	}
	return nil, fmt.Errorf("unknown output format %q; expected one of %s", name, strings.Join(Names(), ", "))
}
