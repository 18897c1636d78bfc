package playground

import (
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func readFiles(t *testing.T, dir string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(filepath.Join(dir, name))
		texts[name] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

func TestOnlyTheGrammarsOwnFilesAreSaved(t *testing.T) {
	const main = "Include: main.go\n"
	files := map[string]string{"g/g.dp": main, "g/main.go": "# \n", "g/other.dp": "", "g/.hidden.dp": "", "outside.dp": ""}
	dir := writeFiles(t, files)
	s := serve(t, Source{Path: filepath.Join(dir, "g", "g.dp")})
	for _, refused := range []file{
		{Name: "other.dp", Text: "x"}, {Name: "main.go", Text: "x"}, {Name: "../outside.dp", Text: "x"}, {Name: "new.dp", Text: "x"},
		{Name: filepath.Join(dir, "outside.dp"), Text: "x"},
		{Name: "g.dp", Text: "Include: ../outside.dp\n"}, {Name: "g.dp", Text: "Include: .hidden.dp\n"},
	} {
		body := encode(request{Files: []file{{Name: "tagset.conf", Text: "A NOUN\n", Absent: true}, refused}, Overwrite: true})
		if status, answer := s.send("api/save", body, nil); status != http.StatusUnprocessableEntity || !strings.Contains(answer, "nothing was saved") {
			t.Errorf("%v: status %d: %s", refused, status, answer)
		}
	}
	if diff := cmp.Diff(files, readFiles(t, dir)); diff != "" {
		t.Error(diff)
	}
	if status, answer := serve(t, Source{Path: "en", BuiltIn: true}).send("api/save", posted("", ""), nil); !strings.Contains(answer, "deppc new") {
		t.Errorf("a built-in grammar: status %d: %s", status, answer)
	}
}

func TestSavingKeepsLineEndsAndOtherPeoplesChanges(t *testing.T) {
	dir := writeFiles(t, map[string]string{"g.dp": "# One.\r\n", "tagset.conf": "# Theirs.\n"})
	s := serve(t, Source{Path: filepath.Join(dir, "g.dp")})
	edits := []file{{Name: "g.dp", Text: "# Two.\n", Saved: "# One.\n"}, {Name: "tagset.conf", Text: "# Mine.\n", Absent: true}}
	changed := ask[[]string](s, "api/save", encode(request{Files: edits}))
	if len(changed) != 1 || changed[0] != "tagset.conf" || readFiles(t, dir)["g.dp"] != "# One.\r\n" {
		t.Errorf("changed: %v; files: %q", changed, readFiles(t, dir))
	}
	ask[[]string](s, "api/save", encode(request{Files: edits, Overwrite: true}))
	if diff := cmp.Diff(map[string]string{"g.dp": "# Two.\r\n", "tagset.conf": "# Mine.\n"}, readFiles(t, dir)); diff != "" {
		t.Error(diff)
	}
}

func TestCasesAreAddedInPlainTextWhereThatIsExact(t *testing.T) {
	const twoRules = "Tagger: en\n" + twoRules
	dir := writeFiles(t, map[string]string{"g.dp": twoRules})
	s := serve(t, Source{Path: filepath.Join(dir, "g.dp")})
	ask[file](s, "api/case", posted(twoRules, "The cat sleeps."))
	ask[file](s, "api/case", posted(twoRules, "#/DT a<b/NN"))
	lines := strings.Split(readFiles(t, dir)["g.cases"], "\n")
	want := []string{"cases 1", "", "The cat sleeps.", "  SpecL cat The", "  SubjL sleeps cat", ""}
	if len(lines) != 9 || !cmp.Equal(lines[:6], want) || !strings.HasPrefix(lines[7], "  SpecL a") {
		t.Errorf("the case file has %q", lines)
	}
	if _, answer := s.send("api/case", posted(twoRules, "The cat sleeps."), nil); !strings.Contains(answer, "already") {
		t.Errorf("the same sentence again: %s", answer)
	}
}
