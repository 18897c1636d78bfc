package lsp

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/workbench/lint"
	"github.com/deppc/deppc/runtime/textfile"
)

// A workspace is the files on disk, with the editor's open ones laid over them. All go by their slash-separated paths.
type workspace struct {
	options  check.Options
	open     map[string]openFile
	grammars map[string]string // by file: the .dp file that it is a part of
	reported map[string]bool   // the files that the editor shows diagnostics for
}

type openFile struct {
	uri  uri.URI
	text string
}

func newWorkspace(options check.Options) workspace {
	return workspace{options: options, open: map[string]openFile{}, grammars: map[string]string{}}
}

func pathOf(u uri.URI) string { return path.Clean(filepath.ToSlash(u.FsPath())) }

func (w *workspace) uriOf(file string) uri.URI {
	if f, ok := w.open[file]; ok {
		return f.uri
	}
	return uri.File(filepath.FromSlash(file))
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (w *workspace) edit(u uri.URI, text string) {
	w.open[pathOf(u)] = openFile{u, lineEnds.Replace(text)}
}

func (w *workspace) opener(name string) (fs.File, error) {
	if f, ok := w.open[path.Clean(name)]; ok {
		return load.Text(f.text), nil
	}
	return load.OnDisk(name)
}

// text returns "" for a file that cannot be read.
func (w *workspace) text(file string) string {
	if f, ok := w.open[file]; ok {
		return f.text
	}
	text, _ := textfile.ReadFile(filepath.FromSlash(file), load.MaxBytes)
	return text
}

// grammarOf returns the .dp file that reads a file: the nearest that does, or else a .dp file itself, or else "".
func (w *workspace) grammarOf(file string) string {
	if grammar, known := w.grammars[file]; known {
		return grammar
	}
	grammar := ""
	if path.Ext(file) == ".dp" {
		grammar = file
	}
	for _, other := range grammarsNear(file) {
		if read, err := load.Read(w.opener, other); err == nil && slices.Contains(read.Paths, file) {
			grammar = other
			break
		}
	}
	w.grammars[file] = grammar
	return grammar
}

// maxNear bounds the grammars that are read in search of a file's own.
const maxNear = 50

// grammarsNear lists those that may include a file: in its folder, in the one above, and in those beside it.
func grammarsNear(file string) (found []string) {
	const usual = "grammar.dp"
	if path.Base(file) == usual {
		return nil
	}
	folder, above := path.Dir(file), path.Dir(path.Dir(file))
	found = []string{path.Join(folder, usual), path.Join(above, usual)}
	for _, search := range [][2]string{{above, "*/" + usual}, {folder, "*.dp"}} {
		names, _ := fs.Glob(os.DirFS(filepath.FromSlash(search[0])), search[1]) // the patterns are well formed
		for _, name := range names[:min(len(names), maxNear)] {
			found = append(found, path.Join(search[0], name))
		}
	}
	return slices.DeleteFunc(found, func(other string) bool { return other == file })
}

// load returns the grammar that a file is a part of, or nil.
func (w *workspace) load(file string) *load.Result {
	loaded, _ := load.Grammar(w.opener, w.grammarOf(file), w.options) // a file that is in no grammar is judged alone
	return loaded
}

// diagnose returns the faults of the open files' grammars, by file. A file whose faults have gone has an empty list.
func (w *workspace) diagnose() map[string][]protocol.Diagnostic {
	var faults diag.List
	done := map[string]bool{}
	for file, f := range w.open {
		if grammar := w.grammarOf(file); !done[grammar] {
			faults = append(faults, w.faults(f.uri)...)
			done[grammar] = grammar != ""
		}
	}
	byFile, lines := map[string][]protocol.Diagnostic{}, map[string][]string{}
	for file := range w.reported {
		byFile[file] = []protocol.Diagnostic{}
	}
	w.reported = map[string]bool{}
	for _, fault := range faults.Sorted() {
		if !filepath.IsAbs(fault.File) { // it is built in
			continue
		}
		file := filepath.ToSlash(fault.File)
		if lines[file] == nil {
			lines[file] = strings.Split(w.text(file), "\n")
		}
		w.reported[file] = true
		byFile[file] = append(byFile[file], diagnostic(fault, lines[file]))
	}
	return byFile
}

func (w *workspace) faults(u uri.URI) diag.List {
	loaded := w.load(pathOf(u))
	switch {
	case loaded == nil:
		return w.document(u).file.Faults()
	case loaded.Faults.Failed():
		return loaded.Faults
	}
	return lint.Warnings(loaded, lint.Input{})
}

func diagnostic(fault diag.Diagnostic, lines []string) protocol.Diagnostic {
	d := protocol.Diagnostic{
		Range: wordRange(lines, fault.Line, fault.Column), Message: protocol.String(fault.Message),
		Severity: protocol.DiagnosticSeverityError, Code: protocol.String(fault.Kind), Source: protocol.NewOptional("deppc"),
	}
	if fault.Warning {
		d.Severity = protocol.DiagnosticSeverityWarning
	}
	return d
}
