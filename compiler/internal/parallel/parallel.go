// Package parallel spreads numbered jobs over the processor's cores.
package parallel

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Workers returns how many workers For uses.
func Workers() int { return runtime.GOMAXPROCS(0) }

// For runs jobs 0 to n-1 and waits for them. Jobs of one worker never overlap, so they may share its scratch space.
func For(n int, run func(worker, job int)) {
	var next atomic.Int64
	var group sync.WaitGroup
	work := func(worker int) {
		for job := int(next.Add(1)) - 1; job < n; job = int(next.Add(1)) - 1 {
			run(worker, job)
		}
	}
	for worker := 1; worker < min(n, Workers()); worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
}

// Gather returns the results that pick finds among many small items, in their order.
func Gather[Item, Result any](items []Item, pick func(Item) (Result, bool)) []Result {
	batches := slices.Collect(slices.Chunk(items, 1024))
	parts := make([][]Result, len(batches))
	For(len(batches), func(_, i int) {
		for _, item := range batches[i] {
			if result, found := pick(item); found {
				parts[i] = append(parts[i], result)
			}
		}
	})
	return slices.Concat(parts...)
}
