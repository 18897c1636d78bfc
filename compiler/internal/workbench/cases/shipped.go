package cases

import (
	"io/fs"

	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
)

// Shipped returns the paths, in grammars.Source, of a shipped grammar's case files.
func Shipped(language string) []string {
	paths, _ := fs.Glob(grammars.Source(), language+"/cases/*"+Extension) // the pattern is well formed
	return paths
}

// ReadShipped reads those files.
func ReadShipped(language string, tagger *dep.Tagger) (files []*File, err error) {
	for _, path := range Shipped(language) {
		text, err := fs.ReadFile(grammars.Source(), path)
		if err != nil {
			return nil, err
		}
		file, err := Parse("built-in:"+path, string(text), tagger)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}
