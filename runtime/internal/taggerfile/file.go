// Package taggerfile writes and reads the file of a tagger, and reads lexicons.
package taggerfile

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"strings"
	"unsafe"

	"github.com/deppc/deppc/runtime/internal/segment"
	"github.com/deppc/deppc/runtime/internal/tag"
	"github.com/deppc/deppc/runtime/internal/wire"
)

// A tagger file is a first line with the format's version, a notice, the two models, and a CRC-32 of all that.
// The weights mean something only with the features that they were learned for, so those are part of the format.
const (
	signature = "deppc tagger "
	version   = "5"
	version4  = "4" // it has no notice, paradigms or reporting verbs
	// A file of this format holds a lexicon's text and another tagger file.
	withLexicon = "with a lexicon"
)

// Models are what a tagger file holds.
type Models struct {
	Notice  string
	Segment *segment.Model
	Tag     *tag.Model
}

// Encode returns the bytes of the file.
func (m *Models) Encode() []byte {
	w := &wire.Writer{Bytes: []byte(signature + version + "\n")}
	w.Text(m.Notice)
	m.Segment.Write(w)
	m.Tag.Write(w)
	return withChecksum(w)
}

// EncodeWithLexicon returns a file that holds a tagger's file and a lexicon for it.
func EncodeWithLexicon(file, lexicon string) []byte {
	w := &wire.Writer{Bytes: []byte(signature + withLexicon + "\n")}
	w.Text(lexicon)
	w.Text(file)
	return withChecksum(w)
}

func withChecksum(w *wire.Writer) []byte {
	return binary.LittleEndian.AppendUint32(w.Bytes, crc32.ChecksumIEEE(w.Bytes))
}

// Decode returns models that point into data. The name is for errors.
func Decode(name, data string) (*Models, error) {
	line, body, _ := strings.Cut(data, "\n")
	found, isTagger := strings.CutPrefix(line, signature)
	switch {
	case !isTagger:
		return nil, fmt.Errorf(`%s is not a tagger; expected a file from "deppc learn tagger"`, name)
	case strings.HasSuffix(found, "\r"):
		return nil, fmt.Errorf("%s is a damaged tagger: its line ends were converted, but it is a binary file", name)
	case found != version && found != version4 && found != withLexicon:
		return nil, fmt.Errorf("%s is in tagger format %.20q; this program reads formats %s and %s", name, found, version4, version)
	}
	bytes := unsafe.Slice(unsafe.StringData(data), len(data)) // a copy would take longer than the check
	end := len(data) - crc32.Size
	if len(body) < crc32.Size || crc32.ChecksumIEEE(bytes[:end]) != binary.LittleEndian.Uint32(bytes[end:]) {
		return nil, fmt.Errorf("%s is a damaged tagger: it was cut short or changed", name)
	}
	r, m := wire.NewReader(body[:len(body)-crc32.Size]), new(Models)
	if found == withLexicon {
		lexicon := r.Bytes()
		m, err := Decode(name, r.Bytes())
		if err != nil {
			return nil, err
		}
		return m.WithLexicon(name, lexicon)
	}
	if found != version4 {
		m.Notice = r.Bytes()
	}
	m.Segment, m.Tag = segment.ReadModel(r, found == version4), tag.ReadModel(r, found == version4)
	if err := r.Finish(); err != nil {
		return nil, fmt.Errorf("%s is a damaged tagger: %w", name, err)
	}
	return m, nil
}

// WithLexicon returns models for which a lexicon's words win. The name is for errors.
func (m *Models) WithLexicon(name, text string) (*Models, error) {
	var list WordList
	if err := list.Add(name, text); err != nil {
		return nil, err
	}
	return &Models{m.Notice, m.Segment.WithForms(list.Forms), m.Tag.WithWords(list.List)}, nil
}
