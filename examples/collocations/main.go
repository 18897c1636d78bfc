// Command collocations counts the adjectives of each noun and the objects of each verb in tagged
// English. It shows a generated parser used as a library.
//
//	go run ./examples/collocations < examples/collocations/input.txt
package main

// Outside this repository the line is "deppc grammar.dp -o parser.go".
//go:generate go run -tags stale ../../compiler/cmd/deppc grammar.dp -o parser.go

import (
	"cmp"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"slices"

	"github.com/deppc/deppc/runtime/dep"
)

func main() {
	log.SetFlags(0)
	if err := run(os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(in io.Reader, out io.Writer) error {
	counts := map[string]int{}
	for sentence, err := range Parser.Stream(dep.NewReader(in, dep.ReadOptions{Name: "<stdin>"})) {
		if err != nil {
			return err
		}
		for arc := range sentence.Arcs() {
			if arc.Label == "amod" || arc.Label == "obj" {
				counts[arc.Label+"\t"+sentence.Word(arc.Head).Lemma()+"\t"+sentence.Word(arc.Dependent).Lemma()]++
			}
		}
	}
	commonestFirst := func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) }
	for _, pair := range slices.SortedFunc(maps.Keys(counts), commonestFirst) {
		if _, err := fmt.Fprintf(out, "%d\t%s\n", counts[pair], pair); err != nil {
			return err
		}
	}
	return nil
}
