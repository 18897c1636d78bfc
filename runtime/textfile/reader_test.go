package textfile

import (
	"bytes"
	"compress/gzip"
	"fmt"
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
	const latin, all = "él\tñ ¿\n\nça\n", "a 😀 Ω\n"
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
		"empty":          {"", ""},
		"one byte":       {"a", "a"},
		"mark":           {"\ufeff" + all, all},
		"marks at seams": {"\ufeff" + all + "\ufeff" + all, all + all},
		"CRLF":           {strings.ReplaceAll(long, "\n", "\r\n"), long},
		"CR":             {strings.ReplaceAll(latin, "\n", "\r"), latin},
		"UTF-16LE":       {encode(marked, long), long},
		"UTF-16BE":       {encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), all), all},
		"gzip":           {gzipped(long), long},
		"gzip, joined":   {gzipped(latin) + gzipped(all), latin + all},
		"gzip of UTF-16": {gzipped(encode(marked, all)), all},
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
		"one\r\ncaf\xe9\r\n":              "line 2: found bytes that are not UTF-8",
		"\ufeffcaf\xe9":                   "line 1: found bytes that are not UTF-8",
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
		if slow, err := io.ReadAll(Decode(iotest.OneByteReader(strings.NewReader(saved)), "", "")); err != nil || string(slow) != text {
			t.Fatalf("byte by byte: %q, %v; at once: %q", slow, err, text)
		}
	})
}

func TestAnEncodingIsNamedAndNeverGuessed(t *testing.T) {
	const french = "Oui.\n« liberté » … œuvre\n"
	saved, _ := charmap.Windows1252.NewEncoder().String(french)
	for _, test := range []struct{ saved, encoding, want string }{
		{saved, "windows-1252", french}, {gzipped(saved), "Latin1", french}, {"\xe4\xc1", "koi8-r", "Да"}, {"a\x00", "utf-16le", "a"},
		{"\ufeff" + french, "latin1", french}, // a byte-order mark wins
		{saved, "", "Oui.\nf:2: found bytes that are not UTF-8"}, {saved, "utf-8", "Oui.\nf:2: found bytes that are not UTF-8"},
		{french, "klingon", `f: unknown encoding "klingon"`}, {french, "iso-2022-kr", "f: unknown encoding"},
	} {
		text, err := io.ReadAll(Decode(strings.NewReader(test.saved), "f", test.encoding))
		if got := fmt.Sprint(string(text), err); !strings.HasPrefix(got, test.want) || err == nil && string(text) != test.want {
			t.Errorf("%q as %q: got %q, want %q", test.saved, test.encoding, got, test.want)
		}
	}
}
