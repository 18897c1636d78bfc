package score

import (
	"fmt"
	"iter"

	"github.com/deppc/deppc/runtime/dep"
)

// annotated is a sentence with whatever is scored in it.
type annotated[T any] struct {
	line       int
	tokens     []string
	annotation T
}

func tokensOf(s *dep.Sentence) []string {
	tokens := make([]string, s.Len())
	for i := range tokens {
		tokens[i] = s.Word(i).Token()
	}
	return tokens
}

// align passes the annotations of each sentence to add, which reports whether it counted them.
// The two files must have the same words, and add must count something.
func align[T any](gold, predicted Input, read func(Input) iter.Seq2[annotated[T], error], maxWords int, add func(want, got T) bool) error {
	next, stop := iter.Pull2(read(predicted))
	defer stop()
	const missing = "%s:%d: sentence %d is missing from %s, which ends before it"
	number, counted := 0, false
	for want, err := range read(gold) {
		if err != nil {
			return err
		}
		number++
		got, err, ok := next()
		if !ok {
			return fmt.Errorf(missing, gold.Name, want.line, number, predicted.Name)
		}
		if err != nil {
			return err
		}
		if difference := differenceInTokens(want.tokens, got.tokens); difference != "" {
			return fmt.Errorf("%s:%d: sentence %d differs from that at %s:%d: %s",
				predicted.Name, got.line, number, gold.Name, want.line, difference)
		}
		counted = add(want.annotation, got.annotation) || counted
	}
	switch extra, err, ok := next(); {
	case err != nil:
		return err
	case ok:
		return fmt.Errorf(missing, predicted.Name, extra.line, number+1, gold.Name)
	case counted:
		return nil
	case number == 0 || maxWords == 0:
		return fmt.Errorf("%s has no sentence to score", gold.Name)
	}
	return fmt.Errorf("%s has no sentence of at most %d words", gold.Name, maxWords)
}

func differenceInTokens(want, got []string) string {
	for i := range min(len(want), len(got)) {
		if got[i] != want[i] {
			return fmt.Sprintf("word %d is %.60q; expected %.60q", i+1, got[i], want[i])
		}
	}
	if len(want) != len(got) {
		return fmt.Sprintf("it has %d words; expected %d", len(got), len(want))
	}
	return ""
}
