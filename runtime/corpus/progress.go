package corpus

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// A Meter prints a status now and then, until it is stopped. Messages that are written through it get lines of their own.
type Meter interface {
	io.Writer
	Show(status func() string) (stop func())
}

const barWidth = 20

// showProgress starts the job's meter, if it has one and the size of each file is known.
func (r *run) showProgress() (stop func()) {
	if r.Meter == nil {
		return func() {}
	}
	var totalBytes int64
	for _, path := range r.files.paths {
		info, err := r.files.stat(path.Name)
		if err != nil || !info.Mode().IsRegular() {
			return func() {}
		}
		totalBytes += info.Size()
	}
	start := time.Now()
	r.notes = r.Meter
	return r.Meter.Show(func() string {
		percent, words := min(100, 100*r.files.bytesRead.Load()/max(1, totalBytes)), r.words.Load()
		bar := strings.Repeat("#", int(percent)*barWidth/100)
		return fmt.Sprintf("[%-*s] %3d%%  %d words, %.0f a second", barWidth, bar, percent, words, float64(words)/time.Since(start).Seconds())
	})
}
