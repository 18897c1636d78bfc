package main

import (
	"cmp"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler/internal/module"
	"github.com/deppc/deppc/runtime/textfile"
)

type generateCommand struct {
	grammarFlags
	Output  string `short:"o" placeholder:"FILE" help:"The Go file to write; - for standard output."`
	Package string `placeholder:"NAME" help:"The Go package: main gives a program, any other a library (default: that of go generate, or main)."`
	Library bool   `help:"Write no main function, for a package main that has its own (under go generate this is noticed)."`
}

func (c *generateCommand) Help() string {
	return `The word generate may be left out. Examples:

	deppc grammar.dp -o parser.go
	deppc es -o spanish/parser.go --package spanish
	//go:generate deppc grammar.dp -o parser.go`
}

func (c *generateCommand) Run(env *environment) error {
	pkg := cmp.Or(c.Package, os.Getenv("GOPACKAGE"), "main")
	switch {
	case c.Output == "":
		return usageError("expected -o and the Go file to write, as in: deppc " + c.Grammar + " -o parser.go")
	case !token.IsIdentifier(pkg) || pkg == "_":
		return usageError(strconv.Quote(pkg) + " cannot be the name of a Go package")
	}
	g, err := c.load(env)
	if err != nil {
		return err
	}
	generate := g.Generate
	if c.Library || os.Getenv("GOPACKAGE") == "main" && module.DeclaresMain(filepath.Dir(c.Output)) {
		generate = g.GenerateLibrary
	}
	source, err := generate(pkg)
	if err != nil {
		return err
	}
	if c.Output == "-" {
		_, err = env.stdout.Write(source)
		return err
	}
	if err := textfile.WriteFile(c.Output, source, g.Files()...); err != nil {
		return err
	}
	if dir := filepath.Dir(c.Output); filepath.Ext(c.Output) == ".go" && !module.HasRuntime(dir) {
		fmt.Fprintf(env.stderr, "deppc: %s is written, but its folder cannot find the runtime. To mend that, run:\n\tdeppc init %s\n", c.Output, shellWord(dir))
	}
	return nil
}

// shellWord quotes a path if a shell would take it apart.
func shellWord(path string) string {
	if strings.ContainsAny(path, " \t'\"$&|;<>()*?[]#~`") {
		return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
	}
	return path
}
