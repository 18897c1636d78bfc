package cli

import (
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/deppc/deppc/runtime/internal/pipeline"
	"github.com/deppc/deppc/runtime/textfile"
)

const barWidth = 20

// showProgress gives the job a meter, if the input is files of known size and only the meter would use the terminal.
func (p *Program) showProgress(job *pipeline.Job, input *files, toStdout bool) (stop func()) {
	totalBytes, known := p.inputSize(input.paths)
	if !known || !isTerminal(p.Stderr) || toStdout && isTerminal(p.Stdout) || job.Trace {
		return func() {}
	}
	var words atomic.Int64
	meter, start := NewMeter(p.Stderr), time.Now()
	job.Notes = meter
	job.Progress = func(totals pipeline.Totals) { words.Store(int64(totals.Words)) }
	return meter.Show(func() string {
		percent := min(100, 100*input.bytesRead.Load()/max(1, totalBytes))
		bar := strings.Repeat("#", int(percent)*barWidth/100)
		return fmt.Sprintf("[%-*s] %3d%%  %d words, %.0f a second",
			barWidth, bar, percent, words.Load(), float64(words.Load())/time.Since(start).Seconds())
	})
}

func (p *Program) inputSize(paths []textfile.Path) (bytes int64, known bool) {
	for _, path := range paths {
		info, err := os.Stat(path.Name)
		if stdin, ok := p.Stdin.(*os.File); ok && path.Name == "-" {
			info, err = stdin.Stat()
		}
		if err != nil || !info.Mode().IsRegular() {
			return 0, false
		}
		bytes += info.Size()
	}
	return bytes, true
}
