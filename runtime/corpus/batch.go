package corpus

import (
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

const (
	// batchesPerWorker lets a worker start on a new batch while its last one waits for its turn.
	batchesPerWorker = 2
	// extraBatches let the other workers go on while one is held up. The garbage collector can hold one for 10 ms.
	extraBatches = 6
)

// take waits until a batch may be used, and returns nil once the run has stopped.
// A pool gives the batch that was freed last, which is still in the processor's cache.
func (r *run) take() *batch {
	select {
	case <-r.stop: // even if one is free
		return nil
	default:
	}
	select {
	case r.inUse <- struct{}{}:
		return r.free.Get().(*batch)
	case <-r.stop:
		return nil
	}
}
