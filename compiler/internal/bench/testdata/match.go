// Command match reads a file once, and parses it as often as its second argument says.
package main

import (
	"log"
	"os"
	"strconv"

	"github.com/deppc/deppc/runtime/dep"
)

func main() {
	file, err := os.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	times, err := strconv.Atoi(os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	var sentences []*dep.Sentence
	for s, err := range dep.NewReader(file, dep.ReadOptions{}).All() {
		if err != nil {
			log.Fatal(err)
		}
		sentences = append(sentences, s)
	}
	for range times {
		for _, s := range sentences {
			Parser.Parse(s)
		}
	}
}
