package read

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

// A format is one way to lay out tagged text.
type format struct {
	name string
	// claims, where a format has a signature, reports whether a line shows it. Such a format has a tagset of its own.
	claims func(line string) bool
	// prefers names the tagsets to take where several of one family fit.
	prefers []string
	// oneLine is for a format that has a sentence a line.
	oneLine bool
	// isRaw is for text that needs a tagger, which also cuts it. Such a format has a mode, and no cut or newDecoder.
	isRaw bool
	mode  core.TextMode
	// composesLate is for a format whose escapes end in letters, or whose characters are counted.
	composesLate bool
	// cut returns the length of the whole sentences at the start of text.
	cut        func(text string) int
	newDecoder func(*layout) decoder

	// A vertical format has one word a line, and perhaps lines of markup between them.
	// split reads a line that is neither blank nor markup. A word with no token is passed over.
	split    func(line string) (w taggedWord, ok bool)
	expected string // what split wants
	measure  measure
}

// A decoder reads one format.
type decoder interface {
	// decode fills s with the next sentence, if there is one. After an error it has passed over that sentence.
	decode(in *lines, s *core.Sentence) *Error
}

// A layout is all that a decoder must know about an input.
type layout struct {
	format  *format
	tagset  *tagsets.Tagset // nil where the format needs none
	columns string          // of CoNLL-U Plus; empty for any other input
	refusal *Error          // why the chunk, which is one line, cannot be read; see recogniseLine
}

// formats has those of tagged text, in order of preference, for lines that fit several.
var formats = []*format{
	nativeFormat, conlluFormat, jsonFormat, apertiumFormat,
	treetaggerFormat, freelingColumnsFormat, freelingFormat, conll2000Format, wordTagFormat,
}

var allFormats = slices.Concat([]*format{textFormat, linesFormat, tokensFormat}, formats)

// Formats returns the names of the input formats.
func Formats() []string {
	var names []string
	for _, f := range allFormats {
		names = append(names, f.name)
	}
	return names
}

// formatNamed returns nil for a name that is no format's.
func formatNamed(name string) *format {
	if name == "linguakit" {
		return freelingFormat
	}
	if i := slices.IndexFunc(allFormats, func(f *format) bool { return f.name == name }); i >= 0 {
		return allFormats[i]
	}
	return nil
}

// CheckFormat returns an error unless name is empty or that of a format.
func CheckFormat(name string) error {
	if name == "" || formatNamed(name) != nil || slices.Contains(DocumentFormats, name) {
		return nil
	}
	return fmt.Errorf("unknown input format %q; expected one of %s", name, strings.Join(append(Formats(), DocumentFormats...), ", "))
}

// CheckEveryLine returns an error unless the format of that name, if there is one, has a sentence a line.
func CheckEveryLine(name string) error {
	if f := formatNamed(name); name != "" && (f == nil || !f.oneLine) {
		return fmt.Errorf("a reply to every line needs a format with a sentence a line, such as lines, wordtag or json; %s is not one", name)
	}
	return nil
}

// maxTagsetBytes is a hundred times the largest built-in tagset.
const maxTagsetBytes = 4 << 20

// OpenTagset returns the built-in tagset of that name, or else the one in that file; nil for an empty name.
func OpenTagset(name string) (*tagsets.Tagset, error) {
	if set, ok := tagsets.Lookup(name); ok || name == "" {
		return set, nil
	}
	text, err := textfile.ReadFile(name, maxTagsetBytes)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w; a tagset is a file or one of %s", err, strings.Join(tagsets.Names(), ", "))
	}
	if err != nil {
		return nil, err
	}
	return tagsets.Parse(name, text)
}
