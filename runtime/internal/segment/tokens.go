package segment

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/linear"
)

// skipSpace returns where the spaces that start at an offset end, and whether they hold a line end.
func skipSpace(text string, at int) (end int, hasLineEnd bool) {
	for at < len(text) {
		r, size := rune(text[at]), 1
		if r > ' ' && r < utf8.RuneSelf {
			break
		}
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[at:])
		}
		if r != ' ' && !core.IsSpace(r) {
			break
		}
		hasLineEnd = hasLineEnd || r == '\n' || r == '\u2028' || r == '\u0085'
		at += size
	}
	return at, hasLineEnd
}

// runEnd returns the offset of the next space.
func runEnd(text string, at int) int {
	for at < len(text) {
		if b := text[at]; b > ' ' && b < utf8.RuneSelf {
			at++
		} else if r, size := utf8.DecodeRuneInString(text[at:]); core.IsSpace(r) {
			break
		} else {
			at += size
		}
	}
	return at
}

func (w *Worker) tokenise(atSpacesOnly bool) {
	text := w.text
	at, startsLine := skipSpace(text, 0)
	startsLine = startsLine || at == 0
	for at < len(text) {
		first := len(w.tokens)
		afterLetters := at + lettersLength(text[at:])
		end := runEnd(text, afterLetters)
		switch {
		case end == afterLetters || atSpacesOnly:
			w.addToken(at, end)
		case end == afterLetters+1 && afterLetters > at && w.isPlainMark(text[at:end]):
			w.addToken(at, afterLetters)
			w.addToken(afterLetters, end)
		default:
			end = w.cutRun(at, end)
		}
		w.tokens[first].startsLine, w.tokens[len(w.tokens)-1].Touches = startsLine, false
		at, startsLine = skipSpace(text, end)
	}
}

// isPlainMark reports whether the one sign after some letters is surely a token of its own. That spares most runs the model.
func (w *Worker) isPlainMark(run string) bool {
	const longestAbbreviation = 3 // that has no capital and is not listed
	switch run[len(run)-1] {
	case ',':
		return true
	case '.', ';', ':', '?', ')':
		mayBeAbbreviation := run[len(run)-1] == '.' && (run[0] < 'a' || len(run) <= longestAbbreviation+1)
		return !w.model.isFormat4 && !mayBeAbbreviation && len(run) <= maxKnownBytes && w.model.listingOf(run) == notListed
	}
	return false
}

func (w *Worker) addToken(start, end int) {
	w.tokens, w.forms = append(w.tokens, Token{Start: start, End: end, Touches: true}), append(w.forms, w.text[start:end])
}

// cutRun adds the tokens of a run of text between spaces. It returns where they end, which is further on for "20 000".
func (w *Worker) cutRun(start, end int) int {
	w.atoms = appendAtoms(append(w.atoms[:0], atom{}), w.text[start:end])
	for w.joinsNextGroup(start, end) {
		space, _ := skipSpace(w.text, end)
		last := len(w.atoms) - 1
		numberStart := end - len(w.atoms[last].text)
		end = runEnd(w.text, space)
		w.atoms = appendAtoms(w.atoms[:last], w.text[space:end])
		w.atoms[last].text = w.text[numberStart : space+len(w.atoms[last].text)]
	}
	w.atoms = append(w.atoms, atom{})
	next, _ := skipSpace(w.text, end)
	following := atom{}
	if next < len(w.text) {
		following = firstAtom(w.text[next:min(next+maxKnownBytes, len(w.text))])
	}
	tokenStart, at, listedUntil := start, start, 0
	for i := 1; i < len(w.atoms)-1; i++ {
		// In "-Je viens", the hyphen is a dash.
		if at == tokenStart && (w.model.isFormat4 || i > 1 || !w.atoms[i].is("-") || !startsWithCapital(w.atoms[i+1].text)) {
			listedUntil = w.listedEnd(i, at, following)
		}
		at += len(w.atoms[i].text)
		if at == end || at == listedUntil || at > listedUntil && (w.startsListed(i+1, at) || w.endsToken(i, tokenStart, at, following)) {
			w.addToken(tokenStart, at)
			tokenStart = at
		}
	}
	return end
}

// joinsNextGroup reports whether the run ends in a number that goes on after a space.
func (w *Worker) joinsNextGroup(start, end int) bool {
	const group, longest = 3, 20
	last := w.atoms[len(w.atoms)-1]
	if last.kind != digits || len(last.text) > longest || strings.ContainsAny(last.text, ".,:") {
		return false
	}
	next, _ := skipSpace(w.text, end)
	rest := w.text[next:]
	length := len(rest) - len(strings.TrimLeft(rest[:min(len(rest), group+1)], "0123456789")) - max(0, len(rest)-group-1)
	isFirstGroup := strings.Trim(last.text, "0123456789") == ""
	if length != group || isFirstGroup && len(last.text) > group || utf8.RuneCountInString(w.text[end:next]) != 1 || addressLength(rest[:runEnd(rest, 0)]) > 0 {
		return false
	}
	if space := w.text[end:next]; space != " " && space != "\n" {
		return space == "\u00a0" || space == "\u202f" || space == "\u2009"
	}
	return !w.ask(end, ofSpacedNumber, likely, 0, linear.Flag(rest[0] == '0'), linear.Flag(end-start == len(last.text)), last.shape())
}

// maxKnownBytes is longer than any word that a lexicon or a list is asked about.
const maxKnownBytes = 40

// listedEnd returns the end of the longest listed form that starts at an atom, or 0.
func (w *Worker) listedEnd(i, start int, following atom) (end int) {
	for at := start; i < len(w.atoms)-1; i++ {
		at += len(w.atoms[i].text)
		if at-start > maxKnownBytes {
			break
		}
		found, next := w.model.listingOf(w.text[start:at]), w.atoms[i+1]
		switch {
		case found == notListed:
			return end
		case found == listedWord && (!next.isWordy() || !w.atoms[i].isWordy()):
			end = at
		case found == abbreviation && next.kind != letters && w.isAbbreviated(w.text[start:at-1], next, following):
			end = at
		}
	}
	return end
}

// startsListed reports whether an atom is the hyphen of a listed form that ends a word, such as French -je.
func (w *Worker) startsListed(i, start int) bool {
	if !w.atoms[i].is("-") {
		return false
	}
	end := w.listedEnd(i, start, atom{})
	if end == 0 || strings.HasSuffix(w.text[:end], ".") {
		return false
	}
	rest, goesOn := strings.CutPrefix(w.text[end:], "-")
	if length := lettersLength(rest); !w.model.isFormat4 && goesOn && length > 0 { // Donne-le-moi, but not Aix-la-Chapelle
		return length < maxKnownBytes && w.model.listingOf(w.text[end:end+1+length]) == listedWord
	}
	return true
}

func startsWithCapital(text string) bool {
	initial, _ := utf8.DecodeRuneInString(text)
	return unicode.IsUpper(initial)
}

// isAbbreviated tells "art. 5" from "modern art. Then". It is asked only of listed abbreviations.
func (w *Worker) isAbbreviated(stem string, next, following atom) bool {
	if !w.words.IsCommonWord(stem) || next.kind == digits || next.is(",;:") {
		return true
	}
	first, _ := utf8.DecodeRuneInString(following.text)
	own, _ := utf8.DecodeRuneInString(stem)
	return next.kind == edge && (following.kind == digits || unicode.IsLower(first) || unicode.IsUpper(own) && w.isName(following))
}

// isName reports whether a capital on the atom is its own, and no sign of a new sentence.
func (w *Worker) isName(a atom) bool { return a.kind == letters && !w.words.IsCommonWord(a.text) }

// alwaysApart are the signs that are never part of a word.
const alwaysApart = `,;()[]{}"“”«»‘„‹›¿¡—…<>|`

// endsToken decides whether the token in hand ends between atom i and the next.
func (w *Worker) endsToken(i, tokenStart, at int, following atom) bool {
	before, left, right, after := w.atoms[i-1], w.atoms[i], w.atoms[i+1], w.atoms[i+2]
	if isEmoji(left.text) && isEmoji(right.text) { // some treebanks keep a row of them whole
		return w.ask(at, ofEmojiRun, likely, 0)
	}
	if left.kind == whole || right.kind == whole || left.isWordy() && right.is(alwaysApart) || right.isWordy() && left.is(alwaysApart) {
		return true
	}
	if !w.model.isFormat4 && (w.dashStandsAlone(before, left, right, after) || left.is("!?") && (right.text == "..." || right.text == "…")) {
		return true
	}
	if !w.model.isFormat4 && before.is("'") && right.is(".") && len(left.text) == 1 && startsWithCapital(left.text) { // the T of DON'T is no initial
		return true
	}
	const longestAbbreviation = 5 // that is not listed
	if right.is(".") && after.kind == edge && left.kind == letters && len(left.text) > longestAbbreviation {
		return true
	}
	joined := at-tokenStart > len(left.text)
	known := func(end int) linear.Feature {
		if end-tokenStart > maxKnownBytes {
			return 0
		}
		return min(linear.Magnitude(w.words.TimesSeen(w.text[tokenStart:end])), 3)
	}
	soFar, withRight := known(at), known(at+len(right.text))
	sb, sl, sr, sa := before.shape(), left.shape(), right.shape(), after.shape()
	withAfter := linear.Feature(4)
	if after.kind == edge {
		sa = sa.And(following.shape())
	} else if !right.isWordy() {
		withAfter = known(at + len(right.text) + len(after.text))
	}
	il, ir, signs := left.identity(), right.identity(), linear.Flag(joined)
	if left.kind == sign {
		signs = signs.And(sl)
	}
	if right.kind == sign {
		signs = signs.And(sr).And(linear.Feature(after.kind))
	}
	return w.ask(at, ofTokenEnd, usualTokenEnd(before, left, right, after, joined),
		signs, signs.And(sl).And(sr), sb.And(sl).And(sr).And(signs), sl.And(sr).And(sa), sb.And(sl).And(sr).And(sa),
		il.And(signs), ir.And(signs), il.And(ir), il.And(sr).And(sa), signs.And(before.identity()), signs.And(after.identity()),
		before.identity().And(il).And(ir), il.And(ir).And(after.identity()),
		signs.And(soFar).And(withRight), signs.And(withAfter), signs.And(withRight).And(sa), signs.And(soFar).And(sl))
}

// usualTokenEnd is what holds in most languages: a sign stands alone, unless it is inside a word or follows an initial.
func usualTokenEnd(before, left, right, after atom, joined bool) int32 {
	const inWords = "-'_&"
	first, size := utf8.DecodeRuneInString(left.text)
	isInitial := left.kind == letters && size == len(left.text) && (unicode.IsUpper(first) || before.is(".") || after.kind == letters)
	switch {
	case left.isWordy() && right.isWordy(), left.isWordy() && right.is(inWords) && after.isWordy():
		return -likely
	case joined && left.is(inWords+".") && right.isWordy(), isInitial && right.is("."):
		return -likely
	case left.is("@#") && before.kind == edge && right.kind == letters:
		return -likely
	case right.is(".!?:") && after.kind == edge:
		return sure
	}
	return likely
}
