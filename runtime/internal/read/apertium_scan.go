package read

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A piece is a stretch of Apertium's stream.
type piece struct {
	kind pieceKind
	text string // with its escapes; of a unit, without ^ and $
}

type pieceKind uint8

const (
	pieceSpace      pieceKind = iota // spaces, or a superblank
	pieceLineEnd                     // the same, with a line end in it
	pieceParagraph                   // the empty superblank, or the NUL of a flush
	pieceUnit                        // ^...$
	pieceEmpty                       // ^$ or ^/$, which some analysers leave for a character that they drop
	pieceMark                        // real text that Apertium leaves between units
	pieceBroken                      // a unit that its line does not close, or a stray $
	pieceUnfinished                  // the text ends inside it
)

// scanPiece returns the first piece of a text that is not empty, and its length.
func scanPiece(text string) (p piece, length int) {
	switch text[0] {
	case ' ', '\t':
		return piece{kind: pieceSpace}, 1
	case '\n':
		return piece{kind: pieceLineEnd}, 1
	case 0:
		return piece{kind: pieceParagraph}, 1
	case '$':
		return piece{pieceBroken, "$"}, 1
	case '[':
		return scanSuperblank(text)
	case '^':
		switch end := 1 + indexUnescaped(text[1:], &unitEnds); {
		case end == len(text):
			return piece{pieceUnfinished, text}, end
		case text[end] != '$':
			return piece{pieceBroken, text[:end]}, end
		case text[1:end] == "" || text[1:end] == "/":
			return piece{kind: pieceEmpty}, end + 1
		default:
			return piece{pieceUnit, text[1:end]}, end + 1
		}
	}
	return scanMark(text)
}

func scanSuperblank(text string) (p piece, length int) {
	end := 1 + indexUnescaped(text[1:], &superblankEnds)
	if strings.HasPrefix(text, "[[") { // a word-bound blank closes twice
		end = min(end+1, len(text))
	}
	if end == len(text) {
		return piece{pieceUnfinished, text}, end
	}
	switch inner := text[1:end]; {
	case text[end] != ']':
		return piece{pieceBroken, text[:end]}, end
	case inner == "":
		p.kind = pieceParagraph
	case strings.Contains(inner, "~") && strings.Trim(inner, "~ \t\n") == "": // apertium-destxt hides a tilde among the spaces
		p = piece{pieceMark, inner[strings.IndexByte(inner, '~'):]}
		p.text = p.text[:len(p.text)-len(strings.TrimLeft(p.text, "~"))]
	case strings.Contains(inner, "\n"):
		p.kind = pieceLineEnd
	}
	return p, end + 1
}

// scanMark takes one punctuation mark, or a run of other characters, such as the parts of an emoji.
func scanMark(text string) (p piece, length int) {
	for length < len(text) && !markEnds[text[length]] {
		at := length
		if text[at] == '\\' && at+1 < len(text) && text[at+1] > ' ' {
			at++
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		if unicode.IsPunct(r) || unicode.IsSpace(r) || r < utf8.RuneSelf && !isASCIILetter(byte(r)) && !isDigit(byte(r)) {
			if length > 0 {
				break
			}
			if unicode.IsSpace(r) {
				return piece{kind: pieceSpace}, at + size
			}
			return piece{pieceMark, text[:at+size]}, at + size
		}
		length = at + size
	}
	return piece{pieceMark, text[:length]}, length
}

// A byteSet holds the ASCII characters at which a scan stops.
type byteSet [256]bool

func newByteSet(members string) (set byteSet) {
	for _, b := range []byte(members) {
		set[b] = true
	}
	return set
}

var (
	unitEnds       = newByteSet("$^\n\t")
	superblankEnds = newByteSet("]^") // a ^ in a superblank is escaped, so a bare one shows that ] is missing
	markEnds       = newByteSet("^$[ \t\n\x00")
	slash          = newByteSet("/")
	tagStart       = newByteSet("<")
	plus           = newByteSet("+")
)

// indexUnescaped returns the offset of the first byte of the set that has no backslash before it, or else len(text).
func indexUnescaped(text string, set *byteSet) int {
	for i := 0; i < len(text); i++ {
		switch {
		case set[text[i]]:
			return i
		case text[i] == '\\' && i+1 < len(text) && text[i+1] > ' ':
			i++
		}
	}
	return len(text)
}

// form returns the written form of a unit or mark, with its escapes.
func (p piece) form() string {
	if p.kind != pieceUnit {
		return p.text
	}
	form := p.text[:indexUnescaped(p.text, &slash)]
	return form[:indexUnescaped(form, &tagStart)]
}

// measureApertium finds the end of a sentence. The tag <sent> will not do: it is also on ; and : and on each dot of
// an ellipsis. A sentence ends with its paragraph, or after . ? or ! and the marks that close it.
func measureApertium(text string) (length int, closed bool) {
	var (
		pairs    openPairs
		previous string // the form of the last word, unless space has followed it
		stop     string // the stop that has been passed, with nothing after it but closing marks
	)
	for length < len(text) {
		p, size := scanPiece(text[length:])
		switch p.kind {
		case pieceUnfinished:
			return len(text), false
		case pieceParagraph:
			return length + size, true
		case pieceEmpty:
		case pieceSpace, pieceLineEnd:
			previous = ""
			if p.kind == pieceLineEnd && stop != "" {
				return length + size, true
			}
		default:
			form := strings.TrimPrefix(p.form(), `\`)
			touches := previous != ""
			switch {
			case form == "." && previous == ".":
				stop = "..."
			case form == "." && stop == "" && isInitial(previous):
			case form == "." || form == "?" || form == "!" || form == "…":
				stop = form
			case stop == "" || pairs.closedBy(form) || touches && (form == `"` || form == "'"):
			case touches && stop == "." || stop != "." && continuesSentence(form):
				stop = ""
			default:
				return length, length+size < len(text) || p.kind == pieceUnit // a mark may be cut short
			}
			pairs.see(form)
			previous = form
		}
		length += size
	}
	return length, false
}

func isInitial(form string) bool {
	return len(form) == 1 && 'A' <= form[0] && form[0] <= 'Z' && form != "I"
}
