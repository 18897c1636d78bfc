package playground

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/runtime/textfile"
)

// save writes the posted files: all of them, or none. It returns the names of those that something else has changed on disk.
func (s *Server) save(_ context.Context, r request) (changed []string, err error) {
	if s.Source.BuiltIn {
		return nil, errors.New("this grammar is built into deppc, so it cannot be saved; get one of your own with deppc new")
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	for _, f := range r.Files {
		if !s.isOwn(f.Name) {
			return nil, fmt.Errorf("%.80s is not one of the grammar's .dp, .conf or .txt files, so nothing was saved", f.Name)
		}
		onDisk, err := textfile.ReadFile(s.Source.pathOf(f.Name), load.MaxBytes)
		isAsKnown := err == nil && !f.Absent && onDisk == f.Saved || f.Absent && errors.Is(err, fs.ErrNotExist)
		if !isAsKnown && !r.Overwrite {
			changed = append(changed, f.Name)
		}
	}
	if err := s.checkConfined(r.Files); err != nil || changed != nil {
		return changed, err
	}
	if err := s.Source.write(r.Files...); err != nil {
		return nil, err
	}
	_, _, err = s.readSaved() // the grammar may now read other files
	return nil, err
}

// isOwn reports whether the page may write a file.
func (s *Server) isOwn(name string) bool {
	return name == s.Source.main() || slices.Contains(slices.Collect(maps.Values(load.ConfNames)), name) ||
		indexOf(*s.saved.Load(), name) >= 0 && slices.Contains([]string{".dp", ".conf", ".txt"}, path.Ext(name))
}

// checkConfined refuses edits that name a file which a posted grammar may not read. Once saved, they would be trusted.
func (s *Server) checkConfined(edited []file) (refused error) {
	open := s.confined(edited)
	_, err := load.Read(func(name string) (fs.File, error) {
		f, err := open(name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			refused = fmt.Errorf("the grammar names %.80s, which the playground may not read, so nothing was saved", name)
		}
		return f, err
	}, s.Source.main())
	return cmp.Or(refused, err)
}

// write replaces files once all are ready. Each keeps its kind of line end.
func (s Source) write(files ...file) error {
	texts := map[string]string{}
	for _, f := range files {
		texts[s.pathOf(f.Name)] = textfile.WithLineEndsOf(s.pathOf(f.Name), f.Text)
	}
	return textfile.WriteFiles(texts)
}

// addCase records the chosen sentence at the end of the case file that is named after the grammar.
// For a built-in grammar it returns the file's text, which the page downloads.
func (s *Server) addCase(ctx context.Context, r request) (file, error) {
	name := strings.TrimSuffix(s.Source.main(), path.Ext(s.Source.main())) + cases.Extension
	text, err := s.record(ctx, r)
	if err != nil || s.Source.BuiltIn {
		return file{Name: name, Text: cases.Header + "\n\n" + text}, err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	r.Files, _, err = s.readSaved()
	if tested, _ := s.record(ctx, r); err != nil || tested != text {
		return file{}, errors.New("deppc test would fail this case, since the grammar on disk gives other arcs; save your changes, or reload")
	}
	old, err := textfile.ReadFile(s.Source.pathOf(name), load.MaxBytes)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		old = cases.Header
	case err != nil:
		return file{}, err
	case !cases.HasHeader(old):
		return file{}, fmt.Errorf("%s is not a case file, so nothing was added to it", name)
	case strings.Contains(old, "\n"+text[:strings.IndexByte(text, '\n')+1]):
		return file{}, fmt.Errorf("%s has this sentence already; deppc test --update renews its arcs", name)
	}
	return file{Name: name}, s.Source.write(file{Name: name, Text: strings.TrimRight(old, "\n") + "\n\n" + text})
}

func (s *Server) record(ctx context.Context, r request) (string, error) {
	g, err := s.compile(r.Files)
	if err != nil {
		return "", err
	}
	tagger, err := s.Tagger(g.Tagger, g.Lexicons)
	var a analysis
	if a.read(r.Text, s.Tagset, tagger); err != nil || r.Chosen < 0 || r.Chosen >= len(a.Sentences) {
		return "", cmp.Or(err, errors.New("there is no sentence to make a case of"))
	}
	text, err := cases.Record(a.Sentences[r.Chosen].Sentence, boundedParser{ctx, direct.NewWorker(g), true}, tagger)
	return text, cmp.Or(err, ctx.Err())
}
