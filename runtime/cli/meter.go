package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"
)

// A Meter tells a person how far a long run has got. On a terminal it redraws one line, and elsewhere it adds
// a line now and then. Messages that are written through it get lines of their own. It is safe for concurrent use.
type Meter struct {
	out                 io.Writer
	redraws             bool
	quietTime, interval time.Duration // before the first status, and between the others

	lock  sync.Mutex
	width int // of the status on show
}

// NewMeter returns a meter that prints to out.
func NewMeter(out io.Writer) *Meter {
	if IsTerminal(out) {
		return &Meter{out: out, redraws: true, quietTime: time.Second, interval: 200 * time.Millisecond}
	}
	return &Meter{out: out, quietTime: 30 * time.Second, interval: 30 * time.Second}
}

// IsTerminal reports whether w is a terminal.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}

// Show calls status at intervals, from another goroutine, and prints what it returns until stop is called.
func (m *Meter) Show(status func() string) (stop func()) {
	stopped := make(chan struct{})
	go func() {
		for wait := m.quietTime; ; wait = m.interval {
			select {
			case <-time.After(wait):
				m.draw(status())
			case <-stopped:
				return
			}
		}
	}()
	return func() {
		stopped <- struct{}{}
		m.lock.Lock()
		defer m.lock.Unlock()
		m.erase()
	}
}

// Write prints a message, which should end with a line end, in place of the status.
func (m *Meter) Write(message []byte) (int, error) {
	m.lock.Lock()
	defer m.lock.Unlock()
	m.erase()
	return m.out.Write(message)
}

func (m *Meter) draw(status string) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if !m.redraws {
		fmt.Fprintln(m.out, status)
		return
	}
	fmt.Fprintf(m.out, "\r%-*s", m.width, status)
	m.width = max(m.width, len(status))
}

func (m *Meter) erase() {
	if m.width > 0 {
		fmt.Fprintf(m.out, "\r%s\r", strings.Repeat(" ", m.width))
		m.width = 0
	}
}
