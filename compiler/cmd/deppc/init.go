package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/module"
	"github.com/deppc/deppc/runtime/textfile"
)

type initCommand struct {
	Dir string `arg:"" optional:"" default:"." help:"The folder (default: this one)."`
}

func (c *initCommand) Help() string {
	return `It copies the runtime to ` + module.CopyFolder + ` and points go.mod at it; run it again to bring the copy up to date. A new module with no Go files also gets generate.go, and a first grammar.dp if it has no grammar. Example:

	deppc init myparser && cd myparser && go generate && go build`
}

const starterGrammar = `# A first grammar. Each rule links two words, and removes the dependent.

AdjnL: ADJ NOUN
Agreement: gender, number
%
SpecL: DT NOUN
%
DobjR: VERB NOUN
%
SubjL: NOUN|PRO VERB
%
`

func (c *initCommand) Run(env *environment) error {
	if err := os.MkdirAll(c.Dir, 0o777); err != nil {
		return err
	}
	root, outcome, err := module.Init(c.Dir)
	if err != nil {
		return err
	}
	goMod, copied := filepath.Join(root, "go.mod"), filepath.Join(root, module.CopyFolder)
	switch outcome {
	case module.Created:
		fmt.Fprintf(env.stdout, "wrote %s\nwrote %s\n", goMod, copied)
		return c.scaffold(env)
	case module.Added:
		fmt.Fprintf(env.stdout, "added the runtime to %s\nwrote %s\n", goMod, copied)
	case module.Refreshed:
		fmt.Fprintf(env.stdout, "brought %s up to date\n", copied)
	case module.Untouched:
		fmt.Fprintf(env.stdout, "%s has the runtime already; nothing was changed\n", goMod)
	}
	return nil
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
		if err := write(grammar, starterGrammar); err != nil {
			return err
		}
	} else if !slices.Contains(grammars, grammar) {
		if grammar = grammars[0]; strings.ContainsAny(grammar, " \t\n\r\"") {
			grammar = fmt.Sprintf("%q", grammar)
		}
	}
	// The build tag hides the file from all but go generate, so the folder may hold any package.
	return write("generate.go", "//go:build generate\n\npackage main\n\n//go:generate deppc "+grammar+" -o parser.go\n")
}
