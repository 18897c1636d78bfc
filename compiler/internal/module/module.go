// Package module sets up Go modules in which generated parsers build.
// It writes out the runtime's source, which deppc carries, and points a replace directive at it.
package module

import (
	"bytes"
	"cmp"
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

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/runtime/textfile"
)

const (
	// Path is the module that generated code imports.
	Path = "github.com/deppc/deppc"
	// Release is the version of this source.
	Release = "0.2.0"
	// CopyFolder is where a user's module keeps its copy of the runtime.
	CopyFolder = "third_party/deppc"
	// goVersion is the oldest Go that builds the runtime.
	goVersion = "1.26.0"
)

// An Outcome says what Init found and did. It is a format, for the paths of go.mod and of the copy.
type Outcome string

// The outcomes.
const (
	Created            Outcome = "wrote %[1]s\nwrote %[2]s\n"
	CreatedInWorkspace Outcome = "wrote %[1]s; its workspace has the runtime\n"
	Added              Outcome = "added the runtime to %[1]s\nwrote %[2]s\n"
	Required           Outcome = "added the runtime to %[1]s, and kept its replace line; --force points that at a copy instead\n"
	Refreshed          Outcome = "brought %[2]s up to date\n"
	Untouched          Outcome = "%[1]s has the runtime already; nothing was changed\n"
)

// Init makes dir, or the module that holds it, able to build generated parsers. It returns the module's folder.
// Unless force is set, it keeps a replace line that points the runtime at another place than our copy.
func Init(dir string, force bool) (root string, outcome Outcome, err error) {
	root, file, err := find(dir)
	switch {
	case err != nil:
		return "", "", err
	case file == nil && workspaceHasCheckout(dir):
		return dir, CreatedInWorkspace, save(dir, newFile(dir))
	case file == nil:
		return dir, Created, Create(dir)
	case usesCopy(file) && resolves(file):
		return root, Refreshed, addRuntime(root, file)
	}
	own := replacement(file)
	switch {
	case own != nil && force:
		if err := file.DropReplace(Path, own.Old.Version); err != nil {
			return "", "", err
		}
	case resolves(file) || workspaceHasCheckout(root):
		return root, Untouched, nil
	case own != nil && !usesCopy(file):
		return root, Required, require(root, file, own.Old.Version)
	}
	return root, Added, addRuntime(root, file)
}

// Create makes dir a new module with its own copy of the runtime.
func Create(dir string) error { return addRuntime(dir, newFile(dir)) }

func newFile(dir string) *modfile.File {
	file, _ := modfile.Parse("go.mod", fmt.Appendf(nil, "module %s\n\ngo %s\n", nameFor(dir), goVersion), nil) // both are well formed
	return file
}

func save(root string, file *modfile.File) error {
	file.Cleanup()
	return textfile.WriteFile(filepath.Join(root, "go.mod"), modfile.Format(file.Syntax))
}

var (
	accent    = lazy.Regexp(`\p{Mn}`)
	notInName = regexp.MustCompile(`[^a-z0-9]+`)
)

// nameFor names a module after its folder, which go build then names the program after.
func nameFor(dir string) string {
	absolute, _ := filepath.Abs(dir)
	plain := accent().ReplaceAllString(norm.NFD.String(strings.ToLower(filepath.Base(absolute))), "")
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
	if err := file.AddReplace(Path, "", "./"+CopyFolder, ""); err != nil {
		return err
	}
	return require(root, file, "")
}

// require adds the lines that a replace line needs to take effect. The version is that line's, which may have none.
func require(root string, file *modfile.File, version string) error {
	if file.Go == nil || isOlder(file.Go.Version, goVersion) {
		_ = file.AddGoStmt(goVersion) // it is well formed
	}
	if err := errors.Join(file.AddRequire(Path, cmp.Or(version, "v0.0.0")), requireText(root, file)); err != nil {
		return err
	}
	return save(root, file)
}

func isOlder(a, b string) bool { return version.Compare("go"+a, "go"+b) < 0 }

// inFolder resolves a path that a go.mod or go.work in that folder has.
func inFolder(folder, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(folder, path)
}

// readModule returns the go.mod of that very folder, or nil. It leaves a malformed one for the go command to report.
func readModule(dir string) *modfile.File {
	if root, file, err := find(dir); err == nil && root == dir {
		return file
	}
	return nil
}

// find returns the nearest go.mod at or above dir; nil if there is none.
func find(dir string) (root string, file *modfile.File, err error) {
	root, err = filepath.Abs(dir)
	if err != nil {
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

// replacement returns the module's replace line for the runtime, or nil.
func replacement(file *modfile.File) *modfile.Replace {
	if i := slices.IndexFunc(file.Replace, func(r *modfile.Replace) bool { return r.Old.Path == Path }); i >= 0 {
		return file.Replace[i]
	}
	return nil
}

func usesCopy(file *modfile.File) bool {
	return slices.ContainsFunc(file.Replace, func(r *modfile.Replace) bool { return r.Old.Path == Path && r.New.Path == "./"+CopyFolder })
}

// HasRuntime reports whether a generated parser in dir would find the runtime.
func HasRuntime(dir string) bool {
	root, file, err := find(dir)
	if err != nil || file == nil {
		return false
	}
	if checkout := workspaceHasCheckout(root); checkout || !resolves(file) {
		return checkout
	}
	_, err = os.Stat(filepath.Join(root, CopyFolder, "go.mod"))
	return err == nil || !usesCopy(file)
}
