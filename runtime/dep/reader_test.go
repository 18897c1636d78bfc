package dep_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/runtime/dep"
)

func TestErrTellsABadSentenceFromABrokenInput(t *testing.T) {
	const text = "the/DT cat/NN\nthe/DT dog\n"
	broken := errors.New("broken")
	for end, want := range map[error][]bool{io.EOF: {false, false}, broken: {false, false, true}} {
		r := dep.NewReader(io.MultiReader(strings.NewReader(text), iotest.ErrReader(end)), dep.ReadOptions{})
		var stopped []bool
		for _, err := range r.All() {
			stopped = append(stopped, err != nil && errors.Is(err, r.Err()))
		}
		if diff := cmp.Diff(want, stopped); diff != "" || errors.Is(r.Err(), broken) != errors.Is(end, broken) || errors.Is(r.Err(), io.EOF) {
			t.Errorf("ending in %v: Err is %v\n%s", end, r.Err(), diff)
		}
	}
}
