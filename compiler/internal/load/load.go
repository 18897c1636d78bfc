// Package load finds a grammar's files, follows their includes and word lists, and parses them.
package load

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/textfile"
)

const (
	// maxBytes bounds all of a grammar's files together. A class of 100,000 words takes one megabyte.
	maxBytes = 32 << 20
	// maxFiles stops includes that multiply, and a cycle that links hide.
	maxFiles = 1000
	// maxRules is forty times a grammar learned from a large treebank.
	maxRules = 100_000
)

// Defaults holds defaults/dependencies.conf and defaults/tagset.conf, which serve where a grammar has none.
//
//go:embed defaults
var Defaults embed.FS

// An Opener opens a file by its slash-separated path.
type Opener func(path string) (fs.File, error)

// A Result is a grammar as read.
type Result struct {
	Grammar *syntax.Grammar
	Faults  diag.List // other than those of single rules
	Paths   []string  // of the files that were read
}

type loader struct {
	Result
	open    Opener
	folder  string
	budget  int      // bytes that may still be read
	rules   int      // that have been counted
	nesting []string // the files that are being included
}

// Read reads the grammar at a slash-separated path. The error is for a file that cannot be read at all.
func Read(open Opener, grammarPath string) (*Result, error) {
	g := &syntax.Grammar{Name: path.Base(grammarPath), Displaced: map[[2]string]string{}}
	l := &loader{Result: Result{Grammar: g}, open: open, folder: path.Dir(grammarPath), budget: maxBytes}
	if err := l.include(g.Name, l.addRules); err != nil {
		return nil, err
	}
	if len(l.Paths) >= maxFiles && l.Faults.Failed() { // without the .conf files, every name would be an error too
		return &Result{Grammar: &syntax.Grammar{Name: g.Name}, Faults: l.Faults}, nil
	}
	var errs [3]error
	g.OwnRelations, errs[0] = l.conf("dependencies.conf", func(line *diag.Line) {
		g.Relations = appendParsed(g.Relations, syntax.ParseRelation(line, &l.Faults))
	})
	_, errs[1] = l.conf("tagset.conf", func(line *diag.Line) {
		g.Shortcuts = appendParsed(g.Shortcuts, syntax.ParseShortcut(line, &l.Faults))
	})
	_, errs[2] = l.conf("lexical_classes.conf", l.addClass)
	return &l.Result, errors.Join(errs[:]...)
}

func appendParsed[T any](list []*T, item *T) []*T {
	if item == nil {
		return list
	}
	return append(list, item)
}

// conf reads one of the three files beside the grammar, or its default if it is missing.
func (l *loader) conf(name string, add func(*diag.Line)) (own bool, err error) {
	addAll := func(lines []*diag.Line) {
		for _, line := range lines {
			add(line)
		}
	}
	text, _ := Defaults.ReadFile("defaults/" + name) // the classes have none
	defaults := syntax.Lines("built-in "+name, name, string(text))
	if err = l.include(name, addAll); errors.Is(err, fs.ErrNotExist) {
		addAll(defaults)
		return false, nil
	}
	for _, line := range defaults {
		columns := strings.Fields(line.Text)
		l.Grammar.Displaced[[2]string{name, columns[0]}] = strings.Join(columns, " ")
	}
	return true, err
}

// addRules counts rules before it parses them, so that too many are refused at once.
func (l *loader) addRules(lines []*diag.Line) {
	for i, line := range lines {
		if !syntax.EndsRule(line) && (i == 0 || syntax.EndsRule(lines[i-1])) {
			if l.rules++; l.rules == maxRules+1 {
				l.Faults.Errorf(line.Start(), "a grammar may have at most %d rules", maxRules)
			}
		}
	}
	if l.rules <= maxRules {
		l.Grammar.Rules = append(l.Grammar.Rules, syntax.ParseRules(lines)...)
	}
}

func (l *loader) addClass(line *diag.Line) {
	class := syntax.ParseClass(line, &l.Faults)
	if class != nil && class.ListPath.Text != "" {
		lines, err := l.lines(relativeTo(line, class.ListPath))
		if err != nil {
			l.Faults.Errorf(line.At(class.ListPath.Offset), "%v", err)
		}
		for _, word := range lines {
			class.Listed = append(class.Listed, strings.TrimSpace(word.Text))
		}
	}
	l.Grammar.Classes = appendParsed(l.Grammar.Classes, class)
}

// include passes each run of a file's lines to add, and the files that it includes in between.
func (l *loader) include(name string, add func([]*diag.Line)) error {
	if at := slices.Index(l.nesting, name); at >= 0 {
		return fmt.Errorf("the includes go round in a circle: %s includes %s", strings.Join(l.nesting[at:], " includes "), name)
	}
	lines, err := l.lines(name)
	if err != nil {
		return err
	}
	l.nesting = append(l.nesting, name)
	start := 0
	for i, line := range lines {
		target, ok := syntax.ParseInclude(line)
		if !ok {
			continue
		}
		add(lines[start:i])
		start = i + 1
		if target.Text == "" {
			l.Faults.Errorf(line.Start(), `expected a file's name, as in "Include: nouns.dp"`)
		} else if err := l.include(relativeTo(line, target), add); err != nil {
			l.Faults.Errorf(line.At(target.Offset), "%v", err)
		}
	}
	add(lines[start:])
	l.nesting = l.nesting[:len(l.nesting)-1]
	return nil
}

// relativeTo resolves a path against the folder of the file that names it.
func relativeTo(line *diag.Line, target syntax.Word) string {
	if isAbsolute(target.Text) {
		return filepath.ToSlash(target.Text)
	}
	return path.Join(path.Dir(line.Name), target.Text)
}

func isAbsolute(name string) bool { return path.IsAbs(name) || filepath.IsAbs(name) }

// lines reads a file, given by its path from the grammar's folder.
func (l *loader) lines(name string) ([]*diag.Line, error) {
	full := name
	if !isAbsolute(name) {
		full = path.Join(l.folder, name)
	}
	text, err := l.text(full)
	if err != nil {
		var pathErr *fs.PathError
		if errors.As(err, &pathErr) {
			err = pathErr.Err
		}
		return nil, fmt.Errorf("cannot read %s: %w", full, err)
	}
	l.Paths = append(l.Paths, full)
	return syntax.Lines(filepath.FromSlash(full), name, textfile.Compose(text)), nil
}

func (l *loader) text(full string) (string, error) {
	if len(l.Paths) >= maxFiles {
		return "", fmt.Errorf("a grammar may read at most %d files", maxFiles)
	}
	file, err := l.open(full)
	if errors.Is(err, fs.ErrInvalid) {
		return "", errors.New("it is outside the grammar's folder")
	} else if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	text, err := textfile.ReadAll(file, maxBytes)
	if l.budget -= len(text); l.budget < 0 {
		return "", fmt.Errorf("a grammar's files may hold at most %d bytes in all", maxBytes)
	}
	return text, err
}
