package grammars_test

import (
	"cmp"
	"encoding/json"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/grammars/es"
	"github.com/deppc/deppc/grammars/fr"
	"github.com/deppc/deppc/grammars/gl"
	"github.com/deppc/deppc/grammars/pt"
	"github.com/deppc/deppc/runtime/dep"
)

var taggers = map[string]*dep.Tagger{"en": en.Tagger(), "es": es.Tagger(), "fr": fr.Tagger(), "gl": gl.Tagger(), "pt": pt.Tagger()}

// A textCase is a model-labelled text, with some of the tokens and words that it must give. Soft hyphens do not count.
type textCase struct {
	Kind, Lang, Text string
	Sentences        int
	Tokens, Words    []string
}

func TestRawText(t *testing.T) {
	file, err := os.ReadFile("testdata/raw-text.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	plain := strings.NewReplacer("\u00ad", "").Replace
	for line := range strings.Lines(string(file)) {
		var c textCase
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		var sentences, tokens, words []string
		reader := dep.NewReader(strings.NewReader(c.Text), dep.ReadOptions{Tagger: taggers[c.Lang]})
		for s, err := range reader.All() {
			if err != nil {
				t.Fatalf("%s, %s: %v", c.Kind, c.Lang, err)
			}
			sentences = append(sentences, s.Text())
			for token := range s.Tokens() {
				tokens = append(tokens, plain(token.Text))
			}
			for i := range s.Len() {
				words = append(words, s.Word(i).Token())
			}
		}
		missing := slices.Concat(
			slices.DeleteFunc(c.Tokens, func(token string) bool { return slices.Contains(tokens, plain(token)) }),
			slices.DeleteFunc(c.Words, func(word string) bool { return slices.Contains(words, word) }))
		if len(sentences) != c.Sentences || len(missing) > 0 || reader.Warnings() != nil {
			t.Errorf("%s, %s: got %.80q, want %d sentences; missing %q from %.20q; warnings %q",
				c.Kind, c.Lang, sentences, c.Sentences, missing, words, reader.Warnings())
		}
	}
}

func TestTaggersAreSmallAndCredited(t *testing.T) {
	for _, language := range languages(t) {
		if size := len(grammars.TaggerFile(language)); size == 0 || size > 4_000_000 {
			t.Errorf("the tagger %s has %d bytes; want at most 4 MB", language, size)
		}
		notice, err := os.ReadFile(language + "/tagger/NOTICE.md")
		if err = cmp.Or(err, taggers[language].Load()); err != nil {
			t.Fatal(err)
		}
		if carried := taggers[language].Notice(); carried != string(notice) || !strings.Contains(carried, "The tagger file is under") {
			t.Errorf("the tagger %s does not carry its NOTICE.md, or that names no licence", language)
		}
	}
}

func TestAnotherLanguageGetsOneWarning(t *testing.T) {
	texts := map[string]string{
		"en": "The miller and his wife had lived by the river for many years, and they did not want to leave the house where they were born.",
		"es": "El molinero y su mujer habían vivido junto al río durante muchos años, y no querían dejar la casa donde nacieron sus hijos.",
		"fr": "Le meunier et sa femme vivaient près de la rivière depuis des années, et ils ne voulaient pas quitter la maison où ils sont nés.",
		"gl": "O muiñeiro e a súa muller vivían xunto ao río desde hai moitos anos, e non querían deixar a casa onde naceron os seus fillos.",
		"pt": "O moleiro e a sua mulher viviam junto ao rio há muitos anos, e não queriam deixar a casa em que nasceram os seus filhos.",
	}
	for language, tagger := range taggers {
		for written, text := range texts {
			reader := dep.NewReader(strings.NewReader(strings.Repeat(text+"\n\n", 8)), dep.ReadOptions{Name: "in", Tagger: tagger})
			for _, err := range reader.All() {
				if err != nil {
					t.Fatal(err)
				}
			}
			want := []string{"in does not seem to be in the tagger's language"}
			if written == language {
				want = nil
			}
			areClose := language != written && (language == "gl" || written == "gl") && strings.Contains("es gl pt", language) && strings.Contains("es gl pt", written)
			if got := reader.Warnings(); !slices.Equal(got, want) && !areClose {
				t.Errorf("%s text with the tagger %s: got %q, want %q", written, language, got, want)
			}
		}
	}
}

// Each text has a word of the kind that news seldom shows, given as form/lemma/UPOS.
func TestEverydayWords(t *testing.T) {
	for language, cases := range map[string]map[string]string{
		"en": {
			"They sing.": "sing/sing/VERB", "The car sped away.": "sped/speed/VERB", "My aunt paints boats.": "paints/paint/VERB",
			"Miss Bates laughed.": "Miss/Miss/PROPN", "She wants to rest.": "rest/rest/VERB", "Chop the garlic finely.": "Chop/chop/VERB",
			"I give thee my word.": "thee/thou/PRON", "He hid, lest she see him.": "lest/lest/SCONJ", "I said DON'T.": "N'T/not/PART",
		},
		"es": {
			"¿Cenas con nosotros?": "Cenas/cenar/VERB", "Cuéntanos un cuento.": "Cuenta/contar/VERB", "¿Tenés hambre?": "Tenés/tener/VERB",
			"Ayer comi demasiado.": "comi/comer/VERB", "Se visten despacio.": "visten/vestir/VERB", "—No lo sé —repuso Marta.": "—/—/PUNCT",
			"Quiero verla.": "ver/ver/VERB", "Calló, estremeciéndose.": "estremeciendo/estremecer/VERB", "Despidióse al alba.": "Despidió/despedir/VERB",
		},
		"fr": {
			"Veux-tu du thé ?": "Veux/vouloir/VERB", "Il naquit à Lyon.": "naquit/naître/VERB", "Donne-le-lui.": "Donne/donner/VERB",
			"Je préfère le mien.": "mien/mien/PRON",
		},
		"gl": {"Tes fame?": "Tes/ter/VERB", "Contoulle un conto.": "Contou/contar/VERB", "Pecha a porta.": "Pecha/pechar/VERB"},
		"pt": {
			"Onde moras?": "moras/morar/VERB", "Dir-te-ei tudo.": "Direi/dizer/VERB", "Vemo-nos amanhã.": "Vemos/ver/VERB",
			"Elles sahiram cedo.": "Elles/eles/PRON", "Entrou n'uma sala.": "em/em/ADP", "Era quasi noite.": "quasi/quase/ADV",
		},
	} {
		for text, want := range cases {
			var got []string
			for s, err := range dep.NewReader(strings.NewReader(text), dep.ReadOptions{Tagger: taggers[language], Format: "text"}).All() {
				if err != nil {
					t.Fatal(err)
				}
				for i := range s.Len() {
					got = append(got, s.Word(i).Token()+"/"+s.Word(i).Lemma()+"/"+s.Word(i).InputTag())
				}
			}
			if !slices.Contains(got, want) {
				t.Errorf("%s: no %s in %s", language, want, got)
			}
		}
	}
}

func TestLayoutAndDecomposedAccentsChangeNoSentence(t *testing.T) {
	pieces := strings.Fields("É já manhã, mamã. Então ninguém irá à praça; só você. Também há café: são três irmãs «atrás» Amanhã Às vezes avô! " +
		"Sr. João está aí? situação. Não órgão... 1º pé-de-meia Ângela (além)")
	random := rand.New(rand.NewPCG(1, 2))
	var words []string
	for range 20_000 {
		words = append(words, pieces[random.IntN(len(pieces))])
	}
	tagged := func(text string) (sentences []string) {
		for s, err := range dep.NewReader(strings.NewReader(text), dep.ReadOptions{Tagger: taggers["pt"], Format: "text"}).All() {
			if err != nil {
				t.Fatal(err)
			}
			shown := s.Text()
			for w := range s.Words() {
				shown += " " + w.UPOS()
			}
			sentences = append(sentences, shown)
		}
		return sentences
	}
	text := strings.Join(words, " ")
	want := tagged(text)
	for name, saved := range map[string]string{"decomposed": norm.NFD.String(text), "indented": strings.ReplaceAll(text, ", ", ",\r\n        ")} {
		if !slices.Equal(tagged(saved), want) {
			t.Errorf("the %s text gives other sentences or tags", name)
		}
	}
}

func TestShortSentencesGetNoWarning(t *testing.T) {
	for language, text := range map[string]string{
		"fr": "Ferme la fenêtre. Tu chantes faux. Range ta chambre. Je ne fume plus. Veux-tu du thé ? Le vent souffle fort. ",
		"gl": "Pecha a porta. Tes fame? Lava as mans. Onde vives? Gústame o mar. A veciña rega as flores. Queres un café? ",
	} {
		reader := dep.NewReader(strings.NewReader(strings.Repeat(text, 20)), dep.ReadOptions{Tagger: taggers[language]})
		for _, err := range reader.All() {
			if err != nil {
				t.Fatal(err)
			}
		}
		if warnings := reader.Warnings(); warnings != nil {
			t.Errorf("%s: got %q", language, warnings)
		}
	}
}
