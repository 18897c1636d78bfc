package engine

import "github.com/deppc/deppc/runtime/internal/draw"

// Steps says what each rule did to a traced sentence, in the words of --trace. It is for deppc's playground.
func Steps(s *Sentence) []draw.Step { return draw.Steps(s) }
