package read

// This file finds the format of tagged text from its first lines.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/tagsets"
)

// maxOpeningLines is longer than nearly any first sentence.
const maxOpeningLines = 200

// recogniseFormat reads the opening: the lines up to the first that could end a sentence. A format with a
// signature takes the input at once. The others get a vote from each line in which they find a tag.
func recogniseFormat(in lines, atEnd bool, given *tagsets.Tagset) (*format, *Error) {
	if !atEnd {
		whole := cutAtLineEnd(in.rest)
		if whole == 0 && looksApertium(in.rest) { // its lines are whole paragraphs
			return apertiumFormat, nil
		}
		in.rest = in.rest[:whole]
	}
	o := opening{given: given, votes: map[*format]int{}}
	for line, ok := in.next(); ok; line, ok = in.next() {
		for _, f := range formats {
			if f.claims != nil && f.claims(line) {
				return f, nil
			}
		}
		if o.see(&in, line) {
			return o.winner()
		}
	}
	if !atEnd {
		return nil, nil
	}
	return o.winner()
}

// An opening holds what the first lines of an input say of its format.
type opening struct {
	given   *tagsets.Tagset
	votes   map[*format]int
	lines   int    // that are not blank, markup or comments
	tagged  int    // of those, the ones in which some format finds a tag
	first   string // of those
	refusal *Error // at the first line, for when no format wins

	comments   bool
	twoColumns bool // the last line had one tab
	blankEnd   bool

	words []taggedWord // of the last vote
}

// The weights of a line's vote.
const (
	voteTagLike = 1
	voteKnown   = 3
)

// see counts a line, and reports whether the opening is over.
func (o *opening) see(in *lines, line string) (over bool) {
	switch {
	case endsCoNLL2000Sentence(line):
		over = o.mostlyTagged()
		o.blankEnd = over && !isMarkup(line)
		return over
	case isMarkup(line):
		return false
	case o.refusal == nil:
		o.refusal = refuse(in, line)
	}
	if isComment(line) {
		o.comments = true
		return false
	}
	o.lines++
	if o.lines == 1 {
		o.first = line
	}
	voters := 0
	for _, f := range formats {
		if vote := o.vote(f, line); vote > 0 {
			o.votes[f] += vote
			voters++
			over = over || f == wordTagFormat && vote == voteKnown
		}
	}
	o.tagged += min(voters, 1)
	o.twoColumns = strings.Count(line, "\t") == 1
	if isStop(line) {
		w, _ := splitTreeTagger(line)
		over = !o.twoColumns || w.tag != "." && w.tag != "PUNCT" // else a blank line may be what ends sentences
	}
	return over && o.mostlyTagged() || o.lines == maxOpeningLines
}

func (o *opening) mostlyTagged() bool { return 2*o.tagged > o.lines }

// isComment reports whether the line is a comment of CoNLL-U, rather than a tagged #.
func isComment(line string) bool {
	return line == "#" || strings.HasPrefix(line, "# ") && !strings.HasPrefix(line, "# #")
}

// vote weighs the tags that a format finds in a line.
func (o *opening) vote(f *format, line string) int {
	allTagged := false // prose never has a slash in every word, whatever the tags look like
	if f == wordTagFormat {
		line, allTagged = taggedItems(line)
	}
	if f.claims != nil || line == "" {
		return 0
	}
	o.words = f.appendWords(o.words[:0], line)
	words, known, tagLike := o.words, 0, 0
	for _, w := range words {
		word := tagsets.Word{Token: w.token, Lemma: cmp.Or(w.lemma, w.token)}
		maps := func(set *tagsets.Tagset) bool { return set.Maps(w.tag, word) }
		if o.given != nil && maps(o.given) || slices.ContainsFunc(candidateSets(), maps) {
			known++
		}
		if looksLikeTag(w.tag) {
			tagLike++
		}
	}
	switch {
	case 2*known > len(words):
		return voteKnown
	case 2*tagLike > len(words) || allTagged && len(words) >= 3:
		return voteTagLike
	}
	return 0
}

// taggedItems returns the items at the start of a line that have a tag, if most of them do.
func taggedItems(line string) (items string, allTagged bool) {
	const enough = 30
	for _, separator := range []byte("/_") {
		var tagged []string
		all := 0
		for item, rest := cutItem(line); item != "" && all < enough; item, rest = cutItem(rest) {
			w, ok := splitItem(item, separator)
			if isAddress(item) && (!hasASCIILetter(w.tag) || w.tag != strings.ToUpper(w.tag)) { // its slashes are its own
				continue
			}
			if ok {
				tagged = append(tagged, item)
			}
			all++
		}
		if 2*len(tagged) > all {
			return strings.Join(tagged, " "), len(tagged) == all
		}
	}
	return "", false
}

func isAddress(item string) bool {
	return strings.Contains(item, "://") || strings.HasPrefix(item, "www.")
}

// looksLikeTag accepts what no built-in tagset knows, yet is no ordinary word: VVFIN, Ncms3, $.
func looksLikeTag(text string) bool {
	return !hasASCIILetter(text) && strings.Contains(text, "$") ||
		len(text) > 1 && 'A' <= text[0] && text[0] <= 'Z' && ('A' <= text[1] && text[1] <= 'Z' || strings.ContainsAny(text, "0123456789"))
}

func (o *opening) winner() (*format, *Error) {
	var best *format
	for _, f := range formats {
		if o.votes[f] > o.votes[best] {
			best = f
		}
	}
	switch {
	case o.refusal == nil: // there are no words
		return conll2000Format, nil
	case o.comments && (o.lines == 0 || isDigit(o.first[0])),
		strings.HasPrefix(o.first, "1\t") && o.votes[best] < o.lines*voteKnown:
		return conlluFormat, nil // damaged, and its decoder will say how
	case !o.mostlyTagged():
		return nil, o.refusal
	case best == treetaggerFormat && o.votes[conll2000Format] == o.votes[best] && (o.blankEnd || !o.twoColumns):
		return conll2000Format, nil
	}
	return best, nil
}

func refuse(in *lines, line string) *Error {
	if known := refuseOtherKind(in, line); known != nil {
		return known
	}
	return in.errorf("found %.60q among lines that look tagged; name the format with --from, which is text for raw text", line)
}

// refuseOtherKind knows the first lines of files that are neither prose nor tagged text. It returns nil for any other.
func refuseOtherKind(in *lines, line string) *Error {
	switch start := strings.TrimLeft(line, " \t"); {
	case isBinary(line):
		return in.errorf(binaryMessage)
	case start == "{" || start == "[" || strings.HasPrefix(start, `[{"`):
		return in.errorf("found %.60q; expected JSON Lines, with one whole object on each line", line)
	case line == "cases 1":
		return in.errorf("found %q, the start of a case file, which deppc test reads; expected tagged text", line)
	case strings.HasPrefix(start, "[('"), strings.HasPrefix(start, "(S ("), strings.HasPrefix(start, "( ("), strings.HasPrefix(start, "(ROOT"):
		return in.errorf("found %.60q, a list or a tree; expected a sentence a line, as in The/DT dog/NN, or another tagger's output", line)
	case strings.HasPrefix(line, "SENT::"):
		return in.errorf("found %.60q, a parser's triplets; expected tagged text, such as -c, --to conllu and --to json print", line)
	}
	return nil
}
