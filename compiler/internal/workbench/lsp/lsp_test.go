package lsp

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/deppc/deppc/compiler/internal/check"
)

// editing returns one of a small grammar's files, open and with the cursor at the text's ‸.
func editing(t *testing.T, name, text string) *document {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{
		"mine/grammar.dp": "Include: ../common/more.dp\nSpecL: DT NOUN\nAdd: seen:yes\n%\n", "common/more.dp": "",
		"mine/tagset.conf": "NOMINAL NOUN|PRO\n", "mine/lexical_classes.conf": "$Drink = tea\n",
	} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	before, after, _ := strings.Cut(text, "‸")
	w, u := newWorkspace(check.Options{}), uri.File(filepath.Join(dir, name))
	w.edit(u, before+after)
	cursor := protocol.Position{Line: uint32(strings.Count(before, "\n")), Character: units(before[strings.LastIndex(before, "\n")+1:])}
	return w.document(u, cursor)
}

func textOf(d *document, r protocol.Range) string {
	return string(utf16.Decode(utf16.Encode([]rune(d.lines[r.Start.Line]))[r.Start.Character:r.End.Character]))
}

func TestCompletionFitsThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"Sp‸": "SpecL", "SpecL: DT NOUN\nAg‸": "Agreement", "SpecL: DT NO‸": "NOMINAL", "SpecL: DT<type:A> [‸": "ADJ",
		"SpecL: DT<‸": "seen", "SpecL: DT<type:A&nu‸> NOUN": "number", "SpecL: DT<token:é😀|$D‸": "$Drink", "SpecL: DT<type:A& \\\n ‸": "gender",
		"SpecL: DT NOUN\nInherit: ‸": "gender", "Tree: v -ob‸": "obj", "Tree: v -obj-> ‸": "NOUN", "Tree: v --> o\nLabel: o ‸": "det",
		"Sec‸": "Section", "SpecL: DT NOUN\nKeep: ‸": "seen", "SpecL: DT [CO‸": "COMMA", "Tree: v ~ob‸": "obj",
	} {
		d := editing(t, "common/more.dp", text)
		if !slices.ContainsFunc(d.complete(), func(item protocol.CompletionItem) bool { return item.Label == want }) {
			t.Errorf("%q is not offered %s", text, want)
		}
	}
	if d := editing(t, "common/more.dp", "# Sp‸"); len(d.complete()) > 0 {
		t.Error("a comment is completed")
	}
}

func TestDiagnosticsUnderlineTheirWord(t *testing.T) {
	for _, text := range []string{
		"SpecL: DT<token:😀é> NUON\n%", "SpecL: DT<token:e\u0301e\u0301>\tNUON\r\n%\r\n", "SpecL: DT<token:😀| \\\n é> NUON\n%",
	} {
		d := editing(t, "common/more.dp", text)
		if found := d.diagnose()[d.uri]; len(found) != 1 || textOf(d, found[0].Range) != "NUON" {
			t.Errorf("%q: %v", text, found)
		}
		d.edit(d.uri, "SpecL: DT NOMINAL<lemma:$Drink>\n%\n")
		if found, sent := d.diagnose()[d.uri]; !sent || len(found) > 0 {
			t.Errorf("%q, once mended: %v, %v", text, found, sent)
		}
	}
}

func TestNamesLeadToTheirDeclarations(t *testing.T) {
	for text, want := range map[string][2]string{
		"SpecL: DT NOMI‸NAL":                      {"NOMINAL NOUN|PRO", "tagset.conf"},
		"SpecL: DT<token:😀> NOUN<lemma:a|$Dri‸nk": {"$Drink = tea", "lexical_classes.conf"},
		"Spe‸cL: DT NOUN":                         {"DepHead", ""},
		"SpecL: DT [COM‸MA] NOUN":                 {"the tag Fc", ""},
		"SpecL: D‸T NOUN":                         {"possessor", ""},
		"Include: ../common/../mine/tagset.c‸onf": {"", "tagset.conf"},
	} {
		d := editing(t, "mine/grammar.dp", text)
		hover, file := "", ""
		if h := d.hover(); h != nil {
			hover = h.Contents.(*protocol.MarkupContent).Value
		}
		for _, place := range d.define() {
			file += uri.Basename(place.URI)
		}
		if !strings.Contains(hover, want[0]) || file != want[1] {
			t.Errorf("%q: hover %q, definition in %q", text, hover, file)
		}
	}
}

func TestAListOfWordsIsLeftAlone(t *testing.T) {
	d := editing(t, "mine/other.conf", "not  a : grammar <\n")
	if len(d.diagnose()) > 0 || d.format() != nil || len(d.colours().Data) > 0 {
		t.Errorf("it has the diagnostics %v, the edits %v and the colours %v", d.diagnose(), d.format(), d.colours())
	}
}

const sample = "# é\nSpecL: DT<token:😀|$Drink& \\\n type:A> [ADJ]* NOUN\nAdd: a:b\n%\nTree: v -obj-> o=NOUN; not v next o\nLabel: o iobj\n%\n"

func TestHalfTypedFilesAreAnswered(t *testing.T) {
	d := editing(t, "mine/grammar.dp", "")
	for end := range sample {
		answerAll(t, d.workspace, d.uri, sample[:end])
	}
}

func FuzzAnswers(f *testing.F) {
	f.Add(sample, uint8(0))
	f.Add("$A = b $C\n += d\n", uint8(1))
	f.Fuzz(func(t *testing.T, text string, file uint8) {
		if !utf8.ValidString(text) || strings.Contains(strings.ToLower(text), "include") || strings.Contains(text, "/") {
			return // JSON cannot hold the first, and the others would open the machine's files
		}
		d := editing(t, []string{"mine/grammar.dp", "mine/lexical_classes.conf", "mine/tagset.conf", "mine/dependencies.conf"}[file%4], "")
		answerAll(t, d.workspace, d.uri, text)
	})
}

// answerAll asks everything about the end of a text, and checks that the colours lie in order within their lines.
func answerAll(t *testing.T, w *workspace, u uri.URI, text string) {
	w.edit(u, text)
	d := w.document(u, protocol.Position{Line: 1 << 20, Character: 1 << 20})
	w.diagnose()
	d.complete()
	d.hover()
	d.define()
	d.format()
	var line, column, covered uint32
	for token := range slices.Chunk(d.colours().Data, 5) {
		if token[0] > 0 {
			line, column, covered = line+token[0], 0, 0
		}
		column += token[1]
		if column < covered || column+token[2] > units(d.lines[line]) {
			t.Fatalf("%q: a colour at %d:%d overlaps another, or the line's end", text, line, column)
		}
		covered = column + token[2]
	}
}
