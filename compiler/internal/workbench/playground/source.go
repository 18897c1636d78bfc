package playground

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/textfile"
)

// A Source is where a grammar is saved. Its files are named by their slash-separated path from its folder.
type Source struct {
	title, main string
	open        load.Opener // opens any file that the saved grammar names: unlike a posted one, it is trusted
	// folder gives the files that a posted grammar may name, and the function that closes them.
	folder func() (fs.FS, func() error, error)
	pathOf func(name string) string // nil if the files are not on disk
}

// OnDisk returns the source of the .dp file at a path.
func OnDisk(grammar string) Source {
	dir := filepath.Dir(grammar)
	pathOf := func(name string) string {
		name = filepath.FromSlash(name)
		if filepath.IsAbs(name) {
			return name
		}
		return filepath.Join(dir, name)
	}
	return Source{
		title: grammar, main: filepath.Base(grammar), pathOf: pathOf,
		open: func(name string) (fs.File, error) { return os.Open(pathOf(name)) },
		folder: func() (fs.FS, func() error, error) {
			root, err := os.OpenRoot(dir) // unlike DirFS, it follows no link out of the folder
			if err != nil {
				return nil, nil, err
			}
			return root.FS(), root.Close, nil
		},
	}
}

// BuiltIn returns the source of a grammar that comes with deppc.
func BuiltIn(language string) Source {
	return Source{
		title: language, main: "grammar.dp",
		open: func(name string) (fs.File, error) { return grammars.Source().Open(path.Join(language, name)) },
		folder: func() (fs.FS, func() error, error) {
			folder, err := fs.Sub(grammars.Source(), language)
			return folder, func() error { return nil }, err
		},
	}
}

// A file is one of a grammar's files.
type file struct {
	Name string `json:"name"`
	Text string `json:"text"`
	// Absent marks a .conf file that the grammar lacks. Its text is the default, and it is posted only once edited.
	Absent bool `json:"absent,omitempty"`
	// Saved is what the page takes to be on disk. It is posted only to save.
	Saved string `json:"saved,omitempty"`
}

// A snapshot holds the files that the saved grammar reads, the rules first.
type snapshot []file

// snapshot also reports whether the grammar includes one that comes with deppc.
func (s Source) snapshot() (files snapshot, includesShipped bool, err error) {
	read, err := load.Read(func(name string) (fs.File, error) {
		if f, ok := openAmong(files, name); ok {
			return f, nil
		}
		f, err := s.open(name)
		if err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }() // it is only read
		if info, err := f.Stat(); err == nil && info.IsDir() {
			return nil, load.ErrFolder
		}
		text, err := textfile.ReadAll(f, load.MaxBytes)
		if err != nil {
			return nil, err
		}
		files = append(files, file{Name: name, Text: text})
		return load.Text(text), nil
	}, s.main)
	if err != nil {
		return nil, false, err
	}
	// The loader opens the .conf files before the included rules, but lists them after.
	slices.SortStableFunc(files[1:], func(a, b file) int { return slices.Index(read.Paths, a.Name) - slices.Index(read.Paths, b.Name) })
	return files, read.Shipped != "", nil
}

// confined opens the files of a posted grammar: those posted, those of the saved grammar, and those in its folder.
func confined(ctx context.Context, posted, saved []file, folder fs.FS) load.Opener {
	return func(name string) (fs.File, error) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, files := range [][]file{posted, saved} {
			if f, ok := openAmong(files, name); ok {
				return f, nil
			}
		}
		if !fs.ValidPath(name) {
			return nil, fs.ErrInvalid
		}
		if strings.Contains("/"+filepath.ToSlash(name), "/.") {
			return nil, errors.New("the playground reads no hidden file")
		}
		return openPlain(folder, name)
	}
}

// openPlain opens nothing but a regular file: a pipe would wait for ever.
func openPlain(folder fs.FS, name string) (fs.File, error) {
	info, err := fs.Stat(folder, name)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, load.ErrFolder
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("it is not a plain file")
	}
	return folder.Open(name)
}

func openAmong(files []file, name string) (fs.File, bool) {
	i := slices.IndexFunc(files, func(f file) bool { return f.Name == name })
	if i < 0 {
		return nil, false
	}
	return load.Text(files[i].Text), true
}
