package load

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/textfile"
)

// An Opener opens a file by its slash-separated path.
type Opener func(path string) (fs.File, error)

// OnDisk is the Opener of the operating system's files.
func OnDisk(name string) (fs.File, error) { return os.Open(filepath.FromSlash(name)) }

// In returns the Opener of the files in fsys.
func In(fsys fs.FS) Opener {
	return func(name string) (fs.File, error) {
		if !fs.ValidPath(name) {
			return nil, fs.ErrInvalid
		}
		return fsys.Open(name)
	}
}

// An origin is where a grammar's files are. A file's name is its path from the grammar's folder.
type origin struct {
	open    Opener
	folder  string
	shipped bool   // the grammar comes with deppc, and the user's includes it
	file    string // the name of the file in hand
}

// resolve returns the name of a file that the one in hand refers to.
func (o origin) resolve(target string) string { return Beside(o.file, target) }

// Beside returns the slash-separated path of a file that another one names.
func Beside(file, target string) string {
	if isAbsolute(target) {
		return filepath.ToSlash(target)
	}
	return path.Join(path.Dir(file), target)
}

func isAbsolute(name string) bool { return path.IsAbs(name) || filepath.IsAbs(name) }

// pathOf returns the path by which a file is opened.
func (o origin) pathOf(name string) string {
	if isAbsolute(name) {
		return name
	}
	return path.Join(o.folder, name)
}

// nameOf returns what traces call a file. A shipped file gets a name that none of the user's has.
func (o origin) nameOf(name string) string {
	if o.shipped {
		return "built-in:" + o.pathOf(name)
	}
	return name
}

// lineOf returns what the lines of a file have in common.
func (o origin) lineOf(name string) diag.Line {
	if o.shipped {
		return diag.Line{File: o.nameOf(name), Name: o.nameOf(name), Shipped: true}
	}
	return diag.Line{File: filepath.FromSlash(o.pathOf(name)), Name: name}
}

// hasFile reports whether there is anything but a folder under a name, even if it cannot be read.
func (o origin) hasFile(name string) bool {
	file, err := o.open(o.pathOf(name))
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, ErrFolder)
	}
	defer func() { _ = file.Close() }() // it is not read
	info, err := file.Stat()
	return err != nil || !info.IsDir()
}

// Text returns text in memory as a file, for an Opener.
func Text(text string) fs.File { return textFile{strings.NewReader(text)} }

type textFile struct{ *strings.Reader }

func (textFile) Stat() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }
func (textFile) Close() error               { return nil }

// ErrFolder is for an Opener that refuses to open a folder.
var ErrFolder = errors.New("it is a folder")

type limitError struct{ error }

// read returns the text of a file, with its accents composed.
func (l *loader) read(from origin, name string) (string, error) {
	full := from.pathOf(name)
	text, err := l.readPath(from.open, full)
	if encoding, ok := errors.AsType[*textfile.EncodingError](err); ok {
		encoding.File = full
		return "", fmt.Errorf("%w; to convert a grammar's files, run: deppc fmt --encoding windows-1252 %s", encoding, from.folder)
	} else if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		if !strings.ContainsAny(full, "./") { // so that it cannot be read as a word of the message
			full = strconv.Quote(full)
		}
		return "", fmt.Errorf("cannot read %s: %w", full, err)
	}
	if !from.shipped {
		l.Paths, l.Texts[full] = append(l.Paths, full), text
	}
	return norm.NFC.String(text), nil
}

func (l *loader) readPath(open Opener, full string) (string, error) {
	file, err := open(full)
	if errors.Is(err, fs.ErrInvalid) {
		return "", errors.New("it is outside the grammar's folder")
	} else if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // it is only read
	l.files++
	if l.files > maxFiles {
		return "", limitError{fmt.Errorf("a grammar may read at most %d files", maxFiles)}
	}
	text, err := textfile.ReadAll(file, MaxBytes)
	l.bytes += len(text)
	if l.bytes > MaxBytes {
		return "", limitError{fmt.Errorf("a grammar's files may hold at most %d bytes in all", MaxBytes)}
	}
	return text, err
}
