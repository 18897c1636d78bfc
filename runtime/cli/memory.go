package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"time"
)

// pacing is held by the run that paces the collector, since a program may have several at once.
var pacing sync.Mutex

// paceCollector suits the collector to a run, unless the user has set GOGC. At first nearly all that is allocated goes
// into caches, so collecting would free nothing. Once a run proves long they are full and there is little garbage,
// so a small margin keeps the memory level.
func paceCollector() (undo func()) {
	const (
		firstPercent = 550 // a heap of 22 MB, about what one worker needs in a long run
		longPercent  = 15
		longRun      = time.Second
	)
	if os.Getenv("GOGC") != "" || !pacing.TryLock() {
		return func() {}
	}
	var lock sync.Mutex
	before, reached := debug.SetGCPercent(firstPercent), 0
	stage := func(number, percent int) {
		lock.Lock()
		defer lock.Unlock()
		if number > reached {
			reached = number
			debug.SetGCPercent(percent)
		}
	}
	runtime.AddCleanup(new(*int), func(percent int) { stage(1, percent) }, before) // after the first collection
	timer := time.AfterFunc(longRun, func() { stage(2, longPercent) })
	return func() {
		timer.Stop()
		stage(3, before)
		pacing.Unlock()
	}
}
