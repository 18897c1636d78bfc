package module

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// StepsLeft returns the arguments of the go commands that the module at root still needs after Init,
// because of a vendor folder or a workspace. They are to be run in root.
func StepsLeft(root string, outcome Outcome) (steps [][]string) {
	root, _ = filepath.Abs(root)
	dir, work := findWorkspace(root)
	if work == nil {
		if isVendored(root) && outcome != Untouched {
			steps = append(steps, []string{"mod", "vendor"})
		}
		return steps
	}
	listed, copies := false, 0
	for _, use := range work.Use {
		used := inFolder(dir, use.Path)
		if used == root {
			listed = true
		} else if file := readModule(used); file != nil && usesCopy(file) {
			copies++
		}
	}
	own := readModule(root)
	outdated := own != nil && own.Go != nil && (work.Go == nil || isOlder(work.Go.Version, own.Go.Version))
	if !listed || outdated { // this also raises the go line of go.work
		steps = append(steps, []string{"work", "use", "."})
	}
	if own == nil || outcome == Untouched {
		return steps
	}
	// Go refuses a workspace whose modules each replace the runtime, unless go.work chooses.
	chooses := slices.ContainsFunc(work.Replace, func(r *modfile.Replace) bool { return r.Old.Path == Path })
	if copies > 0 && usesCopy(own) && !chooses {
		if chosen, err := filepath.Rel(dir, filepath.Join(root, CopyFolder)); err == nil {
			steps = append(steps, []string{"work", "edit", "-replace", Path + "=./" + filepath.ToSlash(chosen)})
		}
	}
	if isVendored(dir) {
		steps = append(steps, []string{"work", "vendor"})
	}
	return steps
}

// workspaceHasCheckout reports whether dir is under a go.work that uses deppc's own module.
func workspaceHasCheckout(dir string) bool {
	dir, _ = filepath.Abs(dir)
	folder, work := findWorkspace(dir)
	return work != nil && slices.ContainsFunc(work.Use, func(use *modfile.Use) bool {
		file := readModule(inFolder(folder, use.Path))
		return file != nil && file.Module != nil && file.Module.Mod.Path == Path
	})
}

// VendorStep returns the arguments of the go command that a generated file needs, if it is built from a vendor
// folder that lacks a package which it imports. Otherwise it returns nil.
func VendorStep(path string) []string {
	source := parseFile(path)
	root, file, _ := find(filepath.Dir(path))
	if source == nil || file == nil || file.Module != nil && file.Module.Mod.Path == Path || workspaceHasCheckout(root) {
		return nil
	}
	step := []string{"mod", "vendor"}
	if dir, work := findWorkspace(root); work != nil {
		root, step = dir, []string{"work", "vendor"}
	}
	for _, imported := range source.Imports {
		name := strings.Trim(imported.Path.Value, `"`)
		if _, err := os.Stat(filepath.Join(root, "vendor", name)); err != nil && strings.HasPrefix(name, Path+"/") && isVendored(root) {
			return step
		}
	}
	return nil
}

func isVendored(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "vendor", "modules.txt"))
	return err == nil
}

// findWorkspace returns the go.work that the go command would use in dir, and its folder; nil if there is none.
func findWorkspace(dir string) (folder string, work *modfile.WorkFile) {
	switch path := os.Getenv("GOWORK"); path {
	case "off":
		return "", nil
	case "", "auto":
	default:
		return filepath.Dir(path), readWorkspace(path)
	}
	for {
		work = readWorkspace(filepath.Join(dir, "go.work"))
		if work != nil || filepath.Dir(dir) == dir {
			return dir, work
		}
		dir = filepath.Dir(dir)
	}
}

// readWorkspace leaves a malformed file for the go command to report.
func readWorkspace(path string) *modfile.WorkFile {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	work, _ := modfile.ParseWork(path, text, nil)
	return work
}
