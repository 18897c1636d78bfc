package module

import (
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"
)

// StepsLeft returns the arguments of the go commands that the module at root still needs after Init,
// because of a vendor folder or a workspace. They are to be run in root.
func StepsLeft(root string) (steps [][]string) {
	root, _ = filepath.Abs(root)
	dir, work := findWorkspace(root)
	if work == nil {
		if isVendored(root) {
			steps = append(steps, []string{"mod", "vendor"})
		}
		return steps
	}
	listed, copies := false, 0
	for _, use := range work.Use {
		used := filepath.Clean(use.Path)
		if !filepath.IsAbs(used) {
			used = filepath.Join(dir, used)
		}
		if used == root {
			listed = true
		} else if _, file, _ := find(used); file != nil && usesCopy(file) {
			copies++
		}
	}
	if !listed {
		steps = append(steps, []string{"work", "use", "."})
	}
	// Go refuses a workspace whose modules each replace the runtime, unless go.work chooses.
	if copies > 0 && !slices.ContainsFunc(work.Replace, func(r *modfile.Replace) bool { return r.Old.Path == Path }) {
		if chosen, err := filepath.Rel(dir, filepath.Join(root, CopyFolder)); err == nil {
			steps = append(steps, []string{"work", "edit", "-replace", Path + "=./" + filepath.ToSlash(chosen)})
		}
	}
	if isVendored(dir) {
		steps = append(steps, []string{"work", "vendor"})
	}
	return steps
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
		if work = readWorkspace(filepath.Join(dir, "go.work")); work != nil || filepath.Dir(dir) == dir {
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
