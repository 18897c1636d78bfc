// Package fr is the parser of the French grammar. Its arcs have Universal Dependencies labels.
// Package dep shows how to use [Parser].
package fr

//go:generate go run ../../compiler/cmd/deppc grammar.dp -o parser.go
