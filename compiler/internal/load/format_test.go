package load

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// format returns a file in its standard layout, and whether it is free of syntax errors.
func format(texts files, name string) (string, bool) {
	options, _ := OptionsFor(In(folderOf(texts)), name)
	f := syntax.Parse(texts[name], options)
	return f.String(), !f.Faults().Failed()
}

func commentsOf(text string) (comments []string) {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "#") {
			comments = append(comments, line)
		}
	}
	return comments
}

type failer interface{ Fatalf(string, ...any) }

// checkFormatting formats each file that has no syntax error, and returns the results.
func checkFormatting(t failer, texts files) files {
	formatted := maps.Clone(texts)
	for name, text := range texts {
		once, ok := format(texts, name)
		if !ok {
			continue
		}
		formatted[name] = once
		if twice, ok := format(formatted, name); !ok || twice != once {
			t.Fatalf("%q is formatted as\n%q\nand then as\n%q", text, once, twice)
		}
		if !slices.Equal(commentsOf(text), commentsOf(once)) {
			t.Fatalf("the comments of %q differ in\n%q", text, once)
		}
	}
	before, err := Grammar(In(folderOf(texts)), "grammar.dp", check.Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	after, err := Grammar(In(folderOf(formatted)), "grammar.dp", check.Options{})
	if err != nil || before.Faults.Failed() != after.Faults.Failed() {
		t.Fatalf("%v\nbefore: %v\nafter: %v", err, before.Faults, after.Faults)
	}
	if diff := meaningDiff(before.IR, after.IR); diff != "" {
		t.Fatalf("%q\nmeans something else as\n%q\n%s", texts, formatted, diff)
	}
	return formatted
}

func TestFormattingKeepsMeaningAndComments(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		texts := writer{t}.grammar()
		if r, err := Grammar(In(folderOf(texts)), "grammar.dp", check.Options{}); err != nil || r.Faults.Failed() {
			t.Fatalf("the random grammar has errors: %v %v", err, r)
		}
		for name, text := range checkFormatting(t, texts) {
			for line := range strings.Lines(text) {
				if utf8.RuneCountInString(line) > 120+len("\n") {
					t.Fatalf("%s has the long line %q", name, line)
				}
			}
		}
	})
}

func FuzzFormat(f *testing.F) {
	f.Add("# a\nspecL : DT<lemma:(a) |(b)> \\\n [ ADJ ]* NOUN\nagr:number,,\nstray\nnext\nB: ^ X\nAdd: a:b\\ , c:=d\n%\n%\nTree: a-x->b;\nLabel: a b\n",
		"specL DepHead ,ADJ=a,b # c\nB Head\nC HeadRelDep , d\n", "X [A-Z]+ | NOUN<(a:b)|(c)>\n", "$A=a  b\n+= c\nstray\n")
	f.Add("A: DT<a:b| \\\n c> NOUN\nAdd: a:b, \\\n c:d \\\nRemove:\n%\nTagger: x\n", "A DepHead a, \\\n b \\\n", "", "$A = \\\n")
	f.Fuzz(func(t *testing.T, rules, relations, shortcuts, classes string) {
		texts := files{"grammar.dp": rules, "dependencies.conf": relations, "tagset.conf": shortcuts, "lexical_classes.conf": classes}
		for name, text := range texts {
			// The command refuses what is not plain text. A file that another reads as a list is not formatted as one.
			plain := utf8.ValidString(text) && !strings.ContainsAny(text, "\x00\r\x1a\ufeff")
			if !plain || strings.Contains(text, ".dp") || strings.Contains(text, ".conf") {
				text = ""
			}
			texts[name] = norm.NFC.String(text)
		}
		checkFormatting(t, texts)
	})
}

// A writer makes valid grammars with random spaces, comments, continued lines and lengths.
type writer struct{ *rapid.T }

func (w writer) pick(choices ...string) string { return rapid.SampledFrom(choices).Draw(w.T, "") }

func (w writer) space() string { return w.pick("", "", " ", "\t ", "\u00a0") }

// gap is a place where the line may be continued.
func (w writer) gap() string { return w.pick(" ", " ", " ", " ", "  ", " \\\n", "\\ \n    ") }

func (w writer) end() string {
	return w.space() + "\n" + w.pick("", "", "", "\n", "# a note\n", "\n\n  #two  notes \\\n#\n") + w.space()
}

func (w writer) several(most int, separator func() string, item func() string) string {
	text := item()
	for range rapid.IntRange(0, most-1).Draw(w.T, "") {
		text += separator() + item()
	}
	return text
}

func (w writer) sign(sign string) func() string {
	return func() string { return w.space() + sign + w.pick("", "", w.gap()) }
}

func none() string { return "" }

func (w writer) test() string {
	value := func() string {
		return w.pick("a", "extraordinariamente", "$Words", "[Ff]ue", `a\@b`, ".*ly", "New York", "?", "é")
	}
	constraint := func() string {
		return w.pick("lemma", "genre", "Number[psor]") + w.space() + ":" + w.several(9, w.sign("|"), value)
	}
	all := func() string { return w.several(2, w.sign("&"), constraint) }
	group := func() string { return "(" + w.space() + all() + w.space() + ")" }
	return w.several(2, w.sign("|"), func() string {
		switch tag := w.pick("NOUN", "DET", "VERB", "Fc"); w.pick("", "", "all", "groups") {
		case "all":
			return tag + w.space() + "<" + all() + ">"
		case "groups":
			return tag + "<" + w.several(2, w.sign("|"), group) + w.space() + ">"
		default:
			return tag
		}
	})
}

func (w writer) step() string {
	context := func() string {
		before, after, hasTest := strings.Cut(w.pick("", "", "^ ", "[T] ", "[ T ]* ", "[T] ? ", "-[T] ", "--[T] ", "[WIDE]+ "), "T")
		if !hasTest {
			return before
		}
		return before + w.test() + after
	}
	setting := func() string {
		return w.pick("subj:yes", "mark : a b", "lemma:=token", `token:a\,b`, "tag:NOUN", "antecedent:relative")
	}
	feature := func() string { return w.pick("number", "genre", "person") }
	text := w.pick("Mod", ">", "Label") + w.sign(":")() + context() + w.test() + w.gap() + context() + w.test() + w.end()
	return text + w.several(3, none, func() string {
		switch name := w.pick("", "Add", "corr", "AGR", "Inherit", "nouniq", "Recursivity : 2", "Recursivity 2", "Uniq: x"); name {
		case "":
			return ""
		case "Add", "corr":
			return name + w.sign(":")() + w.several(12, w.sign(","), setting) + w.pick("", ",", " more:yes") + w.end()
		case "AGR", "Inherit":
			return name + w.sign(":")() + w.several(3, w.sign(","), feature) + w.end()
		default:
			return name + w.end()
		}
	})
}

func (w writer) treeRule() string {
	link := func() string {
		return w.gap() + w.pick("-->", "-obj | nsubj:pass->", "-->>", "before", "next") + w.gap()
	}
	clause := func() string { return w.pick("", "not ") + w.pick("a", "b") + link() + w.pick("_", "c", w.test()) }
	return w.pick("Tree", "tree") + w.sign(":")() + "a" + w.sign("=")() + w.test() + link() + "b" + w.sign(";")() +
		w.several(4, w.sign(";"), clause) + w.end() +
		w.several(2, none, func() string {
			return w.pick("Attach: a  b", "attach:b a x", "LABEL : a x", "Promote: b x", "Share: a b x") + w.end()
		})
}

func (w writer) grammar() files {
	rule := func() string {
		switch w.pick("", "", "tree", "line") {
		case "tree":
			return w.treeRule() + "%" + w.end()
		case "line":
			return w.pick("%", "tagger :  es") + w.end()
		}
		return w.several(2, func() string { return w.pick("NEXT", "next") + w.end() }, w.step) + "%" + w.end()
	}
	label := func() string { return w.pick("nmod", "ADJ=amod", "CARD=nummod:governing", "ADV=advmod") }
	labels := func() string { return w.several(12, func() string { return w.pick(",", ",,", ", \\\n ") }, label) }
	words := func() string {
		return w.several(40, func() string { return " " + w.space() }, func() string { return w.pick("pear", "watermelon", `l\\'`, `\`, "#", "+=", "é") })
	}
	return files{
		"grammar.dp": w.end() + w.several(3, none, rule),
		"dependencies.conf": "Mod" + w.gap() + "DepHead " + labels() + w.end() + "> HeadDep_lex" + w.pick("", " # why  not") + w.end() +
			"Label HeadDep" + w.end() + "Of HeadRelDep " + w.pick(",", "nmod") + "\tmark" + w.end(),
		"tagset.conf":          "WIDE" + w.gap() + "F[a-z]+" + w.sign("|")() + w.test() + w.end(),
		"lexical_classes.conf": "$Words" + w.space() + "=" + w.several(3, func() string { return w.end() + "+= " }, words) + w.end() + w.pick("", "stray line"),
	}
}
