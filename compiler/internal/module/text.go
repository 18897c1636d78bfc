package module

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/semver"

	"github.com/deppc/deppc/runtime/textfile"
)

// The runtime's one outside module. The version is deppc's own, so Go has it in its cache wherever deppc was built.
const (
	textModule  = "golang.org/x/text"
	textVersion = "v0.42.0"
)

var textSums = []string{
	textModule + " " + textVersion + " h1:JbOZXgfeCPU9gacVtYliJqOhD+zhrEqK4LfdpmlUZqI=",
	textModule + " " + textVersion + "/go.mod h1:ojzP1Z+2QtioaF8DTtO8K5q7JWVVYwZKenzujK0Zd0E=",
}

// requireText adds that module to go.mod and go.sum, unless a version as new is required already.
func requireText(root string, file *modfile.File) error {
	i := slices.IndexFunc(file.Require, func(r *modfile.Require) bool { return r.Mod.Path == textModule })
	switch {
	case i < 0:
		file.AddNewRequire(textModule, textVersion, true)
	case semver.Compare(file.Require[i].Mod.Version, textVersion) > 0:
		return nil
	default:
		if err := file.AddRequire(textModule, textVersion); err != nil {
			return err
		}
	}
	path := filepath.Join(root, "go.sum")
	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	lines := strings.FieldsFunc(string(old), func(c rune) bool { return c == '\n' || c == '\r' })
	for _, sum := range textSums {
		if !slices.Contains(lines, sum) {
			lines = append(lines, sum)
		}
	}
	return textfile.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"))
}
