package main

import (
	"github.com/deppc/deppc/compiler/internal/codegen"
	"github.com/deppc/deppc/compiler/internal/ir"
)

// generatedFiles returns a parser's Go file, and the tagger that it carries, by name.
func generatedFiles(g *ir.Grammar, taggerName, goFile string, options codegen.Options) (map[string]string, error) {
	tagger, err := taggerFile(taggerName)
	if err != nil {
		return nil, err
	}
	files := map[string]string{}
	if tagger != "" {
		options.TaggerFile = "parser.tagger"
		files[options.TaggerFile] = tagger
	}
	source, err := codegen.Generate(g, options)
	files[goFile] = string(source)
	return files, err
}
