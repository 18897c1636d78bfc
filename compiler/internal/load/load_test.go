package load

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/grammars"
)

type files = map[string]string

func folderOf(texts files) fs.FS {
	folder := fstest.MapFS{}
	for name, text := range texts {
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return folder
}

func mustLoad(t testing.TB, folder fs.FS, path string) *Result {
	t.Helper()
	r, err := Grammar(In(folder), path, check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if r.Faults.Failed() {
		t.Fatal(r.Faults)
	}
	return r
}

// meaningDiff compares two grammars but for the places of their parts.
func meaningDiff(a, b *ir.Grammar) string { return cmp.Diff(meaning(a), meaning(b)) }

func meaning(g *ir.Grammar) (lines []string) {
	add := func(parts ...any) { lines = append(lines, fmt.Sprintln(parts...)) }
	var addTest func(*ir.Test)
	addTest = func(t *ir.Test) {
		if t != nil && t.Atom != nil {
			add("atom", t.Atom.ID)
		} else if t != nil {
			add(t.All, len(t.Operands))
			for _, operand := range t.Operands {
				addTest(operand)
			}
		}
	}
	add(g.Tagger, g.Spelling, len(g.Uncross))
	for _, s := range g.Sections {
		add(s.Section)
	}
	for _, r := range g.Relations {
		add(r.Relation, r.Type)
	}
	for _, class := range g.Classes {
		add(class.Name, strings.Join(class.Words, "\n"))
	}
	for _, a := range g.Atoms {
		add(a.Feature, strings.Join(a.Values, "\n"), a.Pattern)
		if a.Class != nil {
			add(a.Class.Name)
		}
	}
	for _, shortcut := range g.Shortcuts {
		addTest(shortcut.Test)
	}
	for test := range g.Tests() {
		addTest(test)
	}
	for _, rule := range g.Rules {
		add(rule.Name, rule.Times)
		for _, step := range rule.Steps {
			add(step.Relation.Name, step.Agreement)
			for _, e := range step.Elements {
				add(e.Kind, e.Role, e.Removed)
			}
			for _, u := range step.Updates {
				add(u.Word, u.Action, u.Feature, u.Value, u.From)
			}
		}
	}
	for _, rule := range g.TreeRules {
		for _, clause := range rule.Pattern.Clauses() {
			add(rule.Name, clause.Mentioned())
			for _, link := range clause.Links {
				add(link.Kind, link.From, link.To, link.Labels)
			}
		}
		for _, r := range rule.Revisions {
			add(r.Move, r.Word, r.Head, r.Label, r.Feature, r.Value)
		}
	}
	return lines
}

func wordsOf(r *Result, name string) []string {
	return r.IR.Classes[slices.IndexFunc(r.IR.Classes, func(c *ir.Class) bool { return c.Name == name })].Words
}

func TestWaysToWriteTheSameGrammar(t *testing.T) {
	plain := files{
		"grammar.dp":           "Mod: [DT]? ADJ<lemma:a|$Size&type:Q>|CARD NAME\nAdd: a:b, c:d\nAgr: number, gender\n%\nTree: a --> b; a next b\nLabel: b x\n%\n",
		"dependencies.conf":    "Mod DepHead amod,CARD=nummod\nOf HeadRelDep nmod mark\n",
		"tagset.conf":          "NAME NOUN<type:P>|PRO\n",
		"lexical_classes.conf": "$Size = big small tiny\n",
	}
	for way, written := range map[string]files{
		"continued": {
			"grammar.dp": "Mod: \\\n[DT]? \\ \n  ADJ<lemma:a| \\\n $Size \\\n &type:Q>|\\\nCARD NAME\nAdd: \\\n a:b,\\\n c:d\nAgr: number, \\\ngender\n%\n" +
				"Tree: a \\\n --> b; \\\n a next b\nLabel: b x\n%\n",
			"dependencies.conf":    "Mod \\\n DepHead amod, \\\n CARD=nummod\nOf HeadRelDep nmod \\\n mark\n",
			"tagset.conf":          "NAME \\\n NOUN<type:P>\\\n |PRO\n",
			"lexical_classes.conf": "$Size = big\n\n# and less\n  += small\n+=tiny\n",
		},
		"no-break spaces": {
			"grammar.dp":           strings.ReplaceAll(plain["grammar.dp"], " ", "\u00a0"),
			"dependencies.conf":    strings.ReplaceAll(plain["dependencies.conf"], " ", "\u202f"),
			"tagset.conf":          "NAME\u00a0NOUN<type:P>\u00a0|\u00a0PRO\u00a0\n",
			"lexical_classes.conf": "\u00a0$Size\u00a0=\u2007big\u00a0small\u202ftiny\n",
		},
	} {
		got := mustLoad(t, folderOf(written), "grammar.dp")
		if diff := meaningDiff(mustLoad(t, folderOf(plain), "grammar.dp").IR, got.IR); diff != "" || len(got.Faults) > 0 {
			t.Errorf("%s: %v\n%s", way, got.Faults, diff)
		}
	}
}

// TestOlderFilesKeepTheirMeaning has each line that looks like newer notation, and was valid before it.
func TestOlderFilesKeepTheirMeaning(t *testing.T) {
	r := mustLoad(t, folderOf(files{
		"grammar.dp": "Tree: DT NOUN\nAdd: lemma:a \\\nAdd: token:\\\nAdd: mark:b\\, \\\nNoUniq: x, \\\nAgr: number\n%\n" +
			"Tagger: ADJ NOUN\nTagger: es\nLabel: a b \\\nRemove\n%\ntree: a --> b\nLabel: b x\n%\n",
		"dependencies.conf":    "Tree DepHead det \\\nTagger DepHead amod # why \\\nLabel Head\n",
		"lexical_classes.conf": "$Slash = / \\\n  stray\n$Plus = += \\\n  $Other = x\n",
	}), "grammar.dp")
	g := r.IR
	if len(g.Rules) != 2 || len(g.TreeRules) != 1 || len(g.Relations) != 3 || g.Tagger != "" {
		t.Fatalf("got %d rules, %d tree rules, %d relations and the tagger %q", len(g.Rules), len(g.TreeRules), len(g.Relations), g.Tagger)
	}
	step := g.Rules[0].Last()
	got := slices.Concat(step.Agreement, wordsOf(r, "$Slash"), wordsOf(r, "$Plus"), wordsOf(r, "$Other"))
	for _, u := range step.Updates {
		got = append(got, u.Value)
	}
	if diff := cmp.Diff([]string{"number", "/", `\`, "+=", `\`, "x", `a \`, `\`, `b, \`}, got); diff != "" {
		t.Error(diff)
	}
	if !g.Rules[1].Last().Elements[1].Removed {
		t.Error("Remove was taken for the rest of the line above")
	}
}

func TestTagger(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     "",
		"Tagger: es":                           "es",
		"tagger : my files/it.tagger":          "g/my files/it.tagger",
		"Tagger: /models/it.tagger":            "/models/it.tagger",
		"Tagger: ../es":                        "./es",
		"Tagger: es\nInclude: part/more.dp":    "g/part/own.tagger",
		"Include: part/more.dp\nTagger: fr\n%": "fr",
		"Include: es\nTagger: own.tagger":      "g/own.tagger",
	} {
		r := mustLoad(t, folderOf(files{"g/g.dp": text, "g/part/more.dp": "Tagger: own.tagger\n"}), "g/g.dp")
		if r.IR.Tagger != want || len(r.Faults) > 0 {
			t.Errorf("%q: got %q and %v; want %q", text, r.IR.Tagger, r.Faults, want)
		}
	}
}

func TestAnIncludedLanguageIsTheShippedGrammar(t *testing.T) {
	t.Parallel()
	for _, language := range grammars.Languages() {
		want := mustLoad(t, grammars.Source(), language+"/grammar.dp").IR
		got := mustLoad(t, folderOf(files{"grammar.dp": "Include: " + language, language + "/notes.txt": ""}), "grammar.dp")
		if want.Tagger != "" { // its file is not on the user's disk
			want.Tagger = got.IR.Tagger
			if !slices.Contains(grammars.Languages(), got.IR.Tagger) {
				t.Errorf("%s has the tagger %q", language, got.IR.Tagger)
			}
		}
		if diff := meaningDiff(want, got.IR); diff != "" || len(got.Faults) > 0 || !slices.Equal(got.Paths, []string{"grammar.dp"}) {
			t.Errorf("%s has the faults %v and the paths %v\n%.2000s", language, got.Faults, got.Paths, diff)
		}
	}
}

func TestAShippedGrammarIsExtended(t *testing.T) {
	shipped := mustLoad(t, grammars.Source(), "es/grammar.dp").IR
	r := mustLoad(t, folderOf(files{
		"grammar.dp":           "Mine: DE MINE\n%\nInclude: es\nNmod: NAME NAME\n%\n",
		"dependencies.conf":    "Mine DepHead case\n",
		"tagset.conf":          "MINE NAME<lemma:$De>\n",
		"lexical_classes.conf": "$De = $De dalgún\n",
	}), "grammar.dp")
	rules := r.IR.Rules
	if len(rules) != len(shipped.Rules)+2 || rules[0].File != "grammar.dp" || !strings.HasPrefix(rules[1].File, "built-in:") || rules[len(rules)-1].Line != 4 {
		t.Errorf("the rules are not in the order of the file")
	}
	for _, a := range r.IR.Atoms {
		if a.Class != nil && a.Class.Name != "$De" && slices.Contains(a.Class.Words, "dalgún") {
			return
		}
	}
	t.Error("no class that takes in $De has its new word")
}

func TestAFileWinsOverALanguage(t *testing.T) {
	r := mustLoad(t, folderOf(files{"grammar.dp": "Include: es", "es": "SpecL: DT NOUN\n%\n"}), "grammar.dp")
	if len(r.IR.Rules) != 1 {
		t.Errorf("got %d rules", len(r.IR.Rules))
	}
}

func TestWordListsAsSpreadsheetsSaveThem(t *testing.T) {
	for text, want := range map[string][]string{
		"pear\t12\nplum\t3\tripe\n":               {"pear", "plum"},
		"pear,12\n\"plum, red\",3\n":              {"pear", "plum, red"},
		"pear;1,5\nplum;2\n":                      {"pear", "plum"},
		"\"pear\"\n\"\"\"\"\n\"\nNew York\n":      {`"`, "New York", "pear"},
		"# Indented\n\tpear\n  plum\u00a0\n":      {"pear", "plum"},
		"1,5\n2,5\n":                              {"1,5", "2,5"},
		",\n;\nWashington, D.C.\nBoeing 747\nx\n": {",", ";", "Boeing 747", "Washington, D.C.", "x"},
	} {
		r := mustLoad(t, folderOf(files{"grammar.dp": "", "lexical_classes.conf": "$A < list", "list": text}), "grammar.dp")
		if got := wordsOf(r, "$A"); !slices.Equal(got, want) || len(r.Faults) > 0 {
			t.Errorf("%q: got %q and %v; want %q", text, got, r.Faults, want)
		}
	}
}

func BenchmarkEnglish(b *testing.B) {
	for b.Loop() {
		mustLoad(b, grammars.Source(), "en/grammar.dp")
	}
}
