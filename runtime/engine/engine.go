// Package engine is what generated parsers, and deppc's interpreter, need from the runtime.
//
// It is not for other programs, which use package dep. Its one promise is that files generated
// by earlier releases keep building and keep their meaning.
package engine

import (
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/model"
)

// The sentence model, which is documented in runtime/internal/model.
type (
	// A Sentence is a run of words and their analysis.
	Sentence = model.Sentence
	// An Edit is a snapshot of a word's values.
	Edit = model.Edit
	// A Key identifies a feature.
	Key = model.Key
	// A Feature is a named value.
	Feature = model.Feature
	// A Relation is a kind of arc.
	Relation = model.Relation
	// A Node is a word's place in the tree.
	Node = model.Node
	// A Rule says where a rule is.
	Rule = model.Rule
	// Spelling says which of two equal names a grammar uses.
	Spelling = model.Spelling
	// A Worker parses one sentence at a time.
	Worker = model.Worker
)

// None stands for a word that is not there.
const None = model.None

// MaxIdlePasses is how many passes in a row may change words without removing one.
const MaxIdlePasses = model.MaxIdlePasses

// TreePass is the pass that a trace gives for a tree rule.
const TreePass = model.TreePass

// ListItems returns the items of a feature's value that is a list, such as Int,Rel, and nil for any other.
func ListItems(feature, value string) []string { return model.ListItems(feature, value) }

// KeyOf returns the key of the named feature.
func KeyOf(name string) Key { return model.KeyOf(name) }

// NewFeature returns the feature name:value.
func NewFeature(name, value string) Feature { return model.NewFeature(name, value) }

// NewParser returns a parser whose workers come from newWorker.
func NewParser(newWorker func() Worker) *dep.Parser { return (*dep.Parser)(model.NewParser(newWorker)) }
