package pipeline

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/read"
)

func TestOneWorkerGoesOnWhileTheOtherIsHeldUp(t *testing.T) {
	const held, last = 1, 10 // the numbers of two sentences
	var tagged strings.Builder
	var want, got []string
	for i := held; i <= last; i++ {
		fmt.Fprintf(&tagged, "%d/CD\n", i)
		want = append(want, strconv.Itoa(i))
	}
	lastIsDone := make(chan struct{})
	visit := func(s *core.Sentence) (func() error, error) {
		token := s.Rows[0].Token
		switch token {
		case strconv.Itoa(held):
			select {
			case <-lastIsDone:
			case <-time.After(time.Minute):
				return nil, errors.New("the other worker waited too")
			}
		case strconv.Itoa(last):
			close(lastIsDone)
		}
		return func() error { got = append(got, token); return nil }, nil
	}
	// Bytes that arrive one by one give each sentence a chunk of its own.
	input := read.NewSource(iotest.OneByteReader(strings.NewReader(tagged.String())), read.Options{Name: "in", Format: "wordtag"})
	_, err := (&Job{Input: input, Notes: io.Discard, Workers: 2, NewVisitor: func() Visitor { return visit }}).Run()
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and %v; want %v", got, err, want)
	}
}
