package cli

import (
	"io"
	"os"
	"sync/atomic"

	"github.com/deppc/deppc/runtime/internal/read"
)

// files gives the chunks of each named file in turn. The name - is standard input.
type files struct {
	names   []string
	stdin   io.Reader
	options read.Options

	source    *read.Source // nil between files
	current   io.ReadCloser
	bytesRead atomic.Int64 // as stored, before gzip is undone
}

func (f *files) Next(c *read.Chunk) error {
	for {
		if f.source == nil {
			if err := f.openNext(); err != nil {
				return err
			}
		}
		err := f.source.Next(c)
		if err != nil {
			f.source = nil
			_ = f.current.Close() // it was only read
		}
		if !read.IsEnd(err) {
			return err
		}
	}
}

func (f *files) openNext() (err error) {
	if len(f.names) == 0 {
		return io.EOF
	}
	options := f.options
	options.Name, f.names = f.names[0], f.names[1:]
	if options.Name == "-" {
		options.Name, f.current = "<stdin>", io.NopCloser(f.stdin)
	} else {
		f.current, err = os.Open(options.Name)
	}
	if err != nil {
		return err
	}
	f.source = read.NewSource(f, options)
	return nil
}

// Read reads the current file, and counts its bytes.
func (f *files) Read(p []byte) (int, error) {
	n, err := f.current.Read(p)
	f.bytesRead.Add(int64(n))
	return n, err
}
