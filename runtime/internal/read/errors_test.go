package read

import (
	"io"
	"strings"
	"testing"

	"github.com/deppc/deppc/runtime/core"
)

func TestBadInput(t *testing.T) {
	const conllu = "1\ta\ta\tNOUN\t_\t_\t_\t_\t_\t_\n\n"
	const json = `{"words":[{"token":"a","tag":"NOUN"}]}` + "\n"
	const apertium = "^a/a<n>$^./.<sent>$[][\n]"
	span := func(id string) string { return id + "\tdo\t_\t_\t_\t_\t_\t_\t_\t_\n" }
	for _, test := range []struct {
		text, want string
		options    Options
		sentences  int // that are read all the same
	}{
		{text: "The dog barks.\n", want: `in:1: found the raw text "The dog barks.", and there is no tagger`},
		{text: "\nI am I\nand/or so\n\nmore\n", want: "in:2: found the raw text \"I am I\""},
		{text: "The\ndog\n.\n", want: "there is no tagger"},
		{text: "# Notes\n\nSome text here\n", want: "there is no tagger"},
		{text: "<p>Some text</p>\n<p>More text</p>\n", want: "in: the file is a document (html)"},
		{text: "The dog barks at me.\n", options: Options{Format: "freeling"}, want: "in:1: found"},
		{text: "The dog barks.\n", options: Options{Format: "apertium"}, want: "in:1: found"},
		{text: conllu + "1\tcaf\xe9\t_\tNOUN\t_\t_\t_\t_\t_\t_\n\n" + conllu, want: "in:3: found bytes that are not UTF-8", sentences: 2},
		{text: "T\x00h\x00e\x00 \x00d\x00o\x00g\x00", want: "in:1: found UTF-16 with no byte-order mark"},
		{text: "\xff\xfe\x00\x00a\x00\x00\x00", want: "in: the file is in UTF-32"},
		{text: "PK\x03\x04\x00\xff\n", options: Options{Format: "text"}, want: "in: the file is a zip archive"},
		{text: "1\ta\t_\t_\t_\t_\t_\t_\t_\t_\n", want: "in:1: found no UPOS"},
		{text: "\x7fELF\x02\x01\x00\n", want: "in: the file is binary data"},
		{text: "{\n  \"words\": []\n}\n", want: "not JSON Lines"},
		{text: "SENT::a_NOUN_0_<lemma:a|>\n---\n", want: "a parser's triplets"},
		{text: "cases 1\n\nThe/DT dog/NOUN\n  SpecL dog The\n", want: "a case file"},
		{text: "[('The', 'DT'), ('dog', 'NN')]\n", want: "a list or a tree"},
		{text: "(S (NP (NNS Dogs)) (VP (VBP bark)))\n", want: "a list or a tree"},

		{text: "\nHe/PRP\n", want: "in:2: the tagset is ambiguous: the tags fit penn, treetagger-en, freeling-en, treetagger-pt, treetagger-fr, " +
			`which differ on "PRP"`},
		{text: "Hunde\tNN\tHund\nbellen\tVVFIN\tbellen\n.\t$.\t.\n", want: "fit no built-in tagset"},
		{text: conllu, options: Options{Tagset: builtin("penn")}, want: "in:1: found a sentence with no XPOS"},

		{text: conllu + "1\ta\tNOUN\n\n" + conllu, want: "in:3: found 3 tab-separated columns", sentences: 2},
		{text: conllu + "1-2\tdo\t_\t_\t_\t_\t_\t_\t_\t_\n\n" + conllu, want: "in:3: found a sentence of only ranges or empty nodes", sentences: 2},
		{text: conllu + "# note\n\n0.1\ta\t_\t_\t_\t_\t_\t_\t_\t_\n", want: "in:3: found a sentence of only ranges or empty nodes", sentences: 1},
		{text: conllu + "# remark\n\n# another", want: "", sentences: 1},
		{text: conllu + "# sent_id = 2\n", want: "in:3: found a sentence's comments at the end of the file", sentences: 1},
		{text: conllu + span("1-2") + conllu + conllu, want: "in:3: found the range 1-2 in a sentence of 1 words", sentences: 2},
		{text: conllu + span("1-0") + conllu, want: "in:3: found the range 1-0; expected one from the next word, 1,", sentences: 1},
		{text: conllu + span("2-3") + conllu, want: "in:3: found the range 2-3; expected", sentences: 1},
		{text: conllu + span("1-99999999999999999999") + conllu, want: "in:3: found the range 1-9", sentences: 1},
		{text: span("1-2") + span("1-3") + conllu, want: "in:2: found the range 1-3 inside another"},
		{text: "# global.columns = ID UPOS\n1\tNOUN\n", want: "in:1: found the columns \"ID UPOS\"; expected FORM"},
		{text: "# global.columns = FORM UPOS\n" + conllu + "a\tNOUN\n", want: "in:2: found 10 tab-separated columns", sentences: 1},
		{text: conllu + "# global.columns = FORM UPOS\na\tNOUN\n", want: "in:3: found the columns", sentences: 1},
		{text: `{"words":[{"token":"a","tag":"DT"}],"multiwords":[{"token":"al","first":0,"last":1}]}`, want: `in:1: found the multiword "al"`},
		{text: "Der/ART Hund/N bellt/V\n", want: "fit no built-in tagset"},
		{text: "The/at jury/nn said/vbd\n", want: "fit no built-in tagset"},
		{text: "Use and/or or he/she\n", want: "there is no tagger"},
		{text: "# text = a\n1 a a NOUN _ _ _ _ _ _\n", want: "in:2: found 1 tab-separated columns"},
		{text: "1\ta\ta\tNOUN\t_\t_\t0\troot\n", want: "in:1: found 8 tab-separated columns"},
		{text: "My title\nsí sí RG 1\nya ya RG 1\n\nno no RN 1\n", want: `in:1: found "My title"; expected FreeLing's`, sentences: 1},
		{text: "Title\nsí sí RG\n\nno no RN\n", want: `in:1: found "Title"; expected FreeLing's`, sentences: 1},
		{text: "sí sí\n", options: Options{Format: "linguakit"}, want: "expected FreeLing's"},
		{text: "sí sí RG 1\n\nno RN 0.5\nya ya RG 1\n\nno no RN 1\n", want: `in:3: found "no RN 0.5"`, sentences: 2},
		{text: "a\tDT\ta\n.\tSENT\t.\ndog NN dog\n.\tSENT\t.\nb\tNN\tb\n", want: `in:3: found "dog NN dog"; expected TreeTagger's`, sentences: 2},
		{text: "a DT B-NP\n\nNew York NNP B-NP\n\nb NN O\n", want: `in:3: found "New York NNP B-NP"; expected a word, its tag`, sentences: 2},
		{text: "a/DT\nthe/DT dog ./.\nb/NN\n", want: `in:2: found "dog"; expected a word and its tag, as in dog/NN`, sentences: 2},
		{text: "the/DT dog ./.\nb/NN\n", want: `in:1: found "dog"`, sentences: 1},
		{text: "1 a a NOUN _ _ _ _ _ _\n", want: "in:1: found 1 tab-separated"},
		{text: apertium + "^b/b<n> ^c/c<n>$^./.<sent>$\n" + apertium, want: `in:2: found "^b/b<n> "; expected a whole unit`, sentences: 2},
		{text: apertium + "[\n]^b/b<n", want: `in:3: found "^b/b<n"`, sentences: 1},
		{text: apertium + "^b/<n>$", want: `in:2: found the unit "^b/<n>$"`, sentences: 1},
		{text: apertium + "[ ^b/b<n>$", want: "", sentences: 2},
		{text: apertium + "plain", want: `in:2: found "plain"; expected a unit`, sentences: 1},
		{text: json + `{"words":[{"token":"a"` + "\n" + json, want: "in:2: found the end of the line; expected a comma or }", sentences: 2},
		{text: json + `{"words":[{"token":"a"}]}`, want: `in:2: found word 1 with the token "a" and the tag ""`, sentences: 1},
		{text: `{"words":[{"token":"a\nb","tag":"X"}]}`, want: "a tab or a line end"},
		{text: `{"words":[{"token":"\ud83d","tag":"X"}]}`, want: "expected an escape"},
		{text: `{"words":[{"token":"a","tag":"X","features":{"lemma":"b"}}]}`, want: "with the features"},
		{text: `{"text":"A dog."}`, options: Options{Format: "json"}, want: `expected an object with "words"`},
		{text: `{"words":[]} x`, want: "expected the end of the line"},
		{text: `{"words":[],"a":` + strings.Repeat("[", 1e5), want: "expected less nesting"},

		{text: "a\ttag:NOUN|" + strings.Repeat("f:v|", maxTagBytes/4) + "\n", want: "", sentences: 1},
		{text: "a\ttag:NOUN|" + strings.Repeat("f:v|", maxTagBytes/4+1), want: `in:1: found over 16 KiB of tag and features for the word "a"`},
		{text: conllu + strings.Replace(conllu, "NOUN\t_\t", "NOUN\t_\t"+strings.Repeat("F=1|", maxTagBytes/4), 1), want: "in:3: found over 16 KiB", sentences: 1},
		{text: `{"words":[{"token":"a","tag":"DT","features":{` + strings.Repeat(`"f":1,`, maxTagBytes/6) + `"g":1}}]}`, want: "in:1: found over 16 KiB"},
		{text: "^a/" + strings.Repeat("a<n>+", maxUnitParts) + "a<n>$", want: "in:1: found the unit"},
		{text: `{"words":[],"multiwords":[` + strings.Repeat("1,", core.MaxWords) + "1]}", want: "expected no more multiwords"},
		{text: strings.Repeat("a/DT ", core.MaxWords+1) + "\nb/NN\n", want: "in:1: found a sentence of over 20000 words", sentences: 1},
	} {
		got := readAll(strings.NewReader(test.text), test.options)
		faults := got.faults()
		if !strings.Contains(faults, test.want) || test.want == "" && faults != "" || len(got.errors) > 1 || len(got.sentences) != test.sentences {
			t.Errorf("%.80q: got %d sentences and %s\nwant %d and %s", test.text, len(got.sentences), faults, test.sentences, test.want)
		}
	}
}

// endless repeats a text for ever, and counts what it gives.
type endless struct {
	text  string
	given int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.given%len(e.text):])
	e.given += n
	return n, nil
}

func TestEndlessInputIsRefusedInBoundedMemory(t *testing.T) {
	for unit, want := range map[string]string{
		"a":              "in:1: found the raw text",
		"a/DT ":          "in:1: found a line with no end",
		"^a/a<n>$ ":      "in:1: found a line with no end",
		"a a NCMS000\n":  "in:1: found no sentence end in 8 MiB",
		"a\tNN\ta\n":     "in:1: found no sentence end in 8 MiB",
		"a\ttag:NOUN|\n": "in:1: found no sentence end in 8 MiB",
		"# comment\n":    "in:1: found the raw text",
	} {
		input := &endless{text: strings.Repeat(unit, 4096)}
		got := readAll(io.LimitReader(input, 8*maxSentenceBytes), Options{})
		if !strings.HasPrefix(got.faults(), want) || input.given > 2*maxSentenceBytes {
			t.Errorf("%q: after %d bytes, got %s", unit, input.given, got.faults())
		}
	}
}

func TestTheLongestLineIsAsStated(t *testing.T) {
	const item = "/NN"
	for _, test := range []struct {
		length int
		end    string
		fits   bool
	}{
		{maxSentenceBytes, "", true}, {maxSentenceBytes, "\nb/NN\n", true},
		{maxSentenceBytes + 1, "", false}, {maxSentenceBytes + 1, "\nb/NN\n", false},
	} {
		line := strings.Repeat("a", test.length-len(item)) + item
		got := readAll(strings.NewReader("a/NN\n"+line+test.end), Options{Tagset: builtin("penn")})
		if refused := strings.HasPrefix(got.faults(), "in:2: found a line with no end"); refused == test.fits || (len(got.sentences) > 1) != test.fits {
			t.Errorf("%d bytes and %q: got %d sentences and %s", test.length, test.end, len(got.sentences), got.faults())
		}
	}
}
