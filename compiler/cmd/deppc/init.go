package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/module"
	"github.com/deppc/deppc/compiler/internal/workbench/scaffold"
	"github.com/deppc/deppc/runtime/textfile"
)

type initCommand struct {
	Dir   string `arg:"" optional:"" default:"." help:"The folder (default: this one)."`
	Force bool   `help:"Point go.mod at the copy even if it has a replace line of its own for the runtime."`
}

func (c *initCommand) Help() string {
	return `It copies the runtime to ` + module.CopyFolder + ` and points go.mod at it; run it again to bring the copy up to date. ` +
		`A new module with no Go files also gets generate.go, and a first grammar.dp if it has no grammar. Example:

	deppc init myparser && cd myparser && go generate && go build`
}

// generateFile has a build tag that hides it from all but go generate, so the folder may hold any package.
const generateFile = `//go:build generate

package main

// This import keeps go mod tidy from dropping the runtime while there is no parser.go.
import _ "%s/runtime/cli"

//go:generate deppc %s -o parser.go
`

func (c *initCommand) Run(env *environment) error {
	if err := os.MkdirAll(c.Dir, 0o777); err != nil {
		return err
	}
	root, outcome, err := module.Init(c.Dir, c.Force)
	if err != nil {
		return err
	}
	fmt.Fprintf(env.stdout, string(outcome), filepath.Join(root, "go.mod"), filepath.Join(root, module.CopyFolder))
	if outcome == module.Created || outcome == module.CreatedInWorkspace {
		err = c.scaffold(env)
	}
	if err == nil {
		printSteps(env, root, outcome)
	}
	return err
}

func printSteps(env *environment, root string, outcome module.Outcome) {
	for i, step := range module.StepsLeft(root, outcome) {
		if i == 0 {
			fmt.Fprintf(env.stdout, "To finish, run in %s:\n", root)
		}
		for j := range step {
			step[j] = shellWord(step[j])
		}
		fmt.Fprintf(env.stdout, "\tgo %s\n", strings.Join(step, " "))
		if step[len(step)-1] == "vendor" {
			fmt.Fprintln(env.stdout, "Generate your parser before that last step: it copies only the packages that are imported.")
		}
	}
}

// scaffold makes go generate work in a folder that has no Go code yet.
func (c *initCommand) scaffold(env *environment) error {
	entries, err := os.ReadDir(c.Dir)
	if err != nil {
		return err
	}
	var grammars []string
	for _, entry := range entries {
		switch filepath.Ext(entry.Name()) {
		case ".go":
			return nil
		case ".dp":
			grammars = append(grammars, entry.Name())
		}
	}
	write := func(name, text string) error {
		path := filepath.Join(c.Dir, name)
		err := textfile.WriteFile(path, []byte(text))
		if err == nil {
			fmt.Fprintf(env.stdout, "wrote %s\n", path)
		}
		return err
	}
	grammar := "grammar.dp"
	if len(grammars) == 0 {
		if err := write(grammar, scaffold.Starter()[grammar]); err != nil {
			return err
		}
	} else if !slices.Contains(grammars, grammar) {
		grammar = strings.ReplaceAll(grammars[0], "$", "${DOLLAR}")
		if grammar[0] == '-' {
			grammar = "./" + grammar
		}
		if strings.ContainsAny(grammar, " \t\n\r\"") {
			grammar = fmt.Sprintf("%q", grammar)
		}
	}
	return write("generate.go", fmt.Sprintf(generateFile, module.Path, grammar))
}
