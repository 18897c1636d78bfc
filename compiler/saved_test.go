package compiler_test

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/runtime/dep"
)

func TestAGrammarSavedInAnyWayMeansTheSame(t *testing.T) {
	files := map[string]string{
		"grammar.dp": "# Gramática\nAdjunción: NÚCLEO ADJ<lemma:$Tamaño>\nAdd: clase:pequeña\n%\n" +
			"Espec: DT<token:[Éé]se> NOUN<lemma:niño&clase:pequeña>\n%\n",
		"dependencies.conf":    "Adjunción HeadDep\nEspec DepHead\n",
		"tagset.conf":          "NÚCLEO NOUN|PRO\n",
		"lexical_classes.conf": "$Más < list.txt\n$Tamaño = diminuto $Más\n",
		"list.txt":             "pequeño\n",
	}
	const input = "Ése ese DD0MS0\nniño niño NCMS000\npequeño pequeño AQ0MS0\n"
	replace := func(old, with string) func(string) (string, error) {
		return func(text string) (string, error) { return strings.ReplaceAll(text, old, with), nil }
	}
	for way, save := range map[string]func(string) (string, error){
		"clean":             replace("\n", "\n"),
		"byte-order mark":   unicode.UTF8BOM.NewEncoder().String,
		"CRLF":              replace("\n", "\r\n"),
		"trailing spaces":   replace("\n", " \t\n"),
		"stray blank lines": replace("\n", "\n\n \n"),
		"no final newline":  func(text string) (string, error) { return strings.TrimSpace(text), nil },
		"UTF-16":            unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String,
		"decomposed":        func(text string) (string, error) { return norm.NFD.String(text), nil },
		"gzip": func(text string) (string, error) {
			var packed bytes.Buffer
			w := gzip.NewWriter(&packed)
			_, _ = w.Write([]byte(text)) // Close reports any error
			err := w.Close()
			return packed.String(), err
		},
	} {
		t.Run(way, func(t *testing.T) {
			folder := fstest.MapFS{}
			for name, text := range files {
				saved, err := save(text)
				if err != nil {
					t.Fatal(err)
				}
				folder[name] = &fstest.MapFile{Data: []byte(saved)}
			}
			g, err := compiler.LoadFS(folder, "grammar.dp", compiler.Options{})
			if err != nil || len(g.Warnings()) > 0 {
				t.Fatal(err, g)
			}
			var got []string
			for s, err := range g.Parser().Stream(dep.NewReader(strings.NewReader(input), dep.ReadOptions{})) {
				if err != nil {
					t.Fatal(err)
				}
				for arc := range s.Arcs() {
					got = append(got, arc.Relation+" "+s.Word(arc.Dependent).Token())
				}
			}
			if diff := cmp.Diff([]string{"Espec Ése", "Adjunción pequeño"}, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}
