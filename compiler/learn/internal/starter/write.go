package starter

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/deppc/deppc/runtime/textfile"
)

// Write puts a grammar's files in dir, which it makes if need be. It replaces none of the inputs,
// and nothing at all unless it can write every file.
func Write(dir string, files map[string]string, inputs ...string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot write the grammar: %w", err)
	}
	byPath := map[string]string{}
	for name, text := range files {
		byPath[filepath.Join(dir, name)] = text
	}
	return textfile.Guard{Force: true, Inputs: inputs}.WriteFiles(byPath)
}
