package compiler_test

import (
	"bytes"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/interp"
	"github.com/deppc/deppc/compiler/internal/module"
	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
)

// A result is all that a run of a parser gives.
type result struct {
	Stdout, Stderr string
	Status         int
}

// A runner runs one grammar's command line on some input.
type runner func(input string, args ...string) result

func loadText(files map[string]string, options compiler.Options) (*compiler.Grammar, error) {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return compiler.LoadFS(fsys, "grammar.dp", options)
}

func mustLoad(t testing.TB, files map[string]string, options compiler.Options) *compiler.Grammar {
	t.Helper()
	g, err := loadText(files, options)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// interpreted runs the plain interpreter, which is the reference.
func interpreted(g *compiler.Grammar) runner { return inProcess(interpreter(g)) }

func interpreter(g *compiler.Grammar) *dep.Parser {
	return core.NewParser(func() core.Worker { return interp.NewWorker(g.IR()) })
}

// atOnce runs the engine with no generated code, as deppc run does.
func atOnce(g *compiler.Grammar) runner { return inProcess(g.Parser()) }

func inProcess(parser *dep.Parser) runner {
	return func(input string, args ...string) result {
		var stdout, stderr strings.Builder
		program := cli.Program{Name: "parser", Parser: parser, Stdin: strings.NewReader(input), Stdout: &stdout, Stderr: &stderr}
		status := program.Run(args)
		return result{stdout.String(), stderr.String(), status}
	}
}

// compileAll generates each grammar as a library, vets them, and builds them into one program.
func compileAll(t *testing.T, grammars []*compiler.Grammar) []runner {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "parser")
	if err := module.Create(dir); err != nil {
		t.Fatal(err)
	}
	var imports, parsers strings.Builder
	for i, g := range grammars {
		name := fmt.Sprintf("g%d", i)
		source, err := g.Generate(name)
		if err != nil {
			t.Fatal(err)
		}
		if formatted, err := format.Source(source); err != nil || !bytes.Equal(formatted, source) {
			t.Fatalf("grammar %d is not gofmt-clean (%v):\n%s", i, err, cmp.Diff(string(formatted), string(source)))
		}
		checkLines(t, source)
		writeFile(t, filepath.Join(dir, name, "parser.go"), string(source))
		fmt.Fprintf(&imports, "import %q\n", "local/parser/"+name)
		fmt.Fprintf(&parsers, "%q: %s.Parser,\n", name, name)
	}
	writeFile(t, filepath.Join(dir, "main.go"), `package main
import ("os"; "`+module.Path+`/runtime/cli"; "`+module.Path+`/runtime/dep")
`+imports.String()+`func main() { cli.Main(map[string]*dep.Parser{`+parsers.String()+`}[os.Getenv("GRAMMAR")]) }`)
	binary := filepath.Join(dir, "parser")
	for _, args := range [][]string{{"build", "-trimpath", "-o", binary, "."}, {"vet", "-trimpath", "./..."}} {
		command := exec.Command("go", args...)
		command.Dir, command.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("go %s: %v\n%s", args[0], err, output)
		}
	}
	runners := make([]runner, len(grammars))
	for i := range runners {
		runners[i] = func(input string, args ...string) result {
			var stdout, stderr strings.Builder
			command := exec.Command(binary, args...)
			command.Env = append(os.Environ(), fmt.Sprintf("GRAMMAR=g%d", i))
			command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &stdout, &stderr
			_ = command.Run() // the status tells
			return result{stdout.String(), stderr.String(), command.ProcessState.ExitCode()}
		}
	}
	return runners
}

// checkLines holds generated code to 160 columns, with a tab as four.
func checkLines(t *testing.T, source []byte) {
	t.Helper()
	for line := range bytes.Lines(source) {
		if width := utf8.RuneCount(line) - 1 + 3*bytes.Count(line, []byte("\t")); width > 160 {
			t.Errorf("a generated line has %d columns: %s", width, line)
		}
	}
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}
