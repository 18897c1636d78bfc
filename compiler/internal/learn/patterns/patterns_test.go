package patterns

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/runtime/dep"
)

// sentence reads word/TAG pairs, with the CRATER tags that the paper uses. A _ stands for a space.
func sentence(t testing.TB, text string) *dep.Sentence {
	t.Helper()
	var lines strings.Builder
	for field := range strings.FieldsSeq(text) {
		token, tag, _ := strings.Cut(strings.ReplaceAll(field, "_", " "), "/")
		fmt.Fprintf(&lines, "%s\t%s\t%[1]s\n", token, tag)
	}
	s := new(dep.Sentence)
	options := dep.ReadOptions{Format: "treetagger", Tagset: filepath.Join("testdata", "crater.tags")}
	if err := dep.NewReader(strings.NewReader(lines.String()), options).Read(s); err != nil {
		t.Fatal(err)
	}
	return s
}

// levels parses a built-in set, or the lines of a levels file.
func levels(t testing.TB, text string) *Levels {
	t.Helper()
	source, found := Shipped(text)
	if !found {
		source = "deppc levels 1\n" + text
	}
	l, err := Parse("f", source)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func sketch(elements []element) string {
	var parts []string
	for _, e := range elements {
		if e.parts == nil {
			parts = append(parts, e.word.Token())
		} else {
			parts = append(parts, e.symbol.name+"["+sketch(e.parts)+"]")
		}
	}
	return strings.Join(parts, " ")
}

const (
	// The examples of sections 3.2 and 3.4 of Peral, Martínez-Barco, Ferrández and Navarro.
	organisations = "la/ARTDFS Organización/NCFS de/PREP las/ARTDFP Naciones_Unidas/NPTOP y/CC la/ARTDFS Unión/NCFS Internacional/ADJGFS"
	adjacent      = "hay/VLPI3S que/CQUE tener/VLINF en/PREP cuenta/NCFS los/ARTDMP constituyentes/NCMP"

	adverbs = "ya/ADV ha/VLPI3S casi/ADV vendido/VLPXMS casas/NCFP muy/ADV viejas/ADJGFP desde/PREP ayer/ADV"
)

func TestCascades(t *testing.T) {
	for _, test := range []struct{ levels, text, want string }{
		{"first", organisations, "sn[la Organización] sp[de sn[las entidad[Naciones Unidas]]] y sn[la Unión Internacional]"},
		{"first", adjacent, "sv[hay] que sv[tener sp[en sn[cuenta los constituyentes]]]"},
		{"second", adjacent, "sv[hay] que sn[tener] sp[en sn[cuenta]] sn[los constituyentes]"},
		{"second", "Sra./NCFS Paz/NPTOS puede/VLPI3S venir/VLINF", "sn[entidad[Sra. Paz]] sv[puede venir]"},
		{"second", adverbs, "ya sv[ha] casi sn[vendido] sn[casas] muy sn[viejas] desde ayer"},
		{"adverbial", adverbs, "sv[sadv[ya] ha sadv[casi] vendido] sn[casas sadj[sadv[muy] viejas]] sp[desde sadv[ayer]]"},
		// The longest match wins whatever the order of choices, and an empty one is none.
		{"class d = DT\nclass n = NOUN\nlevel x = (d | d n)?", organisations, "x[la Organización] de x[las Naciones Unidas] y x[la Unión] Internacional"},
		// What agreement leaves must still fit the pattern.
		{"class d = DT\nclass n = NOUN\nlevel x = d n\nagree number", "los/ARTDMP casa/NCFS la/ARTDFS casa/NCFS", "los casa x[la casa]"},
		{"class arti\u0301culo = DT\nlevel x = art\u00edculo", "la/ARTDFS", "x[la]"},
		{"class n = [PRP] NOUN\nlevel x = n", adjacent, "hay que tener en x[cuenta] los constituyentes"},
	} {
		l := levels(t, test.levels)
		if got := sketch(l.Add(sentence(t, test.text))); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.levels, got, test.want)
		}
	}
}

func TestThePapersIntermediateList(t *testing.T) {
	l := levels(t, "tags full\nclass nompropio = NOUN<type:P>\nlevel entidad = [nompropio*]+")
	got := l.Add(sentence(t, "las/ARTDFP Naciones_Unidas/NPTOP y/CC")).Prolog()
	want := "s([w(las,las,'ARTDFP'), entidad([w('Naciones Unidas','Naciones Unidas','NPTOP')],_,'ENTIDAD'), w(y,y,'CC')])."
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestTheProbabilitiesOfThePapersFigure3(t *testing.T) {
	r := levels(t, "first")
	for i := range 40 {
		text := "Lugo/NPTOS"
		if i < 2 {
			text = "las/ARTDFP Azores/NPTOP"
		}
		r.Add(sentence(t, text))
	}
	want := `% deppc facts 1
r(entidad(['NPTOS']), 38, 0.95).
r(entidad(['NPTOP']), 2, 0.05).
r(sn(['ENTIDAD']), 38, 0.95).
r(sn(['ARTDFP','ENTIDAD']), 2, 0.05).
% deppc dcg 1
entidad --> ['NPTOS'].  % 38, 0.95
entidad --> ['NPTOP'].  % 2, 0.05
sn --> entidad.  % 38, 0.95
sn --> ['ARTDFP'], entidad.  % 2, 0.05
`
	if diff := cmp.Diff(want, r.Prolog()+r.DCG()); diff != "" {
		t.Error(diff)
	}
}

func TestAPhraseCutTwiceIsOneSplit(t *testing.T) {
	l := levels(t, "second")
	s := sentence(t, "casa/NCFS libros/NCMP mesas/NCFP y/CC casa/NCFS libros/NCMP")
	if l.Add(s); l.levels[2].splits != 2 {
		t.Errorf("got %d splits", l.levels[2].splits)
	}
	l.IgnoreAgreement()
	if got, want := sketch(l.Add(s)), "sn[casa libros mesas] y sn[casa libros]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestStarterGrammar(t *testing.T) {
	r := levels(t, "adverbial")
	for _, text := range []string{organisations, adjacent, adverbs} {
		r.Add(sentence(t, text))
	}
	g, err := r.Grammar().Load(check.Options{})
	if err != nil || len(g.Faults) > 0 {
		t.Fatal(err, g)
	}
	for text, want := range map[string]string{
		organisations: "det(Organización la) case(Naciones Unidas de) det(Naciones Unidas las) det(Unión la) amod(Unión Internacional)",
		adverbs:       "advmod(vendido ya) aux(vendido ha) advmod(vendido casi) advmod(viejas muy) amod(casas viejas) case(ayer desde)",
		// The adjective disagrees, so the shorter rule takes the rest.
		"con/PREP la/ARTDFS casa/NCFS viejas/ADJGFP": "case(casa con) det(casa la)",
	} {
		s := sentence(t, text)
		g.Parser().Parse(s)
		var arcs []string
		for a := range s.Arcs() {
			arcs = append(arcs, fmt.Sprintf("%s(%s %s)", a.Label, s.Word(a.Head).Token(), s.Word(a.Dependent).Token()))
		}
		if got := strings.Join(arcs, " "); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestAtom(t *testing.T) {
	for text, want := range map[string]string{"art": "art", "NN": "'NN'", "año": "'año'", `l'a\`: `'l\'a\\'`, "a\x01": `'a\x1\'`, "_": "'_'"} {
		if got := atom(text); got != want {
			t.Errorf("atom(%q) = %s, want %s", text, got, want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for line, want := range map[string]string{
		"levels x = n":      `a line starts with tags, class, level, head or agree, not "levels"`,
		"tags some":         "want tags full or tags reduced",
		"class n = ADJ":     "n is already defined on line 2",
		"class 2a = ADJ":    "want class NAME = ..., where NAME is letters, digits and _, and starts with a letter",
		"class v = VREB":    "unknown tag VREB; did you mean VERB?",
		"level x = n x":     `"x" is not a class or a level defined above`,
		"level x = [n, n":   "the pattern lacks a closing ]",
		"level x = [n)":     `the pattern has ")" where a name or an opening bracket is due`,
		"level x = n**":     `the pattern has "*" where a name or an opening bracket is due`,
		"level x = n |":     "the pattern ends where a name is due",
		"head n":            "a head line reads like: head first noun|name pronoun",
		"head first n|m":    `"m" is not a class or a level defined above`,
		"agree":             "an agree line reads like: agree gender number",
		"agree gendre":      `no common tag has the feature "gendre": want one such as gender, or one of CoNLL-U such as Case`,
		"level x = " + deep: "brackets are nested over 100 deep",
	} {
		if _, err := Parse("f", "deppc levels 1\nclass n = NOUN\nlevel sn = n\n"+line); err == nil || err.Error() != "f:4: "+want {
			t.Errorf("%.30s: got %v, want %s", line, err, want)
		}
	}
}

var deep = strings.Repeat("[", 200)

// Whatever is accepted as levels must run, and give a grammar that compiles.
func FuzzLevels(f *testing.F) {
	second, _ := Shipped("second")
	f.Add(second)
	f.Add("deppc levels 1\nclass NOUN = NOUN\nclass ñ = DT\nclass n = PRP\nlevel X = (ñ, NOUN|n)*\nhead last\nagree Gender\n")
	f.Fuzz(func(t *testing.T, text string) {
		l, err := Parse("f", text)
		if err != nil {
			return
		}
		r := l
		r.Add(sentence(t, organisations))
		if _, err := r.Grammar().Load(check.Options{}); err != nil {
			t.Error(err)
		}
	})
}

func TestPatternsAtTheLimits(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("(", depth) + "n" + strings.Repeat(")", depth) }
	for pattern, fits := range map[string]bool{
		nested(maxNesting): true, nested(maxNesting + 1): false, strings.Repeat("n ", maxLevelsBytes/2) + "n": false,
	} {
		if _, err := Parse("f", "deppc levels 1\nclass n = NOUN\nlevel s = "+pattern); (err == nil) != fits {
			t.Errorf("a pattern of %d bytes: got %v", len(pattern), err)
		}
	}
}

func TestAListOfValuesAgreesWithEachOfThem(t *testing.T) {
	l := levels(t, "class noun = NOUN\nlevel np = noun+\nagree Case")
	var s dep.Sentence
	for i, value := range []string{"Acc,Dat", "Dat,Gen", "Dat", "Acc"} {
		if err := s.Add(fmt.Sprint("w", i), "", "NOUN", dep.Feature{Name: "Case", Value: value}); err != nil {
			t.Fatal(err)
		}
	}
	if got, want := sketch(l.Add(&s)), "np[w0 w1 w2] np[w3]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
