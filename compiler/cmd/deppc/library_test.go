package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestEveryExportedPackageHasItsPromise(t *testing.T) {
	const module = "github.com/deppc/deppc/"
	listing, err := exec.Command("go", "list", "-find", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, module+"...").Output()
	if err != nil || !strings.Contains(string(listing), "runtime/dep") {
		t.Fatalf("go list gave %q (%v)", listing, err)
	}
	page, err := os.ReadFile("../../../docs/library.md")
	if err != nil {
		t.Fatal(err)
	}
	_, promises, _ := strings.Cut(string(page), "## What stays stable")
	for path := range strings.FieldsSeq(strings.ReplaceAll(string(listing), module, "")) {
		exported := !strings.Contains("/"+path+"/", "/internal/") && !strings.HasPrefix(path, "examples/")
		if exported && !strings.Contains(promises, "`"+path+"`") {
			t.Errorf("docs/library.md does not list %s", path)
		}
	}
}
