// Package gl is the parser of the Galician grammar. Its arcs have Universal Dependencies labels.
// Package dep shows how to use [Parser].
package gl

//go:generate go run -tags stale ../../compiler/cmd/deppc grammar.dp --tagger none -o parser.go
