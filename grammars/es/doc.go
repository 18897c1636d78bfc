// Package es is the parser of the Spanish grammar. Its arcs have Universal Dependencies labels.
// Package dep shows how to use [Parser].
package es

//go:generate go run -tags stale ../../compiler/cmd/deppc grammar.dp --tagger none -o parser.go
