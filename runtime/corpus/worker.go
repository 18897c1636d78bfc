package corpus

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/draw"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
)

// A worker holds all that one goroutine reuses from sentence to sentence.
type worker struct {
	job      *run
	decoder  read.Decoder
	parser   core.Worker
	printer  write.Printer
	visitor  Visitor
	sentence core.Sentence
}

func newWorker(job *run) *worker {
	w := &worker{job: job}
	if job.Parser != nil {
		w.parser = job.Parser.NewWorker()
	}
	arcsOnly := job.ArcsOnly
	if job.NewVisitor != nil {
		w.visitor = job.NewVisitor()
		w.decoder.Skip, w.decoder.Keeps = w.visitor.Skip, w.visitor.Keeps
	} else {
		w.printer, arcsOnly = job.Format.NewPrinter(), job.Format.ArcsOnly
	}
	w.sentence.Tracing, w.sentence.ArcsOnly = job.Trace, arcsOnly && !job.Trace
	return w
}

func (w *worker) process(b *batch) {
	s := &w.sentence
	w.decoder.Start(&b.chunk)
	if skip := w.visitor.Skip; skip != nil && w.job.CountsSkipped {
		w.decoder.Skip = func(text string, d *core.Document) int {
			length := skip(text, d)
			b.totals.Sentences += countSentences(text[:length])
			return length
		}
	}
	defer func() { b.totals.warnings, *w.decoder.Warnings() = *w.decoder.Warnings(), read.Warnings{} }()
	for {
		err := w.decoder.Next(s)
		if err == nil {
			err = w.take(s, b)
		}
		switch {
		case err == nil:
		case read.IsEnd(err):
			return
		case w.job.files.SkipBad:
			b.totals.Skipped++
			b.notes = fmt.Appendf(b.notes, "%v (sentence skipped)\n", w.job.files.advise(err))
			if w.job.EveryLine {
				b.output.PrintEmpty(w.job.Format, err.Error())
			}
		default:
			b.err = w.job.files.stop(err)
			return
		}
	}
}

// countSentences counts the sentences of some CoNLL-U, by their first words.
func countSentences(text string) int {
	count := strings.Count(text, "\n1\t")
	if strings.HasPrefix(text, "1\t") {
		count++
	}
	return count
}

// take parses a sentence, and prints or visits it.
func (w *worker) take(s *core.Sentence, b *batch) error {
	if s.Count == 0 {
		w.takeEmpty(s, b)
		return nil
	}
	if w.parser != nil {
		w.parser.Parse(s)
	}
	if w.visitor.Visit == nil {
		b.output.Print(w.printer, s)
	} else if inOrder, err := w.visitor.Visit(s); err != nil {
		return err
	} else if inOrder != nil {
		b.inOrder = append(b.inOrder, call{inOrder, b.totals.Sentences + 1})
	}
	if s.Tracing {
		b.notes = draw.AppendTrace(b.notes, s)
	}
	for _, warning := range slices.Concat(s.InputWarnings, s.ParseWarnings) {
		b.notes = fmt.Appendf(b.notes, "%s:%d: warning: %s\n", s.File, s.StartLine, warning)
	}
	b.totals.Sentences++
	b.totals.Words += s.Count
	return nil
}

// takeEmpty replies to a blank line, or to a document with no text.
func (w *worker) takeEmpty(s *core.Sentence, b *batch) {
	if s.NewDocument {
		b.totals.EmptyDocuments++
	}
	switch {
	case s.NewDocument && w.printer != nil && w.job.Format.Name == "json": // so that each row of a table has a line
		b.output.PrintUncounted(w.printer, s)
	case w.job.EveryLine:
		b.output.PrintEmpty(w.job.Format, "")
	}
}
