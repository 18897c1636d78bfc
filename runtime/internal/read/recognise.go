package read

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

// A recogniser finds the layout of one input. A pipe must be answered before it has sent much, so the recogniser goes by
// what it has, and looks again as more arrives. If that overturns an answer, it gives an error.
type recogniser struct {
	options *Options
	format  *format // nil until recognised
	earlier string  // the part of the opening that has been handed on
	isSure  bool    // of the format

	found    *layout
	columns  string   // of CoNLL-U Plus
	started  bool     // the first sentence has been seen
	evidence evidence // of the sentences that have been handed on
	settled  bool     // what was found holds for all the input that is in this format
}

// recognise returns the layout of the sentences in text, or nil while it needs more text.
// Those sentences must then be handed on, and the next ones be given to it.
func (r *recogniser) recognise(text string, firstLine int, atEnd bool) (found *layout, err *Error) {
	in := lines{rest: strings.TrimPrefix(text, textfile.ByteOrderMark), name: r.options.Name, number: firstLine - 1}
	if !r.isSure {
		err = r.recogniseFormat(in, atEnd)
	}
	if err == nil && r.format != nil && !r.settled {
		r.found, err = r.recogniseLayout(in, atEnd)
	}
	return r.found, err
}

// recogniseLine is recognise for a caller who waits for the reply to each line, and so will not send more to settle a doubt.
// A line that cannot be read gets a layout that holds the reason, and leaves the recogniser as it was.
func (r *recogniser) recogniseLine(line string, number int) *layout {
	if strings.TrimSpace(line) == "" {
		return &layout{format: wordTagFormat, tagset: noRules()}
	}
	trial := *r
	found, err := trial.recognise(line, number, true)
	if err == nil && !found.format.oneLine {
		err = lines{name: r.options.Name}.errorAt(number, "found %.60q; expected a sentence a line, as in The/DT dog/NN, or JSON", strings.TrimSpace(line))
	}
	if err != nil {
		return &layout{format: wordTagFormat, tagset: noRules(), refusal: err}
	}
	*r = trial
	return found
}

// handOn notes the text that has gone to be decoded.
func (r *recogniser) handOn(text string) {
	if !r.isSure && r.format != nil {
		r.earlier += strings.Clone(text)
	}
}

func (r *recogniser) recogniseFormat(in lines, atEnd bool) *Error {
	text := strings.TrimLeft(r.earlier+in.rest, " \t\n"+textfile.ByteOrderMark)
	if r.options.Format != "" {
		return r.acceptFormat(text, atEnd)
	}
	o := readOpening(r.earlier+in.rest, atEnd, r.options)
	found := o.format
	switch {
	case !o.isOver && o.isMidLine:
		found = nil
	case o.isTagged():
	case !o.isOver && (o.bytes == 0 || !endsParagraph(text)): // a writer that pauses after a paragraph may be waiting for its trees
		found = nil
	case r.options.EveryLine:
		found = linesFormat
	default:
		found = textFormat
	}
	switch {
	case r.earlier != "" && o.isOver && found.isRaw != r.format.isRaw:
		return ofKind(ErrFormat, in.errorAt(in.number+1, "the input began as %s, and was answered so, but most of its opening is %s", r.format.name, found.name))
	case r.earlier != "":
		r.isSure = o.isOver
		return nil
	case found != nil && found.isRaw:
		if format := documentFormat(in.name, text); format != "" {
			return refuseDocument(in.name, format)
		}
		if err := cmp.Or(refuseOtherKind(in.name, text), r.refuseGutenberg(text)); err != nil {
			return err
		}
	}
	*r = recogniser{options: r.options, format: found, isSure: o.isOver}
	return nil
}

func endsParagraph(text string) bool {
	space := text[len(strings.TrimRightFunc(text, unicode.IsSpace)):]
	return strings.Count(space, "\n") >= paragraphLineEnds
}

// acceptFormat takes the caller's word for the format, unless the input cannot be text at all.
func (r *recogniser) acceptFormat(text string, atEnd bool) *Error {
	r.format, r.isSure = formatNamed(r.options.Format), atEnd || text != ""
	switch {
	case r.format == nil:
		return refuseDocument(r.options.Name, r.options.Format)
	case isBinary(text):
		return refuseOtherKind(r.options.Name, text)
	case r.format == textFormat:
		return r.refuseGutenberg(text)
	}
	return nil
}

func (r *recogniser) refuseGutenberg(text string) *Error {
	if r.options.RefuseGutenberg && isGutenberg(text) {
		return refuseDocument(r.options.Name, Gutenberg)
	}
	return nil
}

// recogniseLayout finds what a decoder must know besides the format.
func (r *recogniser) recogniseLayout(in lines, atEnd bool) (*layout, *Error) {
	switch {
	case r.format.isRaw:
		return r.recogniseRaw(in)
	case r.format != conlluFormat && (r.options.Tagset != nil || r.format.claims != nil):
		return r.settle(r.options.Tagset), nil
	case !atEnd:
		in.rest = in.rest[:r.format.cut(in.rest)]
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
	return &layout{format: r.format, tagset: set, columns: r.columns}
}

func (r *recogniser) settle(set *tagsets.Tagset) *layout {
	r.settled = true
	return r.layout(set)
}

// recogniseRaw refuses raw text that cannot be read.
func (r *recogniser) recogniseRaw(in lines) (*layout, *Error) {
	for line, ok := in.next(); ok && r.options.Tagger == nil; line, ok = in.next() {
		if line != "" {
			return nil, ofKind(ErrNoTagger, in.errorf("found the raw text %.60q, and there is no tagger", line))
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
	first, upos, xpos := firstWords(in, newPlusConverter(r.columns))
	isGiven := func(tag string) bool { return tag != "_" }
	switch {
	case len(upos) == 0 || slices.ContainsFunc(upos, func(tag string) bool { return builtin("ud").Maps(tag, tagsets.Word{}) }):
	case slices.ContainsFunc(xpos, isGiven) && !r.options.Retag:
		return r.recogniseTagset(in, atEnd)
	case !slices.ContainsFunc(upos, isGiven) && r.options.Tagger == nil:
		return nil, ofKind(ErrNoTagger, in.errorAt(first, "found no UPOS in this sentence, and there is no tagger"))
	}
	return r.settle(nil), nil
}

// firstWords returns the line of the first word of CoNLL-U, and the tags of its sentence. It gives none for a bad one, which its decoder will report.
func firstWords(in lines, plus *plusConverter) (first int, upos, xpos []string) {
	for line, ok := in.next(); ok && (line != "" || first == 0); line, ok = in.next() {
		if line == "" || line[0] == '#' {
			continue
		}
		if plus != nil {
			line, _ = plus.convert(&in, line, 1)
		}
		var c columns
		if !c.split(line) {
			return 0, nil, nil
		}
		first, upos, xpos = cmp.Or(first, in.number), append(upos, c.get(columnUPOS)), append(xpos, c.get(columnXPOS))
	}
	return first, upos, xpos
}
