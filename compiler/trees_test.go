package compiler_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/runtime/dep"
)

var randomLabels = []string{"obj", "obl", "obl:tmod", "case"}

func (r randomWriter) treeRules() (text string) {
	for range 1 + r.IntN(6) {
		if r.IntN(30) == 0 {
			text += strings.Repeat("Tree: d=DATE\nLabel: d obj\n%\n", 60+r.IntN(5))
		}
		text += r.treeRule()
	}
	return text
}

// treeRule gives some nodes names that Go code cannot use as they are.
func (r randomWriter) treeRule() string {
	names := []string{r.pick("a", "func", "nil"), r.pick("b", "tree", "engine"), r.pick("c", "node1", "dpX")}[:2+r.IntN(2)]
	named := func(name string) string { return name + r.pick("", "", "="+r.test()) }
	link := func(from, to string) string {
		if r.IntN(3) == 0 {
			from, to = to, from
		}
		return from + " " + r.pick("-->", "-->", "-dep|obj->", "-obl->", "-obl:tmod|case->", "-->>", "before", "next") + " " + to
	}
	clauses := []string{link(named(names[0]), named(names[1]))}
	if len(names) > 2 {
		clauses = append(clauses, link(r.pick(names[:2]...), named(names[2])))
	}
	for r.IntN(5) < 2 && len(clauses) < 4 {
		clauses = append(clauses, r.pick("", "not ")+link(r.pick(names...), r.pick("_", r.test())))
	}
	text := "Tree: " + strings.Join(clauses, "; ") + "\n"
	for range 1 + r.IntN(2) {
		r.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		form := r.pick("Attach: W H", "Attach: W H L", "Label: W L", "Promote: W L", "Share: W H L")
		text += strings.NewReplacer(" W", " "+names[0], " H", " "+names[1], " L", " "+r.pick(randomLabels...)).Replace(form) + "\n"
	}
	return text + "%\n"
}

func TestRandomTreeRulesGiveOneTreeThatTheArcsShow(t *testing.T) {
	t.Parallel()
	r := randomWriter{rand.New(rand.NewPCG(*seed, 2))}
	revisions := 0
	for range 2 * *grammarCount {
		g, input := r.load(t, r.grammar()+r.treeRules()), r.corpus(1, 2, 3, 5, 8, 13, 20)
		printed := g.compare(t, atOnce(g.Grammar), input, []string{"--to", "conllu"}, []string{"--to", "svg", "--trace"})
		revisions += strings.Count(printed, "(was ")
		for s, err := range g.Parser().Stream(dep.NewReader(strings.NewReader(input), dep.ReadOptions{})) {
			if err != nil {
				t.Fatal(err)
			}
			if fault := treeFault(s); fault != "" {
				t.Fatalf("seed %d: %s in %v with the arcs %v:\n%s", *seed, fault, s.Tree(), slices.Collect(s.Arcs()), g.source)
			}
		}
	}
	if revisions < 20**grammarCount {
		t.Errorf("the random rules made only %d revisions: too few to tell anything", revisions)
	}
}

func treeFault(s *dep.Sentence) string {
	tree, arcs, roots := s.Tree(), slices.Collect(s.Arcs()), 0
	for word, node := range tree {
		if (node.Head < 0) != (node.Label == "root") {
			return fmt.Sprint("the label of word ", word)
		}
		if node.Head < 0 {
			roots++
		}
		for above, steps := word, 0; above >= 0; above, steps = tree[above].Head, steps+1 {
			if steps > len(tree) {
				return "a cycle"
			}
		}
		shown := slices.ContainsFunc(arcs, func(a dep.Arc) bool {
			return a.Dependent == word && a.Head == node.Head && a.Label == node.Label || a.Relator == word && a.Dependent == node.Head
		})
		if !shown && node.Label != "root" && node.Label != "dep" {
			return fmt.Sprint("no arc for word ", word)
		}
	}
	if roots != 1 {
		return fmt.Sprint(roots, " roots")
	}
	return ""
}

// The passes make each word the obj of the one before it: a heads b, which heads c, which heads d.
func TestOrderAndEffectOfTreeRules(t *testing.T) {
	const passes = "DobjR: NOUN NOUN -[NOUN]\nAdd: mark:yes\n%\n"
	for name, c := range map[string]struct{ rules, want string }{
		"a match that no longer holds is passed over": {
			"Tree: h -obj-> d -obj-> _\nLabel: d x\nAttach: d h\n%\nTree: h -x-> d -x-> e\nLabel: e y\n%\n", "root a:x b:y c:obj"},
		"matches go by the first node, from the left": {
			"Tree: h -obj-> d; not _ -x-> h\nLabel: d x\n%\n", "root a:x b:obj c:x"},
		"then by the named nodes in order": {
			"Tree: d=_<lemma:d>; h before d; _ -obj-> d\nAttach: d h x\n%\n", "root a:obj b:obj a:x"},
		"a match that a revision makes is not applied": {
			"Tree: g --> h --> d=_<lemma:d>\nAttach: d g\n%\n", "root a:obj b:obj b:obj"},
		"an unnamed node may be another word by then": {
			"Tree: w=_<lemma:b|c>; _ -obj-> _\nLabel: w x\n%\n", "root a:x b:obj c:obj"},
		"a cycle is refused, and the label with it": {
			"Tree: w=_<lemma:b> -->> d=_<lemma:d>\nAttach: w d x\n%\n", "root a:obj b:obj c:obj"},
		"the root keeps its label": {
			"Tree: w; not _ --> w\nLabel: w x\nPromote: w x\n%\n", "root a:obj b:obj c:obj"},
		"a promoted word takes its head's place": {
			"Tree: w=_<lemma:b>\nPromote: w cop\n%\n", "b:cop root b:obj c:obj"},
		"tests see marks": {
			"Tree: w=NOUN<mark:yes>\nLabel: w x\n%\n", "root a:x b:x c:obj"},
		"patterns do not see shared heads": {
			"Tree: h=_<lemma:a>; d=_<lemma:d>\nShare: d h x\n%\nTree: h -x-> d\nLabel: d y\n%\n", "root a:obj b:obj c:obj"},
	} {
		g := mustLoad(t, map[string]string{"grammar.dp": passes + c.rules}, compiler.Options{})
		for how, parser := range map[string]*dep.Parser{"interpreted": interpreter(g), "direct": g.Parser()} {
			var s dep.Sentence
			for _, token := range []string{"a", "b", "c", "d"} {
				if err := s.Add(token, "", "NOUN"); err != nil {
					t.Fatal(err)
				}
			}
			parser.Parse(&s)
			var places []string
			for _, node := range s.Tree() {
				if node.Head >= 0 {
					node.Label = s.Word(node.Head).Token() + ":" + node.Label
				}
				places = append(places, node.Label)
			}
			if got := strings.Join(places, " "); got != c.want {
				t.Errorf("%s, %s: got %s, want %s", name, how, got, c.want)
			}
		}
	}
}

func TestTreeRuleWithTooManyWaysIsGivenUp(t *testing.T) {
	g := mustLoad(t, map[string]string{"grammar.dp": "Tree: a; b; c; d; e\nLabel: a x\n%\nTree: a next b\nLabel: b y\n%\n"}, compiler.Options{})
	got := atOnce(g)(strings.Repeat("dog/NN ", 200)+"\n", "--to", "conllu")
	if !strings.Contains(got.Stderr, "warning: gave up on the tree rule at grammar.dp:1") ||
		strings.Contains(got.Stdout, "\tx\t") || strings.Count(got.Stdout, "\ty\t") != 199 {
		t.Errorf("%.1000v", got)
	}
}

func TestTraceShowsArcsThatTreeRulesReplaced(t *testing.T) {
	files := readArchive(t, "testdata/cases/tree-rules.txtar")
	trace := atOnce(mustLoad(t, files, compiler.Options{}))(files["input"], "--trace").Stderr
	for _, want := range []string{
		"  grammar.dp:1   CprepR drink tea of\n",
		"  tree rules\n  grammar.dp:9   nmod cups tea (was nmod drink tea)\n  grammar.dp:12  also nsubj talk we\n",
		"  grammar.dp:21  root fun (was obj be fun)\n                 cop fun be (was root be)\n",
	} {
		if !strings.Contains(trace, want) {
			t.Errorf("the trace lacks\n%sIt is\n%s", want, trace)
		}
	}
}
