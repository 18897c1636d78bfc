package pipeline

import (
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"time"
)

const barWidth = 20

// ProgressBar returns a function for Job.Progress, and one that draws how far the job has got, on any goroutine.
// Call it before the job runs. It asks for the size of each file, and both are nil unless all are known.
func (f *Files) ProgressBar() (update func(Totals), draw func() string) {
	totalBytes, known := f.size()
	if !known {
		return nil, nil
	}
	var words atomic.Int64
	start := time.Now()
	update = func(totals Totals) { words.Store(int64(totals.Words)) }
	return update, func() string {
		percent := min(100, 100*f.bytesRead.Load()/max(1, totalBytes))
		bar := strings.Repeat("#", int(percent)*barWidth/100)
		return fmt.Sprintf("[%-*s] %3d%%  %d words, %.0f a second",
			barWidth, bar, percent, words.Load(), float64(words.Load())/time.Since(start).Seconds())
	}
}

func (f *Files) size() (bytes int64, known bool) {
	for _, path := range f.paths {
		info, err := os.Stat(path.Name)
		if stdin, ok := f.stdin.(*os.File); ok && path.Name == "-" {
			info, err = stdin.Stat()
		}
		if err != nil || !info.Mode().IsRegular() {
			return 0, false
		}
		bytes += info.Size()
	}
	return bytes, true
}
