package main

import (
	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/runtime/dep"
)

// parsers has the generated parser of each language. Any grammar that gives UD labels will do.
var parsers = map[string]*dep.Parser{"en": en.Parser}
