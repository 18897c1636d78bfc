package main

import (
	"log"
	"os"
)

func Example() {
	in, err := os.Open("input.txt")
	if err == nil {
		err = run(in, os.Stdout)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 2	amod	tea	strong
	// 2	obj	drink	tea
	// 1	amod	rain	heavy
	// 1	amod	tea	black
	// 1	obj	spoil	harvest
}
