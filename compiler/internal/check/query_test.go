package check_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/runtime/dep"
)

func mustLoad(t *testing.T, files map[string]string) *load.Result {
	t.Helper()
	folder := fstest.MapFS{}
	for name, text := range files {
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	g, err := load.Runnable(load.In(folder), "grammar.dp", check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// describe writes a pattern with its nodes as numbers: the clause, then the optional ones and the negations.
func describe(p *ir.TreePattern) string {
	var clauses []string
	for _, c := range p.Clauses() {
		var parts []string
		for _, n := range c.Nodes {
			parts = append(parts, fmt.Sprint(n.Name, "#", n.Number))
		}
		for _, t := range c.Tests {
			t.Test.Atoms(func(a *ir.Atom) {
				values := a.Values
				if a.Class != nil {
					values = a.Class.Words
				}
				parts = append(parts, fmt.Sprintf("%d.%s=%s", t.Node, a.Feature, strings.Join(values, "|")))
			})
		}
		for _, l := range c.Links {
			sign := map[ir.LinkKind]string{ir.Child: ">", ir.Enhanced: "~", ir.Descendant: ">>", ir.Before: "..", ir.Next: "."}[l.Kind]
			parts = append(parts, fmt.Sprint(l.From, strings.Join(l.Labels, "|")+sign, l.To))
		}
		clauses = append(clauses, strings.Join(parts, " "))
	}
	sure := 1 + len(p.Optional)
	return strings.Join(append([]string{strings.Join(clauses[:sure], "; maybe ")}, clauses[sure:]...), "; not ")
}

func TestPatternIsLowered(t *testing.T) {
	setting := mustLoad(t, map[string]string{
		"grammar.dp":           "Single: ADJ\nAdd: tag:NEW\n%\n",
		"tagset.conf":          "SAY VERB<lemma:$Say>\nNP-SBJ PRO\nAUX VERB<cat:aux>\nUNUSED ADV<lemma:.*ly>\n",
		"lexical_classes.conf": "$Say = say tell\n$Unused = x\n",
	}).IR
	for text, want := range map[string]string{
		"v=VERB -obj-> o=NOUN":                       "v#0 o#1 0.tag=VERB 1.tag=NOUN 0obj>1",
		"VERB-obj|iobj->NOUN-->_;":                   "#0 #1 #2 0.tag=VERB 1.tag=NOUN 0obj|iobj>1 1>2",
		"a -nsubj:pass-> b;\n a -->> c; b before c":  "a#0 b#1 c#2 0nsubj:pass>1 0>>2 1..2",
		"maybe v -obj-> o; v; maybe o --> d":         "v#0; maybe o#1 0obj>1; maybe d#2 1>2",
		"maybe before b":                             "maybe#0 b#1 0..1",
		"v~nsubj|obj~>s ~~> _":                       "v#0 s#1 #2 0nsubj|obj~1 1~2",
		"a next _<lemma:$Say>":                       "a#0 #1 1.lemma=say|tell 0.1",
		"not v --> x; not v --> x=ADV; _ --> v":      "#0 v#1 0>1; not x#2 1>2; not x#3 3.tag=ADV 1>3",
		"v=VERB; v=_<mode:I>; not v=_<tense:P>":      "v#0 0.tag=VERB 0.mode=I; not 0.tense=P",
		"SAY --> NP-SBJ":                             "#0 #1 0.tag=VERB 0.lemma=say|tell 1.tag=PRO 0>1",
		"AUX --> NEW":                                "#0 #1 0.tag=VERB 0.cat=aux 1.tag=NEW 0>1",
		"nin\u0303o=DET<genre:M&lemma:nin\u0303o|?>": "niño#0 0.tag=DT 0.gender=M 0.lemma=?|niño",
	} {
		p, g, faults := check.Pattern(text, setting)
		if len(faults) > 0 {
			t.Errorf("%s: %v", text, faults)
			continue
		}
		if got := describe(p); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
		used, listed := map[string]bool{}, map[string]bool{}
		key := func(a *ir.Atom) string { return fmt.Sprint(a.Feature, a.Values, a.Pattern) }
		for _, a := range g.Atoms {
			listed[key(a)] = true
		}
		for _, c := range p.Clauses() {
			for _, test := range c.Tests {
				test.Test.Atoms(func(a *ir.Atom) { used[key(a)] = true })
			}
		}
		if !maps.Equal(used, listed) {
			t.Errorf("%s: the grammar's atoms are not the pattern's", text)
		}
	}
	if _, _, faults := check.Pattern("_<lemma:$Unused>", setting); len(faults) > 0 || setting.Classes[1].Used {
		t.Errorf("the setting was changed, or %v", faults)
	}
}

func TestTildeIgnoresCaseAndAccents(t *testing.T) {
	for condition, want := range map[string]string{
		"cafe": "café CAFE cafe", "CAFÉ": "café CAFE cafe", "caf[^e]|?": "cafo ?", "caf[é]": "café CAFE cafe", "ni[m-o]o|.*σ": "Niño ΟΔΌΣ", "(οδος)": "ΟΔΌΣ",
	} {
		p, _, faults := check.Pattern("_<token~"+condition+">", nil)
		if len(faults) > 0 {
			t.Fatal(faults)
		}
		fails := func(word string) bool { return !p.Tests[0].Test.Atom.Matches(word) }
		if got := strings.Join(slices.DeleteFunc(strings.Fields("café CAFE cafe cafo cafés Niño ΟΔΌΣ ?"), fails), " "); got != want {
			t.Errorf("%s: got %s, want %s", condition, got, want)
		}
	}
}

func TestPatternAloneKnowsNoNames(t *testing.T) {
	for text, want := range map[string]diag.Kind{
		"maybe v --> o": diag.Invalid, "v; maybe v --> _": diag.Invalid, "v; maybe v --> o; not o --> _": diag.Invalid, "v ~obj-> o": diag.Malformed,
		"": diag.Malformed, "Tree: VERB": diag.Malformed, "SAY": diag.UnknownTag, "_<lemma:$Say>": diag.UnknownClass,
		"_" + strings.Repeat(" --> _", 12): diag.OverLimit, "a" + strings.Repeat(" next b next a", 13): diag.OverLimit,
	} {
		if _, _, faults := check.Pattern(text, nil); len(faults) != 1 || faults[0].Kind != want || faults[0].File != "pattern" {
			t.Errorf("%q: got %v; want one error of the kind %s", text, faults, want)
		}
	}
	if _, _, faults := check.Pattern("_"+strings.Repeat(" --> _", 11), nil); len(faults) > 0 {
		t.Errorf("twelve nodes: %v", faults)
	}
}

// found returns the words that a pattern's node w takes, under a first word that is the root.
func found(t *testing.T, pattern, text string) string {
	t.Helper()
	g := mustLoad(t, map[string]string{"grammar.dp": "Tree: " + pattern + "\nLabel: w found\n%\n", "tagset.conf": ""})
	var words []string
	for s, err := range g.Parser().Stream(dep.NewReader(strings.NewReader(text), dep.ReadOptions{})) {
		if err != nil {
			t.Fatal(err)
		}
		for i, node := range s.Tree() {
			if node.Label == "found" {
				words = append(words, s.Word(i).Token())
			}
		}
	}
	return strings.Join(words, " ")
}

func TestUniversalTagsAreExactOnWordsReadFromUPOS(t *testing.T) {
	words := []struct{ upos, lemma, feats string }{
		{"ADV", "so", "_"}, {"PROPN", "Ana", "_"}, {"NOUN", "cat", "_"}, {"X", "etc", "_"},
		{"AUX", "have", "_"}, {"AUX", "be", "_"}, {"VERB", "être", "_"},
		{"PRON", "she", "_"}, {"PRON", "my", "Case=Gen|Poss=Yes"}, {"PRON", "there", "_"}, {"DET", "the", "_"},
		{"ADP", "of", "_"}, {"ADP", "up", "_"}, {"SCONJ", "for", "_"}, {"SCONJ", "if", "_"}, {"CCONJ", "and", "_"},
		{"PART", "to", "_"}, {"PART", "not", "_"}, {"PART", "'s", "_"}, {"PART", "so-so", "_"},
		{"NUM", "two", "_"}, {"NUM", "2nd", "NumType=Ord"}, {"INTJ", "oh", "_"},
		{"SYM", "/", "_"}, {"SYM", "$", "_"}, {"PUNCT", "*", "_"}, {"PUNCT", ".", "_"},
	}
	text, byTag := "", map[string][]string{}
	for i, w := range words {
		text += fmt.Sprintf("%d\t%[2]s\t%[2]s\t%s\t_\t%s\t_\t_\t_\t_\n", i+1, w.lemma, w.upos, w.feats)
		byTag[w.upos] = append(byTag[w.upos], w.lemma)
	}
	for _, tag := range strings.Fields("PROPN X AUX PRON ADP SCONJ CCONJ PART NUM INTJ SYM PUNCT") {
		want := strings.Join(byTag[tag], " ")
		for _, pattern := range []string{"w=" + tag, "w=" + tag + "<token:.+>", "w=DATE|" + tag} {
			if got := found(t, pattern, text); got != want {
				t.Errorf("%s finds %q; want %q", pattern, got, want)
			}
		}
		if got := strings.Fields(found(t, "w; not w="+tag, text)); len(got) != len(words)-1-len(byTag[tag]) {
			t.Errorf("not %s finds %q", tag, got)
		}
	}
}

func TestUniversalTagsFitOtherTagsets(t *testing.T) {
	const text = "So/RB Ana/NNP 's/POS cat/NN is/VBZ in/IN two/CD boxes/NNS ,/, and/CC it/PRP may/MD stay/VB if/IN oh/UH ./.\n"
	for tag, want := range map[string]string{
		"PROPN": "Ana", "PART": "'s", "AUX": "is may", "ADP": "in", "NUM": "two", "PUNCT": ", .", "CCONJ": "and",
		"PRON": "it", "SCONJ": "if", "INTJ": "oh", "ADP|AUX": "is in may", "NOUN|_; w before _<lemma:cat>": "Ana 's",
	} {
		if got := found(t, "w="+tag, text); got != want {
			t.Errorf("%s finds %q; want %q", tag, got, want)
		}
	}
}

// FuzzPattern checks that any text is a pattern within the limits, or gets an error with a place in it.
func FuzzPattern(f *testing.F) {
	for _, seed := range []string{"v=VERB<lemma:a|b> -obj|iobj-> o=NOUN; not v -nsubj-> _", "a -->> AUX before c next PROPN<x:y>", "o <-obj- v"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, _, faults := check.Pattern(text, nil)
		for _, d := range faults {
			if d.Line != 1 || d.Column > len(d.Source)+1 || d.Message == "" || d.Kind == "" {
				t.Fatalf("got %+v", d)
			}
		}
		if !faults.Failed() && (len(p.MatchNodes()) == 0 || p.MatchNodes()[0] != 0 || p.NodeCount > 12) {
			t.Fatalf("got %s", describe(p))
		}
	})
}
