package read

import (
	"fmt"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

// A recogniser finds the layout of one input. It weighs the input line by line and sentence by
// sentence, and stops at the first point that decides. So a pipe is answered without waiting, and
// gets the same answer as a file, unless it pauses after a first paragraph of prose: see looksLikeProse.
type recogniser struct {
	options  Options
	format   *format  // nil until recognised
	columns  string   // of CoNLL-U Plus
	started  bool     // the first sentence has been seen
	evidence evidence // of the sentences that have been handed on
	settled  bool     // the last layout holds for the rest of the input
}

// recognise returns the layout of the sentences in text, or nil while it needs more text. Unless the
// recogniser is then settled, those sentences must be handed on, and the next ones be given to it.
func (r *recogniser) recognise(text string, firstLine int, atEnd bool) (found *layout, err *Error) {
	in := lines{rest: text, name: r.options.Name, number: firstLine - 1, unmapped: new(Unmapped)}
	if r.format == nil {
		switch isProse, decided := looksLikeProse(in, atEnd, &r.options); {
		case !decided:
			return nil, nil
		case isProse && r.options.EveryLine:
			r.format = linesFormat
		case isProse:
			r.format = textFormat
		default:
			r.format, err = recogniseFormat(in, atEnd, r.options.Tagset)
		}
	}
	switch {
	case r.format == nil:
		return nil, err
	case r.format.isRaw:
		return r.recogniseRaw(in)
	case r.format != conlluFormat && (r.options.Tagset != nil || r.format.claims != nil):
		return r.settle(r.options.Tagset), nil
	case !atEnd:
		in.rest = text[:r.format.cut(text)]
	}
	switch {
	case in.rest == "":
		return nil, nil
	case r.format == conlluFormat && !r.started:
		return r.recogniseCoNLLU(in, atEnd)
	}
	return r.recogniseTagset(in, atEnd)
}

func (r *recogniser) layout(set *tagsets.Tagset) *layout {
	return &layout{format: r.format, tagset: set, columns: r.columns, guessed: r.format.isRaw && r.options.Format == ""}
}

func (r *recogniser) settle(set *tagsets.Tagset) *layout {
	r.settled = true
	return r.layout(set)
}

// recogniseRaw refuses raw text that cannot be read.
func (r *recogniser) recogniseRaw(in lines) (*layout, *Error) {
	if isBinary(in.rest) {
		return nil, &Error{in.name, in.number + 1, binaryMessage}
	}
	for line, ok := in.next(); ok && r.options.Tagger == nil; line, ok = in.next() {
		if line != "" {
			return nil, in.errorf("found the raw text %.60q, and there is no tagger; name one with --tagger, or give tagged text", line)
		}
	}
	if r.options.Tagger == nil { // there is no text yet
		return nil, nil
	}
	return r.settle(nil), nil
}

// recogniseCoNLLU finds from the first sentence which columns there are, and which of them has the tags.
func (r *recogniser) recogniseCoNLLU(in lines, atEnd bool) (found *layout, err *Error) {
	r.started = true
	r.columns, err = findPlusColumns(in)
	if err != nil {
		return nil, err
	}
	if r.options.Tagset != nil {
		return r.settle(r.options.Tagset), nil
	}
	// Nearly every file starts with a UPOS. Looking for that spares each small one the cost of a new decoder.
	if r.columns == "" && startsWithUPOS(in) {
		return r.settle(nil), nil
	}
	var first core.Sentence
	for rest, d := in, r.layout(nil).newDecoder(); first.Count == 0 && rest.rest != ""; {
		first.Reset()
		if d.decode(&rest, &first) != nil { // it is reported when its chunk is decoded
			return r.settle(nil), nil
		}
	}
	hasUPOS, hasXPOS := false, false
	for _, w := range first.Rows {
		if isMapped(builtin("ud"), w) {
			return r.settle(nil), nil
		}
		var c columns
		c.split(w.Line)
		hasUPOS, hasXPOS = hasUPOS || c.get(columnUPOS) != "_", hasXPOS || c.get(columnXPOS) != "_"
	}
	switch {
	case hasXPOS && !r.options.Retag:
		return r.recogniseTagset(in, atEnd)
	case hasUPOS || first.Count == 0 || r.options.Tagger != nil:
		return r.settle(nil), nil
	}
	return nil, &Error{in.name, first.StartLine,
		fmt.Sprintf("found no UPOS for %.60q; expected tagged text, or a tagger: name one with --tagger", first.Rows[0].Token)}
}

// startsWithUPOS reports whether the first line of CoNLL-U that is no comment has a UPOS.
func startsWithUPOS(in lines) bool {
	for line, ok := in.next(); ok; line, ok = in.next() {
		if line != "" && line[0] != '#' {
			var c columns
			id, _, _ := strings.Cut(line, "\t")
			return c.split(line) && !isRangeOrEmptyNode(id) && core.IsUPOS(c.get(columnUPOS))
		}
	}
	return false
}
