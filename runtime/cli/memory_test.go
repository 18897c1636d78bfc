package cli

import (
	"runtime/debug"
	"testing"
)

func TestOverlappingRunsLeaveTheCollectorAsItWas(t *testing.T) {
	t.Setenv("GOGC", "")
	const programsOwn = 150
	defer debug.SetGCPercent(debug.SetGCPercent(programsOwn))
	undoFirst := paceCollector()
	undoSecond := paceCollector()
	undoFirst()
	undoSecond()
	if got := debug.SetGCPercent(programsOwn); got != programsOwn {
		t.Errorf("the collector is left at %d%%; want %d%%", got, programsOwn)
	}
}
