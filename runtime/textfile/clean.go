package textfile

import (
	"bytes"
	"io"
	"unicode/utf8"
)

// minDirectRead is the smallest buffer that cleanReader fills in place.
const minDirectRead = 256

var byteOrderMark = []byte("\ufeff")

// cleanReader mends line ends, byte-order marks and bytes that are not UTF-8.
// Text with none of these is read straight into the caller's buffer.
type cleanReader struct {
	source    io.Reader
	partial   []byte // the start of a character whose end has not arrived
	ready     []byte // clean text that the caller has not taken
	mended    []byte // the storage behind ready
	small     []byte // stands in for a caller's buffer that is too small
	keepCount bool   // see NewCountingReader
	started   bool
	afterCR   bool
	midLine   bool
	err       error
}

func (c *cleanReader) Read(p []byte) (int, error) {
	for len(c.ready) == 0 {
		if c.err != nil {
			return 0, c.err
		}
		direct := len(p) >= minDirectRead
		buffer := p
		if !direct {
			if c.small == nil {
				c.small = make([]byte, minDirectRead)
			}
			buffer = c.small
		}
		switch raw := c.fill(buffer); {
		case len(raw) == 0:
		case c.afterCR || !isClean(raw):
			c.ready = c.mend(raw)
		default:
			c.started, c.midLine = true, raw[len(raw)-1] != '\n'
			if direct {
				return len(raw), nil
			}
			c.ready = raw
		}
	}
	n := copy(p, c.ready)
	c.ready = c.ready[n:]
	return n, nil
}

// fill reads once into buffer, and holds back a last character that is not whole yet.
func (c *cleanReader) fill(buffer []byte) []byte {
	held := copy(buffer, c.partial)
	n, err := c.source.Read(buffer[held:])
	raw := buffer[:held+n]
	c.partial, c.err = c.partial[:0], err
	for back := 1; err == nil && back < utf8.UTFMax && back <= len(raw); back++ {
		if tail := raw[len(raw)-back:]; utf8.RuneStart(tail[0]) {
			if !utf8.FullRune(tail) {
				c.partial = append(c.partial, tail...)
				return raw[:len(raw)-back]
			}
			break
		}
	}
	return raw
}

func isClean(raw []byte) bool {
	return bytes.IndexByte(raw, '\r') < 0 && utf8.Valid(raw) && !bytes.Contains(raw, byteOrderMark)
}

func (c *cleanReader) mend(raw []byte) []byte {
	out := c.mended[:0]
	for len(raw) > 0 {
		r, size := rune(raw[0]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(raw)
			if size == 1 {
				r = fromWindows1252(raw[0])
			}
		}
		raw = raw[size:]
		if c.keepCount && c.afterCR && r == '\n' {
			out = append(out, " \n"...)
		} else if c.keepCount && c.afterCR {
			out = append(out, '\n')
		}
		switch {
		case r == '\r' && c.keepCount: // what it becomes depends on the next character
			c.midLine = false
		case r == '\ufeff' && c.keepCount && c.started && !c.midLine:
			out = append(out, ' ')
		case r == '\n' && c.afterCR:
		case r == '\n' || r == '\r':
			out, c.midLine = append(out, '\n'), false
		case r == '\ufeff' && !c.midLine: // files joined by cat have a mark at each seam
		default:
			out, c.midLine = utf8.AppendRune(out, r), true
		}
		c.started, c.afterCR = true, r == '\r'
	}
	c.mended = out
	return out
}

// windows1252 holds the characters 0x80 to 0x9f; the rest are Latin-1's.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

func fromWindows1252(b byte) rune {
	if b < 0xa0 {
		return windows1252[b-0x80]
	}
	return rune(b)
}
