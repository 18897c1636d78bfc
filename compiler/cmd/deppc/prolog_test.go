package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// prolog loads a file in SWI-Prolog, in a locale that is not UTF-8, and returns what a goal prints. Any warning fails the test.
func prolog(t *testing.T, goal string, files ...string) string {
	t.Helper()
	var stderr strings.Builder
	swipl := exec.Command("swipl", append([]string{"-q", "-f", "none", "-g", goal, "-t", "halt"}, files...)...)
	swipl.Env, swipl.Stderr = append(os.Environ(), "LC_ALL=C"), &stderr
	output, err := swipl.Output()
	if err != nil || stderr.Len() > 0 {
		t.Fatalf("%s in %v: %v\n%.2000s", goal, files, err, &stderr)
	}
	return string(output)
}

func TestPrologOutputLoads(t *testing.T) {
	if _, err := exec.LookPath("swipl"); err != nil {
		t.Skip("needs SWI-Prolog, which is the Debian package swi-prolog-core")
	}
	t.Parallel()
	dir := t.TempDir()
	learn := func(to, levels, corpus string) (path string) {
		path = filepath.Join(dir, to+".pl")
		mustWrite(t, filepath.Join(dir, "levels"), []byte("deppc levels 1\n"+levels))
		var stderr strings.Builder
		args := []string{"learn", "patterns", "-", "--tagset", "eagles", "--levels", filepath.Join(dir, "levels"), "--to", to, "-o", path}
		if run(args, &environment{strings.NewReader(corpus), &stderr, &stderr}) != 0 {
			t.Fatal(&stderr)
		}
		return path
	}

	const odd = "tags full\nclass noun = NOUN\nlevel np = noun+\n"
	const corpus = "cañón cañón NCMS00ñ\nl'a\\b dynamic NCMS000\n😀\u2028\ufeff is NCMS000\n"
	for _, test := range []struct{ to, goal, want string }{
		{"marked", "s([np(Ws,_,_)]), forall(member(w(T,_,_), Ws), (atom_length(T,N), write(N)))", "553"},
		{"prolog", "r(np([T|_]), 1, P), atom_length(T,N), write(N-P)", "7-1.0"},
		{"dcg", "phrase(np, [T,_,_]), atom_length(T,N), write(N)", "7"},
	} {
		if got := prolog(t, test.goal, learn(test.to, odd, corpus)); got != test.want {
			t.Errorf("--to %s: got %s, want %s", test.to, got, test.want)
		}
	}

	// Each name that this Prolog has for itself names a level, which holds the level before it and one more noun.
	names := strings.Fields(prolog(t, `setof(N, H^M^P^T^C^(
		(member(M,[system,user]), current_predicate(M:N/2) ; current_op(P,T,N)), atom_codes(N,[C|H]), code_type(C,lower)), Ns),
		forall(member(N,Ns), writeln(N))`))
	if len(names) < 100 {
		t.Fatalf("Prolog gave only the names %v", names)
	}
	names = slices.Concat([]string{"call_"}, names, []string{"topmost"})
	levels, below := "class first = DT\nclass noun = NOUN\nlevel call_ = first\n", "call_"
	for _, name := range names[1:] {
		levels, below = levels+fmt.Sprintf("level %s = %s noun\n", name, below), name
	}
	nouns := "el el DA0MS0\n" + strings.Repeat("mar mar NCMS000\n", len(names)-1)
	got := prolog(t, "phrase(topmost, Tags), length(Tags, N), write(N)", learn("dcg", levels, nouns))
	if got != strconv.Itoa(len(names)) {
		t.Errorf("the DCG of %d levels gives %s words", len(names), got)
	}
	prolog(t, "r(topmost(_), 1, _)", learn("prolog", levels, nouns))
	prolog(t, "s([topmost(_,_,_)])", learn("marked", levels, nouns))
}
