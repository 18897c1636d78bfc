package compiler_test

import (
	"errors"
	"testing"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/runtime/dep"
)

func TestFindRefusesWhatIsNoTree(t *testing.T) {
	pattern, err := compiler.NewPattern("_", nil)
	var s dep.Sentence
	if err := errors.Join(err, s.Add("a", "", "NOUN"), s.Add("b", "", "NOUN"), s.Add("c", "", "NOUN")); err != nil {
		t.Fatal(err)
	}
	for want, heads := range map[string][]int{
		"word 2 is its own ancestor; expected a tree":  {1, 2, 1},
		"word 3 is its own ancestor; expected a tree":  {-1, 0, 2},
		"word 2 has the head 4, but there are 3 words": {-1, 3, 0},
		"the tree has 2 nodes for 3 words":             {-1, 0},
	} {
		var tree []dep.Node
		for _, head := range heads {
			tree = append(tree, dep.Node{Head: head})
		}
		if matches, err := pattern.Find(&s, tree); len(matches) > 0 || err == nil || err.Error() != want {
			t.Errorf("heads %v: got %v and %v, want %s", heads, matches, err, want)
		}
	}
}
