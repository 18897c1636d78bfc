package main

import (
	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/grammars/es"
	"github.com/deppc/deppc/grammars/fr"
	"github.com/deppc/deppc/grammars/gl"
	"github.com/deppc/deppc/grammars/pt"
	"github.com/deppc/deppc/runtime/dep"
)

// parsers has the generated parser and the tagger of each language. Any grammar that gives UD labels will do.
var parsers = map[string]*dep.Parser{
	"en": en.Parser.WithTagger(en.Tagger()),
	"es": es.Parser.WithTagger(es.Tagger()),
	"fr": fr.Parser.WithTagger(fr.Tagger()),
	"gl": gl.Parser.WithTagger(gl.Tagger()),
	"pt": pt.Parser.WithTagger(pt.Tagger()),
}
