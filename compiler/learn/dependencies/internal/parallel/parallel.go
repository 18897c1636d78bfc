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

// For runs jobs 0 to n-1 and waits for them. Jobs of one worker never overlap,
// so they may share its scratch space.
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

// span is how many small jobs a worker takes at once.
const span = 1024

// Spans runs n small jobs in batches, each from one number to before another.
func Spans(n int, run func(from, to int)) {
	For((n+span-1)/span, func(_, job int) { run(job*span, min(n, (job+1)*span)) })
}

// Gather returns what collect appends for each item, in the order of the items.
func Gather[Item, Result any](items []Item, collect func(Item, []Result) []Result) []Result {
	parts := make([][]Result, (len(items)+span-1)/span)
	Spans(len(items), func(from, to int) {
		var part []Result
		for _, item := range items[from:to] {
			part = collect(item, part)
		}
		parts[from/span] = part
	})
	return slices.Concat(parts...)
}
