// Package module sets up Go modules in which generated parsers build with no download.
// It writes out the runtime's source, which deppc carries, and points a replace directive at it.
package module

import (
	"bytes"
	"errors"
	"fmt"
	"go/version"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	gomodule "golang.org/x/mod/module"
	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/textfile"
)

const (
	// Path is the module that generated code imports.
	Path = "github.com/deppc/deppc"
	// CopyFolder is where a user's module keeps its copy of the runtime.
	CopyFolder = "third_party/deppc"
	// goVersion is the oldest Go that builds the runtime.
	goVersion = "1.24"
)

// An Outcome says what Init found and did.
type Outcome int

// The outcomes.
const (
	Created   Outcome = iota // there was no go.mod
	Added                    // the module now has the runtime
	Refreshed                // it had our copy, which is now this deppc's
	Untouched                // it has the runtime by other means
)

// Init makes dir, or the module that holds it, able to build generated parsers. It returns the module's folder.
func Init(dir string) (root string, outcome Outcome, err error) {
	root, file, err := find(dir)
	switch {
	case err != nil:
		return "", 0, err
	case file == nil:
		return dir, Created, Create(dir)
	case usesCopy(file) && resolves(file):
		return root, Refreshed, writeCopy(root)
	case resolves(file):
		return root, Untouched, nil
	}
	return root, Added, addRuntime(root, file)
}

// Create makes dir a new module with its own copy of the runtime.
func Create(dir string) error {
	file := new(modfile.File)
	if err := errors.Join(file.AddModuleStmt(nameFor(dir)), file.AddGoStmt(goVersion)); err != nil {
		return err
	}
	return addRuntime(dir, file)
}

var (
	accent    = regexp.MustCompile(`\p{Mn}`)
	notInName = regexp.MustCompile(`[^a-z0-9]+`)
)

// nameFor names a module after its folder, which go build then names the program after.
func nameFor(dir string) string {
	absolute, _ := filepath.Abs(dir)
	plain := accent.ReplaceAllString(norm.NFD.String(strings.ToLower(filepath.Base(absolute))), "")
	name := strings.Trim(notInName.ReplaceAllString(plain, "-"), "-")
	if gomodule.CheckImportPath("local/"+name) != nil {
		name = "parser"
	}
	return "local/" + name // a bare name could be that of a standard package
}

func addRuntime(root string, file *modfile.File) error {
	if err := writeCopy(root); err != nil {
		return err
	}
	if file.Go == nil || version.Compare("go"+file.Go.Version, "go"+goVersion) < 0 {
		if err := file.AddGoStmt(goVersion); err != nil {
			return err
		}
	}
	if err := errors.Join(file.AddRequire(Path, "v0.0.0"), file.AddReplace(Path, "", "./"+CopyFolder, "")); err != nil {
		return err
	}
	return textfile.WriteFile(filepath.Join(root, "go.mod"), modfile.Format(file.Syntax))
}

// find returns the nearest go.mod at or above dir; nil if there is none.
func find(dir string) (root string, file *modfile.File, err error) {
	if root, err = filepath.Abs(dir); err != nil {
		return "", nil, err
	}
	for {
		path := filepath.Join(root, "go.mod")
		text, err := os.ReadFile(path)
		if err == nil {
			file, err = modfile.Parse(path, bytes.TrimPrefix(text, []byte("\ufeff")), nil)
			return root, file, err
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return "", nil, fmt.Errorf("looking for the module: %w", err)
		}
		if filepath.Dir(root) == root {
			return "", nil, nil
		}
		root = filepath.Dir(root)
	}
}

func resolves(file *modfile.File) bool {
	return file.Module != nil && file.Module.Mod.Path == Path ||
		slices.ContainsFunc(file.Require, func(r *modfile.Require) bool { return r.Mod.Path == Path })
}

func usesCopy(file *modfile.File) bool {
	return slices.ContainsFunc(file.Replace, func(r *modfile.Replace) bool { return r.Old.Path == Path && r.New.Path == "./"+CopyFolder })
}

// HasRuntime reports whether a generated parser in dir would find the runtime.
func HasRuntime(dir string) bool {
	root, file, err := find(dir)
	if err != nil || file == nil || !resolves(file) {
		return false
	}
	_, err = os.Stat(filepath.Join(root, CopyFolder, "go.mod"))
	return err == nil || !usesCopy(file)
}
