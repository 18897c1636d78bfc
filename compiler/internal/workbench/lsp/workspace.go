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

// A workspace is the files on disk, with the editor's open ones laid over them.
// A document that is no file, such as the old side of a diff, is laid over its path for itself alone.
type workspace struct {
	options  check.Options
	open     map[uri.URI]string
	grammars map[uri.URI]string // the .dp file that each document is a part of
	reported []uri.URI          // the documents that the editor shows diagnostics for
}

func newWorkspace(options check.Options) *workspace {
	return &workspace{options: options, open: map[uri.URI]string{}, grammars: map[uri.URI]string{}}
}

// pathOf returns a slash-separated path. A buffer that has no name yet is a .dp file in a folder that does not exist.
func pathOf(u uri.URI) string {
	if !u.IsFile() && path.Ext(u.Path()) == "" {
		return "/" + u.Scheme() + ":/grammar.dp"
	}
	return path.Clean(filepath.ToSlash(u.FsPath()))
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (w *workspace) edit(u uri.URI, text string) { w.open[u] = lineEnds.Replace(text) }

// uriOf returns what a path stands for, seen from the document.
func (d *document) uriOf(file string) uri.URI {
	if file == d.path {
		return d.uri
	}
	for u := range d.open {
		if u.IsFile() && pathOf(u) == file {
			return u
		}
	}
	return uri.File(filepath.FromSlash(file))
}

func (d *document) opener(name string) (fs.File, error) {
	if text, ok := d.open[d.uriOf(path.Clean(name))]; ok {
		return load.Text(text), nil
	}
	return load.OnDisk(name)
}

// textOf returns "" for a file that cannot be read.
func (d *document) textOf(file string) string {
	text, ok := d.open[d.uriOf(file)]
	if !ok {
		text, _ = textfile.ReadFile(filepath.FromSlash(file), load.MaxBytes)
	}
	return text
}

// grammar returns the .dp file that reads the document: the nearest that does, or else a .dp file itself, or else "".
func (d *document) grammar() string {
	grammar, known := d.grammars[d.uri]
	if known {
		return grammar
	}
	if path.Ext(d.path) == ".dp" {
		grammar = d.path
	}
	for _, other := range grammarsNear(d.path) {
		if read, err := load.Read(d.opener, other); err == nil && slices.Contains(read.Paths, d.path) {
			grammar = other
			break
		}
	}
	d.grammars[d.uri] = grammar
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

// load returns the grammar that the document is a part of, or nil.
func (d *document) load() *load.Result {
	loaded, _ := load.Grammar(d.opener, d.grammar(), d.options) // a file that is in no grammar is judged alone
	return loaded
}

// diagnose returns the faults of the open documents' grammars. A document whose faults have gone has an empty list.
func (w *workspace) diagnose() map[uri.URI][]protocol.Diagnostic {
	all := map[uri.URI][]protocol.Diagnostic{}
	for _, u := range w.reported {
		all[u] = []protocol.Diagnostic{}
	}
	w.reported = nil
	done := map[string]bool{}
	for u := range w.open {
		d := w.document(u, protocol.Position{})
		if u.IsFile() && d.grammar() != "" {
			if done[d.grammar()] {
				continue
			}
			done[d.grammar()] = true
		}
		for target, diagnostics := range d.diagnostics() {
			all[target], w.reported = diagnostics, append(w.reported, target)
		}
	}
	return all
}

// diagnostics returns those of the document and, if it is a file, of its grammar's other files on disk.
func (d *document) diagnostics() map[uri.URI][]protocol.Diagnostic {
	found, lines := map[uri.URI][]protocol.Diagnostic{}, map[string][]string{}
	for _, fault := range d.faults() {
		file := filepath.ToSlash(fault.File)
		if file != d.path && (!d.uri.IsFile() || !filepath.IsAbs(fault.File)) {
			continue
		}
		if lines[file] == nil {
			lines[file] = strings.Split(d.textOf(file), "\n")
		}
		severity := protocol.DiagnosticSeverityError
		if fault.Warning {
			severity = protocol.DiagnosticSeverityWarning
		}
		found[d.uriOf(file)] = append(found[d.uriOf(file)], protocol.Diagnostic{
			Range: wordRange(lines[file], fault.Line, fault.Column), Message: protocol.String(fault.Message),
			Severity: severity, Code: protocol.String(fault.Kind), Source: protocol.NewOptional("deppc"),
		})
	}
	return found
}

func (d *document) faults() diag.List {
	switch loaded := d.load(); {
	case loaded == nil:
		return d.file.Faults()
	case loaded.Faults.Failed():
		return loaded.Faults
	default:
		return lint.Warnings(loaded, lint.Input{})
	}
}
