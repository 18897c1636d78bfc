package read

import (
	"cmp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/arena"
	"github.com/deppc/deppc/tagsets"
)

// jsonFormat is what --to json prints: an object a line. Its words are read as they were before parsing, and its arcs are not.
var jsonFormat = &format{
	name:         "json",
	claims:       looksJSON,
	oneLine:      true,
	cut:          cutAtLineEnd,
	composesLate: true,
	newDecoder:   func(l *layout) decoder { return &jsonDecoder{converter: converter{tagset: l.tagset}} },
}

func looksJSON(line string) bool {
	j := jsonScanner{rest: line, arena: new(arena.Arena)}
	j.expect('{')
	j.key()
	return j.expected == ""
}

type jsonDecoder struct {
	converter converter // it has no tagset if the tags are the common ones
	morphs    core.MorphTable
	key       []byte
	arena     arena.Arena
}

func (d *jsonDecoder) decode(in *lines, s *core.Sentence) *Error {
	line, _ := in.next()
	if line == "" {
		return nil
	}
	j, hasWords := &jsonScanner{rest: line, arena: &d.arena}, false
	for range j.items('{', '}') {
		name := j.key()
		if name != "words" {
			readMetadata(&s.Metadata, j, name)
			continue
		}
		hasWords = true
		for range j.items('[', ']') {
			if err := d.addWord(in, s, j); err != nil {
				return err
			}
		}
	}
	j.skipSpace()
	if j.rest != "" {
		j.fail("the end of the line")
	}
	switch {
	case j.expected != "" && j.rest == "":
		return in.errorf("found the end of the line; expected %s: each line holds one whole JSON object", j.expected)
	case j.expected != "":
		return in.errorf("found %.40q; expected %s", j.rest, j.expected)
	case !hasWords:
		return in.errorf(`found %.60q; expected an object with "words", each with its "token" and "tag"`, line)
	case d.converter.tagset != nil:
		d.converter.finish(in, s)
	}
	if err := checkRanges(in, s); err != nil {
		return err
	}
	for _, w := range s.Rows {
		if d.converter.tagset == nil && !core.IsCommonTag(w.Morph.Tag) { // it is kept, since a grammar may have tags of its own
			in.work.warnings.noteUnmapped(unmappedTag{tagset: "the common tagset", tag: w.Morph.Tag, kept: true}, tally{1, s.File, s.StartLine})
		}
	}
	return nil
}

// addWord leaves faults of syntax in j.
func (d *jsonDecoder) addWord(in *lines, s *core.Sentence, j *jsonScanner) *Error {
	var w taggedWord
	var features string
	for range j.items('{', '}') {
		switch name := j.key(); {
		case j.peek() == 'n': // null
			j.literal()
		case name == "token":
			w.token = j.text()
		case name == "lemma":
			w.lemma = j.text()
		case name == "tag":
			w.tag = j.text()
		case name == "features":
			features = j.skip(1)
		case name == "misc" && j.peek() == '"':
			s.SetMisc(s.Count, j.oneLine())
		default:
			j.skip(1)
		}
	}
	w = taggedWord{norm.NFC.String(w.token), norm.NFC.String(w.lemma), norm.NFC.String(w.tag)}
	switch {
	case j.expected != "":
		return nil
	case w.token == "" || w.tag == "":
		return in.errorf(`found word %d with the token %.40q and the tag %.40q; expected both`, s.Count+1, w.token, w.tag)
	case breaksLine(w.token) || breaksLine(w.lemma) || breaksLine(w.tag):
		return in.errorf("found a tab or a line end in the word %.40q; expected none", w.token)
	case d.converter.tagset != nil:
		return d.converter.add(in, s, w, "")
	case len(w.tag)+len(features) > maxTagBytes:
		return in.errorf("%s", tagTooLong(w.token))
	}
	d.key = append(append(append(d.key[:0], w.tag...), '\n'), features...)
	morph := d.morphs.Find(d.key)
	if morph == nil {
		list, ok := d.parseFeatures(w.tag, features)
		if !ok || strings.Contains(w.tag, "|") {
			return in.errorf(`found the tag %.40q with the features %.60q; expected such as "NOUN" with {"number":"S"}`, w.tag, features)
		}
		morph = d.morphs.Store(string(d.key), core.NewMorph(core.CanonicalTag(w.tag), list))
	}
	return in.add(s, w.token, cmp.Or(w.lemma, w.token), morph, "")
}

func breaksLine(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r == '\t' || r == '\n' || r == '\r' })
}

// parseFeatures reads an object of features. A word with no such object has those of its tag, left open.
func (d *jsonDecoder) parseFeatures(tag, object string) (features []core.Feature, ok bool) {
	if object == "" {
		for _, name := range tagsets.Features(tag) {
			features = append(features, core.NewFeature(name, "0"))
		}
		return features, true
	}
	j := &jsonScanner{rest: object, arena: &d.arena}
	for range j.items('{', '}') {
		key, value := core.KeyOf(norm.NFC.String(j.key())), ""
		if isDigit(j.peek()) {
			value = j.literal()
		} else {
			value = j.text()
		}
		if both := key.Value() + value; key.Value() == "" || core.Universal(key) || breaksLine(both) || strings.Contains(both, "|") {
			return nil, false
		}
		features = append(features, core.NewFeature(key.Value(), norm.NFC.String(value)))
	}
	return features, j.expected == ""
}
