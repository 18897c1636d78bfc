package write

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/runtime/core"
)

func universalMorph(upos string, feats ...string) *core.Morph {
	features := []core.Feature{core.NewFeature("upos", upos), core.NewFeature("type", "C")}
	for _, feat := range feats {
		name, value, _ := strings.Cut(feat, "=")
		features = append(features, core.NewFeature(name, value))
	}
	return core.NewMorph("NOUN", features)
}

func printed(format string, sentences ...*core.Sentence) string {
	f, _ := Lookup(format)
	printer := f.NewPrinter()
	var page Page
	var numberer Numberer
	var text []byte
	for _, s := range sentences {
		page.Reset()
		page.Print(printer, s)
		text = append(text, numberer.Settle(&page)...)
	}
	return string(text)
}

func TestBothWritersPrintTheMetadata(t *testing.T) {
	s := &core.Sentence{Metadata: core.Metadata{
		RawText: "al  mar.", NewDocument: true, Document: &core.Document{ID: "notas.txt"}, NewParagraph: true,
		Ranges: []core.Token{{First: 0, Last: 1, Text: "al", Misc: "TokenRange=0:2"}},
	}}
	s.AddRow("a", "a", universalMorph("ADP"), "")
	s.AddRow("el", "el", universalMorph("DET", "Number=Sing", "NumType=Card"), "")
	s.AddRow("mar", "mar", universalMorph("NOUN"), "")
	s.AddRow(".", ".", universalMorph("PUNCT"), "")
	s.SetMisc(2, "SpaceAfter=No|TokenRange=4:7")
	want := `# newdoc id = notas.txt
# newpar
# sent_id = 1
# text = al  mar.
1-2	al	_	_	_	_	_	_	_	TokenRange=0:2
1	a	a	ADP	_	_	0	root	_	_
2	el	el	DET	_	Number=Sing|NumType=Card	1	dep	_	_
3	mar	mar	NOUN	_	_	1	dep	_	SpaceAfter=No|TokenRange=4:7
4	.	.	PUNCT	_	_	1	dep	_	_

`
	if diff := cmp.Diff(want, printed("conllu", s)); diff != "" {
		t.Error(diff)
	}
	got := printed("json", s, s)
	for _, part := range []string{
		`{"id":"1","newdoc":"notas.txt","newpar":true,"text":"al  mar.","words":[`, "\n" + `{"id":"2",`,
		`"misc":"SpaceAfter=No|TokenRange=4:7"}`, `"multiwords":[{"token":"al","first":0,"last":1,"misc":"TokenRange=0:2"}]`,
	} {
		if !strings.Contains(got, part) {
			t.Errorf("no %s in %s", part, got)
		}
	}
}

func TestEachSentenceGetsAnIDOfItsOwn(t *testing.T) {
	for given, want := range map[string]string{
		",,":         "1,2,3",
		"1,2,1,2,3":  "1,2,1-3,2-4,3",
		"0,1,0,1":    "0,1,0-3,1-4",
		"a,b,a,":     "a,b,a-3,4",
		"1,,2,3":     "1,2,2-3,3",
		"3,,,":       "3,2,3-3,4",
		"7,07,a b/c": "7,07,a_b_c",
	} {
		var sentences []*core.Sentence
		for id := range strings.SplitSeq(given, ",") {
			s := &core.Sentence{Metadata: core.Metadata{ID: id}}
			s.AddRow("a", "a", universalMorph("X"), "")
			sentences = append(sentences, s)
		}
		var ids []string
		for line := range strings.Lines(printed("conllu", sentences...)) {
			if id, ok := strings.CutPrefix(line, "# sent_id = "); ok {
				ids = append(ids, strings.TrimSpace(id))
			}
		}
		if got := strings.Join(ids, ","); got != want {
			t.Errorf("%s: got %s, want %s", given, got, want)
		}
	}
}

func TestRememberedIDsAreBounded(t *testing.T) {
	var n Numberer
	for i := range maxRememberedIDs + 10 {
		if !n.claim(fmt.Appendf(nil, "s%d", i)) || !n.claim(fmt.Append(nil, i+1)) {
			t.Fatalf("id %d is taken", i)
		}
	}
	if len(n.used) != maxRememberedIDs || n.claim([]byte("s0")) || n.claim(fmt.Append(nil, maxRememberedIDs+5)) {
		t.Errorf("%d ids are remembered, or one was given twice", len(n.used))
	}
}
