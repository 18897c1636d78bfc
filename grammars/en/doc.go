// Package en is the parser of the English grammar. Its arcs have Universal Dependencies labels.
// Package dep shows how to use [Parser].
package en

//go:generate go run -tags stale ../../compiler/cmd/deppc grammar.dp --tagger none -o parser.go
