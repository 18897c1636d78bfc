package textfile

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
)

// An Output is a file being written. Until Commit, any older file of its name is untouched.
// If the program is interrupted before then, it removes the unfinished file and exits.
type Output struct {
	guard  Guard
	name   string      // as the user gave it
	target string      // where file is moved to; empty for a device or pipe, which is written in place
	old    fs.FileInfo // what was there at the start, if anything
	file   *os.File
	writer io.Writer
	packer *gzip.Writer // nil unless the name ends in .gz
	sum    checksum
}

// Create starts writing the file at path, if it passes Check. A file whose name ends in .gz is compressed.
func (g Guard) Create(path string) (*Output, error) {
	if err := g.Check(path); err != nil {
		return nil, err
	}
	o := &Output{guard: g, name: path}
	if err := o.open(); err != nil {
		return nil, cannotWrite(path, err)
	}
	o.writer = io.MultiWriter(o.file, &o.sum)
	if filepath.Ext(path) == ".gz" {
		o.packer, _ = gzip.NewWriterLevel(o.writer, gzip.BestSpeed) // the level is valid
		o.writer = o.packer
	}
	return o, nil
}

func (o *Output) open() (err error) {
	o.old, _ = os.Stat(o.name)
	switch {
	case o.old == nil:
		o.target = o.name
	case !o.old.Mode().IsRegular() || namesStream(o.name): // the shell may have opened it with >>
		o.file, err = os.OpenFile(o.name, os.O_WRONLY|os.O_APPEND, 0)
		return err
	default:
		if o.target, err = filepath.EvalSymlinks(o.name); err != nil {
			return err
		}
	}
	o.file, err = temporaries.create(filepath.Dir(o.target))
	if err == nil && o.old != nil {
		_ = o.file.Chmod(o.old.Mode().Perm()) // some file systems have no modes
	}
	return err
}

// namesStream reports whether the path stands for a file that the process has open already.
func namesStream(path string) bool {
	dir := filepath.Dir(path)
	return path == "/dev/stdout" || path == "/dev/stderr" || dir == "/dev/fd" || dir == "/proc/self/fd"
}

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
	n, err := o.writer.Write(p)
	if err != nil {
		err = cannotWrite(o.name, err)
	}
	return n, err
}

// Commit puts the finished file in its place, unless somebody has saved their work there meanwhile.
func (o *Output) Commit() error {
	defer o.Discard()
	var err error
	if o.packer != nil {
		err = o.packer.Close()
	}
	if err := cmp.Or(err, o.file.Close()); err != nil {
		return cannotWrite(o.name, err)
	}
	if o.target == "" {
		return nil
	}
	if now, err := os.Stat(o.name); err == nil && (o.old == nil || now.Size() != o.old.Size() || !now.ModTime().Equal(o.old.ModTime())) {
		if err := o.guard.Check(o.name); err != nil {
			return err
		}
	}
	temporaries.Lock() // no interrupt comes between a file and its record
	defer temporaries.Unlock()
	if err := os.Rename(o.file.Name(), o.target); err != nil {
		return cannotWrite(o.name, err)
	}
	if o.guard.Own == nil {
		record(o.target, o.sum)
	}
	return nil
}

// Discard drops what was written. After Commit it does nothing, so it may be deferred.
func (o *Output) Discard() {
	_ = o.file.Close()
	if o.target != "" {
		temporaries.remove(o.file)
	}
}

// WriteFiles writes texts by their paths. It replaces no file until all are ready.
func (g Guard) WriteFiles(texts map[string]string) error {
	var outputs []*Output
	for _, path := range slices.Sorted(maps.Keys(texts)) {
		out, err := g.Create(path)
		if err != nil {
			return err
		}
		defer out.Discard()
		if _, err := io.WriteString(out, texts[path]); err != nil {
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

// WriteFiles is for a command that edits the user's own files. It replaces what is there, and the files remain the user's.
func WriteFiles(texts map[string]string) error {
	return Guard{Own: func(string) bool { return true }}.WriteFiles(texts)
}

// WriteFile is [WriteFiles] for one file.
func WriteFile(path string, data []byte) error {
	return WriteFiles(map[string]string{path: string(data)})
}

// WithLineEndsOf returns a text with the kind of line end that the file at path has.
func WithLineEndsOf(path, text string) string {
	if old, _ := os.ReadFile(path); strings.Contains(string(old), "\r\n") {
		return strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}

// temporaries are the unfinished files of the process.
var temporaries temporarySet

// A temporarySet catches the signals that stop a program for as long as it has a file.
type temporarySet struct {
	sync.Mutex
	files   []*os.File
	signals chan os.Signal
}

func (t *temporarySet) create(dir string) (*os.File, error) {
	t.Lock()
	defer t.Unlock()
	if t.signals == nil {
		t.signals = make(chan os.Signal, 1)
		go t.exitOnSignal()
	}
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(t.signals, s)
		}
	}
	file, err := os.OpenFile(filepath.Join(dir, fmt.Sprintf(".deppc-%016x.tmp", rand.Uint64())), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		t.files = append(t.files, file)
	} else if len(t.files) == 0 {
		signal.Stop(t.signals)
	}
	return file, err
}

func (t *temporarySet) remove(file *os.File) {
	t.Lock()
	defer t.Unlock()
	_ = os.Remove(file.Name())
	t.files = slices.DeleteFunc(t.files, func(f *os.File) bool { return f == file })
	if len(t.files) == 0 {
		signal.Stop(t.signals)
	}
}

func (t *temporarySet) exitOnSignal() {
	number, _ := (<-t.signals).(syscall.Signal)
	t.Lock() // for good, so that Discard waits, and a write to a closed file is not reported as the failure
	for _, file := range t.files {
		_ = file.Close()
		_ = os.Remove(file.Name())
	}
	os.Exit(128 + int(number)) // as shells report a program that a signal stopped
}
