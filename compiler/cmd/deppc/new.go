package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/deppc/deppc/compiler/internal/workbench/scaffold"
	"github.com/deppc/deppc/grammars"
)

type newCommand struct {
	Dir    string `arg:"" help:"The grammar's folder, which is made if need be."`
	Extend string `xor:"from" placeholder:"LANG" help:"Take in a shipped grammar, and keep its later improvements: one of ${languages}."`
	Copy   string `xor:"from" placeholder:"LANG" help:"Write out all of a shipped grammar and its cases, to change as you like."`
}

func (c *newCommand) Help() string {
	return `With neither flag it writes a grammar of four rules. It never replaces a file. Example:

	deppc new mine --extend es
	deppc run mine text.txt --to tree`
}

func (c *newCommand) Run(env *environment) error {
	files, err := c.files()
	if err != nil {
		return err
	}
	if err := files.Write(c.Dir); err != nil {
		return err
	}
	grammar := c.Dir
	if isLanguage(grammar) || strings.HasPrefix(grammar, "-") {
		grammar = "./" + grammar
	}
	fmt.Fprintf(env.stdout, "wrote %d files in %s; edit its grammar.dp, and try: deppc run %s TEXT --to tree\n", len(files), c.Dir, shellWord(grammar))
	return nil
}

func (c *newCommand) files() (scaffold.Files, error) {
	switch language := cmp.Or(c.Extend, c.Copy); {
	case language == "":
		return scaffold.Starter(), nil
	case !isLanguage(language):
		return nil, usageError(fmt.Sprintf("no grammar %q comes with deppc; expected one of %s", language, strings.Join(grammars.Languages(), ", ")))
	case c.Extend != "":
		return scaffold.Extension(language), nil
	default:
		return scaffold.Copy(language)
	}
}
