// Package fr is the parser of the French grammar. Its arcs have Universal Dependencies labels.
// Package dep shows how to use [Parser].
package fr

//go:generate go run -tags stale ../../compiler/cmd/deppc grammar.dp --tagger none -o parser.go
