package cli

import (
	"os"
	"runtime/debug"
	"time"
)

// keepMemoryLow has the collector run oftener once a run proves long, unless the user has set GOGC.
// Go would let the heap grow to twice what is in use. By then the caches are filling slowly, so this costs little time.
func keepMemoryLow() (undo func()) {
	const longRun, growthPercent = time.Second, 20
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	before := make(chan int, 1)
	timer := time.AfterFunc(longRun, func() { before <- debug.SetGCPercent(growthPercent) })
	return func() {
		if !timer.Stop() {
			debug.SetGCPercent(<-before)
		}
	}
}
