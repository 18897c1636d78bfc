// Package runtime carries the source of the packages below it, which generated parsers link:
// dep for programs, cli for the command line, and engine for the generated code itself.
package runtime

import (
	"embed"
	"io/fs"
)

//go:embed LICENSE */*.go internal/*/*.go internal/*/*.s
var source embed.FS

// Source returns the Go files of the packages below this one, and their licence.
func Source() fs.FS { return source }
