package starter

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/deppc/deppc/runtime/textfile"
)

// Write puts a grammar's files in dir, which it makes if need be. It replaces none of the inputs,
// and nothing at all unless it can write every file.
func Write(dir string, files map[string]string, inputs ...string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot write the grammar: %w", err)
	}
	var outputs []*textfile.Output
	for _, name := range slices.Sorted(maps.Keys(files)) {
		out, err := textfile.Create(filepath.Join(dir, name), inputs...)
		if err != nil {
			return err
		}
		defer out.Discard()
		if _, err := out.Write([]byte(files[name])); err != nil {
			return err
		}
		outputs = append(outputs, out)
	}
	for _, out := range outputs {
		if err := out.Commit(); err != nil {
			return err
		}
	}
	return nil
}
