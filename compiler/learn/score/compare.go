package score

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/deppc/deppc/compiler/learn/internal/iob"
	"github.com/deppc/deppc/compiler/learn/internal/penn"
	"github.com/deppc/deppc/runtime/textfile"
)

// A Report is a score, for people and for programs.
type Report interface {
	fmt.Stringer
	json.Marshaler
}

// Compare scores what the gold file annotates: dependencies, chunks or the brackets of phrase trees.
// If maxWords is not 0, longer sentences are left out.
func Compare(gold, predicted Input, maxWords int) (Report, error) {
	want, got := gold.recognise(), predicted.recognise()
	if want != unknownKind && got != unknownKind && want != got {
		return nil, fmt.Errorf("%s holds %s, but %s holds %s", gold.Name, want, predicted.Name, got)
	}
	// Where one file is of no known kind, the other's reader says what is wrong with it.
	switch cmp.Or(want, got) {
	case treesKind:
		return asReport(CompareBrackets(gold, predicted, maxWords))
	case chunksKind:
		return asReport(CompareChunks(gold, predicted, maxWords))
	}
	return asReport(CompareDependencies(gold, predicted, maxWords))
}

// asReport keeps a nil pointer from becoming a Report that is not nil.
func asReport[R Report](report R, err error) (Report, error) {
	if err != nil {
		return nil, err
	}
	return report, nil
}

// kind is what a file annotates.
type kind string

const (
	unknownKind      kind = ""
	dependenciesKind kind = "dependencies"
	chunksKind       kind = "chunks"
	treesKind        kind = "phrase trees"
)

// recognisedWithin leaves room for a long preamble of comments before the first word.
const recognisedWithin = 1 << 16

// recognise goes by the first word, and leaves the whole text to be read.
func (in *Input) recognise() kind {
	text := bufio.NewReaderSize(textfile.NewReader(in.Reader), recognisedWithin)
	in.Reader = text
	head, _ := text.Peek(recognisedWithin) // the scorer meets the error again
	if penn.Starts(text) {
		return treesKind
	}
	const conlluColumns = 10
	for line := range strings.Lines(string(head)) {
		switch fields := strings.Fields(line); {
		case len(fields) == 0 || line[0] == '#' || line[0] == '<' || fields[0] == "-X-":
		case strings.Count(line, "\t") == conlluColumns-1:
			return dependenciesKind
		case iob.Check(fields[len(fields)-1]) == nil:
			return chunksKind
		default:
			return unknownKind
		}
	}
	return unknownKind
}
