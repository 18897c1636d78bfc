package compiler_test

import (
	"cmp"
	"os"
	"regexp"
	"testing"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
)

var exampleBlock = regexp.MustCompile("(?ms)^```(dp|conf|cases) ?([^\n]*)\n(.*?)^```$")

// TestLanguageReference runs each cases block of the reference on the dp and conf blocks since the last one.
func TestLanguageReference(t *testing.T) {
	page, err := os.ReadFile("../docs/language.md")
	if err != nil {
		t.Fatal(err)
	}
	files, examples := map[string]string{}, 0
	for _, block := range exampleBlock.FindAllStringSubmatch(string(page), -1) {
		kind, name, text := block[1], block[2], block[3]
		if kind != "cases" {
			files[cmp.Or(name, "grammar.dp")] = text
			continue
		}
		file, err := cases.Parse("language.md", "cases 1\n"+text, nil)
		if err != nil {
			t.Fatal(err)
		}
		if failed, _ := file.Run(mustLoad(t, files, compiler.Options{}).Parser()); failed > 0 {
			t.Errorf("%s\n%s", files["grammar.dp"], file.Diff())
		}
		files, examples = map[string]string{}, examples+1
	}
	if examples == 0 || len(files) > 0 {
		t.Errorf("ran %d examples; these have no cases: %v", examples, files)
	}
}
