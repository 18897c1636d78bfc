package fr

import (
	_ "embed"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tagger"
)

//go:embed tagger/fr.tagger
var taggerFile string

// Tagger returns a new French tagger, as in Parser.WithTagger(Tagger()). tagger/NOTICE.md has its sources and licence.
func Tagger() *dep.Tagger { return tagger.New("the tagger fr", taggerFile) }
