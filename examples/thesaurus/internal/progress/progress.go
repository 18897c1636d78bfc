// Package progress tells a person how far a long run has got.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"
)

// A Meter redraws one line on a terminal, and elsewhere adds a line now and then.
type Meter struct {
	Out      io.Writer
	Redraw   bool
	Interval time.Duration

	lock  sync.Mutex
	width int // of the line on show
}

// New returns a meter that suits out.
func New(out io.Writer) *Meter {
	if file, ok := out.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			return &Meter{Out: out, Redraw: true, Interval: 250 * time.Millisecond}
		}
	}
	return &Meter{Out: out, Interval: 30 * time.Second}
}

// Watch shows status at intervals until stop is called.
func (m *Meter) Watch(status func() string) (stop func()) {
	stopped := make(chan struct{})
	go func() {
		for ticks := time.Tick(m.Interval); ; {
			select {
			case <-ticks:
				m.replace(status(), m.Redraw)
			case <-stopped:
				return
			}
		}
	}()
	return func() {
		stopped <- struct{}{}
		m.replace("", true)
	}
}

// Printf prints a message on a line of its own.
func (m *Meter) Printf(format string, args ...any) { m.replace(fmt.Sprintf(format, args...), false) }

// replace erases the line on show and prints text, which the next call will erase if it is passing.
func (m *Meter) replace(text string, passing bool) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if m.width > 0 {
		fmt.Fprintf(m.Out, "\r%s\r", strings.Repeat(" ", m.width))
	}
	if m.width = len(text); !passing {
		m.width, text = 0, text+"\n"
	}
	fmt.Fprint(m.Out, text)
}
