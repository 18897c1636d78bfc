package starter

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/deppc/deppc/compiler/internal/fileset"
)

// Write puts a grammar's files in dir, which it makes if need be. It replaces none of the inputs,
// and nothing at all unless it can write every file.
func Write(dir string, files map[string]string, inputs ...string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot write the grammar: %w", err)
	}
	var set []fileset.File
	for _, name := range slices.Sorted(maps.Keys(files)) {
		set = append(set, fileset.File{Path: filepath.Join(dir, name), Text: files[name]})
	}
	return fileset.Write(set, inputs...)
}
