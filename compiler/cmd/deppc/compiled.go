//go:build !stale

package main

import (
	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/grammars/es"
	"github.com/deppc/deppc/grammars/fr"
	"github.com/deppc/deppc/grammars/gl"
	"github.com/deppc/deppc/grammars/pt"
	"github.com/deppc/deppc/runtime/dep"
)

// compiledParsers has the generated parser of each shipped grammar.
var compiledParsers = map[string]*dep.Parser{"en": en.Parser, "es": es.Parser, "fr": fr.Parser, "gl": gl.Parser, "pt": pt.Parser}
