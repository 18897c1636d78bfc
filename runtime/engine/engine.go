// Package engine is what generated parsers, and deppc's interpreter, need from the runtime.
//
// It is not for other programs, which use package dep, and any release may change it.
package engine

import (
	"github.com/deppc/deppc/runtime/core"
)

// The sentence model, which is documented in runtime/core.
type (
	// A Sentence is a run of words and their analysis.
	Sentence = core.Sentence
	// An Edit is a snapshot of a word's values.
	Edit = core.Edit
	// A Key identifies a feature.
	Key = core.Key
	// A Feature is a named value.
	Feature = core.Feature
	// A Relation is a kind of arc.
	Relation = core.Relation
	// A Node is a word's place in the tree.
	Attachment = core.Attachment
	// A Rule says where a rule is.
	Rule = core.Rule
	// Spelling says which of two equal names a grammar uses.
	Spelling = core.Spelling
	// A Worker parses one sentence at a time.
	Worker = core.Worker
)

// None stands for a word that is not there.
const None = core.None

// MaxIdlePasses is how many passes in a row may change words without removing one.
const MaxIdlePasses = core.MaxIdlePasses

// TreePass is the pass that a trace gives for a tree rule.
const TreePass = core.TreePass

// ListItems returns the items of a feature's value that is a list, such as Int,Rel, and nil for any other.
func ListItems(feature, value string) []string { return core.ListItems(feature, value) }

// KeyOf returns the key of the named feature.
func KeyOf(name string) Key { return core.KeyOf(name) }

// NewFeature returns the feature name:value.
func NewFeature(name, value string) Feature { return core.NewFeature(name, value) }
