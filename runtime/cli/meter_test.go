package cli

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestAMessageTakesThePlaceOfTheStatus(t *testing.T) {
	for redraws, want := range map[bool]string{true: "\rbusy\r    \rnote\n\rdone\r    \r", false: "busy\nnote\ndone\n"} {
		var out strings.Builder
		meter := &Meter{out: &out, redraws: redraws, interval: time.Hour}
		asked := make(chan bool)
		show := func(status string) (stop func()) {
			stop = meter.Show(func() string { asked <- true; return status })
			<-asked
			return stop
		}
		meter.draw("busy")
		fmt.Fprintln(meter, "note")
		show("done")()
		if out.String() != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	}
}
