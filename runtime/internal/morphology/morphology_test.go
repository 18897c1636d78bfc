package morphology

import (
	"strings"
	"testing"
)

const verbs = `columns: 1|Sing 2|Sing 1|Plur
paradigm hablar VERB -ar: tocar
  spelling: c+é>qué
  Ind|Pres: 1o 1as/ás amos
  Ind|Past: é _ _
  Inf: =
paradigm pensar like hablar: comenzar
  stem 1: e>ie o>ue
paradigm dar like hablar: dar,doy
  Ind|Pres: 1 as =demos
phrase Sentence: yo/PRON|1|Sing tocar:VERB|Ind|Pres|= (mal|bien) .
`

func TestParadigms(t *testing.T) {
	d := New()
	if err := d.Read("f", "\t# saved on Windows\r\n"+strings.ReplaceAll(verbs, "\n", "\r\n")); err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{
		"toco tocas tocás tocamos toqué tocar", "comienzo comienzas comenzás comenzamos comenzé comenzar", "dé dar doy das demos",
	} {
		if got := strings.Join(d.lexemes[i].forms, " "); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	sentences := d.Induce(nil, nil).Sentences(20)
	for _, s := range sentences {
		if verb := s.Tokens[1].Form; !strings.EqualFold(verb, "toco") {
			t.Errorf("%s does not agree with yo", verb)
		}
	}
	if len(sentences) != 20 {
		t.Errorf("got %d sentences", len(sentences))
	}
}

func TestBadLines(t *testing.T) {
	for line, want := range map[string]string{
		"keep Mr.":                 "expected a line such as",
		"Ind|Pres: o as":           "found 2 endings",
		"Ind|Present: o":           `found "Present"`,
		"like hablar: comer":       `the lemma "comer" does not fit`,
		"like pensar: amar":        `the lemma "amar" does not fit`,
		"like comer: beber":        `found "comer"; expected the name of an earlier paradigm`,
		"paradigm ser:":            `expected "paradigm NAME UPOS`,
		"stem 1: ie":               `found "ie"; expected a change`,
		"stem : e>ie":              `found ""; expected the number of a stem`,
		"open: -ar":                "expected how many forms",
		"split: del=de":            `found "del=de"`,
		"clitics: lo=r":            `found "lo=r"`,
		"words Plur: mice":         "expected a UPOS",
		"phrase Sentence: Subject": `found "Subject"; expected an earlier phrase`,
	} {
		if err := New().Read("f", verbs+line); err == nil || !strings.HasPrefix(err.Error(), "f:12: "+want) {
			t.Errorf("%s: got %v; want %s", line, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(verbs + "open 1: -ar\nclitics Imp: me+lo nos=s+nos\nwords NOUN: a/b\nsplit: del=de+el\nstems: a -\n")
	f.Fuzz(func(t *testing.T, text string) {
		d := New()
		if err := d.Read("f", text); err == nil {
			d.Induce(nil, []string{"Yo toco, tocas y tocamos."}).Sentences(5)
		} else if !strings.HasPrefix(err.Error(), "f:") {
			t.Errorf("the error names no file: %v", err)
		}
	})
}
