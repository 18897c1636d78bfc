package compiler_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler"
)

// TestLongTextsMakeShortLines has everything long that a grammar can make long. compileAll checks the lines.
func TestLongTextsMakeShortLines(t *testing.T) {
	t.Parallel()
	long, wide := strings.Repeat("long", 100), strings.Repeat("é\u200b\"", 100)
	var class strings.Builder
	var choices [2]string
	for i := range 1200 { // more than one part of a table, and of a class
		word := strings.Repeat("w", i%90) + string(rune('a'+i%26)) + string(rune('a'+i/26%26)) + string(rune('a'+i/676))
		class.WriteString(" " + word)
		choices[i%2] += "NOUN<lemma:" + word + ">|"
	}
	g := mustLoad(t, map[string]string{
		"grammar.dp":           "Include: " + long[:200] + ".dp\nSingle: ODD\n%\n",
		"dependencies.conf":    long + " HeadRelDep " + long + ",NOUN=" + long + "x,VERB=y " + long + "z\nSingle Head\n",
		"tagset.conf":          strings.ToUpper(long) + " " + choices[0] + "VERB\nODD " + choices[1] + "VERB\n",
		"lexical_classes.conf": "$" + long + " = " + wide + class.String() + "\n",
		long[:200] + ".dp": long + ": NOUN" + strings.Repeat(" [ADV|ADJ<"+long+":a|b>]*", 30) + " PRP NOUN<lemma:$" + long + "|" + long + ".*$" + long + ">\n" +
			"Add: " + long + ":" + wide + ", b:c\nCorr: c:=" + long + "\n%\n" +
			"Tree: " + long + "=" + strings.ToUpper(long) + " -" + long + "|" + long + "x|obj-> d\nAttach: d " + long + " " + long + "y\n%\n",
	}, compiler.Options{})
	input := "aaa\tlemma:aaa|tag:NOUN|\nof\tlemma:of|tag:PRP|\nx\tlemma:" + wide + "|tag:NOUN|\n"
	want := interpreted(g)(input, "-fa")
	if !strings.Contains(want.Stdout, "("+long+"y;") {
		t.Fatalf("the rules did not fire: %.2000v", want)
	}
	if diff := cmp.Diff(want, compileAll(t, []*compiler.Grammar{g})[0](input, "-fa")); diff != "" {
		t.Errorf("(-interpreted +compiled):\n%.2000s", diff)
	}
}

func TestGoIsNotGeneratedForAHugeGrammar(t *testing.T) {
	t.Parallel()
	rule := "Single: NOUN" + strings.Repeat(" [A|A|A|A|A|A|A|A|A]", 99) + "\n%\n"
	g := mustLoad(t, map[string]string{"grammar.dp": strings.Repeat(rule, 505), "tagset.conf": "A ADJ\n"}, compiler.Options{})
	const want = "the rules have 500960 elements, tests and operations, and Go is generated for at most 500000"
	if _, err := g.Generate("huge"); err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

// A generated file shares its package with the user's code, so its names keep to a form that people's do not have.
func TestGeneratedNamesAreGoAndPrefixed(t *testing.T) {
	own := regexp.MustCompile(`^(Parser|_|(dp|deppcGen)[A-Z0-9][A-Za-z0-9]*)$`)
	file, err := parser.ParseFile(token.NewFileSet(), "../grammars/en/parser.go", nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	var declared []*ast.Ident
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			declared = append(declared, n.Name)
			return false
		case *ast.ValueSpec:
			declared = append(declared, n.Names...)
		case *ast.TypeSpec:
			declared = append(declared, n.Name)
		}
		return true
	})
	for _, name := range declared {
		if !own.MatchString(name.Name) {
			t.Errorf("the English parser declares %s", name.Name)
		}
	}
	if len(declared) < 500 {
		t.Errorf("found only %d names", len(declared))
	}
}
