package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestAMessageNeverSharesALineWithTheStatus(t *testing.T) {
	for redraw, want := range map[bool]string{true: "50%\r   \rbad line\n50%\r   \r", false: "50%\nbad line\n50%\n"} {
		synctest.Test(t, func(t *testing.T) {
			var out strings.Builder
			meter := &Meter{Out: &out, Redraw: redraw, Interval: time.Second}
			stop := meter.Watch(func() string { return "50%" })
			time.Sleep(1500 * time.Millisecond)
			meter.Printf("bad %s", "line")
			time.Sleep(time.Second)
			stop()
			if out.String() != want {
				t.Errorf("got %q, want %q", out.String(), want)
			}
		})
	}
}
