package corpus

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/write"
	"github.com/deppc/deppc/runtime/tagger"
)

// sentenceCounts has those of each document: some end inside a chunk, and some run over several.
var sentenceCounts = []int{1, 2, 3000, 1, 0, 1, 40, 1500, 1}

// rows stands in for a table with a bad row. Each sentence names its document.
func rows(File) iter.Seq2[Part, error] {
	return func(yield func(Part, error) bool) {
		for i, count := range sentenceCounts {
			d := &core.Document{ID: fmt.Sprint(i), Meta: []core.Field{{Key: "note", Value: "two\nlines"}}}
			if i == 1 && !yield(Part{}, errors.New("table:2: a bad row")) || count == 0 && !yield(Part{Document: d}, nil) {
				return
			}
			for n := range count {
				if !yield(Part{Document: d, Text: fmt.Sprintf("Room %d is number %d", i, n), Line: i + 1}, nil) {
					return
				}
			}
		}
	}
}

func table() *Corpus {
	return &Corpus{
		Stdin: strings.NewReader(""), Notes: io.Discard, SkipBad: true, Extract: rows,
		Options: dep.ReadOptions{Format: "csv", Tagger: tagger.New("en", grammars.TaggerFile("en"))},
	}
}

func printed(t *testing.T, c *Corpus, to string) string {
	t.Helper()
	var output strings.Builder
	format, _ := write.Lookup(to)
	if _, err := c.Run(Job{Format: format, Output: &output, Workers: 2}); err != nil {
		t.Fatal(err)
	}
	return output.String()
}

// visited lists the sentences that a job visits, with their lines. It fails unless each has its document, as one pointer.
func visited(t *testing.T, c *Corpus, workers int, skip func(string, *core.Document) int) (sentences []string) {
	t.Helper()
	c.Describe = func(d *core.Document, _ string) bool {
		d.Meta = append(d.Meta, core.Field{Key: "twice", Value: d.ID + d.ID})
		return true
	}
	documents := map[string]*core.Document{}
	visit := func(s *core.Sentence) (func(int) error, error) { //nolint:unparam // a Visitor has the error
		d, id, opens, text := s.Document, strings.Clone(s.Rows[1].Token), s.NewDocument, fmt.Sprint(s.StartLine, " ", s.RawText)
		return func(int) error {
			if want := []core.Field{{Key: "note", Value: "two\nlines"}, {Key: "twice", Value: id + id}}; !cmp.Equal(d.Meta, want) {
				return fmt.Errorf("%s has the document %v", text, d)
			}
			if opens != (documents[id] == nil) || !opens && documents[id] != d {
				return fmt.Errorf("%s opens a document, or has another copy of it", text)
			}
			documents[id], sentences = d, append(sentences, text)
			return nil
		}, nil
	}
	if _, err := c.Run(Job{Workers: workers, NewVisitor: func() Visitor { return Visitor{Visit: visit, Skip: skip} }}); err != nil {
		t.Fatal(err)
	}
	return sentences
}

func stored(text string) *Corpus { return &Corpus{Stdin: strings.NewReader(text), Notes: io.Discard} }

func TestEverySentenceHasItsDocument(t *testing.T) {
	total := 0
	for _, count := range sentenceCounts {
		total += count
	}
	conllu, json := printed(t, table(), "conllu"), printed(t, table(), "json")
	for _, workers := range []int{1, 3} {
		for name, c := range map[string]*Corpus{"table": table(), "conllu": stored(conllu), "json": stored(json)} {
			if got := len(visited(t, c, workers, nil)); got != total {
				t.Errorf("%s, %d workers: got %d sentences, want %d", name, workers, got, total)
			}
		}
	}
	const empty = `{"newdoc":"4","meta":{"note":"two\u000alines"},"words":[],"arcs":[]}` + "\n"
	for _, output := range []string{json, printed(t, stored(json), "json")} {
		if !strings.Contains(output, empty) {
			t.Errorf("the row with no text did not give %s", empty)
		}
	}
}

func TestSkippingKeepsLinesAndDocuments(t *testing.T) {
	const rare = "number 39\n"
	conllu := printed(t, table(), "conllu")
	var want []string
	for _, sentence := range visited(t, stored(conllu), 1, nil) {
		if strings.HasSuffix(sentence+"\n", rare) || strings.HasSuffix(sentence, "number 0") { // a document's first is never skipped
			want = append(want, sentence)
		}
	}
	skip := func(text string, d *core.Document) int {
		if !strings.Contains(text, "Room "+d.ID) || strings.Contains(text, "newdoc") {
			t.Errorf("in document %s, was offered %.200q", d.ID, text)
		}
		before, _, found := strings.Cut(text, rare)
		if !found {
			return len(text)
		}
		return strings.LastIndex("\n\n"+before, "\n\n")
	}
	if diff := cmp.Diff(want, visited(t, stored(conllu), 3, skip)); diff != "" {
		t.Error(diff)
	}
}

func TestEachGivesADocumentAsRawText(t *testing.T) {
	var notes strings.Builder
	c := table()
	c.Notes = &notes
	err := c.Each(func(r io.Reader, options dep.ReadOptions) error {
		text, err := io.ReadAll(r)
		if options.Format != "text" || !strings.HasPrefix(string(text), "Room 0 is number 0\n\nRoom 1 is") {
			t.Errorf("got %.60q as %s", text, options.Format)
		}
		return err
	})
	if want := "table:2: a bad row (passed over)\n"; err != nil || notes.String() != want {
		t.Errorf("got %v and the notes %q", err, &notes)
	}
}

func TestAFileOfOneLineOpensOneDocument(t *testing.T) {
	for _, sentence := range []string{"The ferry is departing. ", "^a/a<n>$^./.<sent>$ "} {
		c := stored(strings.Repeat(sentence, 1000))
		c.Options.Tagger = table().Options.Tagger
		c.Describe = func(d *core.Document, _ string) bool {
			d.Meta = []core.Field{{Key: "year", Value: "1890"}}
			return true
		}
		if got := strings.Count(printed(t, c, "conllu"), "# meta::year"); got != 1 {
			t.Errorf("%q: the metadata is printed %d times", sentence, got)
		}
	}
}
