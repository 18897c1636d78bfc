// Package pt is the parser of the Portuguese grammar. Its arcs have Universal Dependencies labels.
// Package dep shows how to use [Parser].
package pt

//go:generate go run -tags stale ../../compiler/cmd/deppc grammar.dp --tagger none -o parser.go
