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
	"strings"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/textfile"
)

type fmtCommand struct {
	Paths []string `arg:"" optional:"" name:"path" help:".dp and .conf files, or folders of them (default: - for standard input)."`
	List  bool     `short:"l" help:"Only name the files that would change."`
	Check bool     `help:"As --list, and fail if there are any."`
	As    string   `placeholder:"FILE" help:"Read the input as if it were this file, such as tagset.conf (default: grammar.dp for standard input)."`
}

func (c *fmtCommand) Help() string {
	return `It rewrites each file in place, and keeps its meaning and comments. A file with a syntax error is left as it is. Examples:

	deppc fmt .
	deppc fmt --check grammar.dp
	deppc fmt --as lexical_classes.conf < words.txt`
}

func (c *fmtCommand) Run(env *environment) error {
	if len(c.Paths) == 0 {
		c.Paths = []string{"-"}
	}
	var status error
	for _, named := range c.Paths {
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

// grammarFilesIn returns a file, or the files of grammars under a folder. Hidden ones are passed over.
func grammarFilesIn(path string) (paths []string, err error) {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		hidden := err == nil && name != "." && strings.HasPrefix(entry.Name(), ".")
		switch full, extension := filepath.Join(path, name), filepath.Ext(name); {
		case err != nil:
			return fmt.Errorf("in %s: %w", path, err)
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && entry.Type().IsRegular() && (extension == ".dp" || extension == ".conf"):
			if _, known := load.OptionsFor(load.OnDisk, filepath.ToSlash(full)); known {
				paths = append(paths, full)
			}
		}
		return nil
	})
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("the folder %s has no .dp file, and no .conf file of a grammar", path)
	}
	return paths, err
}

// format formats one file, or standard input, and reports whether that changes it.
func (c *fmtCommand) format(path string, env *environment) (changed bool, err error) {
	name, as := path, cmp.Or(c.As, path)
	if path == "-" {
		name, as = "<stdin>", cmp.Or(c.As, "grammar.dp")
	}
	text, hasCRLF, err := readToFormat(path, env.stdin)
	if err != nil {
		return false, fmt.Errorf("cannot read %s: %w", name, err)
	}
	options, known := load.OptionsFor(load.OnDisk, filepath.ToSlash(as))
	if !known {
		return false, fmt.Errorf("%s is not a .dp file, a grammar's .conf file or one that these include; "+
			"to say which kind it is, add --as and grammar.dp, dependencies.conf, tagset.conf or lexical_classes.conf", as)
	}
	options.Source.File = name
	file := syntax.Parse(textfile.Compose(text), options)
	if faults := file.Faults().Sorted(); faults.Failed() {
		return false, &compiler.Error{Diagnostics: faults}
	}
	formatted := file.String()
	// With NUL bytes or a second byte-order mark at its new start, the file would be read in another encoding.
	if again, err := textfile.ReadAll(strings.NewReader(formatted), load.MaxBytes); err != nil || again != formatted {
		return false, fmt.Errorf("%s is left as it is: once formatted, it would be too large or not be read as the same text", name)
	}
	changed = formatted != text
	if hasCRLF {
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

// readToFormat returns a file's text with plain line ends, and whether it had those of Windows.
func readToFormat(path string, stdin io.Reader) (text string, hasCRLF bool, err error) {
	source := stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return "", false, errors.Unwrap(err)
		}
		defer func() { _ = file.Close() }() // it is only read
		source = file
	}
	var raw bytes.Buffer
	text, err = textfile.ReadAll(io.TeeReader(source, &raw), load.MaxBytes)
	firstLine, _, _ := bytes.Cut(raw.Bytes(), []byte("\n"))
	return strings.ReplaceAll(text, "\r\n", "\n"), bytes.HasSuffix(firstLine, []byte("\r")), err
}
