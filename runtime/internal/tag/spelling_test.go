package tag

import "testing"

func FuzzAKeyIsTheSameHoweverItIsMade(f *testing.F) {
	for _, form := range []string{"", "1", "11", "A1", "iPhone", "Z[@`{", "ÉTÉ", "Caf\u00ade\u0301", "\u00ad1", "d’or"} {
		f.Add(form)
	}
	f.Fuzz(func(t *testing.T, form string) {
		if got, want := string(appendKey([]byte("Before"), form)), "Before"+spell(form).key; got != want {
			t.Errorf("%q: got %q, want %q", form, got, want)
		}
	})
}
