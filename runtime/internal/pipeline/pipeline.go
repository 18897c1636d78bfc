// Package pipeline reads, parses and prints a corpus on several cores, in the input's order.
//
// Workers take turns to read a chunk. Each decodes, parses and prints its chunk into a batch,
// and whoever finishes the batch that is next in order writes it out.
package pipeline

import (
	"io"
	"runtime"
	"sync"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
)

// Chunks is where the input comes from. Next returns io.EOF at its end.
type Chunks interface{ Next(*read.Chunk) error }

// PassedOver is an error of Chunks.Next that is only to be noted. The input goes on after it.
type PassedOver struct{ Err error }

func (p PassedOver) Error() string { return p.Err.Error() + " (passed over)" }

// A Job says what to do with a corpus.
type Job struct {
	Parser  *core.Parser // nil to print the words with no arcs
	Input   Chunks
	Format  *write.Format
	Output  io.Writer
	Notes   io.Writer // takes warnings and traces
	Workers int
	Trace   bool
	SkipBad bool
	// EveryLine prints an empty sentence for one that is skipped. The input gives those for blank lines.
	EveryLine bool
	// Progress, if not nil, is called after each batch is written, one call at a time.
	Progress func(Totals)
	// NewVisitor, if not nil, gives each worker a visitor, which takes the place of Format and Output.
	NewVisitor func() Visitor
	// ArcsOnly says that the visitors read no final value but token, lemma and tag.
	ArcsOnly bool
}

// A Visitor looks at one worker's sentences. An error says that the sentence is bad.
//
// The function that it returns, if not nil, is called in the input's order, one at a time, and its error ends the job.
// The sentence's strings last until then, but the sentence does not.
type Visitor func(*core.Sentence) (inOrder func() error, err error)

// Totals counts what has been written.
type Totals struct {
	Sentences, Words int
	Skipped          int // bad sentences
	Warnings         read.Warnings
}

func (t *Totals) add(more Totals) {
	t.Sentences += more.Sentences
	t.Words += more.Words
	t.Skipped += more.Skipped
	t.Warnings.Add(more.Warnings)
}

type run struct {
	*Job
	free *freeBatches
	stop chan struct{} // closed once totals and err are final

	reading  sync.Mutex
	nextRead int
	readAll  bool

	writing   sync.Mutex
	waiting   map[int]*batch
	nextWrite int
	numberer  write.Numberer
	totals    Totals
	err       error
}

// Run does the job. After an error, every sentence before it has been written.
// It does not wait for a worker that is blocked on a pipe with no more to give.
func (j *Job) Run() (Totals, error) {
	r := &run{Job: j, free: newFreeBatches(j.Workers), stop: make(chan struct{}), waiting: map[int]*batch{}}
	for range j.Workers {
		go r.work()
	}
	<-r.stop
	return r.totals, r.err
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
		b := r.free.take(r.stop)
		if b == nil || !r.read(b) {
			return
		}
		if b.finishChunk() {
			if w == nil {
				w = newWorker(r.Job)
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
	b.noteReading(r.Input.Next(&b.chunk))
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
		r.free.put(b)
	}
}

func (r *run) write(b *batch) error {
	if len(b.notes) > 0 {
		_, _ = r.Notes.Write(b.notes) // there is nowhere to report that notes were lost
	}
	if text := r.numberer.Settle(&b.output); len(text) > 0 {
		if _, err := r.Output.Write(text); err != nil {
			return err
		}
	}
	for _, call := range b.inOrder {
		if err := call(); err != nil {
			return err
		}
	}
	r.totals.add(b.totals)
	if r.Progress != nil {
		r.Progress(r.totals)
	}
	return b.err
}
