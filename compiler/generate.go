package compiler

import "github.com/deppc/deppc/compiler/internal/codegen"

// Generate returns the Go source of a parser in the named package. The file declares
//
//	var Parser *dep.Parser
//
// and, in package main, a main function with the parser's command line.
func (g *Grammar) Generate(pkg string) ([]byte, error) {
	return codegen.Generate(g.ir, codegen.Options{Package: pkg, Program: pkg == "main"})
}

// GenerateLibrary is [Grammar.Generate] with no main function, for a package main that has its own.
func (g *Grammar) GenerateLibrary(pkg string) ([]byte, error) {
	return codegen.Generate(g.ir, codegen.Options{Package: pkg})
}
