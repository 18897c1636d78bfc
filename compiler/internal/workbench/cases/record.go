package cases

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
)

// Record returns a new case that wants what the parser now makes of a sentence.
// The sentence is in plain text if the tagger, which may be nil, reads that as the same words.
func Record(s *dep.Sentence, parser core.Worker, tagger *dep.Tagger) (string, error) {
	const start = Header + "\n"
	tagged := taggedLine(s)
	f, err := Parse("the new case", start+s.Text()+"\n", tagger)
	if err != nil || len(f.Cases) != 1 || taggedLine(f.Cases[0].Sentence) != tagged {
		f, err = Parse("the new case", start+tagged+"\n", nil)
	}
	if err != nil {
		return "", err
	}
	f.Run(parser)
	return strings.TrimPrefix(f.Updated(), start), nil
}

// taggedLine spells out each word as it was read.
func taggedLine(s *dep.Sentence) string {
	items := make([]string, s.Len())
	for i := range items {
		w := s.Word(i).AsRead()
		var features []string
		for _, f := range w.Features() {
			if f.Value != "0" && f.Value != "" {
				features = append(features, escapeWord(f.Name)+":"+escapeWord(f.Value))
			}
		}
		slices.Sort(features)
		items[i] = escapeWord(w.Token()) + "/" + escapeWord(w.Lemma()) + "/" + w.Tag()
		if len(features) > 0 {
			items[i] += "<" + strings.Join(features, "&") + ">"
		}
	}
	return strings.Join(items, " ")
}

var wordSigns = strings.NewReplacer("/", `\/`, "<", `\<`, ">", `\>`, "&", `\&`, ",", `\,`)

// escapeWord also hides the signs that part a tagged word.
func escapeWord(text string) string { return wordSigns.Replace(escapeText(text)) }
