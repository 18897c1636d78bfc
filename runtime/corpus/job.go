package corpus

// This file reads, parses and prints a corpus on several cores, in the input's order.
//
// Workers take turns to read a chunk. Each decodes, parses and prints its chunk into a batch,
// and whoever finishes the batch that is next in order writes it out.

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
)

// A Job says what to do with each sentence of a corpus.
type Job struct {
	Parser  *core.Parser // nil to leave the sentences as they are read
	Workers int
	Meter   Meter // if not nil, shows how far a job on files has got

	Format *write.Format
	Output io.Writer
	Trace  bool
	// EveryLine prints an empty sentence for a line that is blank or skipped.
	EveryLine bool

	// NewVisitor, if not nil, gives each worker a visitor, which takes the place of Format and Output.
	NewVisitor func() Visitor
	// ArcsOnly says that the visitors read no final value but token, lemma and tag.
	ArcsOnly bool
	// CountsSkipped says that a sentence's number takes in those that a visitor skipped. Counting them slows a search by nearly half.
	CountsSkipped bool
}

// A Visitor looks at one worker's sentences.
type Visitor struct {
	// Visit returns an error if the sentence is bad. The function that it returns, if not nil, is called in the input's order,
	// one at a time, with the number of sentences so far. Its error ends the job. The sentence's strings last until then, but the sentence does not.
	Visit func(*core.Sentence) (inOrder func(number int) error, err error)
	// Skip, if not nil, returns the length of the whole sentences at the start of text that need not be visited.
	// It is offered stored CoNLL-U of one document, with its accents not yet composed, and never a document's first sentence.
	Skip func(text string, d *core.Document) int
	// Keeps, if not nil, chooses which words of such CoNLL-U are read, by their position from 0 and their UPOS. It must keep the first.
	// The words that are left make no tree.
	Keeps func(word int, upos string) bool
}

// Totals counts what has been written.
type Totals struct {
	Sentences, Words int
	Skipped          int // bad sentences
	EmptyDocuments   int
	warnings         read.Warnings
}

func (t *Totals) add(more Totals) {
	t.Sentences += more.Sentences
	t.Words += more.Words
	t.Skipped += more.Skipped
	t.EmptyDocuments += more.EmptyDocuments
	t.warnings.Add(more.warnings)
}

type run struct {
	Job
	files *files
	notes io.Writer
	words atomic.Int64 // as in totals, for the meter
	free  sync.Pool
	inUse chan struct{} // holds one item for each batch in use
	stop  chan struct{} // closed once totals and err are final

	reading  sync.Mutex
	nextRead int
	readAll  bool

	writing   sync.Mutex
	waiting   map[int]*batch
	nextWrite int
	output    write.Output
	totals    Totals
	err       error
}

// Run does a job, and notes what was doubtful. After an error, every sentence before it has been written.
// It does not wait for a worker that is blocked on a pipe with no more to give.
func (c *Corpus) Run(job Job) (Totals, error) {
	files, err := c.files()
	if err != nil {
		return Totals{}, err
	}
	r := &run{Job: job, files: files, notes: c.Notes, output: write.Output{To: job.Output}, stop: make(chan struct{}), waiting: map[int]*batch{}}
	r.free.New, r.inUse = func() any { return new(batch) }, make(chan struct{}, batchesPerWorker*job.Workers+extraBatches)
	files.options.EveryLine, files.stopped = job.EveryLine, r.stop
	stopMeter := r.showProgress()
	for range job.Workers {
		go r.work()
	}
	<-r.stop
	stopMeter()
	r.report()
	return r.totals, cmp.Or(r.err, r.output.Flush())
}

func (r *run) report() {
	t := &r.totals
	if r.Parser == nil {
		t.warnings.DropThoseForRules()
	}
	for _, warning := range t.warnings.Report() {
		r.files.note("warning: %s", warning)
	}
	if r.err == nil && r.files.MetaFile != "" && !r.files.isDescribed.Load() {
		r.files.note("warning: no document's id or file name is in the first column of %s", r.files.MetaFile)
	}
	if t.EmptyDocuments > 0 {
		r.files.note("documents with no text: %d", t.EmptyDocuments)
	}
	if t.Skipped > 0 {
		r.files.note("bad sentences skipped: %d of %d", t.Skipped, t.Skipped+t.Sentences)
	}
}

func (r *run) work() {
	// Go would move the worker to an idle core, away from the cache that it has filled.
	// With no core idle that cannot happen, and keeping to one thread would only cost time.
	if r.Workers < runtime.GOMAXPROCS(0) {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
	}
	var w *worker
	for {
		b := r.take()
		if b == nil || !r.read(b) {
			return
		}
		if b.err == nil && len(b.notes) == 0 {
			if w == nil {
				w = newWorker(r)
			}
			w.process(b)
		}
		r.deliver(b)
	}
}

// read fills b with the next chunk, or with the error that ends the input.
func (r *run) read(b *batch) bool {
	r.reading.Lock()
	defer r.reading.Unlock()
	if r.readAll {
		return false
	}
	b.reset(r.nextRead)
	r.nextRead++
	if b.err = r.files.next(&b.chunk); b.err != nil && errors.As(b.err, new(passedOver)) {
		b.notes, b.err = fmt.Appendln(b.notes, b.err), nil
	}
	r.readAll = b.err != nil
	return true
}

// deliver writes out every batch whose turn has come.
func (r *run) deliver(b *batch) {
	r.writing.Lock()
	defer r.writing.Unlock()
	r.waiting[b.number] = b
	for b = r.waiting[r.nextWrite]; b != nil; b = r.waiting[r.nextWrite] {
		delete(r.waiting, b.number)
		if err := r.write(b); err != nil {
			if !read.IsEnd(err) {
				r.err = err
			}
			close(r.stop) // nextWrite stays, so no later batch is written
			return
		}
		r.nextWrite++
		r.free.Put(b)
		<-r.inUse
	}
}

func (r *run) write(b *batch) error {
	if len(b.notes) > 0 {
		_, _ = r.notes.Write(b.notes) // there is nowhere to report that notes were lost
	}
	if err := r.output.Write(&b.output); err != nil {
		return err
	}
	for _, call := range b.inOrder {
		if err := call.inOrder(r.totals.Sentences + call.number); err != nil {
			return err
		}
	}
	r.totals.add(b.totals)
	r.words.Store(int64(r.totals.Words))
	return b.err
}
