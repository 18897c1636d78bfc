package corpus

import (
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/examples/thesaurus/internal/contexts"
	"github.com/deppc/deppc/examples/thesaurus/internal/counts"
	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/runtime/dep"
)

func TestEverySentenceIsCountedOnce(t *testing.T) {
	for _, sentences := range []int{batchSentences, 20*batchSentences + 1} {
		for _, workers := range []int{1, 5} {
			t.Run(fmt.Sprint(sentences, workers), func(t *testing.T) {
				var words atomic.Int64
				counter := Start(Options{Parser: en.Parser, Contexts: contexts.Dependencies, Workers: workers, Words: &words})
				for range 3 {
					text := strings.Repeat("old/JJ dog/NN\n", sentences)
					if err := counter.Add(dep.NewReader(strings.NewReader(text), dep.ReadOptions{})); err != nil {
						t.Fatal(err)
					}
				}
				table, n := counter.Finish(), int64(3*sentences)
				rows, _ := table.Rows()
				if diff := cmp.Diff([]counts.Row{{Noun: "dog", Frequency: n, Entries: []counts.Entry{{Count: n}}}}, rows); diff != "" {
					t.Error(diff)
				}
				if table.Words != 2*n || words.Load() != 2*n {
					t.Errorf("got %d words, and %d shown; want %d", table.Words, words.Load(), 2*n)
				}
			})
		}
	}
}
