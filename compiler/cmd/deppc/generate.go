package main

import (
	"bytes"
	"cmp"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler/internal/codegen"
	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/module"
	"github.com/deppc/deppc/compiler/internal/seal"
)

type generateCommand struct {
	grammarFlags
	Output  string `short:"o" placeholder:"FILE" help:"The Go file to write; - for standard output."`
	Package string `placeholder:"NAME" help:"The Go package: main gives a program, any other a library (default: that of go generate, or main)."`
	Library bool   `help:"Write no main function, for a package main that has its own (under go generate this is noticed)."`
	carriedFlags
	outputFlags
}

func (c *generateCommand) Help() string {
	return `The word generate may be left out. Examples:

	deppc grammar.dp -o parser.go
	deppc es -o parser.go --package spanish --tagger es
	//go:generate deppc grammar.dp -o parser.go`
}

func (c *generateCommand) Run(env *environment) error {
	there, generating := module.Inspect(c.Output), os.Getenv("GOPACKAGE")
	if generating != "" && filepath.Dir(c.Output) != "." { // the directive's package is not the file's
		generating = cmp.Or(there.Package, generating)
	}
	pkg := cmp.Or(c.Package, generating, "main")
	switch {
	case c.Output == "":
		return usageError("expected -o and the Go file to write, as in: deppc " + shellWord(c.Grammar) + " -o parser.go")
	case !token.IsIdentifier(pkg) || pkg == "_":
		return usageError(strconv.Quote(pkg) + " cannot be the name of a Go package")
	}
	g, err := c.load(env)
	if err != nil {
		return err
	}
	library := c.Library || generating != "" && there.HasMain
	if err := c.write(env, g, codegen.Options{Package: pkg, Program: pkg == "main" && !library}); err != nil {
		return err
	}
	if filepath.Ext(c.Output) == ".go" {
		c.warnOfFolder(env, there, pkg, library)
	}
	return nil
}

// notEmbeddable matches what go:embed does not take in a file's name.
var notEmbeddable = lazy.Regexp(`[^\pL\pN_.-]`)

// write writes the Go file and, beside it, the tagger that it carries and its notice.
func (c *generateCommand) write(env *environment, g *load.Result, options codegen.Options) error {
	carried, goFile := c.carried(&c.grammarFlags, g.IR), filepath.Base(c.Output)
	generated, err := generatedFiles(g.IR, carried, goFile, options)
	if err != nil {
		return err
	}
	guard := c.guard(env, append(g.Paths, carried.files()...)...)
	guard.Own = func(path string) bool {
		if path == c.Output || strings.HasSuffix(path, noticeSuffix) {
			return seal.Generate.Holds(path)
		}
		// A tagger there is this command's own only if the Go file that is being replaced carries it.
		old, _ := os.ReadFile(c.Output)
		return ownTagger(path) && bytes.Contains(old, []byte("//go:embed "+strconv.Quote(filepath.Base(path))))
	}
	if isStdout(c.Output) && len(generated) > 1 {
		return usageError("a parser that carries a tagger is two files, so -o must name one; or give --tagger none")
	} else if isStdout(c.Output) {
		return writeText(env, guard, c.Output, generated[goFile])
	}
	files := map[string]string{c.Output: generated[goFile]}
	for name, data := range generated {
		if path := filepath.Join(filepath.Dir(c.Output), name); name != goFile && !holds(path, data) {
			files[path] = data
		}
	}
	return guard.WriteFiles(files)
}

func holds(path, data string) bool {
	old, err := os.ReadFile(path)
	return err == nil && string(old) == data
}

// warnOfFolder says why the file will not build where it was written.
func (c *generateCommand) warnOfFolder(env *environment, there module.Place, pkg string, library bool) {
	warn := func(format string, args ...any) {
		fmt.Fprintf(env.stderr, "deppc: %s is written, but its folder %s\n", c.Output, fmt.Sprintf(format, args...))
	}
	switch {
	case there.Package != "" && there.Package != pkg:
		warn("holds package %[1]s; add --package %[1]s", there.Package)
	case there.HasMain && pkg == "main" && !library:
		warn("has a main function already; add --library")
	case there.OtherParser != "":
		warn("has another parser, %s; give each a package of its own", there.OtherParser)
	}
	dir := filepath.Dir(c.Output)
	if !module.HasRuntime(dir) {
		warn("cannot find the runtime. To mend that, run:\n\tdeppc init %s", shellWord(dir))
	} else if step := module.VendorStep(c.Output); step != nil {
		warn("builds from a vendor folder that lacks the runtime. To mend that, run:\n\tgo %s", strings.Join(step, " "))
	}
}

// shellWord quotes a path if a shell would take it apart.
func shellWord(path string) string {
	if strings.ContainsAny(path, " \t'\"$&|;<>()*?[]#~`") {
		return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
	}
	return path
}
