package playground

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler/internal/codegen"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tagger"
)

const (
	twoRules = "SpecL: DT NOUN\n%\nSubjL: NOUN VERB\n%\n"
	oneLine  = "The/DT cat/NN sleeps/VBZ ./.\n"
)

// writeFiles returns a new folder that holds the files.
func writeFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// A site is a server that a test has started, on a free port.
type site struct {
	*testing.T
	url string
}

func TestTheConfTabsOfAnExtendedGrammarReplaceNothing(t *testing.T) {
	start := ask[start](serveFiles(t, map[string]string{"g.dp": "Include: es\n"}), "api/start", []byte("{}"))
	if len(start.Files) != 4 {
		t.Fatalf("got %d files", len(start.Files))
	}
	for _, f := range start.Files[1:] {
		if !f.Absent || strings.Count(f.Text, "\n") != 1 || f.Text[0] != '#' {
			t.Errorf("%s starts as %q", f.Name, f.Text)
		}
	}
}

var english = sync.OnceValue(func() *dep.Tagger { return tagger.New("en", grammars.TaggerFile("en")) })

// configOf gives a grammar the shipped tagger that it names.
func configOf(source Source, taggerName string) Config {
	return Config{
		Source: source, TaggerName: taggerName,
		Tagger: func(named string, _ []string) (*dep.Tagger, error) {
			switch named {
			case "":
				return nil, nil
			case "en":
				return english(), nil
			}
			return tagger.New(named, grammars.TaggerFile(named)), nil
		},
		Generate: func(g *ir.Grammar) (map[string]string, error) {
			source, err := codegen.Generate(g, codegen.Options{Package: "main"})
			return map[string]string{"parser.go": string(source)}, err
		},
	}
}

func serve(t *testing.T, source Source) site {
	t.Helper()
	return serveWith(t, configOf(source, ""))
}

func serveFiles(t *testing.T, files map[string]string) site {
	t.Helper()
	return serve(t, Source{Path: filepath.Join(writeFiles(t, files), "g.dp")})
}

func serveWith(t *testing.T, config Config) site {
	t.Helper()
	s, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	s.timeLimit = patience
	ready, ended := make(chan string), make(chan error, 1)
	go func() { ended <- s.Serve(t.Context(), 0, func(url string) { ready <- url }) }()
	select {
	case err := <-ended:
		t.Fatal(err)
		return site{}
	case url := <-ready:
		t.Cleanup(func() {
			if err := <-ended; err != nil {
				t.Error(err)
			}
		})
		return site{t, url}
	}
}

// patience is a time limit that no test reaches on a busy machine.
const patience = 2 * time.Minute

func serveTwoRules(t *testing.T) site {
	return serveFiles(t, map[string]string{"g.dp": twoRules, "sample.txt": oneLine})
}

// send always reaches the test's own server, whatever the headers say. With a body it posts.
func (s site) send(path string, body []byte, headers map[string]string) (status int, answer string) {
	s.Helper()
	method := http.MethodGet
	if body != nil {
		method = http.MethodPost
	}
	r, err := http.NewRequestWithContext(s.Context(), method, s.url+path, bytes.NewReader(body))
	if err != nil {
		s.Fatal(err)
	}
	r.Header.Set("Content-Type", "application/json")
	for name, value := range headers {
		if r.Header.Set(name, value); name == "Host" {
			r.Host = value
		}
	}
	response, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(r)
	if err != nil {
		s.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	text, err := io.ReadAll(response.Body)
	if err != nil {
		s.Fatal(err)
	}
	return response.StatusCode, string(text)
}

func encode(r request) []byte {
	body, _ := json.Marshal(r) // it has only strings
	return body
}

func ask[T any](s site, path string, body []byte) (result T) {
	s.Helper()
	status, answer := s.send(path, body, nil)
	if err := json.Unmarshal([]byte(answer), &result); status != http.StatusOK || err != nil {
		s.Fatalf("%s: status %d: %.300s", path, status, answer)
	}
	return result
}

func posted(grammar, text string) []byte {
	return encode(request{Files: []file{{Name: "g.dp", Text: grammar}}, Text: text})
}

func TestBuiltInGrammarsParseTheirSamples(t *testing.T) {
	for _, language := range grammars.Languages() {
		s := serveWith(t, configOf(Source{Path: language, BuiltIn: true}, language))
		first := ask[start](s, "api/start", []byte("{}"))
		a := ask[analysis](s, "api/parse", encode(request{Files: first.Files, Text: first.Text}))
		if a.Failed || len(a.TextProblems) > 0 || len(a.Sentences) < 2 {
			t.Fatalf("%s: %+v %+v", language, a.Problems, a.TextProblems)
		}
		for _, sentence := range a.Sentences {
			if arcs, words := strings.Count(sentence.SVG, `class="arc`), strings.Count(sentence.SVG, `class="word"`); arcs < words-1 {
				t.Errorf("%s: %q has only %d arcs", language, sentence.Opening, arcs)
			}
		}
	}
}

func TestStartsWithAGrammarThatHasErrors(t *testing.T) {
	dir := writeFiles(t, map[string]string{"g.dp": "Oops", "tagset.conf": "N NOUN", "a.cases": "cases 1\ncats/NOUN\n"})
	s := serve(t, Source{Path: filepath.Join(dir, "g.dp")})
	if err := os.WriteFile(filepath.Join(dir, "g.dp"), []byte("Saved\r\nagain"), 0o666); err != nil {
		t.Fatal(err)
	}
	first := ask[start](s, "api/start", []byte("{}"))
	var names []string
	for _, f := range first.Files {
		names = append(names, f.Name+" "+strconv.FormatBool(f.Absent))
	}
	want := []string{"g.dp false", "tagset.conf false", "dependencies.conf true", "lexical_classes.conf true"}
	if !cmp.Equal(names, want) || first.Files[0].Text != "Saved\nagain" || first.Text != "cases 1\ncats/NOUN\n" {
		t.Errorf("got %+v", first)
	}
	if _, err := New(Config{Source: Source{Path: filepath.Join(dir, "missing.dp")}}); err == nil {
		t.Error("a missing grammar is served")
	}
}

func TestProblemsHaveTheirLines(t *testing.T) {
	s := serveTwoRules(t)
	flipFlop := "Single: NOUN\nAdd: a:1, a:2\nRecursivity: 1000\n%\nSingle: NOUN\nAdd: a:3\nRecursivity: 1000\n%\n"
	for _, test := range []struct{ grammar, text, want string }{
		{"\nSpecL: DT NUON\n%\n", oneLine, "g.dp:2 unknown tag NUON"},
		{"SpecL: DT NOUN<numbr:S>\n%\n", oneLine, "g.dp:1 this never matches"},
		{twoRules, "cases 1\n\ncats/NUON\n", ":3 \"cats\" has the unknown tag"},
		{twoRules, strings.Repeat(oneLine, 20) + "cat/NN sleeps\n", ":21 found \"sleeps\""},
		{twoRules, oneLine + strings.Repeat("cat/NN ", 301), ":2 this sentence has over 300"},
		{flipFlop, oneLine, ":1 stopped after 2000 steps"},
	} {
		a, got := ask[analysis](s, "api/parse", posted(test.grammar, test.text)), ""
		for _, p := range append(a.Problems, a.TextProblems...) {
			got += p.File + ":" + strconv.Itoa(p.Line) + " " + p.Message + "\n"
		}
		if !strings.HasPrefix(got, test.want) {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
	if status, _ := s.send("api/generate", posted("Oops", ""), nil); status != http.StatusUnprocessableEntity {
		t.Errorf("a grammar with errors is generated: status %d", status)
	}
}

func TestNoRequestWorksWithoutTheToken(t *testing.T) {
	dir := writeFiles(t, map[string]string{"g.dp": twoRules})
	address, err := url.Parse(serve(t, Source{Path: filepath.Join(dir, "g.dp")}).url) // which Serve takes from its listener
	token := strings.Trim(address.Path, "/")
	if err != nil || address.Hostname() != "127.0.0.1" || len(token) < 26 || strings.Contains(serveTwoRules(t).url, token) {
		t.Fatalf("got %v, %v", address, err)
	}
	root := site{t, "http://" + address.Host + "/"}
	edit := encode(request{Files: []file{{Name: "g.dp", Text: "# Theirs.\n"}}, Overwrite: true})
	for _, prefix := range []string{"", "/", token[1:] + "/", token + "A/", "other/" + token + "/"} {
		for _, path := range []string{"", "app.js", "built-in/en/grammar.dp", "api/start", "api/parse", "api/generate", "api/save", "api/case"} {
			for _, body := range [][]byte{nil, edit} {
				if status, answer := root.send(prefix+path, body, nil); status != http.StatusForbidden || strings.Contains(answer, token) {
					t.Errorf("/%s%s: status %d: %.100s", prefix, path, status, answer)
				}
			}
		}
	}
	if got := readFiles(t, dir)["g.dp"]; got != twoRules {
		t.Errorf("the grammar is now %q", got)
	}
	if status, _ := root.send(token, nil, nil); status != http.StatusFound {
		t.Errorf("the address without its last slash: status %d", status)
	}
}

func TestGuard(t *testing.T) {
	s := serveTwoRules(t)
	own, body := strings.Join(strings.Split(s.url, "/")[:3], "/"), posted(twoRules, oneLine)
	type headers = map[string]string
	for _, test := range []struct {
		path    string
		body    []byte
		headers headers
		want    int
	}{
		{"api/parse", body, headers{"Origin": own, "Sec-Fetch-Site": "same-origin"}, http.StatusOK},
		{"api/parse", body, headers{"Host": "localhost:9000", "Origin": "http://localhost:9000"}, http.StatusOK},
		{"", nil, headers{"Sec-Fetch-Site": "cross-site"}, http.StatusOK},
		{"", nil, headers{"Host": "other.invalid"}, http.StatusForbidden},
		{"api/start", body, headers{"Host": "localhost.other.invalid"}, http.StatusForbidden},
		{"api/parse", body, headers{"Host": "other.invalid", "Origin": "http://other.invalid"}, http.StatusForbidden},
		{"api/parse", body, headers{"Origin": "http://other.invalid"}, http.StatusForbidden},
		{"api/parse", body, headers{"Origin": own + "0"}, http.StatusForbidden},
		{"api/save", body, headers{"Origin": "http://other.invalid"}, http.StatusForbidden},
		{"api/save", body, headers{"Sec-Fetch-Site": "cross-site"}, http.StatusForbidden},
		{"api/case", body, headers{"Origin": "http://other.invalid"}, http.StatusForbidden},
		{"api/generate", body, headers{"Origin": "null"}, http.StatusForbidden},
		{"api/start", body, headers{"Sec-Fetch-Site": "same-site"}, http.StatusForbidden},
		{"api/parse", []byte("{"), nil, http.StatusBadRequest},
		{"api/parse", posted(twoRules, strings.Repeat(" ", maxRequestBytes)), nil, http.StatusRequestEntityTooLarge},
		{"g.dp", nil, nil, http.StatusNotFound},
	} {
		if status, answer := s.send(test.path, test.body, test.headers); status != test.want {
			t.Errorf("/%s with %v: status %d, want %d: %.100s", test.path, test.headers, status, test.want, answer)
		}
	}
}

func TestSlowWorkIsStopped(t *testing.T) {
	s, err := New(configOf(Source{Path: filepath.Join(writeFiles(t, map[string]string{"g.dp": ""}), "g.dp")}, ""))
	if err != nil {
		t.Fatal(err)
	}
	s.timeLimit = 200 * time.Millisecond
	server := httptest.NewServer(s.handler())
	defer server.Close()
	// Each rule tries the triples of words in every sentence, and never matches: minutes in all.
	grammar := strings.Repeat("Tree: a before b before c; not a before c\nLabel: a obj\n%\n", 200)
	text := strings.Repeat(strings.Repeat("cat/NN ", maxWords)+"\n", 100)
	body := encode(request{Files: []file{{Name: "g.dp", Text: grammar}}, Text: text, Search: "v=VERB"})
	if status, answer := (site{t, server.URL + "/"}).send("api/parse", body, nil); status != http.StatusServiceUnavailable {
		t.Fatalf("status %d: %.100s", status, answer)
	}
	for range maxWorking {
		s.working <- struct{}{} // waits until the work itself has ended
	}
}

func TestPostedGrammarStaysInItsFolder(t *testing.T) {
	const secret = "Unread"
	dir := writeFiles(t, map[string]string{
		"g/g.dp": "Include: ../shared.dp\n", "shared.dp": twoRules, "g/more/own.dp": twoRules,
		"outside.dp": secret + ": NOUN\n%\n", "g/.hidden": secret + ": NOUN\n%\n",
	})
	refused := []string{"../outside.dp", "more/../../outside.dp", filepath.Join(dir, "outside.dp"), ".hidden", "more"}
	if os.Symlink(dir, filepath.Join(dir, "g", "link")) == nil {
		refused = append(refused, "link/outside.dp")
	}
	s := serve(t, Source{Path: filepath.Join(dir, "g", "g.dp")})
	for _, name := range refused {
		for _, f := range []file{{Name: "g.dp", Text: "Include: " + name}, {Name: "lexical_classes.conf", Text: "$A < " + name}} {
			status, answer := s.send("api/parse", encode(request{Files: []file{f}}), nil)
			if status != http.StatusOK || !strings.Contains(answer, "cannot read") || strings.Contains(answer, secret) {
				t.Errorf("%s: status %d: %s", f.Text, status, answer)
			}
		}
	}
	// A file in the folder may be named, and so may one that the saved grammar has.
	if a := ask[analysis](s, "api/parse", posted("Include: more/own.dp\nInclude: ../shared.dp\n", oneLine)); a.Failed || a.Rules != 4 {
		t.Errorf("got %+v", a)
	}
}

func TestParsingWritesNoFile(t *testing.T) {
	dir := writeFiles(t, map[string]string{"g.dp": twoRules})
	s := serve(t, Source{Path: filepath.Join(dir, "g.dp")})
	body := encode(request{Files: []file{{Name: "g.dp", Text: "Include: new.dp"}, {Name: "new.dp", Text: twoRules}}, Text: oneLine})
	ask[analysis](s, "api/parse", body)
	ask[[]byte](s, "api/generate", body)
	entries, _ := os.ReadDir(dir)
	if text, _ := os.ReadFile(filepath.Join(dir, "g.dp")); len(entries) != 1 || string(text) != twoRules {
		t.Errorf("the folder has %v, and the grammar is %q", entries, text)
	}
}

func TestTheSampleHasSentences(t *testing.T) {
	const plain, tagged = "cases 1\nDogs bark.\n  ...\nCats/NOUN\nWe sleep.\n", "cases 1\nCats/NOUN\n"
	for _, test := range []struct{ tagger, name, text, want string }{
		{"en", "g.cases", "cases 1\n# None yet.\n", "The old ferry"},
		{"en", "sample.txt", "\n", "The old ferry"},
		{"en", "g.cases", plain, "Dogs bark.\n\nWe sleep.\n"},
		{"en", "g.cases", tagged, "The old ferry"},
		{"", "g.cases", tagged, tagged},
		{"", "g.cases", plain, "The/DT old/JJ"},
	} {
		source := Source{Path: filepath.Join(writeFiles(t, map[string]string{"g.dp": "", test.name: test.text}), "g.dp")}
		if got := ask[start](serveWith(t, configOf(source, test.tagger)), "api/start", []byte("{}")).Text; !strings.HasPrefix(got, test.want) {
			t.Errorf("%+v: got %q", test, got)
		}
	}
}
