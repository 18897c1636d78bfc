// Command profile is the English parser with its tagger. It writes a CPU profile to the file of its first argument.
package main

import (
	"log"
	"os"
	"runtime/pprof"

	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/runtime/cli"
)

func main() {
	file, err := os.Create(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	if err := pprof.StartCPUProfile(file); err != nil {
		log.Fatal(err)
	}
	program := cli.Program{Name: "profile", Parser: en.Parser.WithTagger(en.Tagger()), Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	status := program.Run(os.Args[2:])
	pprof.StopCPUProfile()
	os.Exit(status)
}
