package textfile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// utf16Order recognises UTF-16 by its byte-order mark, or by the zero half of a first Latin-1 character.
func utf16Order(start []byte) (binary.ByteOrder, bool) {
	switch {
	case len(start) < 2:
		return nil, false
	case start[0] == 0xff && start[1] == 0xfe, start[0] != 0 && start[1] == 0:
		return binary.LittleEndian, true
	case start[0] == 0xfe && start[1] == 0xff, start[0] == 0 && start[1] != 0:
		return binary.BigEndian, true
	}
	return nil, false
}

var errBrokenUTF16 = errors.New("the file begins as UTF-16 but holds half a character")

// utf16Reader turns UTF-16 into UTF-8. It needs room for one whole character.
type utf16Reader struct {
	source *bufio.Reader
	order  binary.ByteOrder
}

func (u *utf16Reader) Read(p []byte) (n int, err error) {
	// Only the first character may wait for input.
	for len(p)-n >= utf8.UTFMax && (n == 0 || u.source.Buffered() >= 2) {
		r, err := u.unit()
		if err == nil && utf16.IsSurrogate(r) {
			low, _ := u.unit()
			r = utf16.DecodeRune(r, low)
			if r == utf8.RuneError {
				err = errBrokenUTF16
			}
		}
		if err != nil {
			return n, err
		}
		n += utf8.EncodeRune(p[n:], r)
	}
	return n, nil
}

func (u *utf16Reader) unit() (rune, error) {
	pair, err := u.source.Peek(2)
	if len(pair) == 1 && errors.Is(err, io.EOF) {
		return 0, errBrokenUTF16
	}
	if err != nil {
		return 0, err
	}
	r := rune(u.order.Uint16(pair))
	_, err = u.source.Discard(2)
	return r, err
}
