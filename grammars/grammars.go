// Package grammars holds the source of the grammars that come with deppc.
// Each language's folder is also a package with its generated parser.
package grammars

import (
	"embed"
	"io/fs"
	"path"
)

//go:embed */*.dp */*.conf
var source embed.FS

// Source returns the grammars' files. A language's grammar is LANGUAGE/grammar.dp.
func Source() fs.FS { return source }

// Languages returns the codes of the languages that have a grammar, sorted.
func Languages() []string {
	paths, _ := fs.Glob(source, "??/grammar.dp") // the pattern is well formed
	for i, p := range paths {
		paths[i] = path.Dir(p)
	}
	return paths
}
