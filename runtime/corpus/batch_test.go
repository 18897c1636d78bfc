package corpus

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
	"github.com/deppc/deppc/runtime/dep"
)

func TestOneWorkerGoesOnWhileTheOtherIsHeldUp(t *testing.T) {
	const held, last = 1, 10 // the numbers of two sentences
	var tagged strings.Builder
	var want, got []string
	for i := held; i <= last; i++ {
		fmt.Fprintf(&tagged, "%d/CD\n", i)
		want = append(want, fmt.Sprint(i, i))
	}
	lastIsDone := make(chan struct{})
	visit := func(s *core.Sentence) (func(int) error, error) {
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
		return func(number int) error { got = append(got, fmt.Sprint(number, " ", token)); return nil }, nil
	}
	// Bytes that arrive one by one give each sentence a chunk of its own.
	c := Corpus{Stdin: iotest.OneByteReader(strings.NewReader(tagged.String())), Options: dep.ReadOptions{Format: "wordtag"}, Notes: io.Discard}
	_, err := c.Run(Job{Workers: 2, NewVisitor: func() Visitor { return Visitor{Visit: visit} }})
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and %v; want %v", got, err, want)
	}
}
