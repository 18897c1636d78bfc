package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/deppc/deppc/compiler/internal/seal"
	"github.com/deppc/deppc/runtime/textfile"
)

// outputFlags are embedded in every command that writes a file. textfile.Guard has the rule that they follow.
type outputFlags struct {
	Force bool `help:"Replace a file that deppc did not write, or that has been changed since."`
}

// guard returns the guard of a command that reads these files.
func (f outputFlags) guard(env *environment, inputs ...string) textfile.Guard {
	return textfile.Guard{Force: f.Force, Inputs: inputs, Stdin: env.stdin}
}

func isStdout(path string) bool { return path == "" || path == "-" }

// writeOutput has write fill the file at path, whole or not at all; or standard output if path is empty or -.
func writeOutput(env *environment, guard textfile.Guard, path string, write func(io.Writer) error) error {
	if isStdout(path) {
		return write(env.stdout)
	}
	out, err := guard.Create(path)
	if err != nil {
		return err
	}
	defer out.Discard()
	if err := write(out); err != nil {
		return err
	}
	return out.Commit()
}

// writeText is writeOutput for a text that is ready.
func writeText(env *environment, guard textfile.Guard, path, text string) error {
	return writeOutput(env, guard, path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// A learnedOutput is where a learner writes the files that people may edit: one of rules, the folder of a grammar, or both.
type learnedOutput struct {
	seal         seal.Seal
	guard        textfile.Guard
	file, folder string // no file is standard output
}

// newLearnedOutput refuses, before the long work of learning, what write is sure to refuse after it.
func newLearnedOutput(s seal.Seal, guard textfile.Guard, file, folder string) (learnedOutput, error) {
	guard.Own = s.Holds
	out := learnedOutput{s, guard, file, folder}
	if !isStdout(file) {
		if err := guard.Check(file); err != nil {
			return out, err
		}
	}
	switch info, err := os.Stat(folder); {
	case err != nil: // write makes it
		return out, nil
	case !info.IsDir():
		return out, fmt.Errorf("%s is a file; expected a folder for the grammar", folder)
	}
	return out, guard.Check(filepath.Join(folder, "grammar.dp"))
}

// write seals the rules and the grammar's files, and writes all or none. Either may be empty.
func (o learnedOutput) write(env *environment, rules string, grammar map[string]string) error {
	files := map[string]string{}
	if len(grammar) > 0 {
		if err := os.MkdirAll(o.folder, 0o777); err != nil {
			return fmt.Errorf("cannot write the grammar: %w", err)
		}
	}
	for name, text := range grammar {
		files[filepath.Join(o.folder, name)] = o.seal.Apply(text)
	}
	if rules != "" && !isStdout(o.file) {
		files[o.file] = o.seal.Apply(rules)
	}
	err := o.guard.WriteFiles(files)
	if err == nil && rules != "" && isStdout(o.file) {
		_, err = io.WriteString(env.stdout, o.seal.Apply(rules))
	}
	return err
}
