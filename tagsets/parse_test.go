package tagsets

import (
	"slices"
	"strings"
	"testing"
)

func TestParseErrors(t *testing.T) {
	for _, test := range []struct{ text, want string }{
		{"", `my.tags:1: the file is empty`},
		{"# note\nNN => NOUN", `my.tags:2: found "NN => NOUN"; a tagset file starts with "tagset 1"`},
		{"tagset 2", `my.tags:1: the file is in tagset format "2"`},
		{"tagset 1\nNN NOUN", `my.tags:2: found "NN NOUN"; expected a rule`},
		{"tagset 1\nNN =>", `my.tags:2: a rule needs a test before => and a tag`},
		{"tagset 1\nNN => NUON", `my.tags:2: found "NUON"; expected feature:value or a common tag`},
		{"tagset 1\nNN => NOUN mode:I", `my.tags:2: NOUN has no feature mode`},
		{"tagset 1\nNN => NOUN type", `my.tags:2: found "type"; expected feature:value`},
		{"tagset 1\nNN => NOUN type:@0", `my.tags:2: found "type:@0"; expected a position`},
		{"tagset 1\nNN => token:x", `my.tags:2: a tagset cannot set the feature token`},
		{"tagset 1\nNN lema:x => NOUN", `my.tags:2: in "lema:x": expected token:, lemma:`},
		{"tagset 1\ntag:NN => type:C", `my.tags:2: in "tag:NN": expected common tags`},
		{"tagset 1\nN[CP => NOUN", `my.tags:2: in "N[CP": [ is not closed`},
		{"tagset 1\nN[] => NOUN", `my.tags:2: in "N[]": [] holds no character`},
		{"tagset 1\nNN| => NOUN", `my.tags:2: in "NN|": an alternative is empty`},
		{"tagset 1\nletters gender masc:M", `my.tags:2: found "masc:M"; expected a letter`},
		{"tagset 1\nletters gender c:M|F", `my.tags:2: found "c:M|F"; expected one value`},
		{"tagset 1\nNN => NOUN gender:M|F", `my.tags:2: found "gender:M|F"; expected one value`},
		{"tagset 1\ninclude pen", `my.tags:2: cannot include "pen"`},
		{"tagset 1\n\xff => NOUN", `my.tags:2: the line is not valid UTF-8`},
		{"tagset 1\n" + strings.Repeat("N => NOUN\n", maxRules+1), `my.tags:20002: the tagset has more than 20000 rules`},
	} {
		if _, err := Parse("my.tags", test.text); err == nil || !strings.HasPrefix(err.Error(), test.want) {
			t.Errorf("%.40q: got %v, want %s", test.text, err, test.want)
		}
	}
}

func TestOwnRulesComeBeforeIncludedOnes(t *testing.T) {
	set, err := Parse("my.tags", "\ufefftagset 1\r\n\r\nIN token:AS|as\\ if => CONJ type:S  \r\nA[^-]\\* => DET place:@2\r\ninclude penn")
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ tag, token, want string }{
		{"IN", "as", "CONJ type:S"},
		{"IN", "As if", "CONJ type:S"},
		{"IN", "of", "PRP type:P"},
		{"A^*", "x", "DT place:^"},
		{"A-*", "x", "DT place:-"},
		{"Ax*", "x", "NOUN person:3"},
	} {
		if got, _ := set.Convert(test.tag, Word{Token: test.token}); describe(got) != test.want {
			t.Errorf("%s %s: got %s, want %s", test.tag, test.token, describe(got), test.want)
		}
	}
}

func TestABarInAPositionalTagLeavesTheFeatureOpen(t *testing.T) {
	set, _ := Lookup("eagles")
	got, _ := set.Convert("VMI|", Word{Token: "a"})
	if !slices.Contains(got.Features, Feature{"tense", "0"}) || !slices.Contains(got.Features, Feature{"mode", "I"}) {
		t.Errorf("got %v", got)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("tagset 1\nsplit +\nalias N M\nletters gender m:M\nN[ab]* x token:a|\\| => NOUN gender:@3\ntag:NOUN => DT x:y", "Nam+x", "a")
	f.Add("tagset 1\nQ? => Fz\ninclude common", "Q,", ",")
	f.Fuzz(func(t *testing.T, text, tag, token string) {
		set, err := Parse("f", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f:") {
				t.Fatalf("error without a place: %v", err)
			}
			return
		}
		got, _ := set.Convert(tag, Word{token, token, token})
		if !slices.Contains(Tags(), got.Tag) {
			t.Fatalf("%q is no common tag", got.Tag)
		}
		if slices.ContainsFunc(got.Features, func(f Feature) bool { return strings.ContainsRune(f.Value, featureEnd) }) {
			t.Fatalf("a value of %v would end early", got.Features)
		}
		checkVariants(t, set, tag, []string{token, "a", "A", "1", "|", ""})
	})
}

func TestANoBreakSpaceBetweenFieldsIsASpace(t *testing.T) {
	set, err := Parse("t", strings.ReplaceAll("tagset 1\n~A~=>~ADJ~\nB token:1~000 ~ => CARD\n", "~", "\u00a0"))
	if err != nil {
		t.Fatal(err)
	}
	for tag, want := range map[string]string{"A": "ADJ", "B": "CARD"} {
		if got, mapped := set.Convert(tag, Word{Token: "1\u00a0000"}); !mapped || got.Tag != want {
			t.Errorf("%s is read as %s (mapped: %v)", tag, got.Tag, mapped)
		}
	}
}

func TestRespellTakesSingleCharacters(t *testing.T) {
	set, err := Parse("t", "tagset 1\nrespell _ \\ \nrespell ’ '\n")
	if err != nil || set.Respeller().Replace("l’a_b") != "l'a b" {
		t.Errorf("got the error %v, or another spelling", err)
	}
	if _, err := Parse("t", "tagset 1\nrespell _ __\n"); err == nil || !strings.HasPrefix(err.Error(), "t:2: ") {
		t.Errorf("got %v", err)
	}
}
