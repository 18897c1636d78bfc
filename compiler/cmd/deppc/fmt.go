package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/textfile"
)

type fmtCommand struct {
	Paths    []string `arg:"" optional:"" name:"path" help:".dp and .conf files, or folders of them (default: - for standard input)."`
	List     bool     `short:"l" help:"Only name the files that would change."`
	Check    bool     `help:"As --list, and fail if there are any."`
	As       string   `placeholder:"FILE" help:"Read the input as if it were this file, such as tagset.conf (default: grammar.dp for standard input)."`
	Encoding string   `placeholder:"NAME" help:"Convert to UTF-8 the files that are in this encoding, such as windows-1252: word lists and cases too."`
}

func (c *fmtCommand) Help() string {
	return `It rewrites each file in place, and keeps its meaning and comments. A file with a syntax error is left as it is. Examples:

	deppc fmt .
	deppc fmt --encoding latin1 old-grammar/
	deppc fmt --check grammar.dp
	deppc fmt --as lexical_classes.conf < words.txt`
}

func (c *fmtCommand) Run(env *environment) error {
	if len(c.Paths) == 0 {
		c.Paths = []string{"-"}
	}
	if _, err := textfile.LookupEncoding(c.Encoding); err != nil {
		return usageError(err.Error())
	}
	var status error
	for _, named := range c.Paths {
		if c.Encoding != "" && named != "-" {
			if err := c.convert(named, env); err != nil {
				fmt.Fprintln(env.stderr, err)
				status = statusBadInput
				continue
			}
		}
		paths, err := grammarFilesIn(named)
		if err != nil {
			fmt.Fprintln(env.stderr, err)
			status = statusBadInput
		}
		for _, path := range paths {
			changed, err := c.format(path, env)
			if err != nil {
				fmt.Fprintln(env.stderr, err)
			}
			if err != nil || changed && c.Check {
				status = statusBadInput
			}
		}
	}
	return status
}

// filesIn returns a file, or those under a folder that have one of the endings.
func filesIn(path string, endings ...string) (paths []string, err error) {
	listed, err := textfile.List(path)
	for _, file := range listed {
		if !file.InFolder || slices.Contains(endings, filepath.Ext(file.Name)) {
			paths = append(paths, file.Name)
		}
	}
	return paths, err
}

// grammarFilesIn returns a file, or the files of grammars under a folder.
func grammarFilesIn(path string) ([]string, error) {
	paths, err := filesIn(path, ".dp", ".conf")
	paths = slices.DeleteFunc(paths, func(file string) bool { return file != path && !isOfGrammar(file) })
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("the folder %s has no .dp file, and no .conf file of a grammar", path)
	}
	return paths, err
}

func isOfGrammar(path string) bool {
	_, known := load.OptionsFor(load.OnDisk, filepath.ToSlash(path))
	return known
}

// convert rewrites as UTF-8 a file, or a folder's grammars and cases, and every file that those grammars read.
func (c *fmtCommand) convert(named string, env *environment) error {
	paths, failure := filesIn(named, ".dp", cases.Extension)
	open := func(path string) (fs.File, error) {
		stored, err := readStored(filepath.FromSlash(path), nil)
		if err != nil {
			return nil, err
		}
		text := c.toUTF8(stored)
		if !bytes.Equal(text, stored) && !c.List && !c.Check {
			failure = cmp.Or(failure, textfile.WriteFile(filepath.FromSlash(path), text))
			fmt.Fprintf(env.stderr, "%s: converted to UTF-8\n", path)
		}
		return load.Text(string(text)), nil
	}
	for _, path := range paths { // what cannot be read is reported by format, or by deppc check
		if path = filepath.ToSlash(path); strings.HasSuffix(path, ".dp") {
			_, _ = load.Read(open, path)
		} else {
			_, _ = open(path)
		}
	}
	return failure
}

// toUTF8 leaves alone a file that can be read as it is, so converting twice does no harm.
func (c *fmtCommand) toUTF8(stored []byte) []byte {
	if _, err := textfile.ReadAll(bytes.NewReader(stored), load.MaxBytes); c.Encoding == "" || !errors.Is(err, textfile.ErrEncoding) {
		return stored
	}
	encoding, _ := textfile.LookupEncoding(c.Encoding) // Run has checked it
	if text, err := encoding.NewDecoder().Bytes(stored); err == nil && !bytes.ContainsRune(text, utf8.RuneError) {
		return text
	}
	return stored
}

// format formats one file, or standard input, and reports whether that changes it.
func (c *fmtCommand) format(path string, env *environment) (changed bool, err error) {
	name, as := path, cmp.Or(c.As, path)
	if path == "-" {
		name, as = "<stdin>", cmp.Or(c.As, "grammar.dp")
	}
	stored, err := readStored(path, env.stdin)
	if err != nil {
		return false, fmt.Errorf("cannot read %s: %w", name, err)
	}
	converted := c.toUTF8(stored)
	text, err := textfile.ReadAll(bytes.NewReader(converted), load.MaxBytes)
	if encoding := (*textfile.EncodingError)(nil); errors.As(err, &encoding) {
		encoding.File = name
		return false, corpus.Advise(encoding)
	} else if err != nil {
		return false, fmt.Errorf("cannot read %s: %w", name, err)
	}
	options, known := load.OptionsFor(load.OnDisk, filepath.ToSlash(as))
	if !known && c.Encoding != "" { // it was only to be converted
		return false, nil
	} else if !known {
		return false, fmt.Errorf("%s is not a .dp file, a grammar's .conf file or one that these include; "+
			"to say which kind it is, add --as and grammar.dp, dependencies.conf, tagset.conf or lexical_classes.conf", as)
	}
	options.Source.File = name
	file := syntax.Parse(norm.NFC.String(text), options)
	if faults := file.Faults().Sorted(); faults.Failed() {
		return false, &diag.Error{Diagnostics: faults}
	}
	formatted := file.String()
	if len(formatted) > load.MaxBytes {
		return false, fmt.Errorf("%s is left as it is: once formatted, it would be too large", name)
	}
	changed = formatted != text || !bytes.Equal(converted, stored)
	if firstLine, _, _ := bytes.Cut(stored, []byte("\n")); bytes.HasSuffix(firstLine, []byte("\r")) {
		formatted = strings.ReplaceAll(formatted, "\n", "\r\n")
	}
	switch {
	case c.List || c.Check:
		if changed {
			fmt.Fprintln(env.stdout, name)
		}
	case path == "-":
		fmt.Fprint(env.stdout, formatted)
	case changed:
		err = textfile.WriteFile(path, []byte(formatted))
	}
	return changed, err
}

// readStored returns the bytes of a file, or of standard input.
func readStored(path string, stdin io.Reader) ([]byte, error) {
	source := stdin
	if path != "-" || stdin == nil {
		file, err := os.Open(path)
		if err != nil {
			return nil, errors.Unwrap(err)
		}
		defer func() { _ = file.Close() }() // it is only read
		source = file
	}
	const limit = 2*load.MaxBytes + 2 // for UTF-16
	stored, err := io.ReadAll(io.LimitReader(source, limit+1))
	if len(stored) > limit {
		err = fmt.Errorf("the file is larger than the limit of %d bytes", load.MaxBytes)
	}
	return stored, err
}
