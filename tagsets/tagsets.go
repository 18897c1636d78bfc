// Package tagsets converts the tags of part-of-speech taggers to the common tagset that grammars are written in.
//
// Each tagset is a text file of rules. The built-in ones are the .tags files of this package, and [Parse] reads
// a user's own. docs/tagsets.md describes the common tagset and the file format.
package tagsets

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/deppc/deppc/runtime/core"
)

// The Go files are named one by one to keep the tests out of every program.
//
//go:embed *.tags convert.go parse.go pattern.go tagsets.go variant.go
var source embed.FS

const extension = ".tags"

// fragments are the files that exist only for tagsets to include.
var fragments = []string{"common", "freeling-punctuation"}

// Source returns the Go and data files of this package, without its tests.
func Source() fs.FS { return source }

var builtin = sync.OnceValue(func() map[string]func() *Tagset {
	sets := map[string]func() *Tagset{}
	for _, name := range Names() {
		sets[name] = sync.OnceValue(func() *Tagset {
			text, _ := builtinText(name)
			t, err := Parse(name, text)
			if err != nil {
				panic(err) // the tests parse every built-in file
			}
			return t
		})
	}
	return sets
})

func builtinText(name string) (string, bool) {
	text, err := source.ReadFile(name + extension)
	return string(text), err == nil
}

// Names returns the names of the built-in tagsets, sorted.
func Names() []string {
	entries, _ := source.ReadDir(".") // an embedded root always exists
	var names []string
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), extension); ok && !slices.Contains(fragments, name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// Lookup returns the built-in tagset of that name.
func Lookup(name string) (*Tagset, bool) {
	load, ok := builtin()[name]
	if !ok {
		return nil, false
	}
	return load(), true
}

// Tags returns the tags of the common tagset, sorted. DET is not listed: it is another spelling of DT.
func Tags() []string { return core.CommonTags() }

// Features returns the features of a common tag, sorted, without the token, lemma and pos that every word has.
// It returns nil for a tag that has none and for one that is not in the common tagset.
func Features(commonTag string) (names []string) {
	for _, f := range core.OpenFeatures(commonTag) {
		names = append(names, f.Name)
	}
	return names
}
