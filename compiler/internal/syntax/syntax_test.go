package syntax

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestLayout(t *testing.T) {
	words := strings.Repeat("|watermelon", 8)
	for _, c := range []struct {
		kind       FileKind
		text, want string
	}{
		{
			RuleFile,
			"\n\n  # Nouns. \ninclude :a b.dp\n\n\n SpecL : DT [ ADJ | CARD ] *  NOUN < number : S >\nagr:number ,gender,\nAdd: a:b c: = d\n" +
				"# why\nnext\nX:^ A\nnounique:\n Recursivity 2\n % \n#end\n\n",
			"# Nouns.\nInclude: a b.dp\n\nSpecL: DT [ADJ|CARD]* NOUN<number:S>\nAgr: number, gender\nAdd: a:b, c:=d\n" +
				"# why\nNEXT\nX: ^ A\nNoUnique\nRecursivity 2\n%\n#end\n",
		},
		{RuleFile, "Tree:v = VERB-obj->o;\\\nnot v-->_;\nlabel:  o x", "Tree: v=VERB -obj-> o; \\\n      not v --> _\nLabel: o x\n"},
		{
			RuleFile, "Mod: ADJ<lemma:a> NOUN<lemma:b" + words + ">|PRO VERB",
			"Mod: ADJ<lemma:a> \\\n     NOUN<lemma:b" + words + ">|PRO VERB\n",
		},
		{RuleFile, "Mod:  A<lemma:(a) |(b)>  B", "Mod:  A<lemma:(a) |(b)>  B\n"},
		{RuleFile, "Mod:  [A  B\n%\nMod:  A  B", "Mod:  [A  B\n%\nMod: A B\n"},
		{
			RelationFile, "Note Head\nOf HeadRelDep nmod case # why\nHyphenated DepRelHead compound punct\n",
			"Note        Head\nOf          HeadRelDep  nmod      case  # why\nHyphenated  DepRelHead  compound  punct\n",
		},
		{ShortcutFile, "X [A-Z]+\nNOMINAL\tNOUN | PRO", "X        [A-Z]+\nNOMINAL  NOUN|PRO\n"},
		{
			ClassFile, "$Fruit=" + strings.Repeat("watermelon  ", 11) + "\n+=fig\n$None =\n$List<a.txt",
			"$Fruit =" + strings.Repeat(" watermelon", 10) + "\n      += watermelon\n      += fig\n$None =\n$List < a.txt\n",
		},
	} {
		if diff := cmp.Diff(c.want, Parse(c.text, Options{Kind: c.kind}).String()); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestHalfTypedRulesKeepWhatCanBeRead(t *testing.T) {
	f := Parse("SpecL: DT [ADJ]* \\\n  NOUN<lemma:é&num\nAdd: a:b, c\nNEXT\n%\nTree: v=VERB -obj-> o; not\nLabel: o x\nAttach: o\n", Options{})
	step, tree := f.Entries[0].Steps[0], f.Entries[1].TreeRule
	if !step.Malformed || len(step.Elements) != 3 || len(step.Operators[0].Settings) != 1 {
		t.Fatalf("got %+v", step)
	}
	at := step.Line.Place(step.Elements[2].Test[0].Groups[0].Constraints[1].Feature).InPart()
	if at.Line.Number != 2 || at.Line.Text[at.Offset:] != "num" {
		t.Errorf("the last feature is at %s, byte %d", at.Line, at.Offset)
	}
	if !tree.Pattern.Malformed || tree.Pattern.Clauses[0].Links[0].To.Name.Value != "o" || len(tree.Revisions) != 1 {
		t.Errorf("got %+v", tree)
	}
	if faults := f.Faults(); len(faults) != 5 {
		t.Errorf("got %v; want five errors", faults)
	}
}

// FuzzParse checks that every line is kept, and that each token is the text at its place.
func FuzzParse(f *testing.F) {
	f.Add("A: B<c:d|[e]&(f:g)> \\\n -[H]\nAdd: i:j k:=l\nRecursivity: 1,2\nNEXT\n%\nTree: a=B -c|d-> _; not a\nShare: a b c\nTagger: x", uint8(RuleFile))
	f.Add("A HeadDep a,B=c, \\\n d e # f\nInclude: x", uint8(RelationFile))
	f.Add("A [a-z]+|B<(c)>", uint8(ShortcutFile))
	f.Add("$A = a\n+= b\n$B < c\nd", uint8(ClassFile))
	f.Fuzz(func(t *testing.T, text string, kind uint8) {
		file, lines := Parse(text, Options{Kind: FileKind(kind % 4)}), strings.Split(text, "\n")
		for _, e := range file.Entries {
			for _, line := range e.Lines {
				for _, part := range line.Parts() {
					if !strings.HasPrefix(lines[part.Number-1], part.Text) {
						t.Fatalf("line %d is not %q", part.Number, part.Text)
					}
					lines[part.Number-1] = ""
				}
				for _, w := range line.Tokens() {
					if !strings.HasPrefix(line.Joined()[w.Pos.Offset:], w.Value) && w.Value != "," { // a missing comma is supplied
						t.Fatalf("%q is not at its place in %q", w.Value, line.Text)
					}
				}
			}
		}
		for _, line := range lines {
			if !isComment(strings.TrimSpace(line)) {
				t.Fatalf("%q is in no entry", line)
			}
		}
		if printed := file.String(); printed == "" && len(file.Entries) > 0 {
			t.Fatal("nothing is printed")
		}
	})
}
