package main

import (
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const modulePrefix = "github.com/deppc/deppc/"

// projectImports returns what each package imports, outside its tests. The project's own paths start at its top folder.
func projectImports(t *testing.T) map[string][]string {
	t.Helper()
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, modulePrefix+"...").Output()
	if err != nil || !strings.Contains(string(listing), "runtime/dep") {
		t.Fatalf("go list gave %q (%v)", listing, err)
	}
	imports := map[string][]string{}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		imports[strings.TrimPrefix(paths[0], modulePrefix)] = paths[1:]
	}
	return imports
}

// architectureRows returns the cells of the tables in one section of the architecture page.
func architectureRows(t *testing.T, heading string) (rows [][]string) {
	t.Helper()
	_, section, _ := strings.Cut(readPage(t, "../../../docs/architecture.md"), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	for line := range strings.Lines(section) {
		if strings.HasPrefix(line, "| ") {
			rows = append(rows, strings.Split(line, "|")[1:])
		}
	}
	return rows
}

var codeSpan = regexp.MustCompile("`([^`]+)`")

func codeSpans(cell string) (texts []string) {
	for _, found := range codeSpan.FindAllStringSubmatch(cell, -1) {
		texts = append(texts, found[1])
	}
	return texts
}

func TestImportsFollowTheLayers(t *testing.T) {
	layerOfFolder, mayImport := map[string]string{}, map[string][]string{}
	for _, row := range architectureRows(t, "Layers") {
		layer := strings.TrimSpace(row[0])
		mayImport[layer] = append(strings.Fields(strings.ReplaceAll(row[2], ",", " ")), layer)
		for _, folder := range codeSpans(row[1]) {
			layerOfFolder[folder] = layer
		}
	}
	layerOf := func(folder string) string {
		for layerOfFolder[folder] == "" && folder != "." {
			folder = path.Dir(folder)
		}
		return layerOfFolder[folder]
	}
	for name, imports := range projectImports(t) {
		for _, imported := range imports {
			host, _, _ := strings.Cut(imported, "/")
			if isStandard := !strings.Contains(host, "."); isStandard {
				continue
			}
			layer := "libraries"
			if own, isOwn := strings.CutPrefix(imported, modulePrefix); isOwn {
				layer = layerOf(own)
			} else if strings.HasPrefix(imported, "golang.org/x/text/") {
				layer = "x/text"
			}
			if !slices.Contains(mayImport[layerOf(name)], layer) {
				t.Errorf("%s imports %s, but the layer %q may not import %q", name, imported, layerOf(name), layer)
			}
		}
	}
}

func TestAGeneratedLibraryIsSmall(t *testing.T) {
	const maxLines = 6000
	format := `{{if not .Standard}}{{range .GoFiles}}{{$.ImportPath}} {{$.Dir}}/{{.}}{{"\n"}}{{end}}{{end}}`
	listing, err := exec.Command("go", "list", "-deps", "-f", format, "./../../../examples/collocations/parser.go").Output()
	if err != nil {
		t.Fatal(err)
	}
	lines := 0
	for line := range strings.Lines(string(listing)) {
		switch name, file, _ := strings.Cut(strings.TrimSpace(line), " "); strings.TrimPrefix(name, modulePrefix) {
		case "runtime/core", "runtime/engine":
			lines += strings.Count(readPage(t, file), "\n")
		case "command-line-arguments":
		default:
			t.Errorf("a generated library imports %s", name)
		}
	}
	if lines == 0 || lines > maxLines {
		t.Errorf("a generated library imports %d lines; expected at most %d", lines, maxLines)
	}
}
