package playground

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/compiler/internal/workbench/trace"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// A saving says what came of a request to save.
type saving struct {
	// Changed names the files that something else has changed on disk. If there are any, nothing was saved.
	Changed []string `json:"changed"`
}

var errBuiltIn = errors.New("this grammar is built into deppc, so it cannot be saved; get one of your own with deppc new")

// save writes the posted files that have been edited: all of them, or none.
func (s *Server) save(ctx context.Context, r request) (result saving, err error) {
	source := s.config.Source
	if source.pathOf == nil {
		return result, errBuiltIn
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	edited := slices.DeleteFunc(r.Files, func(f file) bool { return f.Text == f.Saved && !f.Absent })
	for _, f := range edited {
		if !s.isOwn(f.Name) {
			return result, fmt.Errorf("%.80s is not one of the grammar's .dp, .conf or .txt files, so nothing was saved", f.Name)
		}
		onDisk, err := textfile.ReadFile(source.pathOf(f.Name), load.MaxBytes)
		isAsKnown := err == nil && !f.Absent && onDisk == f.Saved || f.Absent && errors.Is(err, fs.ErrNotExist)
		if !isAsKnown && !r.Overwrite {
			result.Changed = append(result.Changed, f.Name)
		}
	}
	if err := s.checkConfined(ctx, edited); err != nil || result.Changed != nil {
		return result, err
	}
	if err := source.write(edited); err != nil {
		return result, err
	}
	_, err = s.start() // the grammar may now read other files
	return result, err
}

// isOwn reports whether the page may write a file.
func (s *Server) isOwn(name string) bool {
	isRead := slices.ContainsFunc(*s.saved.Load(), func(f file) bool { return f.Name == name })
	isConf := slices.ContainsFunc(load.ConfKinds, func(kind syntax.FileKind) bool { return load.ConfNames[kind] == name })
	return name == s.config.Source.main || isConf || isRead && slices.Contains([]string{".dp", ".conf", ".txt"}, path.Ext(name))
}

// checkConfined refuses edits that name a file which a posted grammar may not read. Once saved, they would be trusted.
func (s *Server) checkConfined(ctx context.Context, edited []file) error {
	folder, done, err := s.config.Source.folder()
	if err != nil {
		return err
	}
	defer func() { _ = done() }() // it is only read
	open := confined(ctx, edited, *s.saved.Load(), folder)
	var refused error
	_, err = load.Read(func(name string) (fs.File, error) {
		f, err := open(name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			refused = fmt.Errorf("the grammar names %.80s, which the playground may not read, so nothing was saved", name)
		}
		return f, err
	}, s.config.Source.main)
	return cmp.Or(refused, err)
}

// write replaces files once all are ready. Each keeps its kind of line end.
func (s Source) write(files []file) error {
	texts := map[string]string{}
	for _, f := range files {
		path := s.pathOf(f.Name)
		texts[path] = f.Text
		if old, _ := os.ReadFile(path); bytes.Contains(old, []byte("\r\n")) {
			texts[path] = strings.ReplaceAll(f.Text, "\n", "\r\n")
		}
	}
	return textfile.WriteFiles(texts)
}

// A recorded case is in its file, unless the grammar is built in. The page then downloads the text.
type recorded struct {
	File string `json:"file"`
	Text string `json:"text,omitempty"`
}

// addCase records what the posted grammar makes of the chosen sentence, at the end of the case file named after it.
func (s *Server) addCase(ctx context.Context, r request) (recorded, error) {
	text, err := s.record(ctx, r)
	source := s.config.Source
	name := strings.TrimSuffix(source.main, path.Ext(source.main)) + cases.Extension
	if err != nil || source.pathOf == nil {
		return recorded{name, cases.Header + "\n\n" + text}, err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	old, err := textfile.ReadFile(source.pathOf(name), load.MaxBytes)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		old = cases.Header
	case err != nil:
		return recorded{}, err
	case !cases.HasHeader(old):
		return recorded{}, fmt.Errorf("%s is not a case file, so nothing was added to it", name)
	case strings.Contains(old, "\n"+text[:strings.IndexByte(text, '\n')+1]):
		return recorded{}, fmt.Errorf("%s has this sentence already; deppc test --update renews its arcs", name)
	}
	return recorded{File: name}, source.write([]file{{Name: name, Text: strings.TrimRight(old, "\n") + "\n\n" + text}})
}

func (s *Server) record(ctx context.Context, r request) (string, error) {
	loaded, err := s.compile(ctx, r.Files)
	if err != nil {
		return "", err
	}
	if loaded.Faults.Failed() {
		return "", errors.New("the grammar has errors, so there is no tree to make a case of")
	}
	tagger, err := s.config.Tagger(loaded.IR.Tagger)
	if err != nil {
		return "", err
	}
	drawn := new(analysis).read(r.Text, dep.ReadOptions{Name: textName, Tagset: s.config.Tagset, Tagger: tagger})
	if r.Sentence < 0 || r.Sentence >= len(drawn) {
		return "", errors.New("there is no sentence to make a case of")
	}
	parser := trace.NewParser(ctx, loaded.IR)
	parser.MaxSteps = maxSteps
	text, err := cases.Record(drawn[r.Sentence].Sentence, core.NewParser(func() core.Worker { return parser }), tagger)
	return text, cmp.Or(err, ctx.Err())
}
