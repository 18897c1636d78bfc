package main

import (
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/fileset"
	"github.com/deppc/deppc/runtime/textfile"
)

// A seal is the last line of a learned file: a comment that names the command and holds a checksum of the rest.
// With it a learner can replace what it wrote, and keep what a person has edited since.
type seal struct {
	command string
	// marks are texts that the command's files have always had. Files of release 0.1 have these, and no seal.
	marks []string
}

var sealLine = regexp.MustCompile(`(?m)^[#%] Written by deppc [a-z ]+, which replaces this file only while it is unedited \([0-9a-f]+\)\.\n`)

// line returns the seal of a text, less the sign that starts a comment.
func (s seal) line(text string) string {
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf(" Written by deppc %s, which replaces this file only while it is unedited (%x).\n", s.command, sum[:6])
}

// apply returns the text with its seal, and without any seal of a file that it was copied from.
func (s seal) apply(text string) string {
	text = sealLine.ReplaceAllString(text, "")
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	if strings.HasPrefix(text, "%") { // Prolog
		return text + "%" + s.line(text)
	}
	return text + "#" + s.line(text)
}

// holds reports whether a text ends in a seal of this command that is still true.
func (s seal) holds(text string) bool {
	last := strings.LastIndexByte(strings.TrimSuffix(text, "\n"), '\n') + 1
	return last < len(text) && text[last+1:] == s.line(text[:last])
}

// own is the ownTest of the sealed files.
func (s seal) own(path, _ string) bool { return s.holds(readLearned(path)) }

// readLearned returns a file's text however its line ends were changed, or "" if it cannot be a learned one.
func readLearned(path string) string {
	text, _ := textfile.ReadFile(path, maxRulesBytes)
	return text
}

// checkEarly refuses, before the long work of learning, a file that write is sure to refuse after it.
func (s seal) checkEarly(guard textfile.Guard, path string) error {
	if isStdout(path) {
		return nil
	}
	guard.Own = func(path, _ string) bool {
		old := readLearned(path)
		isMarked := func(mark string) bool { return strings.Contains(old, mark) }
		return s.holds(old) || !sealLine.MatchString(old) && slices.ContainsFunc(s.marks, isMarked)
	}
	if info, err := os.Stat(filepath.Dir(path)); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file; expected a folder", filepath.Dir(path))
	}
	return guard.Check(path)
}

// checkFileEarly is checkEarly for a file whose folder must exist already.
func (s seal) checkFileEarly(guard textfile.Guard, path string) error {
	if err := s.checkEarly(guard, path); err != nil || isStdout(path) {
		return err
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	return nil
}

// checkGrammarEarly is checkEarly for the folder of a grammar, if one is named.
func (s seal) checkGrammarEarly(guard textfile.Guard, dir string) error {
	if dir == "" {
		return nil
	}
	return s.checkEarly(guard, filepath.Join(dir, "grammar.dp"))
}

// learnedFiles holds texts by their paths. The path - is standard output.
type learnedFiles map[string]string

func (f learnedFiles) addGrammar(dir string, files map[string]string) {
	for name, text := range files {
		f[filepath.Join(dir, name)] = text
	}
}

// write seals the files and writes them: all, or none if one of them must not be replaced. It makes their folders.
// A file with no seal is replaced if it has the very text that was learned, since nothing is then lost.
func (s seal) write(env *environment, guard textfile.Guard, files learnedFiles) error {
	paths := slices.Sorted(maps.Keys(files))
	guard.Own = func(path, _ string) bool {
		old := readLearned(path)
		return s.holds(old) || old == files[path]
	}
	for _, path := range paths {
		if err := guard.Check(path); err != nil && !isStdout(path) {
			return err
		}
	}
	var set []fileset.File
	for _, path := range paths {
		text := s.apply(files[path])
		if isStdout(path) {
			if _, err := io.WriteString(env.stdout, text); err != nil {
				return err
			}
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return fmt.Errorf("cannot write the grammar: %w", err)
		}
		set = append(set, fileset.File{Path: path, Text: text})
	}
	return fileset.Write(set)
}
