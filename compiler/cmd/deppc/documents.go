package main

import (
	"flag"
	"iter"

	"github.com/deppc/deppc/compiler/internal/documents"
	"github.com/deppc/deppc/runtime/corpus"
)

// documentFlags say how to read tables, and what else is known of the documents.
type documentFlags struct {
	Text string `placeholder:"COLUMN" help:"The column of a table that has the text (default: text)."`
	ID   string `placeholder:"COLUMN" help:"The column that has each row's id (default: id, or else FILE:ROW)."`
	Meta string `placeholder:"FILE" help:"A table of metadata, whose first column has each document's id or file name."`
}

// addTo defines the same flags for a command that kong does not parse.
func (f *documentFlags) addTo(flags *flag.FlagSet) {
	flags.StringVar(&f.Text, "text", "", "the `COLUMN` of a table that has the text (default: text)")
	flags.StringVar(&f.ID, "id", "", "the `COLUMN` that has each row's id (default: id, or else FILE:ROW)")
	flags.StringVar(&f.Meta, "meta", "", "a `FILE` of metadata, whose first column has each document's id or file name")
}

// prepare lets a corpus read documents.
func (f *documentFlags) prepare(c *corpus.Corpus) error {
	c.Extract = func(file corpus.File) iter.Seq2[corpus.Part, error] {
		return documents.Extract(file, documents.Options{TextColumn: f.Text, IDColumn: f.ID})
	}
	if f.Meta == "" {
		return nil
	}
	table, err := documents.ReadMetaTable(f.Meta, c.Options.Encoding)
	c.Describe, c.MetaFile = table.Apply, f.Meta
	return corpus.Advise(err)
}
