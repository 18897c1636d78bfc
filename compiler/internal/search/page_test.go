package search

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deppc/deppc/compiler/internal/browser"
	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/dep"
)

func TestPageInChromium(t *testing.T) {
	b := browser.New(t)
	const markup = `<img/src=x/onerror=document.title="run">`
	text := "Ann/NNP poured/VBD " + markup + "/NN ./.\n" + "Rain/NN fell/VBD ./.\n" +
		strings.Repeat("Slowly/RB ,/, ", 40) + "we/PRP cut/VBD the/DT cake/NN ./.\n"
	query, _ := Compile("v=VERB -obj-> o", nil)
	var page strings.Builder
	c := &Corpus{Corpus: &corpus.Corpus{Stdin: strings.NewReader(text), Options: dep.ReadOptions{Tagset: "penn"}, Notes: io.Discard}, Parser: en.Parser}
	if err := Find(query, Listing{}, c, Output{To: &page, Format: "html"}); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "matches.html")
	if err := os.WriteFile(path, []byte(page.String()), 0o666); err != nil {
		t.Fatal(err)
	}
	b.Open("file://"+path, "#totals")
	b.ExpectText("#totals", "2 matches in 2 sentences.")
	b.ExpectText("mark", "poured,"+markup+",cut,cake")
	b.ExpectText(".arc.found text", "obj,obj")
	b.Expect(`[document.title, all("img").length, performance.getEntriesByType("resource").length]`, "v=VERB -obj-> o,0,0")

	t.Log("The match of a long sentence is scrolled into view.")
	b.Expect(`all(".word.found").every((e) => e.getBoundingClientRect().right < innerWidth) && all(".tree")[1].scrollLeft > 0`, "true")
}
