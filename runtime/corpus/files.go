package corpus

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/textfile"
)

// files goes through a corpus once.
type files struct {
	*Corpus
	options read.Options
	paths   []textfile.Path // that are still to be opened

	stopped <-chan struct{} // is closed when a job ends

	path        textfile.Path // the last that was opened
	current     *input        // nil between files
	bytesRead   atomic.Int64  // as stored, before gzip is undone
	isDescribed atomic.Bool   // some document has had metadata from Describe
}

func (c *Corpus) files() (*files, error) {
	o := c.Options
	tagset, err := read.OpenTagset(o.Tagset)
	if err != nil {
		return nil, err
	}
	f := &files{Corpus: c, options: read.Options{
		Encoding: o.Encoding, Format: o.Format, Tagset: tagset, Tagger: o.Tagger, Retag: o.Retag, Offsets: o.Offsets,
		Borrow: true, EmptyDocuments: true, RefuseGutenberg: c.Extract != nil,
	}}
	if c.Describe != nil {
		f.options.Describe = func(d *dep.Document, file string) {
			if c.Describe(d, file) {
				f.isDescribed.Store(true)
			}
		}
	}
	if c.TreebanksOnly {
		f.options.Format = "conllu"
	}
	if len(c.Names) == 0 {
		f.paths = []textfile.Path{{Name: "-"}}
	}
	for _, name := range c.Names {
		paths, err := c.list(name)
		if err != nil {
			return nil, err
		}
		f.paths = append(f.paths, paths...)
	}
	f.options.IsOneOfMany = len(f.paths) > 1
	return f, f.leaveOutOwnFiles()
}

func (c *Corpus) list(name string) ([]textfile.Path, error) {
	paths, err := textfile.List(name)
	if !c.TreebanksOnly {
		return paths, err
	}
	isOther := func(p textfile.Path) bool { return !strings.Contains(strings.ToLower(filepath.Base(p.Name)), ".conll") }
	if trees := slices.DeleteFunc(slices.Clone(paths), isOther); len(trees) > 0 && len(trees) < len(paths) {
		c.note("only the CoNLL-U files of %s are read: %d of %d", name, len(trees), len(paths))
		return trees, nil
	}
	return paths, err
}

// leaveOutOwnFiles keeps a run from reading what it prints, which would never end, and from parsing its metadata.
func (f *files) leaveOutOwnFiles() error {
	var own []fs.FileInfo
	for _, stat := range []func() (fs.FileInfo, error){os.Stdout.Stat, os.Stderr.Stat, func() (fs.FileInfo, error) { return os.Stat(f.MetaFile) }} {
		if info, err := stat(); err == nil && info.Mode().IsRegular() {
			own = append(own, info)
		}
	}
	first := f.paths[0].Name
	f.paths = slices.DeleteFunc(f.paths, func(p textfile.Path) bool {
		return slices.ContainsFunc(own, func(file fs.FileInfo) bool {
			input, err := f.stat(p.Name)
			return err == nil && os.SameFile(input, file)
		})
	})
	if len(f.paths) == 0 {
		return fmt.Errorf("there is nothing to read: %s is the command's own output, or its metadata", displayName(first))
	}
	return nil
}

func (f *files) stat(name string) (fs.FileInfo, error) {
	if name != "-" {
		return os.Stat(name)
	}
	if stdin, ok := f.Stdin.(*os.File); ok {
		return stdin.Stat()
	}
	return nil, errors.ErrUnsupported
}

func displayName(name string) string {
	if name == "-" {
		return "<stdin>"
	}
	return name
}

// open makes the next file the current one.
func (f *files) open() error {
	f.path, f.paths = f.paths[0], f.paths[1:]
	in := &input{files: f, options: f.options, stored: f.Stdin}
	in.options.Name = displayName(f.path.Name)
	if f.path.Name != "-" {
		file, err := os.Open(f.path.Name)
		if err != nil {
			return read.Unreadable(f.path.Name, err)
		}
		in.stored, in.file = file, file
	}
	in.chunks, f.current = read.NewSource(in, in.options), in
	return nil
}

func (f *files) close() {
	if f.current.file != nil {
		_ = f.current.file.Close() // it was only read
	}
	f.current = nil
}

// next fills c from the current file, or else from the next. It may be called again after a passedOver.
func (f *files) next(c *read.Chunk) error {
	for f.current != nil || len(f.paths) > 0 {
		if f.current == nil {
			if err := f.open(); err != nil {
				return f.judge(err)
			}
		}
		err := f.current.next(c)
		if read.IsEnd(err) || err != nil && !f.current.isDocument { // a table goes on after a bad row
			f.close()
		}
		if !read.IsEnd(err) {
			return f.judge(err)
		}
	}
	return io.EOF
}

// A passedOver is an error that is only to be noted.
type passedOver struct{ error }

func (p passedOver) Error() string { return p.error.Error() + " (passed over)" }

// judge says whether an error in the last file ends the run, and what to do about it.
func (f *files) judge(err error) error {
	var encoding *textfile.EncodingError
	if errors.As(err, &encoding) { // from a reader that may not know the name
		err = &textfile.EncodingError{File: cmp.Or(encoding.File, displayName(f.path.Name)), Line: encoding.Line}
	}
	switch {
	case encoding == nil && !errors.As(err, new(*read.Error)): // it is not the file's fault
		return err
	case f.SkipBad || isNotText(err) && f.path.InFolder:
		return passedOver{f.advise(err)}
	}
	return f.stop(err)
}

// isNotText is true of the files that a folder may hold beside its texts.
func isNotText(err error) bool {
	return errors.Is(err, textfile.ErrNotText) || errors.As(err, new(read.DocumentError))
}

// stop returns the error with which bad input ends a run.
func (f *files) stop(err error) error {
	if f.options.IsOneOfMany && !f.IsStrict {
		return fmt.Errorf("%w\nTo pass over what is bad and read the rest, add --skip-bad.", f.advise(err)) //nolint:staticcheck,revive // it is for people
	}
	return f.advise(err)
}
