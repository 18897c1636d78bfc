// Command idiom is a whole parser generated from one grammar: its only code is parser.go.
//
//	go run ./examples/idiom examples/idiom/input.txt
package main

// Outside this repository the line is "deppc grammar.dp -o parser.go".
//go:generate go run -tags stale ../../compiler/cmd/deppc grammar.dp -o parser.go
