package textfile

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// An Output is a file being written. Until Commit, any older file of its name is untouched.
type Output struct {
	file   *os.File
	packer *gzip.Writer // nil unless the name ends in .gz
	name   string       // as the user gave it
	target string       // where file is moved to; empty for a device or pipe, which is written in place
}

// Create starts writing the file at path. It refuses a path that is one of the inputs.
// A file whose name ends in .gz is compressed. Any other file is replaced; a [Guard] is stricter.
func Create(path string, inputs ...string) (*Output, error) {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return openInPlace(path, os.O_WRONLY)
	}
	target := path
	if err == nil {
		if err := refuseInput(path, old, inputs); err != nil {
			return nil, err
		}
		if namesStream(path) { // the shell opened that file, perhaps with >>
			return openInPlace(path, os.O_WRONLY|os.O_APPEND)
		}
		if old.Mode().Perm()&0o222 == 0 { // renaming would get round the protection
			return nil, cannotWrite(path, fs.ErrPermission)
		}
		target, err = filepath.EvalSymlinks(path)
		if err != nil {
			return nil, cannotWrite(path, err)
		}
	}
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".deppc-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if _, missing := os.Stat(filepath.Dir(target)); err != nil && errors.Is(missing, fs.ErrNotExist) {
		return nil, cannotWrite(path, missingFolder(filepath.Dir(target)))
	} else if err != nil {
		return nil, cannotWrite(path, err)
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	out := &Output{file: file, name: path, target: target}
	if filepath.Ext(path) == ".gz" {
		out.packer, _ = gzip.NewWriterLevel(file, gzip.BestSpeed) // the level is valid
	}
	return out, nil
}

func refuseInput(path string, old fs.FileInfo, inputs []string) error {
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(old, info) {
			return fmt.Errorf("%s is also an input; choose another name for the output", path)
		}
	}
	return nil
}

func openInPlace(path string, flags int) (*Output, error) {
	file, err := os.OpenFile(path, flags, 0)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	return &Output{file: file, name: path}, nil
}

// namesStream reports whether the path stands for a file that the process has open already.
func namesStream(path string) bool {
	dir := filepath.Dir(path)
	return path == "/dev/stdout" || path == "/dev/stderr" || dir == "/dev/fd" || dir == "/proc/self/fd"
}

// A missingFolder is an fs.ErrNotExist that says what does not exist: the file itself need not.
type missingFolder string

func (m missingFolder) Error() string { return "there is no folder " + string(m) }
func (m missingFolder) Unwrap() error { return fs.ErrNotExist }

// cannotWrite names the user's file rather than the temporary one.
func cannotWrite(path string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Write implements io.Writer.
func (o *Output) Write(p []byte) (int, error) {
	var w io.Writer = o.file
	if o.packer != nil {
		w = o.packer
	}
	n, err := w.Write(p)
	if err != nil {
		err = cannotWrite(o.name, err)
	}
	return n, err
}

// Commit puts the finished file in its place.
func (o *Output) Commit() error {
	var err error
	if o.packer != nil {
		err = o.packer.Close()
	}
	err = cmp.Or(err, o.file.Close())
	if err == nil && o.target != "" {
		err = os.Rename(o.file.Name(), o.target)
	}
	if err != nil {
		o.Discard()
		return cannotWrite(o.name, err)
	}
	return nil
}

// Discard drops what was written. After Commit it does nothing, so it may be deferred.
func (o *Output) Discard() {
	_ = o.file.Close()
	if o.target != "" {
		_ = os.Remove(o.file.Name())
	}
}

// WriteFile writes data to path through Create and Commit.
func WriteFile(path string, data []byte, inputs ...string) error {
	out, err := Create(path, inputs...)
	if err != nil {
		return err
	}
	defer out.Discard()
	if _, err := out.Write(data); err != nil {
		return err
	}
	return out.Commit()
}
