// Package grammars holds the source of the grammars, and the taggers, that come with deppc.
// Each language's folder is also a package with its generated parser.
package grammars

import (
	"embed"
	"io/fs"
	"path"
)

//go:embed */*.dp */*.conf */cases/*.cases
var source embed.FS

// Source returns the grammars' files. A language's grammar is LANGUAGE/grammar.dp, and its cases are in LANGUAGE/cases.
func Source() fs.FS { return source }

// Languages returns the codes of the languages that have a grammar, sorted.
func Languages() []string {
	paths, _ := fs.Glob(source, "??/grammar.dp") // the pattern is well formed
	for i, p := range paths {
		paths[i] = path.Dir(p)
	}
	return paths
}

// Each tagger is a string, since reading one from an embed.FS would copy it.
var (
	//go:embed en/tagger/en.tagger
	enTagger string
	//go:embed es/tagger/es.tagger
	esTagger string
	//go:embed fr/tagger/fr.tagger
	frTagger string
	//go:embed gl/tagger/gl.tagger
	glTagger string
	//go:embed pt/tagger/pt.tagger
	ptTagger string
)

// TaggerFile returns the bytes of a language's tagger, or "" if it has none. A program that
// calls it links all five; each language's package has a Tagger function that links one.
func TaggerFile(language string) string {
	return map[string]string{"en": enTagger, "es": esTagger, "fr": frTagger, "gl": glTagger, "pt": ptTagger}[language]
}
