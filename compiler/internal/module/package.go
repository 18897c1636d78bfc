package module

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"path/filepath"
)

// DeclaresMain reports whether the package in dir has a main function that was not generated.
func DeclaresMain(dir string) bool {
	pkg, _ := build.ImportDir(dir, 0) // a package with faults still lists its files
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil || ast.IsGenerated(file) {
			continue
		}
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.Name == "main" {
				return true
			}
		}
	}
	return false
}
