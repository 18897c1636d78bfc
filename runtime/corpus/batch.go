package corpus

import (
	"errors"
	"fmt"
	"sync"

	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
)

// A batch is a chunk and what came of it.
type batch struct {
	number  int
	chunk   read.Chunk
	output  write.Page
	inOrder []call
	notes   []byte
	totals  Totals
	err     error // ends the run once output is written
}

// A call is what a visitor has left to be done in order, for the batch's sentence of that number.
type call struct {
	inOrder func(number int) error
	number  int
}

func (b *batch) reset(number int) {
	b.number, b.notes, b.totals, b.err = number, b.notes[:0], Totals{}, nil
	b.output.Reset()
	clear(b.inOrder)
	b.inOrder = b.inOrder[:0]
}

// noteReading keeps an error from filling the chunk. One that is passedOver becomes a note.
func (b *batch) noteReading(err error) {
	b.err = err
	if err != nil && errors.As(err, new(passedOver)) {
		b.notes, b.err = fmt.Appendln(b.notes, err), nil
	}
}

const (
	// batchesPerWorker lets a worker start on a new batch while its last one waits for its turn.
	batchesPerWorker = 2
	// spareBatches let the other workers go on while one is held up. The garbage collector can hold one for 10 ms.
	spareBatches = 12
)

// freeBatches limits how many batches are in use. It hands out the one that was freed last, which is
// still in the processor's cache, and makes a new one only when none is free.
type freeBatches struct {
	inUse chan struct{} // holds one item for each batch in use

	lock  sync.Mutex
	stack []*batch
}

func newFreeBatches(workers int) *freeBatches {
	return &freeBatches{inUse: make(chan struct{}, batchesPerWorker*workers+spareBatches)}
}

// take waits until a batch may be used. It returns nil once stop is closed.
func (f *freeBatches) take(stop <-chan struct{}) *batch {
	select {
	case <-stop: // even if one is free
		return nil
	default:
	}
	select {
	case f.inUse <- struct{}{}:
	case <-stop:
		return nil
	}
	f.lock.Lock()
	defer f.lock.Unlock()
	if len(f.stack) == 0 {
		return new(batch)
	}
	b := f.stack[len(f.stack)-1]
	f.stack = f.stack[:len(f.stack)-1]
	return b
}

func (f *freeBatches) put(b *batch) {
	f.lock.Lock()
	f.stack = append(f.stack, b)
	f.lock.Unlock()
	<-f.inUse
}
