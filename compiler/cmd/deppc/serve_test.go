package main

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/json"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestThePlaygroundDownloadsWhatGenerateWrites(t *testing.T) {
	t.Parallel()
	dir, out := t.TempDir(), t.TempDir()
	mustWrite(t, filepath.Join(dir, "grammar.dp"), []byte("Tagger: en\nSpecL: DT NOUN\n%\n"))
	if output, err := exec.Command("deppc", "generate", dir, "-o", filepath.Join(out, "parser.go")).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	serve := exec.CommandContext(t.Context(), "deppc", "serve") // of the current folder
	serve.Dir = dir
	printed, _ := serve.StdoutPipe()
	if err := serve.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = serve.Wait() })
	line, _ := bufio.NewReader(printed).ReadString('\n')
	response, err := http.Post(regexp.MustCompile(`http://127\.0\.0\.1:\S+`).FindString(line)+"api/generate", "application/json", strings.NewReader("{}"))
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	defer func() { _ = response.Body.Close() }()
	var data []byte
	if err := json.NewDecoder(response.Body).Decode(&data); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	written, _ := fs.Glob(os.DirFS(out), "[^.]*")
	if len(written) < 2 || len(archive.File) != len(written) {
		t.Errorf("the download has %d files, and generate writes %v", len(archive.File), written)
	}
	for _, name := range written {
		if got, _ := fs.ReadFile(archive, name); string(got) != readPage(t, filepath.Join(out, name)) {
			t.Errorf("%s differs", name)
		}
	}
}
