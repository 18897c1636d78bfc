package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestRawTextThroughApertium(t *testing.T) {
	packages := []string{"apertium-eng-spa", "apertium-es-gl", "apertium-es-pt", "apertium-fr-es"}
	tagger, err := exec.LookPath("apertium-tagger")
	for _, name := range packages {
		if err == nil {
			_, err = os.Stat(filepath.Join(filepath.Dir(tagger), "../share/apertium", name))
		}
	}
	if err != nil {
		t.Skipf("needs the Debian packages apertium and %v: %v", packages, err)
	}
	testscript.Run(t, scripts(t, "testdata/apertium"))
}
