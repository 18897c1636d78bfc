package read

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

const (
	// maxUnmappedTags bounds the memory of a count; words with further tags add only to the total.
	maxUnmappedTags = 1000
	// shownUnmappedTags is how many tags a report names.
	shownUnmappedTags = 10
)

// Warnings gathers what was doubtful in an input, so that each kind is reported once. The zero value is empty.
type Warnings struct {
	unmappedWords            int // whose tags no rule of their tagset maps
	unmapped                 map[unmappedTag]tally
	noFeats, markup, tooLong tally
	language                 languageCheck
}

type unmappedTag struct {
	tagset, tag string
	kept        bool // its words have this tag, and not a guess
}

// A tally counts something, and remembers where it first came.
type tally struct {
	count int
	file  string
	line  int
}

func (t *tally) note(file string, line int) { t.add(tally{1, file, line}) }

func (t *tally) add(later tally) {
	if t.count == 0 {
		*t = later
	} else {
		t.count += later.count
	}
}

func (w *Warnings) noteUnmapped(tag unmappedTag, more tally) {
	w.unmappedWords += more.count
	if w.unmapped == nil {
		w.unmapped = map[unmappedTag]tally{}
	}
	if t, isKnown := w.unmapped[tag]; isKnown || len(w.unmapped) < maxUnmappedTags {
		t.add(more)
		w.unmapped[tag] = t
	}
}

// Add counts those of a later part of the input, which is all in one file.
func (w *Warnings) Add(later Warnings) {
	words := w.unmappedWords + later.unmappedWords
	for tag, more := range later.unmapped {
		w.noteUnmapped(tag, more)
	}
	w.unmappedWords = words
	w.noFeats.add(later.noFeats)
	w.markup.add(later.markup)
	w.tooLong.add(later.tooLong)
	if l := later.language; l.file != "" {
		w.language.count(l.file, l.common, l.expected)
	}
}

// DropThoseForRules is for a caller who applies no grammar.
func (w *Warnings) DropThoseForRules() { w.noFeats = tally{} }

// Report returns a message for each kind that came.
func (w *Warnings) Report() (messages []string) {
	if w.unmappedWords > 0 {
		messages = append(messages, w.reportUnmapped())
	}
	if o := w.noFeats; o.count > 0 {
		messages = append(messages, fmt.Sprintf(
			"sentences whose verbs have no FEATS: %d, the first at %s:%d; rules that test them cannot match, but --tagger fills them in",
			o.count, o.file, o.line))
	}
	if o := w.tooLong; o.count > 0 {
		messages = append(messages, fmt.Sprintf(
			"text with no sentence end was cut, %d times, first in the sentence at %s:%d; if each line is a sentence, use --from lines",
			o.count, o.file, o.line))
	}
	if o := w.markup; o.count > 0 {
		return append(messages, fmt.Sprintf(
			"%s:%d looks like HTML or XML, whose tags are read as words; deppc reads such files with --from html or xml", o.file, o.line))
	}
	if o := w.language.finish(); o.count == 1 {
		messages = append(messages, fmt.Sprintf("%s does not seem to be in the tagger's language", o.file))
	} else if o.count > 1 {
		messages = append(messages, fmt.Sprintf("%s and %d more files do not seem to be in the tagger's language", o.file, o.count-1))
	}
	return messages
}

// reportUnmapped names the most frequent tags, one a line.
func (w *Warnings) reportUnmapped() string {
	tags := slices.SortedFunc(maps.Keys(w.unmapped), func(a, b unmappedTag) int {
		return cmp.Or(w.unmapped[b].count-w.unmapped[a].count, cmp.Compare(a.tag, b.tag), cmp.Compare(a.tagset, b.tagset))
	})
	outcome := "they keep these tags"
	if slices.ContainsFunc(tags, func(t unmappedTag) bool { return !t.kept }) {
		outcome = "read as nouns, numbers or punctuation"
	}
	report := fmt.Sprintf("words with unmapped tags: %d (%s; see --tagset)", w.unmappedWords, outcome)
	others := w.unmappedWords
	for _, tag := range tags[:min(len(tags), shownUnmappedTags)] {
		t := w.unmapped[tag]
		report += fmt.Sprintf("\n%7d %.40q is not in %s; first in the sentence at %s:%d", t.count, tag.tag, tag.tagset, t.file, t.line)
		others -= t.count
	}
	if others > 0 {
		report += fmt.Sprintf("\n%7d with other tags", others)
	}
	return report
}

// A languageCheck finds the files with far fewer common words than the tagger's language has.
type languageCheck struct {
	file             string // in hand
	common, expected float64
	strange          tally // among the earlier files
}

func (l *languageCheck) count(file string, common, expected float64) {
	if file != l.file {
		*l = languageCheck{file: file, strange: l.finish()}
	}
	l.common, l.expected = l.common+common, l.expected+expected
}

// finish returns the strange files, the one in hand included. The shorter a file, the more it may stray by chance.
func (l *languageCheck) finish() tally {
	const share, slack = 0.72, 3
	strange := l.strange
	if l.common+slack < share*l.expected {
		strange.note(l.file, 0)
	}
	return strange
}
