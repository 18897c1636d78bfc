package corpus

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/write"
)

type noGrammar struct{}

func (noGrammar) Parse(s *core.Sentence) { s.Begin(core.Spelling{}) }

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
		{"bad line", func() io.Reader { return strings.NewReader("bad\n" + good) }, false, 1, `<stdin>:20001: found "bad"`},
		{"skipped", func() io.Reader { return strings.NewReader("bad\n" + good) }, true, 2, "<nil>"},
		{"failed read", func() io.Reader { return iotest.ErrReader(errors.New("worn out")) }, false, 1, "<stdin>: worn out"},
	} {
		for _, workers := range []int{1, 4} {
			var output strings.Builder
			format, _ := write.Lookup("conllu")
			c := Corpus{Stdin: io.MultiReader(strings.NewReader(good), test.rest()), Notes: io.Discard, SkipBad: test.skipBad}
			totals, err := c.Run(Job{Parser: core.NewParser(func() core.Worker { return noGrammar{} }), Format: format, Output: &output, Workers: workers})
			var firstWords strings.Builder
			for line := range strings.Lines(output.String()) {
				if strings.HasPrefix(line, "1\t") {
					fmt.Fprintln(&firstWords, strings.Join(strings.Split(line, "\t")[:5], "\t"))
				}
			}
			if !strings.HasPrefix(fmt.Sprint(err), test.err) || firstWords.String() != strings.Repeat(printed.String(), test.halves) {
				t.Errorf("%s, %d workers: got %d sentences and %v", test.name, workers, totals.Sentences, err)
			}
			want := fmt.Sprintf(`%d "ZZ" is not in penn; first in the sentence at <stdin>:1`, test.halves*half)
			if report := totals.warnings.Report()[0]; !strings.HasSuffix(report, want) || totals.Skipped != test.halves-1 {
				t.Errorf("%s, %d workers: skipped %d; %s", test.name, workers, totals.Skipped, report)
			}
		}
	}
}
