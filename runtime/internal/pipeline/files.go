package pipeline

import (
	"errors"
	"io"
	"os"
	"sync/atomic"

	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/textfile"
)

// Files gives the chunks of each named file in turn. The name - is standard input.
type Files struct {
	paths   []textfile.Path
	stdin   io.Reader
	options read.Options

	source    *read.Source // nil between files
	current   io.ReadCloser
	inFolder  bool
	bytesRead atomic.Int64 // as stored, before gzip is undone
}

// NewFiles returns the chunks of some files. Each file's name replaces that in the options.
func NewFiles(paths []textfile.Path, stdin io.Reader, options read.Options) *Files {
	return &Files{paths: paths, stdin: stdin, options: options}
}

// Next fills c from the current file, or else from the next.
func (f *Files) Next(c *read.Chunk) error {
	for {
		if f.source == nil {
			if err := f.openNext(); err != nil {
				return err
			}
			// Recognition is a large share of a small file's cost, so it is left until other workers can read again.
			if source := f.source; f.inFolder && source.ReadSmall(c) { // a file that was named may be a pipe
				f.close()
				c.Finish = func() error { return passOverNotText(source.Next(c)) }
				return nil
			}
		}
		err := f.source.Next(c)
		if err != nil {
			f.close()
		}
		if f.inFolder {
			err = passOverNotText(err)
		}
		if !read.IsEnd(err) {
			return err
		}
	}
}

func passOverNotText(err error) error {
	if errors.Is(err, textfile.ErrNotText) {
		return PassedOver{Err: err}
	}
	return err
}

func (f *Files) close() {
	f.source = nil
	_ = f.current.Close() // it was only read
}

func (f *Files) openNext() (err error) {
	if len(f.paths) == 0 {
		return io.EOF
	}
	options := f.options
	options.Name, f.inFolder, f.paths = f.paths[0].Name, f.paths[0].InFolder, f.paths[1:]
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
func (f *Files) Read(p []byte) (int, error) {
	n, err := f.current.Read(p)
	f.bytesRead.Add(int64(n))
	return n, err
}
