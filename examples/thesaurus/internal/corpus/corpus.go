// Package corpus counts the contexts of a text on several cores.
//
// One goroutine reads sentences into batches. Each worker parses whole batches and counts
// into a table of its own, and the tables are added up at the end.
package corpus

import (
	"errors"
	"io"
	"sync"
	"sync/atomic"

	"github.com/deppc/deppc/examples/thesaurus/internal/contexts"
	"github.com/deppc/deppc/examples/thesaurus/internal/counts"
	"github.com/deppc/deppc/runtime/dep"
)

// batchSentences makes the cost of handing over a batch small beside that of parsing it.
const batchSentences = 128

// Options says how to count.
type Options struct {
	Language string
	Parser   *dep.Parser
	Contexts contexts.Kind
	Workers  int
	// Skip, if not nil, takes the error of each bad sentence, and the count goes on.
	Skip func(error)
	// Words grows as sentences are counted, for another goroutine to watch.
	Words *atomic.Int64
}

// A Counter counts the text that it is given. Its workers run until Finish.
type Counter struct {
	options    Options
	full, free chan []dep.Sentence
	tables     []*counts.Table
	workers    sync.WaitGroup
}

// Start returns a counter with no text yet.
func Start(options Options) *Counter {
	batches := 2 * options.Workers
	c := &Counter{options: options, full: make(chan []dep.Sentence, batches), free: make(chan []dep.Sentence, batches)}
	for range batches {
		c.free <- make([]dep.Sentence, batchSentences)
	}
	for range options.Workers {
		table := &counts.Table{Method: counts.Method{Language: options.Language, Contexts: string(options.Contexts)}}
		c.tables = append(c.tables, table)
		c.workers.Go(func() { c.work(table) })
	}
	return c
}

func (c *Counter) work(table *counts.Table) {
	for batch := range c.full {
		before := table.Words
		for i := range batch {
			table.Words += int64(batch[i].Len())
			c.options.Contexts.Find(&batch[i], c.options.Parser, table)
		}
		c.options.Words.Add(table.Words - before)
		c.free <- batch[:batchSentences]
	}
}

// Add counts all the sentences of r.
func (c *Counter) Add(r *dep.Reader) error {
	batch, size := <-c.free, 0
	defer func() { c.full <- batch[:size] }()
	for {
		switch err := r.Read(&batch[size]); {
		case err == nil:
			size++
			if size == len(batch) {
				c.full <- batch
				batch, size = <-c.free, 0
			}
		case errors.Is(err, io.EOF):
			return nil
		case c.options.Skip == nil || r.Err() != nil:
			return err
		default:
			c.options.Skip(err)
		}
	}
}

// Finish waits for the workers, and returns the sum of their counts.
func (c *Counter) Finish() *counts.Table {
	close(c.full)
	c.workers.Wait()
	sum := c.tables[0]
	for _, table := range c.tables[1:] {
		sum.Merge(table)
	}
	c.tables = nil
	return sum
}
