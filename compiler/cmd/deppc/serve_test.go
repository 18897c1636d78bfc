package main

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// startPlayground returns a function that posts a request to the playground of a folder.
func startPlayground(t *testing.T, dir string) func(action, request string) []byte {
	serve := exec.CommandContext(t.Context(), "deppc", "serve") // of the current folder
	serve.Dir = dir
	printed, _ := serve.StdoutPipe()
	if err := serve.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = serve.Wait() })
	line, _ := bufio.NewReader(printed).ReadString('\n')
	return func(action, request string) []byte {
		response, err := http.Post(regexp.MustCompile(`http://127\.0\.0\.1:\S+`).FindString(line)+"api/"+action, "application/json", strings.NewReader(request))
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		defer func() { _ = response.Body.Close() }()
		body, _ := io.ReadAll(response.Body)
		return body
	}
}

func TestThePlaygroundReadsTheLexiconsThatTheGrammarNowNames(t *testing.T) {
	t.Parallel()
	above := t.TempDir()
	dir := filepath.Join(above, "g")
	if err := os.Mkdir(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	mustWrite(t, filepath.Join(dir, "grammar.dp"), []byte("Tagger: en\nLexicon: ../shared.txt\nSpecL: DT NOUN\n%\n"))
	mustWrite(t, filepath.Join(above, "shared.txt"), []byte("zibs first NOUN\n"))
	post := startPlayground(t, dir)
	for name, isRead := range map[string]bool{"../shared.txt": true, "own.txt": true, "../other.txt": false} {
		mustWrite(t, filepath.Join(dir, name), []byte("zibs second NOUN\n"))
		response := post("parse", `{"text": "The zibs.", "files": [{"name": "grammar.dp", "text": "Tagger: en\nLexicon: `+name+`\nSpecL: DT NOUN\n%\n"}]}`)
		if bytes.Contains(response, []byte(`"lemma":"second"`)) != isRead || bytes.Contains(response, []byte("cannot read the lexicon")) == isRead {
			t.Errorf("%s: got %.300s", name, response)
		}
	}
}

func TestThePlaygroundDownloadsWhatGenerateWrites(t *testing.T) {
	t.Parallel()
	dir, out := t.TempDir(), t.TempDir()
	mustWrite(t, filepath.Join(dir, "grammar.dp"), []byte("Tagger: en\nSpecL: DT NOUN\n%\n"))
	if output, err := exec.Command("deppc", "generate", dir, "-o", filepath.Join(out, "parser.go")).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	var data []byte
	if err := json.Unmarshal(startPlayground(t, dir)("generate", "{}"), &data); err != nil {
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
