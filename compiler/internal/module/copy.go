package module

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/deppc/deppc/runtime"
	"github.com/deppc/deppc/tagsets"
)

// copyMark starts the go.mod of a copy. Only a folder that has it is ever replaced.
const copyMark = "// The runtime of deppc, written by \"deppc init\", which replaces this folder. Do not edit.\n"

// writeCopy puts the runtime's source in the module. An older copy stays until the new one is whole.
func writeCopy(root string) error {
	target := filepath.Join(root, CopyFolder)
	if entries, _ := os.ReadDir(target); len(entries) > 0 {
		if text, _ := os.ReadFile(filepath.Join(target, "go.mod")); !strings.HasPrefix(string(text), strings.TrimSpace(copyMark)) {
			return fmt.Errorf("%s was not written by deppc; move it out of the way", target)
		}
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return err
	}
	staging, err := os.MkdirTemp(filepath.Dir(target), ".deppc-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(staging) }()
	fresh := filepath.Join(staging, "deppc")
	for folder, source := range map[string]fs.FS{"runtime": runtime.Source(), "tagsets": tagsets.Source()} {
		if err := copyFiles(filepath.Join(fresh, folder), source); err != nil {
			return err
		}
	}
	goMod := fmt.Sprintf("%s// It is release %s.\nmodule %s\n\ngo %s\n\nrequire %s %s\n", copyMark, Release, Path, goVersion, textModule, textVersion)
	for name, text := range map[string]string{"go.mod": goMod, "go.sum": strings.Join(textSums, "\n") + "\n"} {
		if err := os.WriteFile(filepath.Join(fresh, name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	if err := os.RemoveAll(target); err != nil {
		return err
	}
	return os.Rename(fresh, target)
}

// copyFiles copies all but tests, which need modules that the user may not have.
func copyFiles(target string, source fs.FS) error {
	return fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || strings.HasSuffix(name, "_test.go"):
			return err
		case entry.IsDir():
			return os.MkdirAll(filepath.Join(target, name), 0o777)
		}
		text, err := fs.ReadFile(source, name)
		if err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(target, name), text, 0o666)
	})
}
