package segment

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/tag"
)

// MaxTokens is the length at which a sentence with no end is cut. The longest of a treebank have a few hundred.
const MaxTokens = 1000

// A progress is what is known of the sentence in hand, as the plain rules cut the text.
type progress struct {
	start     int // its first token
	depth     int // of brackets
	quoted    bool
	hasWord   bool
	hasFinite bool
	stopped   bool // a stop has come, and since then only closing marks
	isItem    bool // it starts with a list's bullet or number
}

// findEnds lists the places where a sentence may end. Unless it is to search, there is only the end of the passage.
func (w *Worker) findEnds(search bool) {
	var p progress
	w.ends, w.nextStop = append(w.ends[:0], end{isCertain: true}), 0
	w.measureTokens()
	for i := range w.tokens {
		t := &w.tokens[i]
		if i == p.start {
			p.isItem = t.startsLine && w.markerLength(i) > 0
		}
		p.see(t)
		prior := int32(never)
		if i == len(w.tokens)-1 {
			prior = certain
		} else if search && !p.staysInside(t, &w.tokens[i+1]) {
			prior = w.usualSentenceEnd(i, &p)
		}
		if prior == never {
			continue
		}
		e := end{token: i, at: int(t.reach), isCertain: prior == certain}
		if !e.isCertain {
			e.score = w.askSentenceEnd(i, &p, prior)
		}
		w.ends = append(w.ends, e)
		if prior > 0 {
			p = progress{start: i + 1}
		}
	}
}

// measureTokens gives each token its reach. Lengths are taken from that, so they do not depend on how the text is laid out.
func (w *Worker) measureTokens() {
	reach := int32(0)
	for i := range w.tokens {
		t := &w.tokens[i]
		t.reach = reach + int32(len(t.Word.Text))
		reach = t.reach + int32(linear.Flag(!t.Touches))
	}
}

// staysInside knows most of the places where no sentence ends: between a word and one with no capital, and before a mark that touches.
func (p *progress) staysInside(last, next *Token) bool {
	text, first := last.Word.Text, next.Word.Text[0]
	return !next.startsLine && (isASCIILetter(text[len(text)-1]) && 'a' <= first && first <= 'z' && !isPostMark(text) || last.Touches && !p.stopped)
}

// cutLongSentences ends each sentence that reaches MaxTokens.
func (w *Worker) cutLongSentences() {
	if len(w.tokens) <= MaxTokens {
		return
	}
	start := 0
	for i := range w.tokens {
		t := &w.tokens[i]
		if !t.EndsSentence && i+1-start == MaxTokens {
			t.EndsSentence, t.Cut = true, true
		}
		if t.EndsSentence {
			start = i + 1
		}
	}
}

func (p *progress) see(t *Token) {
	text := t.Word.Text
	p.hasFinite = p.hasFinite || t.Word.Likeliest.IsFinite()
	if isASCIILetter(text[0]) {
		p.stopped, p.hasWord = false, true
		return
	}
	p.hasWord = p.hasWord || !tag.IsDash(text) && !isQuote(text)
	switch text {
	case "(", "[", "{":
		p.depth, p.stopped = p.depth+1, false
	case ")", "]", "}":
		p.depth = max(0, p.depth-1)
	case "“", "«", "„":
		p.quoted, p.stopped = true, false
	case "”", "»":
		p.quoted = false
	case `"`:
		p.quoted = !p.quoted
	case "'", "’", "''", "*", "_":
	default:
		p.stopped = isStop(text)
	}
}

func isStop(text string) bool {
	return !isASCIILetter(text[0]) && strings.Trim(text, ".!?…。") == ""
}

// endOfNextStop returns the reach of the first stop after token i, or else of the last token.
func (w *Worker) endOfNextStop(i int) int32 {
	w.nextStop = max(w.nextStop, i+1)
	for w.nextStop < len(w.tokens)-1 && !isStop(w.tokens[w.nextStop].Word.Text) {
		w.nextStop++
	}
	return w.tokens[w.nextStop].reach
}

// lengthOf gives one feature to the stretches of text that are about equally long.
func lengthOf(start, end int32) linear.Feature {
	const step, longest = 20, 200 // bytes
	return linear.Feature(min(end-start, longest) / step)
}

// markerLength returns how many tokens from i on make a list's bullet or number, such as • or 2. or b), before a space.
func (w *Worker) markerLength(i int) int {
	start := w.tokens[i].Start
	end := runEnd(w.text[:min(len(w.text), start+len("10.10.10. "))], start)
	marker := w.text[start:end]
	label := strings.TrimPrefix(marker[:len(marker)-1], "(")
	isLabel := len(label) == 1 && isASCIILetter(label[0]) && strings.HasSuffix(marker, ")") ||
		label != "" && strings.Trim(label, "0123456789.") == "" && numberLength(label) == len(label) && (len(label) < 3 || strings.Contains(label, "."))
	isBullet := utf8.RuneCountInString(marker) == 1 && strings.Contains(bullets+"-*–", marker)
	if !isBullet && (!isLabel || !strings.ContainsAny(marker[len(marker)-1:], ".)")) {
		return 0
	}
	length := 0
	for i+length < len(w.tokens) && w.tokens[i+length].Start < end {
		length++
	}
	return length
}

// bullets start an item wherever they start a line. A hyphen or a number may be there by chance.
const bullets = "•◦▪‣●■"

// usualSentenceEnd returns how sure the plain rules are that a sentence ends between token i and the next.
func (w *Worker) usualSentenceEnd(i int, p *progress) int32 {
	last, next := &w.tokens[i], &w.tokens[i+1]
	lastText, nextText := last.Word.Text, next.Word.Text
	final := lastText[len(lastText)-1]
	if !w.model.isFormat4 {
		if prior, known := w.dialogueEnd(i, p); known {
			return prior
		}
	}
	if next.startsLine && w.markerLength(i+1) > 0 && (p.isItem || p.stopped || final == ':' || strings.Contains(bullets, nextText)) {
		return certain
	}
	if i-p.start < 3 && i-p.start < w.markerLength(p.start) {
		return never
	}
	initial, _ := utf8.DecodeRuneInString(nextText)
	isCapital, touches := unicode.IsUpper(initial), last.Touches
	opens := isCapital || unicode.IsDigit(initial) || strings.ContainsRune(`¿¡«“‘"'([—–-`, initial)
	isAddressee := initial == '@' && len(nextText) > 1
	usage := next.Word.Usage
	prior := int32(-sure)
	switch {
	case touches && (!p.stopped || !isCapital), strings.ContainsRune(",;:)]}»”", initial):
		return never
	case p.stopped && (opens || isAddressee):
		prior = sure
		if p.depth > 0 || touches {
			prior = -likely
		}
	case p.stopped:
		prior = -likely
	case isEmoji(lastText) && (isCapital || isAddressee) && i-p.start >= 2: // any sooner, it is a bullet or a verb: I ❤ Paris
		prior = likely
	case final == '.': // an abbreviation, which ends a sentence only before a word that has no capital of its own
		if !isCapital || usage < tag.MostlyPlain {
			return never
		}
		if prior = -likely; usage == tag.AlwaysPlain {
			prior = likely
		}
	case isPostMark(lastText) || isPostMark(nextText): // only the treebank can tell
	case unicode.IsDigit(initial) && w.startsTimestamp(i+1) && !cannotEnd(last.Word.Likeliest): // likewise
	case !isCapital && !isMark(last.Word) && !isMark(next.Word), !isCapital && (final == ',' || !opens && !isMark(last.Word)):
		return never
	case cannotEnd(last.Word.Likeliest):
		return never
	}
	return prior
}

func isEmoji(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return 0x2600 <= first && first <= 0x27bf || 0x1f000 <= first && first <= 0x1faff
}

// isPostMark knows a hashtag, a user's name and a link. They often open or close a post that has no capital or stop.
func isPostMark(text string) bool {
	return len(text) > 1 && (text[0] == '#' || text[0] == '@') || strings.HasPrefix(text, "http:") || strings.HasPrefix(text, "https:")
}

// startsTimestamp knows a date with its time, such as 3/4/2021 9:15. In mail, one often has a line of its own.
func (w *Worker) startsTimestamp(i int) bool {
	return !w.model.isFormat4 && strings.Count(w.textAt(i), "/") == 2 && strings.Contains(w.textAt(i+1), ":")
}

func isMark(w *tag.Word) bool { return w.Likeliest.UPOS == "PUNCT" || w.Likeliest.UPOS == "SYM" }

func cannotEnd(t *tag.Tag) bool { return t.UPOS == "ADP" || t.UPOS == "DET" || t.UPOS == "CCONJ" }

func (w *Worker) askSentenceEnd(i int, p *progress, prior int32) (score int32) {
	profile := func(i int) *tag.Profile {
		if i < p.start || i >= len(w.tokens) {
			return &tag.Outside
		}
		return &w.tokens[i].Word.Profile
	}
	before, last, next, after, third := profile(i-1), profile(i), profile(i+1), profile(i+2), profile(i+3)
	kind := linear.Feature(prior)
	usage := linear.Feature(w.tokens[i+1].Word.Usage).And(next.Shape)
	lastUsage := linear.Feature(w.tokens[i].Word.Usage).And(last.Shape)
	state := linear.Flag(p.depth > 0).And(linear.Flag(p.quoted))
	extent := linear.Magnitude(i - p.start).And(linear.Flag(p.hasFinite))
	spaced := linear.Flag(i+2 < len(w.tokens) && !w.tokens[i+1].Touches)
	first := &w.tokens[p.start]
	start, here, stop := first.reach-int32(len(first.Word.Text)), w.tokens[i].reach, w.endOfNextStop(i)
	ifEnded, ifContinued := lengthOf(start, here), lengthOf(start, stop)
	return w.score(w.tokens[i].End, ofSentenceEnd, prior,
		ifEnded, kind.And(ifEnded), ifContinued, kind.And(ifContinued), lengthOf(here, stop),
		before.Form, before.Likeliest.Coarse(), next.Form.And(after.Form), next.Shape.And(after.Form),
		third.Form, next.Shape.And(after.Shape).And(third.Shape),
		kind, kind.And(extent), kind.And(state), kind.And(usage), kind.And(profile(p.start).Shape).And(next.Shape),
		last.Form, last.Form.And(usage), last.Form.And(state).And(next.Shape).And(spaced), last.Form.And(before.Form),
		last.Form.And(next.Form), last.Form.And(extent), lastUsage.And(usage), last.Likeliest.Coarse().And(usage),
		before.Shape.And(last.Shape).And(next.Shape), last.Shape.And(next.Shape).And(after.Shape),
		kind.And(next.Form).And(next.Shape), kind.And(next.Form).And(after.Class), kind.And(usage).And(after.Shape),
		kind.And(next.Likeliest.Coarse()).And(usage).And(linear.Flag(p.hasFinite)), kind.And(profile(p.start).Form),
		kind.And(next.Likeliest.Coarse()).And(after.Likeliest.Coarse()), kind.And(before.Class).And(last.Class))
}
