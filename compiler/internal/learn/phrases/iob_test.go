package phrases

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestChunksAsConllevalReadsThem(t *testing.T) {
	labels := strings.Fields("I-NP I-NP B-NP I-VP O I-VP B-A-B I-A-B")
	want := []Phrase{{Span{0, 2}, "NP", 0}, {Span{2, 3}, "NP", 0}, {Span{3, 4}, "VP", 0}, {Span{5, 6}, "VP", 0}, {Span{6, 8}, "A-B", 0}}
	if diff := cmp.Diff(want, Chunks(labels)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(strings.Fields("B-NP I-NP B-NP B-VP O B-VP B-A-B I-A-B"), Labels(want, len(labels))); diff != "" {
		t.Error(diff)
	}
}

func TestCheck(t *testing.T) {
	for label, good := range map[string]bool{"O": true, "B-NP": true, "I-x": true, "": false, "B-": false, "E-NP": false, "NP": false} {
		if err := CheckLabel(label); (err == nil) != good {
			t.Errorf("Check(%q) = %v", label, err)
		}
	}
}
