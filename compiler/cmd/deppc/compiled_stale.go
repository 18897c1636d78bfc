//go:build stale

package main

import "github.com/deppc/deppc/runtime/dep"

// With the tag stale, deppc builds while the generated parsers do not, and runs the shipped grammars from their source.
var compiledParsers map[string]*dep.Parser
