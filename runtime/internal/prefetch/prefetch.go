// Package prefetch asks the processor for memory that will soon be read.
//
// A read that misses the processor's caches takes as long as a thousand instructions. Reads that are asked for
// early wait together, and while other work goes on.
package prefetch

import "unsafe"

// At asks for the cache line that p points into. It may be nil.
func At[T any](p *T) { line(unsafe.Pointer(p)) }

// Start asks for the first bytes of a text.
func Start(text string) { At(unsafe.StringData(text)) }
