package read

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/core"
)

type sample struct{ name, text, want string }

func samples(t testing.TB) (all []sample) {
	archive, err := txtar.ParseFile("testdata/samples.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(archive.Files, 2) {
		all = append(all, sample{pair[0].Name, string(pair[0].Data), string(pair[1].Data)})
	}
	return all
}

// A result is all that comes of an input when bad sentences are passed over.
type result struct {
	layout    string
	sentences []*core.Sentence
	errors    []string
	unmapped  string
}

func readAll(r io.Reader, options Options) (got result) {
	options.Name = "in"
	source := NewSource(r, options)
	var chunk Chunk
	var decoder Decoder
	for {
		if err := source.Next(&chunk); err != nil {
			if !IsEnd(err) {
				got.errors = append(got.errors, err.Error())
			}
			if w := decoder.Warnings(); w.unmappedWords > 0 {
				got.unmapped = w.reportUnmapped()
			}
			return got
		}
		got.layout = chunk.layout.format.name
		if chunk.layout.tagset != nil {
			got.layout += " " + chunk.layout.tagset.Name()
		}
		decoder.Start(&chunk)
		for {
			s := new(core.Sentence)
			if err := decoder.Next(s); IsEnd(err) {
				break
			} else if err != nil {
				got.errors = append(got.errors, err.Error())
			} else {
				got.sentences = append(got.sentences, s)
			}
		}
	}
}

func readText(text string) result { return readAll(strings.NewReader(text), Options{}) }

func (r result) words(withFeatures bool) string {
	var text strings.Builder
	for _, s := range r.sentences {
		var words []string
		for _, w := range s.Rows[:s.Count] {
			word := strings.Join(slices.Compact([]string{w.Token, w.Lemma}), "/") + "/" + w.Morph.Tag
			for _, f := range w.Morph.Features {
				if withFeatures {
					word += "|" + f.Name + ":" + f.Value
				}
			}
			words = append(words, word)
		}
		fmt.Fprintln(&text, strings.Join(words, "  "))
	}
	return text.String()
}

func (r result) faults() string { return strings.Join(r.errors, "\n") + r.unmapped }

func TestSamples(t *testing.T) {
	untested := slices.DeleteFunc(Formats(), func(name string) bool { return formatNamed(name).isRaw }) // package tagger tests those
	for _, s := range samples(t) {
		got := readText(s.text)
		if diff := cmp.Diff(s.want, got.layout+"\n"+got.words(false)+got.faults()); diff != "" {
			t.Errorf("%s:\n%s", s.name, diff)
		}
		name, _, _ := strings.Cut(got.layout, " ")
		untested = slices.DeleteFunc(untested, func(other string) bool { return other == name })
		if named := readAll(strings.NewReader(s.text), Options{Format: name}); named.words(true) != got.words(true) {
			t.Errorf("%s reads differently with its format named:\n%s", s.name, named.words(false))
		}
	}
	if len(untested) > 0 {
		t.Errorf("no sample of %v", untested)
	}
}

func TestSavedInAnyWayReadsTheSame(t *testing.T) {
	replace := func(old, with string) func(string) (string, error) {
		return func(text string) (string, error) { return regexp.MustCompile(old).ReplaceAllString(text, with), nil }
	}
	ways := map[string]func(string) (string, error){
		"byte-order mark":   replace(`^`, "\ufeff"),
		"CRLF":              replace(`\n`, "\r\n"),
		"trailing spaces":   replace(`\n`, " \t \n"),
		"stray blank lines": replace(`^|\n\n|$|(SENT.*\n)`, "$0\n \n"),
		"blank first line":  replace(`^`, "\n"),
		"no final newline":  replace(`\s*$`, ""),
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String,
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String,
		"joined by cat":     replace(`\n\n`, "$0\ufeff"),
		"decomposed":        func(text string) (string, error) { return norm.NFD.String(text), nil },
		"gzip": func(text string) (string, error) {
			var packed bytes.Buffer
			w := gzip.NewWriter(&packed)
			_, _ = io.WriteString(w, text) // Close reports any error
			err := w.Close()
			return packed.String(), err
		},
	}
	for _, s := range samples(t) {
		want := readText(s.text).words(true)
		for way, save := range ways {
			saved, err := save(s.text)
			if err != nil || saved == s.text && way != "joined by cat" {
				t.Fatalf("%s cannot be saved with %s: %v", s.name, way, err)
			}
			for _, r := range []io.Reader{strings.NewReader(saved), iotest.OneByteReader(strings.NewReader(saved))} {
				got := readAll(r, Options{})
				if diff := cmp.Diff(want, got.words(true)+got.faults()); diff != "" {
					t.Errorf("%s, %s:\n%s", s.name, way, diff)
				}
			}
		}
	}
}

// A batch keeps the storage of its largest output, and until the format is known the text may be raw.
func TestALargeFileStartsWithASmallChunk(t *testing.T) {
	var chunk Chunk
	source := NewSource(strings.NewReader(strings.Repeat("The/DT dog/NN barks/VBZ\n", 10_000)), Options{})
	if source.Next(&chunk) != nil || chunk.text == "" || len(chunk.text) > chunkBytes {
		t.Errorf("the first chunk has %d bytes; want some, and at most %d", len(chunk.text), chunkBytes)
	}
}

func TestTreeTaggerIgnoresBlankLines(t *testing.T) {
	got := readText("The\tDT\tthe\n\ndog\tNN\tdog\n\nran\tVVD\trun\n\n.\tSENT\t.\n")
	if want := "The/the/DT  dog/NOUN  ran/run/VERB  ./SENT\n"; got.words(false)+got.faults() != want {
		t.Errorf("got %s%s", got.words(false), got.faults())
	}
}

// A waitingPipe has delivered its text, and would block if it were read again.
type waitingPipe struct{ t *testing.T }

func (p waitingPipe) Read([]byte) (int, error) {
	p.t.Error("the reader waited for more than one sentence")
	return 0, io.EOF
}

func TestAPipeIsAnsweredAfterOneSentence(t *testing.T) {
	for _, text := range []string{
		"a\ttag:NOUN|\n.\ttag:SENT|\n",
		"1\ta\ta\tNOUN\t_\t_\t_\t_\t_\t_\n\n",
		"Dogs NNS B-NP\n\n",
		"Dogs\tNNS\n.\t.\n\n",
		"Sí sí RG 1\n. . Fp 1\n\n",
		"Hola hola I 1\n. . Fp 1\n\n", // fits three tagsets, which read it alike
		"Oui\tADV\toui\n.\tSENT\t.\n",
		"\"\t``\t\"\nGo\tVV\tgo\n.\tSENT\t.\n\"\t''\t\"\n",
		"<s>\nDogs\tNNS\tdog\n</s>\n",
		"Dogs/NNS bark/VBP\n",
		`{"words":[{"token":"a","tag":"NOUN"}]}` + "\n",
		"^a/a<n>$^./.<sent>$[][\n",
		"^a/a<n>$^./.<sent>$\n",
		"^a/a<n>$^./.<sent>$ ^B/b<n>$",
		"^a/a<n>$\x00",
	} {
		t.Run(text, func(t *testing.T) {
			var chunk Chunk
			var decoder Decoder
			if err := NewSource(io.MultiReader(strings.NewReader(text), waitingPipe{t}), Options{}).Next(&chunk); err != nil {
				t.Fatal(err)
			}
			decoder.Start(&chunk)
			if decoder.Next(new(core.Sentence)) != nil {
				t.Error("no sentence")
			}
		})
	}
}

func TestAWordCostsNoAllocation(t *testing.T) {
	for _, s := range samples(t) {
		var chunk Chunk
		if err := NewSource(strings.NewReader(strings.Repeat(s.text, 50)), Options{}).Next(&chunk); err != nil {
			t.Fatal(err)
		}
		var decoder Decoder
		var sentence core.Sentence
		allocations := testing.AllocsPerRun(5, func() {
			for decoder.Start(&chunk); decoder.Next(&sentence) == nil; {
				continue
			}
		})
		if allocations > 1 { // now and then, a block of the arena
			t.Errorf("%s: %v allocations for 50 copies", s.name, allocations)
		}
	}
}

func TestUnmappedTagsAreCounted(t *testing.T) {
	got := readText("The/DT dog/NN ran/VBD\n\nfoo/QQ 12/QQ\n?/ZZ bar/QQ\n")
	want := `The/the/DT  dog/NOUN  ran/VERB
foo/NOUN  12/CARD
?/Fit  bar/NOUN
words with unmapped tags: 4 (read as nouns, numbers or punctuation; see --tagset)
      3 "QQ" is not in penn; first in the sentence at in:3
      1 "ZZ" is not in penn; first in the sentence at in:4`
	if diff := cmp.Diff(want, got.words(false)+got.faults()); diff != "" {
		t.Error(diff)
	}

	var endless strings.Builder
	for i := range 2 * maxUnmappedTags {
		fmt.Fprintf(&endless, "a/Q%d\n", i)
	}
	report := readAll(strings.NewReader(endless.String()), Options{Tagset: builtin("penn")}).unmapped
	if !strings.Contains(report, "tags: 2000 ") || !strings.HasSuffix(report, "1990 with other tags") {
		t.Error(report)
	}
}

func TestAnAccentAfterAJSONEscapeLeavesItWhole(t *testing.T) {
	const acute = "\u0301"
	got := readText(`{"text":"a\n` + acute + `","words":[{"token":"\u001e` + acute + `","lemma":"\u006e` + acute + `","tag":"Y` + acute + `"}]}`)
	if want := "\x1e" + acute + "/ń/Ý\n"; got.words(true) != want || len(got.errors) > 0 {
		t.Errorf("got %q and %s, want %q", got.words(true), got.faults(), want)
	}
}

func TestANamedTagsetReadsXPOS(t *testing.T) {
	const text = "1\tup\tup\tADV\tRP\t_\t_\t_\t_\t_\n"
	for name, want := range map[string]string{"": "up/ADV\n", "ud": "up/ADV\n", "penn": "up/PCLE\n", "treetagger-es": "up/Fz\n"} {
		if got := readAll(strings.NewReader(text), Options{Tagset: builtin(name)}).words(false); got != want {
			t.Errorf("tagset %q: got %q, want %q", name, got, want)
		}
	}
}

func TestASpecialSpaceBetweenItemsIsASpace(t *testing.T) {
	for _, text := range []string{
		"Ripe/JJ~figs/NNS ~fall/VBP ,/,~too/RB~\n",
		"~Ripe_JJ~figs_NNS~fall_VBP\n",
		"Ripe~JJ\nfigs NNS~\n~\nfall~VBP~O\n",
		"higos~higo~NCMP000~1\ncaen caer VMIP3P0~\n",
	} {
		for _, space := range []string{"\u00a0", "\u202f", "\u3000"} {
			want, got := readText(strings.ReplaceAll(text, "~", " ")), readText(strings.ReplaceAll(text, "~", space))
			if got.words(true)+got.faults() != want.words(true) || len(want.sentences) == 0 {
				t.Errorf("%q with %q: got %s%s", text, space, got.words(false), got.faults())
			}
		}
	}
	const number = "1/2\u00a0000"
	if got := readText("Add/VB " + number + "/CD cups/NNS\n"); got.sentences[0].Rows[1].Token != number {
		t.Errorf("a token was split: %s", got.words(false))
	}
}

func TestWordsWithLemmasAndWordsWithSlashes(t *testing.T) {
	for text, want := range map[string]string{
		"Geese/goose/NNS were/be/VBD here/here/RB ./.":  "Geese/goose/NOUN  were/be/VERB  here/ADV  ./SENT",
		"mice/mouse/NNS and/or/and/or/CC ////SYM ././.": "mice/mouse/NOUN  and/or/CONJ  //Fh  ./SENT",
		"he/she/PRP and/or/CC they/PRP":                 "he/she/PRO  and/or/CONJ  they/PRO",
		"50/50/CD":                                      "50/50/CARD",
		"The/DT ferries/ferry/NNS left/VBD": "The/the/DT  ferries/ferry/NOUN  left/VERB" +
			`"ferries/ferry/NNS" is read as one word and its tag; to give lemmas, write word/lemma/TAG for every word of the line`,
	} {
		got := readAll(strings.NewReader(text), Options{Tagset: builtin("penn")})
		if text := strings.TrimSpace(got.words(false)) + got.faults() + strings.Join(got.sentences[0].InputWarnings, ""); text != want {
			t.Errorf("got %s, want %s", text, want)
		}
	}
	if w := readText("Geese/goose/NNS fly/fly/VBP").sentences[0].Rows[0]; w.Token != "Geese" || w.Lemma != "goose" {
		t.Errorf("got the token %q and the lemma %q", w.Token, w.Lemma)
	}
}

func TestWordsWithNoKnownTagAreCounted(t *testing.T) {
	for text, want := range map[string]string{
		"Xurxo xurxo UNK\nronca ronca UNK\n. . Fp\n\nO o DA0MS0\n":               `2 "UNK" is not in`,
		"The the DT\nwug wug UNK\n. . Fp\n":                                      `1 "UNK" is not in freeling-en`,
		"1\tUp\t_\tADV\t_\t_\t_\t_\t_\t_\n\n1\tOh\t_\t_\t_\t_\t_\t_\t_\t_\n":     `1 "_" is not in ud`,
		`{"words":[{"token":"a","tag":"DET"},{"token":"b","tag":"NNS"}]}` + "\n": `1 "NNS" is not in the common tagset`,
	} {
		if got := readText(text); !strings.Contains(got.unmapped, want) || len(got.errors) > 0 {
			t.Errorf("%q: got %s", text, got.faults())
		}
	}
}

func TestLinguakitsEnglishGenitive(t *testing.T) {
	got := readText("Ann ann NNP\n['’]s ['’]s NNP\nhat hat NN\n. . Fp\n")
	if want := "Ann/ann/NOUN  's/POS  hat/NOUN  ./SENT\n"; got.words(false) != want {
		t.Errorf("got %s", got.words(false))
	}
}

func TestATagsetCanRespellWords(t *testing.T) {
	got := readAll(strings.NewReader("Sin_embargo sin_embargo RG\n"), Options{Tagset: builtin("original-es")})
	if want := "Sin@embargo/sin@embargo/ADV\n"; got.words(false) != want {
		t.Errorf("got %s", got.words(false))
	}
}
