package load

import (
	"path"

	"github.com/deppc/deppc/compiler/internal/syntax"
)

// OptionsFor says how to parse one file of a grammar alone, judging by its name and the .conf files beside it.
// It reports false for a file that is not a .dp file, nor one of the three .conf files, nor included by one of these.
func OptionsFor(open Opener, filePath string) (options syntax.Options, known bool) {
	folder, name := origin{open: open, folder: path.Dir(filePath)}, path.Base(filePath)
	options.Source = folder.lineOf(name)
	for _, kind := range ConfKinds {
		if name == ConfNames[kind] {
			options.Kind = kind
			return options, true
		}
	}
	l := newLoader(name)
	// What is wrong with the other files is not this one's fault.
	if path.Ext(name) == ".dp" {
		_ = l.include(folder, ConfNames[syntax.RelationFile], syntax.RelationFile)
		options.Relations = keywordRelations(l.Syntax)
		return options, true
	}
	for _, kind := range ConfKinds {
		_ = l.include(folder, ConfNames[kind], kind)
	}
	options.Kind, known = l.kinds[name]
	return options, known
}
