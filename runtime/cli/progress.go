package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/deppc/deppc/runtime/internal/pipeline"
)

const (
	quietStart     = time.Second // a run that ends sooner shows nothing
	redrawInterval = 200 * time.Millisecond
)

// A meter shows on one line of a terminal how far a run has got.
type meter struct {
	terminal   io.Writer
	input      *files
	totalBytes int64
	start      time.Time
	nextDraw   time.Time
	width      int // of the line on show
}

// newMeter returns nil unless the input is files of known size and only the meter would use the terminal.
func (p *Program) newMeter(o *options, input *files, toStdout bool) *meter {
	if !isTerminal(p.Stderr) || toStdout && isTerminal(p.Stdout) || o.trace {
		return nil
	}
	now := time.Now()
	m := &meter{terminal: p.Stderr, input: input, start: now, nextDraw: now.Add(quietStart)}
	for _, name := range o.files {
		info, err := os.Stat(name)
		if stdin, ok := p.Stdin.(*os.File); ok && name == "-" {
			info, err = stdin.Stat()
		}
		if err != nil || !info.Mode().IsRegular() {
			return nil
		}
		m.totalBytes += info.Size()
	}
	return m
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}

func (m *meter) update(totals pipeline.Totals) {
	now := time.Now()
	if now.Before(m.nextDraw) {
		return
	}
	m.nextDraw = now.Add(redrawInterval)
	percent := min(100, 100*m.input.bytesRead.Load()/max(1, m.totalBytes))
	line := fmt.Sprintf("%3d%%  %d words, %.0f a second", percent, totals.Words, float64(totals.Words)/now.Sub(m.start).Seconds())
	fmt.Fprintf(m.terminal, "\r%-*s", m.width, line)
	m.width = max(m.width, len(line))
}

// Write prints a message on a line of its own.
func (m *meter) Write(p []byte) (int, error) {
	m.clear()
	return m.terminal.Write(p)
}

func (m *meter) clear() {
	if m != nil && m.width > 0 {
		fmt.Fprintf(m.terminal, "\r%s\r", strings.Repeat(" ", m.width))
		m.width = 0
	}
}
