package dep_test

import (
	"errors"
	"fmt"
	"io"
	"runtime"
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

func TestAnErrorThatWrapsEOFIsNoEnd(t *testing.T) {
	dropped := fmt.Errorf("the line dropped: %w", io.EOF)
	for _, text := range []string{"", "a", "the/DT cat/NN\nthe/DT dog/NN", "\x1f\x8b"} {
		r := dep.NewReader(io.MultiReader(strings.NewReader(text), iotest.ErrReader(dropped)), dep.ReadOptions{})
		var last error
		for _, err := range r.All() {
			last = err
		}
		if !errors.Is(last, dropped) || errors.Is(last, io.EOF) || !errors.Is(r.Err(), dropped) {
			t.Errorf("after %q: got %v, and Err is %v", text, last, r.Err())
		}
	}
}

func TestAReaderOfOneSentenceIsSmall(t *testing.T) {
	const readers, limit = 50, 64 << 10
	read := func() {
		if err := dep.NewReader(strings.NewReader("Two/CD owls/NNS hoot/VBP ./.\n"), dep.ReadOptions{}).Read(new(dep.Sentence)); err != nil {
			t.Fatal(err)
		}
	}
	read() // loads the tagsets
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range readers {
		read()
	}
	runtime.ReadMemStats(&after)
	if each := (after.TotalAlloc - before.TotalAlloc) / readers; each > limit {
		t.Errorf("a reader takes %d bytes", each)
	}
}
