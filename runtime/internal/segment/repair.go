package segment

import (
	"html"
	"regexp"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Text that comes from a PDF, a web page or a terminal has marks that are no part of its words. They are
// taken out before it is cut, and a list of the repairs leads from each token back to its place.

// A repair says that the text before one offset of the repaired passage is that before another of the original.
type repair struct{ repaired, original, length int }

var (
	entityOrColour = regexp.MustCompile(`^(&#?[0-9A-Za-z]{1,31};|\x1b\[[0-9;]{0,40}[mK])`)
	// mayStartDamage has the first bytes of those, of a hyphen, a soft hyphen, a ligature, and an accent that is apart from its letter.
	mayStartDamage = [256]bool{'&': true, 0x1b: true, '-': true, 0xc2: true, 0xef: true, 0xcc: true, 0xcd: true}
)

// repairText returns a passage without its damage. Where lines only wrap, it joins the words that they break.
func (w *Worker) repairText(text string, linesWrap bool) Passage {
	var repaired []byte
	var repairs []repair
	copied := 0
	for at := 0; at < len(text); at++ {
		if !mayStartDamage[text[at]] {
			continue
		}
		length, meant := damageAt(text[at:])
		if length == 0 && linesWrap {
			length, meant = w.lineBreakAt(text, at)
		}
		if text[at] == 0xcc || text[at] == 0xcd {
			at, length, meant = accentsAt(text, copied, at)
		}
		if length > 0 {
			repaired = append(append(repaired, text[copied:at]...), meant...)
			copied, at = at+length, at+length-1
			repairs = append(repairs, repair{len(repaired), copied, len(meant)})
		}
	}
	if repairs != nil {
		text = string(append(repaired, text[copied:]...))
	}
	return Passage{Text: text, repairs: repairs}
}

// damageAt returns the length of the entity, colour code or ligature at the start of text, or 0, and what it stands for.
func damageAt(text string) (length int, meant string) {
	if r, size := utf8.DecodeRuneInString(text); 'ﬀ' <= r && r <= 'ﬆ' {
		return size, norm.NFKC.String(text[:size])
	}
	if text[0] != '&' && text[0] != 0x1b {
		return 0, ""
	}
	found := entityOrColour.FindString(text)
	if text[0] == 0x1b {
		return len(found), ""
	}
	meant = html.UnescapeString(found)
	if r, size := utf8.DecodeRuneInString(meant); size != len(meant) || r == utf8.RuneError || unicode.IsControl(r) {
		return 0, ""
	}
	return len(found), meant
}

// accentsAt composes the accents at an offset with the letter before them, which must not lie before from. It returns where that
// letter starts, and the length of both. If they do not compose, the length is 0 and start is the accents' last byte.
func accentsAt(text string, from, at int) (start, length int, composed string) {
	_, size := utf8.DecodeLastRuneInString(text[from:at])
	apart := text[at-size : at+marksLength(text[at:])]
	if composed = norm.NFC.String(apart); composed == apart {
		return max(at, at-size+len(apart)-1), 0, ""
	}
	return at - size, len(apart), composed
}

// lineBreakAt returns the length of a hyphen and the line end after it inside a word, or 0, and the hyphen if the word has one of its own.
func (w *Worker) lineBreakAt(text string, at int) (length int, hyphen string) {
	mark, size := utf8.DecodeRuneInString(text[at:])
	if mark != '-' && mark != '\u00ad' {
		return 0, ""
	}
	next, breaksLine := skipSpace(text, at+size)
	if !breaksLine {
		return 0, ""
	}
	left, right := text[len(strings.TrimRightFunc(text[:at], isWordRune)):at], text[next:next+lettersLength(text[next:])]
	if left == "" || right == "" {
		return 0, ""
	}
	initial, _ := utf8.DecodeRuneInString(right)
	lineStart := strings.LastIndexByte(text[:at], '\n') + 1
	switch {
	case mark != '-', w.words.IsKnown(left+right) && w.words.TimesSeen(left+"-"+right) <= w.words.TimesSeen(left+right):
		return next - at, ""
	case strings.Contains(text[lineStart:at], " -") || w.words.IsConjunction(right): // a closing dash, or "pre- and post-war"
		return 0, ""
	case unicode.IsUpper(initial) || w.words.IsKnown(left) && w.words.IsKnown(right):
		return next - at, "-"
	}
	return next - at, ""
}

// Place returns where a token is in the passage as it was given.
func (p *Passage) Place(t *Token) (start, end int) {
	if len(p.repairs) == 0 {
		return t.Start, t.End
	}
	// What was taken out at a token's edge lies outside it.
	return p.original(t.Start, func(r repair) bool { return r.repaired > t.Start }),
		p.original(t.End, func(r repair) bool { return r.repaired > t.End || r.repaired == t.End && r.length == 0 })
}

func (p *Passage) original(offset int, isLater func(repair) bool) int {
	earlier := sort.Search(len(p.repairs), func(i int) bool { return isLater(p.repairs[i]) })
	if earlier == 0 {
		return offset
	}
	last := p.repairs[earlier-1]
	return last.original + offset - last.repaired
}
