package corpus

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"os"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/textfile"
)

// An input is one open file.
type input struct {
	files   *files
	options read.Options
	stored  io.Reader
	file    *os.File // nil for standard input

	chunks       interface{ Next(*read.Chunk) error }
	opening      []byte // what has been read, until it is recognised
	isRecognised bool
	isDocument   bool
}

// Read reads the bytes as they are stored.
func (in *input) Read(p []byte) (int, error) {
	n, err := in.stored.Read(p)
	in.files.bytesRead.Add(int64(n))
	if !in.isRecognised {
		in.opening = append(in.opening, p[:n]...)
	}
	return n, err
}

// fromTheStart reads again what recognition has read, and then the rest.
func (in *input) fromTheStart() io.Reader { return io.MultiReader(bytes.NewReader(in.opening), in) }

// recognise fills the first chunk, or returns the parts of a document.
func (in *input) recognise(c *read.Chunk) (iter.Seq2[Part, error], error) {
	err := in.chunks.Next(c)
	in.isRecognised = true
	var document read.DocumentError
	if in.files.Extract == nil || !errors.As(err, &document) {
		return nil, err
	}
	if in.options.Tagger == nil {
		return nil, &read.Error{File: in.options.Name, Message: "the file is a document, and there is no tagger", Kind: errors.Join(document, read.ErrNoTagger)}
	}
	if err := in.options.Tagger.Load(); err != nil {
		return nil, err
	}
	file := File{Name: in.options.Name, Format: document.Format, Encoding: in.options.Encoding}
	if file.Content, err = in.content(); err != nil {
		return nil, read.Unreadable(file.Name, err)
	}
	in.isDocument = true
	return func(yield func(Part, error) bool) {
		for part, err := range in.files.Extract(file) {
			if err != nil {
				err = &read.Error{Message: err.Error(), Kind: err}
			}
			if !yield(part, err) {
				return
			}
		}
	}, nil
}

// content gives an archive or a PDF as the file itself, since those are not read in order.
func (in *input) content() (io.Reader, error) {
	if in.file != nil && (bytes.HasPrefix(in.opening, []byte("PK\x03\x04")) || bytes.HasPrefix(in.opening, []byte("%PDF-"))) {
		if _, err := in.file.Seek(0, io.SeekStart); err == nil {
			return in.file, nil
		}
	}
	return textfile.Unpack(in.fromTheStart())
}

// next fills c with the next sentences, and returns io.EOF when there are none.
func (in *input) next(c *read.Chunk) error {
	if !in.isRecognised {
		parts, err := in.recognise(c)
		if parts == nil {
			return err
		}
		in.chunks = read.NewPartSource(parts, in.options, in.files.stopped)
	}
	return in.chunks.Next(c)
}

// give has use read the text.
func (in *input) give(use func(io.Reader, dep.ReadOptions) error) error {
	options := in.files.Options
	options.Name, options.Format, options.Encoding = in.options.Name, in.options.Format, ""
	if read.CheckFormat(options.Format) != nil { // it is one that only use knows
		in.isRecognised = true
	} else if parts, err := in.recognise(new(read.Chunk)); parts != nil {
		options.Format = "text"
		return in.giveParts(parts, options, use)
	} else if isNotText(err) {
		return err
	}
	return use(&textfile.Reader{Source: in.fromTheStart(), Encoding: in.options.Encoding}, options)
}

func (in *input) giveParts(parts iter.Seq2[Part, error], options dep.ReadOptions, use func(io.Reader, dep.ReadOptions) error) error {
	text, writer := io.Pipe()
	defer func() { _ = text.Close() }() // ends the writing
	go func() {
		for part, err := range parts {
			if err == nil {
				_, err = io.WriteString(writer, part.Text+"\n\n")
			} else if in.files.SkipBad {
				_, err = io.WriteString(in.files.Notes, passedOver{Advise(err)}.Error()+"\n")
			}
			if err != nil {
				writer.CloseWithError(err)
				return
			}
		}
		writer.CloseWithError(io.EOF)
	}()
	return use(text, options)
}
