// Command deppc compiles DepPattern grammars to Go, and runs, checks and learns them.
// docs/commands.md describes each command.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/module"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/cli"
)

// The exit statuses, other than 0.
const (
	statusBadInput exitStatus = 1
	statusBadUsage exitStatus = 2
)

// An exitStatus is an error that has been reported already.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// A usageError is a mistake in the command line that kong cannot see.
type usageError string

func (e usageError) Error() string { return string(e) }

// Kong checks the values of these types: a count is not negative, and a positive is at least 1 if its flag is given.
type (
	count    int
	positive int
)

func (n count) Validate() error    { return atLeast(0, int(n)) }
func (n positive) Validate() error { return atLeast(1, int(n)) }

func atLeast(least, n int) error {
	if n < least {
		return fmt.Errorf("found %d; expected a number from %d up", n, least)
	}
	return nil
}

// An environment is where a command reads and prints.
type environment struct {
	stdin          io.Reader
	stdout, stderr io.Writer
}

type commands struct {
	Version kong.VersionFlag `help:"Show the version."`

	Run runCommand `cmd:"" group:"Parse text:" passthrough:"" help:"Parse text at once, with no Go toolchain."`
	Tag tagCommand `cmd:"" group:"Parse text:" passthrough:"" help:"Split and tag raw text, and print CoNLL-U with no arcs."`

	Find   findCommand   `cmd:"" group:"Ask a corpus:" help:"Search a treebank, or any text, for a tree pattern."`
	Sketch sketchCommand `cmd:"" group:"Ask a corpus:" help:"List a word's typical companions in each relation."`

	New   newCommand   `cmd:"" group:"Write a grammar:" help:"Start a grammar, from nothing or from a shipped one."`
	Check checkCommand `cmd:"" group:"Write a grammar:" help:"Report a grammar's errors and warnings, and how its rules do on a corpus."`
	Test  testCommand  `cmd:"" group:"Write a grammar:" help:"Run a grammar's test cases."`
	Diff  diffCommand  `cmd:"" group:"Write a grammar:" help:"Show which trees a change to a grammar has changed."`
	Fmt   fmtCommand   `cmd:"" group:"Write a grammar:" help:"Give a grammar's files the standard layout."`
	Serve serveCommand `cmd:"" group:"Write a grammar:" help:"Edit a grammar in the browser, and see its trees as you type."`
	LSP   lspCommand   `cmd:"" group:"Write a grammar:" name:"lsp" help:"Give your editor diagnostics, completion and colours for grammars."`

	Build    buildCommand    `cmd:"" group:"Make a parser:" help:"Generate and build a parser in one step."`
	Generate generateCommand `cmd:"" group:"Make a parser:" default:"withargs" help:"Write a grammar's parser as Go source. This is the default command."`
	Init     initCommand     `cmd:"" group:"Make a parser:" help:"Make a folder a Go module that builds generated parsers."`

	Learn   learnCommand   `cmd:"" group:"Learn from a corpus:" help:"Learn rules from a corpus."`
	Eval    evalCommand    `cmd:"" group:"Learn from a corpus:" help:"Score parsed text against an annotated file."`
	Chunk   chunkCommand   `cmd:"" group:"Learn from a corpus:" help:"Split text into chunks, with learned rules."`
	Bracket bracketCommand `cmd:"" group:"Learn from a corpus:" help:"Give text phrase trees, with learned classes of tags."`
}

type learnCommand struct {
	Dependencies learnDependenciesCommand `cmd:"" help:"Learn a dependency grammar from a treebank."`
	Revisions    learnRevisionsCommand    `cmd:"" help:"Learn tree rules that mend a grammar's mistakes on a treebank."`
	Tagger       learnTaggerCommand       `cmd:"" help:"Learn from a treebank to split and tag raw text."`

	Chunks   learnChunksCommand   `cmd:"" help:"Learn chunk rules from text with IOB2 labels."`
	Patterns learnPatternsCommand `cmd:"" help:"Count the rules that a cascade of patterns finds in tagged text."`
	Brackets learnBracketsCommand `cmd:"" help:"Learn from tagged text the classes of tags that decide its brackets."`
}

const description = `deppc compiles a DepPattern dependency grammar to a parser in Go.

GRAMMAR is a .dp file, a folder that has a grammar.dp, or one of ${languages}.

Examples:

	deppc run en text.txt --to tree      parse with the English grammar
	deppc new mine --extend en           make that grammar your own
	deppc build mine -o parser           make a fast parser
	deppc grammar.dp -o parser.go        write a parser's Go source`

func main() {
	cli.OutliveClosedPipe()
	os.Exit(run(os.Args[1:], &environment{os.Stdin, os.Stdout, os.Stderr}))
}

func run(args []string, env *environment) int {
	var status exitStatus
	// Setting up kong takes a fifth of a short run, and this command needs none of it: it reads its own flags and prints its own errors.
	if len(args) > 0 && args[0] == "run" {
		errors.As((&runCommand{args[1:]}).Run(env), &status)
		return int(status)
	}
	languages := strings.Join(grammars.Languages(), ", ")
	parser := kong.Must(new(commands), kong.Name("deppc"), kong.Writers(env.stdout, env.stderr),
		kong.Description(strings.ReplaceAll(description, "${languages}", languages)),
		kong.Vars{"version": "deppc " + version(), "languages": languages},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	args = splitShortValues(helpForms(args))
	err := dispatch(parser, args, env)
	switch {
	case err == nil || errors.Is(err, syscall.EPIPE):
	case errors.As(err, &status):
	case errors.As(err, new(usageError)):
		fmt.Fprintf(env.stderr, "deppc: %v\n%s\n", err, whereHelpIs(parser.Model.Node, args))
		status = statusBadUsage
	default:
		fmt.Fprintln(env.stderr, err)
		status = statusBadInput
	}
	return int(status)
}

func dispatch(parser *kong.Kong, args []string, env *environment) error {
	var names []string
	for _, command := range parser.Model.Children {
		names = append(names, command.Name)
	}
	// A misspelt command would otherwise be taken for a grammar.
	first := args[0]
	if _, err := os.Stat(first); err != nil && !strings.ContainsAny(first, `-./\`) && !slices.Contains(append(grammars.Languages(), names...), first) {
		return usageError(fmt.Sprintf("%q is neither a command nor a grammar; %s", first,
			diag.Suggest(first, slices.Values(names), "a grammar is a .dp file or one of "+strings.Join(grammars.Languages(), ", "))))
	}
	command, err := parser.Parse(args)
	switch {
	case err == nil:
	case !strings.HasPrefix(first, "-") && !slices.Contains(names, first) && len(args) > 1 && !strings.HasPrefix(args[1], "-"):
		return usageError(fmt.Sprintf("%v; to parse a file, run: deppc run %s FILE", err, shellWord(first)))
	default:
		return usageError(err.Error())
	}
	if command.Selected().Passthrough { // it checks its own writes, and must see whether they go to a terminal
		return command.Run(env)
	}
	stdout := &checkedWriter{w: env.stdout}
	if err := command.Run(&environment{env.stdin, stdout, env.stderr}); err != nil {
		return err
	}
	return stdout.err
}

// A checkedWriter keeps its first error, so that a report lost to a full disk is not a success.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(p []byte) (int, error) {
	n, err := c.w.Write(p)
	c.err = cmp.Or(c.err, err)
	return n, err
}

// whereHelpIs names the help of the command that the arguments start with.
func whereHelpIs(node *kong.Node, args []string) string {
	for _, arg := range args {
		i := slices.IndexFunc(node.Children, func(child *kong.Node) bool { return child.Name == arg })
		if i < 0 {
			break
		}
		node = node.Children[i]
	}
	if len(node.Children) > 0 {
		return fmt.Sprintf("Run %q for the commands.", node.FullPath()+" --help")
	}
	return fmt.Sprintf("Run %q for the flags.", node.FullPath()+" --help")
}

// splitShortValues makes -o=FILE two arguments. Kong would take the = for a part of the name.
func splitShortValues(args []string) (split []string) {
	for i, arg := range args {
		if arg == "--" {
			return append(split, args[i:]...)
		}
		if value, ok := strings.CutPrefix(arg, "-o="); ok {
			split = append(split, "-o", value)
		} else {
			split = append(split, arg)
		}
	}
	return split
}

// helpForms lets "deppc", "deppc help" and "deppc help COMMAND" ask for help, and "deppc version" for the version.
func helpForms(args []string) []string {
	if len(args) == 0 {
		return []string{"--help"}
	}
	if args[0] == "version" && len(args) == 1 {
		return []string{"--version"}
	}
	if args[0] == "help" {
		return append(args[1:len(args):len(args)], "--help")
	}
	return args
}

// version returns the release, and the commit if the build recorded one.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return module.Release + " (" + setting.Value[:min(12, len(setting.Value))] + ")"
			}
		}
	}
	return module.Release
}
