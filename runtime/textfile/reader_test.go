package textfile

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text) // a buffer cannot fail
	_ = w.Close()
	return packed.String()
}

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	const latin, windows, all = "él\tñ ¿\n\nça\n", "“œ” … €\n", "a 😀 Ω\n"
	encode := func(e encoding.Encoding, text string) string {
		saved, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return saved
	}
	marked := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	long := strings.Repeat(latin+all, 2000)
	for name, test := range map[string]struct{ saved, want string }{
		"empty":             {"", ""},
		"one byte":          {"a", "a"},
		"mark":              {"\ufeff" + all, all},
		"marks at seams":    {"\ufeff" + all + "\ufeff" + all, all + all},
		"CRLF":              {strings.ReplaceAll(long, "\n", "\r\n"), long},
		"CR":                {strings.ReplaceAll(latin, "\n", "\r"), latin},
		"Latin-1":           {encode(charmap.ISO8859_1, latin), latin},
		"Latin-1 at an end": {"caf\xe9", "café"},
		"Windows-1252":      {encode(charmap.Windows1252, windows), windows},
		"UTF-16LE":          {encode(marked, long), long},
		"UTF-16BE":          {encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), all), all},
		"UTF-16LE, no mark": {encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), all), all},
		"UTF-16BE, no mark": {encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), all), all},
		"gzip":              {gzipped(long), long},
		"gzip, joined":      {gzipped(latin) + gzipped(all), latin + all},
		"gzip of UTF-16":    {gzipped(gzipped(encode(marked, all))), all},
	} {
		for _, source := range []io.Reader{strings.NewReader(test.saved), iotest.OneByteReader(strings.NewReader(test.saved))} {
			if got, err := ReadAll(source, 1<<20); err != nil || got != test.want {
				t.Errorf("%s: got %.60q, %v; want %.60q", name, got, err, test.want)
			}
		}
	}
}

func TestUnreadableFilesSayWhy(t *testing.T) {
	packed := gzipped("some text that is cut short")
	for saved, want := range map[string]string{
		packed[:len(packed)-12]:           "damaged gzip file",
		packed[:4]:                        "damaged gzip file",
		gzipped(gzipped(packed)):          "compressed too many times",
		"\xff\xfea\x00b":                  "half a character",
		"\xff\xfe\x3d\xd8a\x00":           "half a character",
		"\xff\xfe\x00\x00a\x00\x00\x00":   "UTF-32",
		"PK\x03\x04":                      "zip archive",
		gzipped(strings.Repeat("a", 101)): "limit of 100 bytes",
	} {
		if _, err := ReadAll(strings.NewReader(saved), 100); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", saved, err, want)
		}
	}
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{"a\r\n\ufeffe\u0301\r", "caf\xe9\x80", "\xff\xfea\x00\x3d\xd8\x00\xde", gzipped("é\n"), "\u1100\u1161\u11a8"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, saved string) {
		text, err := ReadAll(strings.NewReader(saved), 1<<16)
		if err != nil {
			return
		}
		if !utf8.ValidString(text) || strings.Contains(text, "\r") {
			t.Fatalf("%q is not clean", text)
		}
		// A pipe is not waited for after a first line end, so there UTF-16 needs its byte-order mark.
		needsMark := strings.HasPrefix(saved, "\n\x00")
		if slow, err := ReadAll(iotest.OneByteReader(strings.NewReader(saved)), 1<<16); !needsMark && (err != nil || slow != text) {
			t.Fatalf("byte by byte: %q, %v; at once: %q", slow, err, text)
		}
		if once := Compose(text); !utf8.ValidString(once) || Compose(once) != once {
			t.Fatalf("composing %q is not settled at %q", text, once)
		}
	})
}
