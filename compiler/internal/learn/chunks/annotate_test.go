package chunks

import (
	"io"
	"strings"
	"testing"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// With no rules every label is O, so the output must be the input with an O after each word.
func FuzzAnnotateCopiesItsInput(f *testing.F) {
	for _, text := range []string{
		"The DT\nowl NN  \n\n\n  It PRP B-NP\n",
		"<s>\r\nThe\tDT\tthe\r\n<hi>\r\ncafe\u0301\tNN\tcafe\u0301\r\n</hi>\r\n</s>\r\n",
		"\ufeffla el DA0FS0 0.9\nniña niño NCFS000 1\n. . Fp 1\n\nla el DA0FS0 0.9",
		"# text = al\n1-2\tal\t_\t_\t_\t_\t_\t_\t_\t_\n1\ta\ta\tADP\t_\t_\t_\t_\t_\t_\n2\te\u0301l\tel\tDET\t_\t_\t_\t_\t_\t_ \n\n",
		"owl\tlemma:owl|tag:NOUN|\n.\tlemma:.|tag:SENT|\n",
		"1 la   el   DA0FS0  DA pos=determiner - - - - - - -\n2 casa casa NCFS000 NC pos=noun - - - - - - -\n",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		words := 0
		for s, err := range dep.NewReader(strings.NewReader(text), dep.ReadOptions{}).All() {
			if err != nil || s.Word(0).Line() == "" || strings.Contains(text, "global.columns") {
				t.Skip("bad input, or not one word a line:", err)
			}
			words += s.Len()
		}
		var out strings.Builder
		if err := new(Rules).Annotate(&out, textfile.Decode(strings.NewReader(text), "", ""), dep.ReadOptions{}, ignore); err != nil {
			t.Skip(err)
		}
		clean, _ := io.ReadAll(textfile.Decode(strings.NewReader(text), "", ""))
		want := strings.Split(strings.TrimSuffix(string(clean), "\n"), "\n")
		got := strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
		if len(got) != len(want) {
			t.Fatalf("%q became %q", want, got)
		}
		for i, line := range want {
			switch trimmed := strings.TrimRight(line, " \t"); got[i] {
			case line:
			case trimmed + " O", trimmed + "\tO":
				words--
			default:
				t.Fatalf("%q became %q", line, got[i])
			}
		}
		if words != 0 {
			t.Fatalf("%d words lack a label in %q", words, got)
		}
	})
}

func TestCoNLLUPlusIsWrittenAsWordTagAndLabel(t *testing.T) {
	const text = "# global.columns = FORM UPOS NE\nOwls\tNOUN\t*\nhoot\tVERB\t*\n\nBats\tNOUN\t*\n"
	var out strings.Builder
	err := new(Rules).Annotate(&out, strings.NewReader(text), dep.ReadOptions{}, ignore)
	if want := "Owls NOUN O\nhoot VERB O\n\nBats NOUN O\n\n"; err != nil || out.String() != want {
		t.Errorf("got %q (%v), want %q", &out, err, want)
	}
}
