package tagger

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deppc/deppc/runtime/dep"
)

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func texts(name, text string) []File { return []File{{Name: name, Text: strings.NewReader(text)}} }

// toy returns the tagger that testdata/toy.conllu gave in version 4 of the format.
func toy(t testing.TB) *dep.Tagger { return New("toy", readFile(t, "testdata/v4.tagger")) }

// readAll returns the sentences of a text, and the reader's warnings or its first error.
func readAll(text io.Reader, options dep.ReadOptions) (sentences []*dep.Sentence, faults string) {
	options.Name = "in"
	reader := dep.NewReader(text, options)
	for s, err := range reader.All() {
		if err != nil {
			return sentences, err.Error()
		}
		sentences = append(sentences, s)
	}
	return sentences, strings.Join(reader.Warnings(), "\n")
}

// tagged shows each word as token/lemma/UPOS and its number, with a bar after each sentence.
func tagged(text string, options dep.ReadOptions) string {
	sentences, faults := readAll(strings.NewReader(text), options)
	var shown []string
	for _, s := range sentences {
		for i := range s.Len() {
			w := s.Word(i)
			number, _ := w.Feature("number")
			shown = append(shown, strings.TrimRight(fmt.Sprintf("%s/%s/%s/%s", w.Token(), w.Lemma(), w.InputTag(), number), "/0"))
		}
		shown = append(shown, "|")
	}
	return strings.TrimSpace(strings.Join(shown, " ") + " " + faults)
}

const (
	sample       = "The ducks don't bark. Dr. Moss feeds the pigs!"
	sampleTagged = "The/the/DET ducks/duck/NOUN/P do/do/AUX n't/not/PART bark/bark/VERB ././PUNCT | " +
		"Dr./Dr./PROPN Moss/Moss/PROPN feeds/feed/VERB/S the/the/DET pigs/pig/NOUN/P !/!/PUNCT |"
)

func TestAStoredFileStillTags(t *testing.T) {
	for path, want := range map[string]string{
		"testdata/v4.tagger":           sampleTagged,
		"testdata/v5.tagger":           strings.Replace(sampleTagged, "bark/VERB", "bark/VERB/P", 1),
		"testdata/with-lexicon.tagger": strings.Replace(sampleTagged, "pigs/pig/", "pigs/swine/", 1),
	} {
		if got := tagged(sample, dep.ReadOptions{Tagger: New(path, readFile(t, path))}); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", path, got, want)
		}
	}
}

// The stored words are those that the last release to write format 4 gave.
func TestFormat4TagsAsItDid(t *testing.T) {
	text, want, _ := strings.Cut(readFile(t, "testdata/v4.txt"), "\n\n")
	if got := tagged(text, dep.ReadOptions{Tagger: toy(t)}); got != strings.TrimSpace(want) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestLearningGivesTheSameBytesAndKeepsNoWordOfTheEndings(t *testing.T) {
	var endings strings.Builder
	for i := range 26 {
		fmt.Fprintf(&endings, "qz%[1]colves qz%[1]colf NOUN Number=Plur\n", 'a'+i)
	}
	learned := func() []byte {
		treebank := readFile(t, "testdata/toy.conllu")
		data, err := Learn(Sources{
			Treebanks: texts("toy", treebank), Others: texts("other", strings.ReplaceAll(treebank, "Definite=Def", "_")),
			Lexicons: texts("words", "geese goose NOUN Number=Plur\napprox.\n"), Endings: texts("endings", endings.String()),
		})
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	data := learned()
	if !bytes.Equal(data, learned()) || bytes.Contains(data, []byte("qz")) {
		t.Error("two runs differ, or a word of the endings was stored")
	}
	got := tagged(sample+" The geese eat approx. the wolves.", dep.ReadOptions{Tagger: New("new", string(data))})
	for _, want := range []string{sampleTagged, "geese/goose/NOUN/P", "approx./", "wolves/wolf/NOUN/P"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

// A quick scan takes a stop between a long word and a capital for a sentence's end. It must not overrule the treebank.
func TestLearnsThatAPostGoesOnAfterAStop(t *testing.T) {
	var post strings.Builder
	for i, word := range []string{"goats", "ruminate", ".", "Ducks", "sing", "!"} {
		upos, misc := [...]string{"NOUN", "VERB", "PUNCT"}[i%3], [...]string{"_", "SpaceAfter=No", "_"}[i%3]
		fmt.Fprintf(&post, "%d\t%s\t%[2]s\t%s\t_\t_\t_\t_\t_\t%s\n", i+1, word, upos, misc)
	}
	data, err := Learn(Sources{Treebanks: texts("posts", strings.Repeat(post.String()+"\n", 100))})
	if err != nil {
		t.Fatal(err)
	}
	const twoPosts = "goats ruminate. Ducks sing! goats ruminate. Ducks sing!"
	sentences, faults := readAll(strings.NewReader(twoPosts), dep.ReadOptions{Format: "text", Tagger: New("posts", string(data))})
	if len(sentences) != 2 || sentences[0].Len() != 6 {
		t.Errorf("got %d sentences (%s); want two of six words", len(sentences), faults)
	}
}

// Nothing near a stop tells the middle of one of these posts from its end.
func TestLearnsHowLongASentenceIs(t *testing.T) {
	const half = "Goats sing to the old ducks all day."
	var post strings.Builder
	for i, word := range strings.Fields(strings.ReplaceAll(half+half, ".", " . ")) {
		misc := "_"
		if word == "day" {
			misc = "SpaceAfter=No"
		}
		fmt.Fprintf(&post, "%d\t%s\t%[2]s\tX\t_\t_\t_\t_\t_\t%s\n", i+1, word, misc)
	}
	data, err := Learn(Sources{Treebanks: texts("posts", strings.Repeat(post.String()+"\n", 100))})
	if err != nil {
		t.Fatal(err)
	}
	sentences, faults := readAll(strings.NewReader(strings.Repeat(half+" ", 8)), dep.ReadOptions{Format: "text", Tagger: New("posts", string(data))})
	var lengths []int
	for _, s := range sentences {
		lengths = append(lengths, s.Len())
	}
	if want := []int{18, 18, 18, 18}; !slices.Equal(lengths, want) {
		t.Errorf("got sentences of %v words (%s); want %v", lengths, faults, want)
	}
}

// In this treebank a row of emoji is one token, a hashtag is no noun, and it ends its sentence.
func TestLearnsHowPostsAreWritten(t *testing.T) {
	var treebank strings.Builder
	for i := range 40 {
		fmt.Fprintf(&treebank, "1\tgoats\tgoat\tNOUN\t_\t_\t_\t_\t_\t_\n2\tsing\tsing\tVERB\t_\t_\t_\t_\t_\t_\n"+
			"3\t🎵🎵\t🎵🎵\tSYM\t_\t_\t_\t_\t_\t_\n4\t#%[1]c%[2]cgoats\t#%[1]c%[2]cgoats\tX\t_\t_\t_\t_\t_\t_\n\n", 'a'+i%26, 'a'+i/26)
		fmt.Fprintf(&treebank, "1\t%[1]c%[2]cgoats\t%[1]c%[2]cgoat\tNOUN\t_\t_\t_\t_\t_\tSpaceAfter=No\n2\t.\t.\tPUNCT\t_\t_\t_\t_\t_\t_\n\n", 'a'+i%26, 'a'+i/26)
	}
	data, err := Learn(Sources{Treebanks: texts("posts", treebank.String())})
	if err != nil {
		t.Fatal(err)
	}
	got := tagged("goats sing 🎵🎵 #zzgoats zzgoats.", dep.ReadOptions{Tagger: New("posts", string(data))})
	if want := "goats/goat/NOUN sing/sing/VERB 🎵🎵/🎵🎵/SYM #zzgoats/#zzgoats/X | zzgoats/zzgoat/NOUN ././PUNCT |"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAnEmoticonBetweenSpacesIsOneToken(t *testing.T) {
	sentences, faults := readAll(strings.NewReader("ducks :-( bark :') pigs ;-D feed :))) (pigs:) :Ducks"), dep.ReadOptions{Tagger: toy(t)})
	var tokens []string
	for _, s := range sentences {
		for token := range s.Tokens() {
			tokens = append(tokens, token.Text)
		}
	}
	if got, want := strings.Join(tokens, " "), "ducks :-( bark :') pigs ;-D feed :))) ( pigs : ) : Ducks"; got != want {
		t.Errorf("got  %s %s\nwant %s", got, faults, want)
	}
}

func TestBadSources(t *testing.T) {
	line := func(upos string) string { return "1\tdog\tdog\t" + upos + "\t_\t_\t_\t_\t_\t_\n" }
	for want, sources := range map[string]Sources{
		"a tagger needs a treebank":                 {},
		"t has no word with a UPOS":                 {Treebanks: texts("t", line("_"))},
		`t:1: the word "dog" of this sentence has`:  {Treebanks: texts("t", line("NN"))},
		"t:1: found 1 tab-separated columns":        {Treebanks: texts("t", "The dog barks.\n")},
		`w:2: found "NN"; expected a UPOS`:          {Treebanks: texts("t", line("NOUN")), Lexicons: texts("w", "\ndog dog NN\n")},
		"e: line 1: found bytes that are not UTF-8": {Treebanks: texts("t", line("NOUN")), Endings: texts("e", "caf\xe9")},
	} {
		if _, err := Learn(sources); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func withChecksum(data string) string {
	return string(binary.LittleEndian.AppendUint32([]byte(data), crc32.ChecksumIEEE([]byte(data))))
}

func TestDamagedFiles(t *testing.T) {
	good := readFile(t, "testdata/v4.tagger")
	for data, want := range map[string]string{
		"":                     "f is not a tagger",
		"1\tdog\n":             "f is not a tagger",
		"deppc tagger 4\n":     "f is a damaged tagger: it was cut short",
		"deppc tagger 7\nmore": `f is in tagger format "7"`,
		good[:len(good)-1]:     "f is a damaged tagger: it was cut short",
		good + "\n":            "f is a damaged tagger: it was cut short or changed",

		strings.Replace(good, "goat", "boat", 1): "f is a damaged tagger: it was cut short or changed",
		strings.ReplaceAll(good, "\n", "\r\n"):   "f is a damaged tagger: its line ends were converted",
		withChecksum(good[:len(good)-40]):        "f is a damaged tagger: its parts do not fit together",
	} {
		for _, input := range []string{sample, "The/DT dogs/NNS"} {
			if got := tagged(input, dep.ReadOptions{Tagger: New("f", data)}); !strings.Contains(got, want) {
				t.Errorf("%.20q on %s: got %s, want %s", data, input, got, want)
			}
		}
	}
}

// FuzzFile mends the checksum, so that the damage reaches the reader. A file that is accepted must tag.
func FuzzFile(f *testing.F) {
	files := map[bool]string{true: readFile(f, "testdata/v4.tagger"), false: readFile(f, "testdata/v5.tagger")}
	f.Add(true, uint(0), "")
	f.Add(false, uint(300), "\xff\x00")
	f.Fuzz(func(t *testing.T, isOld bool, fromEnd uint, patch string) {
		good := files[isOld][:len(files[isOld])-crc32.Size]
		at := len(good) - int(fromEnd%uint(len(good)))
		data := withChecksum(good[:at] + patch + good[min(len(good), at+len(patch)):])
		sentences, faults := readAll(strings.NewReader(sample), dep.ReadOptions{Tagger: New("f", data)})
		if len(sentences) == 0 && !strings.HasPrefix(faults, "f is ") {
			t.Errorf("no sentence, and the error %q", faults)
		}
	})
}

func withLexicon(t testing.TB, text string) (*dep.Tagger, error) {
	path := filepath.Join(t.TempDir(), "words")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return toy(t).WithLexicon(path)
}

func TestTheUsersWordsWin(t *testing.T) {
	const want = "Bark/barque/NOUN/S wan/wan/AUX na/to/PART C++/C++/PROPN fig./figure/NOUN/S Moss/Moss/PROPN ././PUNCT |"
	rows := [][]string{
		{"bark", "barque", "NOUN", "Number=Sing|Gender=Fem,Masc"}, {"C++", "_", "PROPN", ""}, {"fig.", "figure", "NOUN", "Number=Sing"},
		{"wan", "wan", "AUX", "_"}, {"na", "to", "PART", "_"}, {"Moss", "Moss", "PROPN", "_"},
	}
	for name, saved := range map[string]struct{ start, quote, separator, end string }{
		"typed":      {"# My words.\n\n", "", "  ", "\n"},
		"tabs":       {"\ufeffForm\tLemma\tUPOS\tFEATS\r\n", "", "\t", "\t\r\n"},
		"commas":     {`"form","lemma","upos"` + "\n", `"`, ",", "\n,,,\n"},
		"semicolons": {"", "", ";", "\n"},
	} {
		text := saved.start
		for _, row := range rows {
			text += saved.quote + strings.Join(row, saved.quote+saved.separator+saved.quote) + saved.quote + saved.end
		}
		own, err := withLexicon(t, text+"wanna = wan na\n")
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := tagged("Bark wanna C++ fig. Moss.", dep.ReadOptions{Tagger: own}); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, want)
		}
	}
}

func TestALexiconAddsAReadingAndTravelsInTheFile(t *testing.T) {
	data := readFile(t, "testdata/v5.tagger")
	for i, text := range []string{"ducks drake NOUN Number=Plur\n", "+ goats goat VERB Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin\n+ + SYM\n"} {
		path := filepath.Join(t.TempDir(), fmt.Sprint(i))
		err := os.WriteFile(path, []byte(text), 0o666)
		if err == nil {
			data, err = AddLexicon(data, path)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	got := tagged("The goats bark. The dog goats the ducks +", dep.ReadOptions{Tagger: New("both", data)})
	for _, want := range []string{"The/the/DET goats/goat/NOUN/P", "goats/goat/VERB/S", "ducks/drake/NOUN/P", "+/+/SYM"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestBadLexicons(t *testing.T) {
	for text, want := range map[string]string{
		"ok\ndog NOUN\n":             "words:2: found 2 columns",
		"dog dog noun\n":             `words:1: found "noun"; expected a UPOS`,
		"dog dog NOUN singular\n":    `words:1: found "singular"; expected FEATS`,
		"New York\tNew York\tPROPN":  `words:1: found the form "New York"; expected one with no space`,
		"del = de\n":                 "words:1: expected 2 to 8 words",
		"a b NOUN Number=Sing extra": "words:1: found 5 columns",
	} {
		if _, err := withLexicon(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzLexicon(f *testing.F) {
	f.Add("dog\tdog\tNOUN\tNumber=Sing\nfig.\ndel = de el\n\"a\",\"b\",X\n")
	f.Fuzz(func(t *testing.T, text string) {
		if own, err := withLexicon(t, text); err == nil {
			checkSpelling(t, own, strings.ReplaceAll(text, "\x00", ""), "text")
		} else if !strings.Contains(err.Error(), "words:") {
			t.Errorf("the error names no file: %v", err)
		}
	})
}

func TestGapsAreFilled(t *testing.T) {
	conllu := func(words ...string) (text string) {
		for i, w := range words {
			c := strings.Split(w, "/")
			text += fmt.Sprintf("%d\t%s\t%s\t%s\t_\t%s\t_\t_\t_\t_\n", i+1, c[0], c[1], c[2], c[3])
		}
		return text
	}
	const whole = "The/the/DET cats/cat/NOUN/P bark/bark/VERB/P |"
	for name, test := range map[string]struct {
		input, want string
		retag       bool
	}{
		"no FEATS":          {conllu("The/the/DET/_", "cats/cat/NOUN/_", "bark/bark/VERB/_"), whole, false},
		"no lemmas":         {conllu("The/_/DET/Definite=Def", "cats/_/NOUN/Number=Plur", "bark/_/VERB/Number=Plur"), whole, false},
		"only tokens":       {conllu("The/_/_/_", "cats/_/_/_", "bark/_/_/_"), whole, false},
		"one UPOS missing":  {conllu("The/the/DET/Definite=Def", "cats/cat/_/_", "bark/bark/VERB/Number=Plur"), whole, false},
		"given tags stand":  {conllu("The/a/DET/_", "cats/_/NOUN/_", "bark/_/NOUN/_"), "The/a/DET cats/cat/NOUN/P bark/bark/NOUN/S |", false},
		"no such reading":   {conllu("cats/_/INTJ/_"), "cats/cats/INTJ |", false},
		"UPOS with slashes": {"The/DET cats/NOUN bark/VERB ./PUNCT", strings.Replace(whole, "|", "././PUNCT |", 1), false},
		"Penn tags":         {"The/DT cats/NNS bark/VBP", "The/the/DT cats/cat/NNS/P bark/bark/VBP |", false},
		"retag":             {conllu("The/x/X/_", "cats/x/ADV/Degree=Pos", "bark/x/X/_"), whole, true},
		"retag Penn tags":   {"The/NN cats/VBZ bark/JJ", whole, true},
	} {
		if got := tagged(test.input, dep.ReadOptions{Tagger: toy(t), Retag: test.retag}); got != test.want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, test.want)
		}
	}
	_, warning := readAll(strings.NewReader(conllu("cats/cat/NOUN/_", "bark/bark/VERB/_")), dep.ReadOptions{})
	if !strings.HasPrefix(warning, "sentences whose verbs have no FEATS: 1, the first at in:1") {
		t.Errorf("with no tagger, got the warning %q", warning)
	}
}

func TestModes(t *testing.T) {
	const text = "The dog barks. The cat\nsleeps , don't .\n"
	for format, want := range map[string][]string{
		"text":   {"The dog barks .", "The cat sleeps , do n't ."},
		"lines":  {"The dog barks . The cat", "sleeps , do n't ."},
		"tokens": {"The dog barks. The cat", "sleeps , do n't ."},
	} {
		sentences, _ := readAll(strings.NewReader(text), dep.ReadOptions{Tagger: toy(t), Format: format})
		var got []string
		for _, s := range sentences {
			var words []string
			for i := range s.Len() {
				words = append(words, s.Word(i).Token())
			}
			got = append(got, strings.Join(words, " "))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", format, got, want)
		}
	}
}

func TestMarkupGetsOneWarning(t *testing.T) {
	_, faults := readAll(strings.NewReader("The dog: 1 < 2.\n\n"+strings.Repeat("<p>The dog barks.</p>\n\n", 3)), dep.ReadOptions{Tagger: toy(t)})
	if want := "in:3 looks like HTML or XML, whose tags are read as words; deppc reads such files with --from html or xml"; faults != want {
		t.Errorf("got %q", faults)
	}
}
