package compiler_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler"
	v1 "github.com/deppc/deppc/compiler/testdata/generated/v1"
	v2 "github.com/deppc/deppc/compiler/testdata/generated/v2"
	"github.com/deppc/deppc/runtime/dep"
)

// TestEarlierGeneratedFilesStillWork holds the runtime to a file of each version of generated code.
func TestEarlierGeneratedFilesStillWork(t *testing.T) {
	for version, parser := range map[string]*dep.Parser{"v1": v1.Parser, "v2": v2.Parser} {
		dir := "testdata/generated/" + version
		g, err := compiler.Load(dir+"/grammar.dp", compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		input, err := os.ReadFile(dir + "/input.txt")
		if err != nil {
			t.Fatal(err)
		}
		want := interpreted(g)(string(input), "-fa")
		if !strings.Contains(want.Stdout, "HEAD::") {
			t.Fatalf("%s: no arcs: %+v", version, want)
		}
		if diff := cmp.Diff(want, inProcess(parser)(string(input), "-fa")); diff != "" {
			t.Errorf("%s (-interpreted +generated):\n%s", version, diff)
		}
	}
}
