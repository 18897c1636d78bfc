package read

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/deppc/deppc/runtime/core"
)

// paragraphs stands in for a tagger, as far as a Source needs one.
type paragraphs struct{ core.TaggerModel }

func (paragraphs) Load() error { return nil }

func (paragraphs) Passage(text string, _ core.TextMode) (int, core.PassageEnd) {
	if end := strings.Index(text, "\n\n"); end >= 0 {
		return end + len("\n\n"), core.ParagraphEnd
	}
	return len(text), core.OpenEnd
}

// judge returns the format in which a parser with a tagger reads all of an input, or why it does not.
func judge(r io.Reader, options Options) (format string, err error) {
	options.Tagger = &core.Tagger{TaggerModel: paragraphs{}}
	source := NewSource(r, options)
	var chunk Chunk
	for err = source.Next(&chunk); err == nil; err = source.Next(&chunk) {
		format = chunk.layout.format.name
	}
	var document DocumentError
	switch {
	case IsEnd(err):
		return format, nil
	case errors.As(err, &document):
		return document.Format, nil
	case errors.Is(err, ErrTagset):
		return "no tagset", nil
	}
	return "", err
}

const (
	letter = "Dear Ana,\n\nThe ferry was late again, so we walked along the shore and counted the boats.\n"
	row    = "1\tdog\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n"
)

var openings = map[string][]string{
	"text": {
		"So am I", "I love NY\n", "Dogs bark .\n", "Hello .", "COME IN\n", "Buy the CD\n", "Chapter I\n\nIt was dark, and the dogs barked.\n",
		"THE RAIN FALLS\nON THE ROOF\nOF THE SHED\n", "Rain falls softly\nover the fields\nand the sea\n", "one\ntwo\nthree\n",
		"Use and/or or he/she\n", "TCP/IP\n", "Set max_size and min_size now\n", "See 12/05/2024 or 3/4\n", "\tIt began with a tab.\n",
		"# Notes\n\n1. Feed the hens\n", "Name\tRole\nAna\tcooks the meals\n", "[1] A note\n", "2 cups of flour\n3 eggs\n",
		"# A heading alone\n", "<<Good day>>\n", "max_size min_size new_size\n", "lib/a.so lib/b.so lib/c.so\n",
		"Para pagar R $ 100 na feira.\n", "Pagou uns R $ 100\n", "Custa cerca R $ 2 ou 3,50\n", "A torre P - 52 fica longe da costa.\n",
		"http://a.example/x/1.html http://a.example/y_z https://b.example/A1b\n", "www.a.example/x www.a.example/y www.a.example/z\n",
		"12 Elm Street\nBaltimore MD\n\n" + letter, "Baltimore MD\nDover DE\nWashington DC\n", "Chapter II\nChapter III\nChapter IV\n",
		"Fixes:\n- CVE-2031-1001\n- CVE-2031-1002\n- CVE-2031-1003\n", "# The first id that is given out.\nfirst_ID\nlast_ID\n", "{\n  print $1\n}\n",
		"Curitiba/PR\n", "Curitiba/PR\n\n" + letter, "Curitiba/PR\nRecife/PE\n", "Audio CD\n", "Audio CD\n\n" + letter, "1 The cat _ on the mat.\n",
		"1 The cat _ on the _ now.\n2 We _ to the sea.\n", "<Hello there, my friend.>\n", "# Why 2 + 2 = 4\n", "%PDF-1.7 is the header we expect.\n",
		"1\tI loved this film.\tPOS\n2\tWhat a bore.\tNEG\n", "1\tGreat\tPOS\n2\tAwful\tNEG\n", "loved it\tPOS\nhated it\tNEG\n", "a \x02\x03\x04 b \x05",
		"Dogs/NNS bark/VBP ./.\nThat is how a tagger prints a sentence.", letter + "\n" + row, strings.Repeat(letter, 50) + strings.Repeat(row+"\n", 200),
	},
	"conllu":     {row, "A title\n\n" + row, strings.ReplaceAll(row, "\t", " "), row[:18], "# text = The dog\nThe dog\n", strings.Repeat("# remark\n", 300) + row},
	"wordtag":    {"dog/NN\n", "Dogs/NNS\n", "Go/VB ./.\n", "The/DT dog barks/VBZ ./.\n", "The_DT dogs_NNS\n", "http://a.example/x/NN works/VBZ\n"},
	"freeling":   {"perros perro NCMP000 0.99\n", "A title\nThe the DT\ndog dog NN\n"},
	"conll2000":  {"Dogs NNS B-NP\n\n", "Ripe JJ\nfigs NNS\n"},
	"treetagger": {"dogs\tNNS\tdog\n", "<?xml version='1.0'?>\n<s>\ndogs\tNNS\tdog\n</s>\n"},
	"apertium":   {"^a/a<n>$[][\n]"},
	"no tagset": {
		"La/RD ragazza/S legge/V un/RI libro/S nuovo/A ./FS\n", "La_RD ragazza_S legge_V un_RI libro_S nuovo_A ._FS\n", "The/at jury/nn said/vbd\n",
		"La RD\nragazza S\nlegge V\nun RI\nlibro S\nnuovo A\n. FS\n", "Das\tXYZ9\tdas\nalte\tXYZ8\talt\n", strings.Repeat("Haus haus XYZ9 0.9\nist sein XYZ8 1\n", 2),
	},
	"html": {"<!DOCTYPE html>\n<title>A</title>", "\ufeff\n<html>", "<p>The dog barks.</p>\n", "<?xml version='1.0'?><html>"},
	"xml":  {"<?xml version='1.0'?>\n<a>caf\xe9</a>", "<TEI>\n<text>Some words</text></TEI>", "<?xml version='1.0'?><a><![CDATA[<html>]]></a>"},
	"jsonl": {`{"id": 1, "text": "A dog.", "words": 2}` + "\n", `{"words": ["A", "dog"]}`,
		`{"text": "A dog.", "words": []}`, `{"text": "A dog.", "words": [{"word": "A", "start": 0.5}]}`},
	"pdf": {"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n"},
}

func TestAnInputIsTaggedWhenMostOfItsOpeningIs(t *testing.T) {
	for want, texts := range openings {
		for _, text := range texts {
			if got, err := judge(strings.NewReader(text), Options{}); got != want {
				t.Errorf("%.80q: got %q (%v), want %s", text, got, err, want)
			}
			if got, err := judge(iotest.OneByteReader(strings.NewReader(text)), Options{}); got != want && !errors.Is(err, ErrFormat) {
				t.Errorf("%.80q from a pipe that pauses: got %q (%v), want %s or an error", text, got, err, want)
			}
		}
	}
}

func TestANamedFormatIsNeverOverruled(t *testing.T) {
	for _, texts := range openings {
		for _, text := range texts {
			if got, err := judge(strings.NewReader(text), Options{Name: "a.csv", Format: "text"}); got != "text" {
				t.Errorf("%.80q: got %q (%v)", text, got, err)
			}
		}
	}
}

func TestAnEndingNamesADocumentUnlessItIsTagged(t *testing.T) {
	const table = "1\tAna\t2020\tThe ferry was late.\t4\t5\t6\t7\t8\t9\n"
	for _, test := range []struct{ name, text, want string }{
		{"a.CSV", "id,text\n1,Hello\n", "csv"}, {"a.tsv.gz", table, "tsv"}, {"a.md", letter, "markdown"}, {"a.docx", "PK\x03\x04\x00", "docx"},
		{"a.xhtml", "<?xml version='1.0'?>", "html"}, {"a.csv", "<!doctype html>", "html"},
		{"a.tsv", row, "conllu"}, {"a.xml", "<s>\ndogs\tNNS\tdog\n</s>\n", "treetagger"}, {"a.jsonl", `{"words":[{"token":"a","tag":"DT"}]}`, "json"},
	} {
		if got, err := judge(strings.NewReader(test.text), Options{Name: test.name}); got != test.want {
			t.Errorf("%s, %q: got %q (%v), want %s", test.name, test.text, got, err, test.want)
		}
	}
}
