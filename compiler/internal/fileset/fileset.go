// Package fileset writes files that belong together, such as those of one grammar.
package fileset

import (
	"io"

	"github.com/deppc/deppc/runtime/textfile"
)

// A File is a text, and where it is to go.
type File struct{ Path, Text string }

// Write replaces no file until all are ready. It refuses to replace any of the inputs.
func Write(files []File, inputs ...string) error {
	var outputs []*textfile.Output
	for _, f := range files {
		out, err := textfile.Create(f.Path, inputs...)
		if err != nil {
			return err
		}
		defer out.Discard()
		if _, err := io.WriteString(out, f.Text); err != nil {
			return err
		}
		outputs = append(outputs, out)
	}
	for _, out := range outputs {
		if err := out.Commit(); err != nil {
			return err
		}
	}
	return nil
}
