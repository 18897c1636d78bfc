//go:build unix

package main

import (
	_ "embed"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

//go:embed testdata/match.go
var matchProgram string

type timedStep struct {
	name string
	wall float64
}

// makeParsers builds the programs that are measured, and times how long that takes.
func (b *bench) makeParsers() (timed []timedStep, err error) {
	write := func(name, content string) {
		err = errors.Join(err, os.MkdirAll(filepath.Dir(b.path(name)), 0o777), os.WriteFile(b.path(name), []byte(content), 0o666))
	}
	run := func(name string, args ...string) {
		if err != nil {
			return
		}
		var used usage
		if used, err = execute(args, os.DevNull, nil); name != "" {
			timed = append(timed, timedStep{name, used.wall})
		}
	}
	rules, classes := largeGrammar()
	write("empty.dp", "")
	write("large/grammar.dp", rules)
	write("large/lexical_classes.conf", classes)
	write("module/main.go", matchProgram)
	// An empty cache, so that no build is served from an earlier run. The first one fills it with the standard library.
	err = errors.Join(err, os.Setenv("GOCACHE", b.path("cache")))
	run("build the empty grammar, with nothing in Go's cache", b.deppc, "build", b.path("empty.dp"), "-o", b.path("empty"))
	run("", b.deppc, "init", b.path("module"))
	run("generate", b.deppc, b.grammar, "--lenient", "--library", "-o", b.path("module/parser.go"))
	run("generate and build", b.deppc, "build", b.grammar, "--lenient", "-o", b.path("parser"))
	run("the same for 2,500 rules and a class of 100,000 words", b.deppc, "build", b.path("large"), "-o", b.path("large/parser"))
	run("", "go", "build", "-C", b.path("module"), "-trimpath", "-o", b.path("match"))
	return timed, err
}

func largeGrammar() (rules, classes string) {
	random := rand.New(rand.NewPCG(1, 2))
	tags := []string{"NOUN", "VERB", "ADJ", "ADV", "DT", "PRO", "PRP", "CONJ"}
	tag := func() string { return tags[random.IntN(len(tags))] }
	var text strings.Builder
	for i := range 2500 {
		fmt.Fprintf(&text, "AdjnL: [%s]? %s<lemma:w%d> [%s]* %s<lemma:$Big&number:S> -[%s]\nAgreement: gender\nAdd: seen:r%d\n%%\n",
			tag(), tag(), i, tag(), tag(), tag(), i%50)
	}
	rules = text.String()
	text.Reset()
	for i := range 100_000 {
		fmt.Fprintf(&text, " w%d", i)
	}
	return rules, "$Big =" + text.String() + "\n"
}
