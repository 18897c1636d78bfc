// Package pt is the parser of the Portuguese grammar. Its arcs have Universal Dependencies labels.
// Package dep shows how to use [Parser].
package pt

//go:generate go run ../../compiler/cmd/deppc grammar.dp -o parser.go
