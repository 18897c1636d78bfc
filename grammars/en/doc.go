// Package en is the parser of the English grammar. Its arcs have Universal Dependencies labels.
// Package dep shows how to use [Parser].
package en

//go:generate go run ../../compiler/cmd/deppc grammar.dp -o parser.go
