// Package engine is the matcher that generated parsers call. It is not for other programs, which use
// package dep, and any release may change it.
//
// A step matches its pattern against all words at once, with a bit mask for each test (masks.go). Its matches then link,
// remove and update words (actions.go, updates.go), in passes (passes.go). Tree rules come last (tree*.go).
// The other files only save time, and each opens with its method.
package engine

import "github.com/deppc/deppc/runtime/core"

// Generated code names these through this package, so that it needs one import.
type (
	// A Relation is a kind of arc.
	Relation = core.Relation
	// A Rule says where a rule is.
	Rule = core.Rule
	// Spelling says which of two equal names a grammar uses.
	Spelling = core.Spelling
)

// None stands for a word that is not there.
const None = core.None

// Version3_RunGoGenerate is named by each generated file. Its number goes up whenever such files change,
// so the Go compiler's message about an older one says what to do.
const Version3_RunGoGenerate = true //nolint:revive // the name is read as a message
