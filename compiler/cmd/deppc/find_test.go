package main

import (
	"bytes"
	"encoding/csv"
	"io"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/search"
)

const parityProse = `The plane took off. He said "yes" to me, and didn't give up the well-known plan.
Mrs. Weston took the letter and read it; we'll be out of tea by 5 May 1850, as well as $3 (or 4%).

There is nothing that she has not given away. Oh, what a day! Is the old ferry from Vigo late?
`

// parityGrammar marks, retags and joins words, and has a relation with no label.
var parityGrammar = map[string]string{
	"grammar.dp":        "Particle: VERB PCLE\nAdd: mark:yes\n%\nSpecL: DT NOUN\nAdd: number:P\n%\nSubjL: NOUN|PRO VERB\nCorr: tag:ADJ, lemma:other\n%\n",
	"dependencies.conf": "Particle HeadDep lex\nSpecL DepHead\nSubjL DepHead\n",
	"tagset.conf":       "AUX NOUN\n",
}

const parityTagged = "The/DT plane/NN took/VBD off/RP ./.\nDogs/NNS have/VBP eaten/VBN ``/`` $/$ 3/CD ''/'' +/SYM -LRB-/-LRB- tea/NN -RRB-/-RRB- !/.\n"

const parityTreebank = `# newdoc id = d
# meta::author = Ames
# text = The planes took off.
1	The	_	DET	DT	_	_	_	_	_
2	planes	plane	NOUN	NNS	Number=Plur	_	_	_	_
3	took	take	VV	VBD	odd	_	_	_	_
4	off	off	ADP	RP	_	_	_	_	_
5	.	.	PUNCT	.	_	_	_	_	_
`

// TestGrammarGivesWhatParsingFirstDoes holds find and sketch to the CoNLL-U that deppc run prints.
func TestGrammarGivesWhatParsingFirstDoes(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for name, text := range parityGrammar {
		mustWrite(t, filepath.Join(dir, name), []byte(text))
	}
	for _, test := range []struct{ grammar, text string }{
		{"en", parityProse}, {"en", parityTagged}, {"en", parityTreebank}, {dir, parityTagged}, {dir, parityTreebank},
		{dir, strings.Repeat(strings.Replace(parityTreebank, "# newdoc id = d\n# meta::author = Ames\n", "", 1)+"\n", 5)},
		{"es", "El señor García vino del mercado y, sin embargo, se fue al río para lavarse.\n"},
	} {
		input, trees := filepath.Join(t.TempDir(), "text"), filepath.Join(t.TempDir(), "trees.conllu")
		mustWrite(t, input, []byte(test.text))
		env := &environment{strings.NewReader(""), io.Discard, io.Discard}
		if status := run([]string{"run", test.grammar, input, "--to", "conllu", "-o", trees}, env); status != 0 {
			t.Fatalf("deppc run %s failed", test.grammar)
		}
		parsing, grammar, err := (&searchFlags{Grammar: test.grammar}).open(env, []string{input})
		if err != nil {
			t.Fatal(err)
		}
		stored, _, _ := new(searchFlags).open(env, []string{trees})
		random, rows := rand.New(rand.NewPCG(1, 2)), 0
		for i := range 40 {
			pattern := randomPattern(random)
			if fixed := []string{"a=_ -dep-> b=_", "a=_"}; i < len(fixed) {
				pattern = fixed[i]
			}
			context := i % 2 // with none, a search may pass over sentences
			want := tableOf(t, findWithFields(t, pattern, context, nil, stored))
			if diff := cmp.Diff(want, tableOf(t, findWithFields(t, pattern, context, search.Declarations(grammar), parsing))); diff != "" {
				t.Fatalf("%s, %s (-parsing first +--grammar):\n%s", test.grammar, pattern, diff)
			}
			rows += len(want) - 1
		}
		for _, lemma := range []string{"take", "give", "plane", "other", "venir"} {
			sketch := func(c *search.Corpus) [][]string {
				return tableOf(t, func(o search.Output) error {
					return search.Sketch(search.Sketching{Lemmas: []string{lemma}, All: true}, c, o)
				})
			}
			if diff := cmp.Diff(sketch(stored), sketch(parsing)); diff != "" {
				t.Errorf("%s, the sketch of %s (-parsing first +--grammar):\n%s", test.grammar, lemma, diff)
			}
		}
		if rows < 20 {
			t.Errorf("%s: the patterns gave only %d rows", test.grammar, rows)
		}
	}
}

func randomPattern(random *rand.Rand) string {
	oneOf := func(choices string) string {
		list := strings.Split(choices, ",")
		return list[random.IntN(len(list))]
	}
	node := func() string {
		return oneOf("_,_,_,_,NOUN,VERB,ADJ,DT,PRO,AUX,NUM,X,PUNCT,SYM,ADP,SENT,Fe") + oneOf(",,,,,,<lemma:take|give>,<lemma:.*@.*>,<token~the>,"+
			"<upos:PUNCT>,<upos:VERB|NOUN>,<xpos:NNS|VBD>,<Number:Plur>,<Tense:Past>,<number:P>,<type:A|S>,<mode:I>,<mark:yes>,<cat:np>,<pos:0>")
	}
	link := oneOf("-->,-->,-->>,-dep->,-SubjL->,-nsubj|obj->,~nsubj~>,~~>,next")
	clause := oneOf(",; a LINK b=NODE,; b=NODE LINK a,; not a LINK NODE,; maybe a LINK b=NODE")
	return "a=" + node() + strings.NewReplacer("LINK", link, "NODE", node()).Replace(clause)
}

func findWithFields(t *testing.T, pattern string, context int, grammar *ir.Grammar, c *search.Corpus) func(search.Output) error {
	query, faults := search.Compile(pattern, grammar)
	if query == nil {
		t.Fatalf("%s: %v", pattern, faults)
	}
	fields, err := query.Fields(strings.Fields("phrase name xpos tag type number Number Tense VerbForm"))
	if err != nil {
		t.Fatal(err)
	}
	return func(o search.Output) error {
		return search.Find(query, search.Listing{Fields: fields, Context: context}, c, o)
	}
}

// tableOf leaves out the columns that say where the search found a sentence.
func tableOf(t *testing.T, write func(search.Output) error) [][]string {
	var printed bytes.Buffer
	if err := write(search.Output{To: &printed, Format: "tsv"}); err != nil {
		t.Fatal(err)
	}
	reader := csv.NewReader(&printed)
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	file, doc := slices.Index(rows[0], "file"), slices.Index(rows[0], "doc.id")
	for i, row := range rows {
		if doc >= 0 && filepath.IsAbs(row[doc]) { // it has no id but its file's name
			row[doc] = ""
		}
		rows[i] = slices.Delete(rows[i], file, file+2)
	}
	return rows
}
