package cli

import (
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"github.com/deppc/deppc/runtime/internal/pipeline"
)

// showProgress gives the job a meter, if the input is files of known size and only the meter would use the terminal.
func (p *Program) showProgress(job *pipeline.Job, input *files, toStdout bool) (stop func()) {
	totalBytes, known := p.inputSize(input.names)
	if !known || !isTerminal(p.Stderr) || toStdout && isTerminal(p.Stdout) || job.Trace {
		return func() {}
	}
	var words atomic.Int64
	meter, start := NewMeter(p.Stderr), time.Now()
	job.Notes = meter
	job.Progress = func(totals pipeline.Totals) { words.Store(int64(totals.Words)) }
	return meter.Show(func() string {
		percent := min(100, 100*input.bytesRead.Load()/max(1, totalBytes))
		return fmt.Sprintf("%3d%%  %d words, %.0f a second", percent, words.Load(), float64(words.Load())/time.Since(start).Seconds())
	})
}

func (p *Program) inputSize(names []string) (bytes int64, known bool) {
	for _, name := range names {
		info, err := os.Stat(name)
		if stdin, ok := p.Stdin.(*os.File); ok && name == "-" {
			info, err = stdin.Stat()
		}
		if err != nil || !info.Mode().IsRegular() {
			return 0, false
		}
		bytes += info.Size()
	}
	return bytes, true
}
