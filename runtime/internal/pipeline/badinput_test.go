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

	"github.com/deppc/deppc/runtime/internal/model"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
)

type noGrammar struct{}

func (noGrammar) Parse(s *model.Sentence) { s.Begin(model.Spelling{}) }

func TestAFaultLosesNothingBeforeIt(t *testing.T) {
	const half = 20_000 // sentences; enough for several chunks
	var tagged, printed strings.Builder
	for i := range half {
		fmt.Fprintf(&tagged, "%d/CD ,/, x/ZZ\n", i)
		fmt.Fprintf(&printed, "1\t%[1]d\t%[1]d\tNUM\tCD\n", i)
	}
	good := tagged.String()
	for _, test := range []struct {
		name    string
		rest    func() io.Reader
		skipBad bool
		halves  int
		err     string
	}{
		{"bad line", func() io.Reader { return strings.NewReader("bad\n" + good) }, false, 1, `in:20001: found "bad"`},
		{"skipped", func() io.Reader { return strings.NewReader("bad\n" + good) }, true, 2, "<nil>"},
		{"failed read", func() io.Reader { return iotest.ErrReader(errors.New("worn out")) }, true, 1, "in: worn out"},
	} {
		for _, workers := range []int{1, 4} {
			var output strings.Builder
			format, _ := write.Lookup("conllu")
			totals, err := (&Job{
				Parser: model.NewParser(func() model.Worker { return noGrammar{} }),
				Input:  read.NewSource(io.MultiReader(strings.NewReader(good), test.rest()), read.Options{Name: "in", Borrow: true}),
				Format: format, Output: &output, Notes: io.Discard, Workers: workers, SkipBad: test.skipBad,
			}).Run()
			var firstWords strings.Builder
			for line := range strings.Lines(output.String()) {
				if strings.HasPrefix(line, "1\t") {
					fmt.Fprintln(&firstWords, strings.Join(strings.Split(line, "\t")[:5], "\t"))
				}
			}
			if !strings.HasPrefix(fmt.Sprint(err), test.err) || firstWords.String() != strings.Repeat(printed.String(), test.halves) {
				t.Errorf("%s, %d workers: got %d sentences and %v", test.name, workers, totals.Sentences, err)
			}
			want := fmt.Sprintf(`%d "ZZ" is not in penn; first in the sentence at in:1`, test.halves*half)
			if report := totals.Warnings.Unmapped.Report(); !strings.HasSuffix(report, want) || totals.Skipped != test.halves-1 {
				t.Errorf("%s, %d workers: skipped %d; %s", test.name, workers, totals.Skipped, report)
			}
		}
	}
}

func TestOneWorkerGoesOnWhileTheOtherIsHeldUp(t *testing.T) {
	const held, last = 1, 10 // the numbers of two sentences
	var tagged strings.Builder
	var want, got []string
	for i := held; i <= last; i++ {
		fmt.Fprintf(&tagged, "%d/CD\n", i)
		want = append(want, strconv.Itoa(i))
	}
	lastIsDone := make(chan struct{})
	visit := func(s *model.Sentence) (func() error, error) {
		token := s.Words[0].Token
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
