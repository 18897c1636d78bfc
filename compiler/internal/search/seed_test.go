package search

import "flag"

// Property tests run on the same inputs every time, unless -rapid.seed gives another seed.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}
