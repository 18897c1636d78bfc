// Package playground serves one page on which a grammar is edited and its trees are redrawn.
//
// The page holds the edits, and posts all of the grammar's files with each request. Only save.go
// writes. guard.go keeps other users and sites out, and source.go keeps a posted grammar in its folder.
package playground

import (
	"context"
	"crypto/rand"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
)

//go:embed page
var page embed.FS

const (
	// maxRequestBytes holds a grammar of tens of thousands of rules.
	maxRequestBytes = 4 << 20
	// timeLimit is far past what a real grammar takes on all the text that a page holds.
	timeLimit = 10 * time.Second
	// maxWorking bounds the requests that compile at once, so that abandoned ones cannot pile up.
	maxWorking = 2
)

// A Config says what the page starts with, and how it reads grammars and text.
type Config struct {
	Source     Source
	TextPath   string   // empty for a sample
	TaggerName string   // that of the saved grammar, which chooses the sample
	Lexicons   []string // the paths of that grammar's, which may be outside its folder
	Tagset     string
	Options    check.Options
	// Tagger returns the tagger, or nil, for a grammar that names this one. The name comes from the page.
	Tagger func(named string, lexicons []string) (*dep.Tagger, error)
	// Generate returns the files that deppc generate writes, by name.
	Generate func(*ir.Grammar) (map[string]string, error)
}

// A Server answers the page's requests.
type Server struct {
	Config
	timeLimit time.Duration
	working   chan struct{}
	writing   sync.Mutex
	saved     atomic.Pointer[[]file] // the grammar as it was last read from disk
}

// New returns a server, or an error if the grammar or the text cannot be read. The grammar may have mistakes.
func New(config Config) (*Server, error) {
	s := &Server{Config: config, timeLimit: timeLimit, working: make(chan struct{}, maxWorking)}
	_, err := s.start(context.Background(), request{})
	return s, err
}

// Serve listens on the loopback address until ctx is done. Port 0 is a free one. It calls ready with the page's secret address.
func (s *Server) Serve(ctx context.Context, port uint16, ready func(url string)) error {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return fmt.Errorf("%w; choose another --port, or leave it out", err)
	}
	token := rand.Text()
	server := &http.Server{Handler: guard(token, s.handler()), ReadTimeout: s.timeLimit, WriteTimeout: 2 * s.timeLimit, IdleTimeout: time.Minute}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	ready(fmt.Sprintf("http://%s/%s/", listener.Addr(), token))
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *Server) handler() http.Handler {
	files, _ := fs.Sub(page, "page") // the name is valid
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(files))
	mux.Handle("GET /built-in/", http.StripPrefix("/built-in", http.FileServerFS(grammars.Source())))
	mux.Handle("POST /api/start", post(s, s.start))
	mux.Handle("POST /api/parse", post(s, s.parse))
	mux.Handle("POST /api/generate", post(s, s.generate))
	mux.Handle("POST /api/save", post(s, s.save))
	mux.Handle("POST /api/case", post(s, s.addCase))
	return http.TimeoutHandler(mux, s.timeLimit, s.tooSlow())
}

func (s *Server) tooSlow() string {
	return fmt.Sprintf("Stopped after %v. Try less text, or fewer rules.", s.timeLimit)
}

// A request is the state of the page.
type request struct {
	Files     []file `json:"files"`
	Text      string `json:"text"`
	Chosen    int    `json:"chosen"`    // the sentence in view, from 0
	Labels    bool   `json:"labels"`    // draw the labels of CoNLL-U, not the relations
	Search    string `json:"search"`    // a tree pattern
	Overwrite bool   `json:"overwrite"` // save over files that have changed on disk
}

// post reads a request, gives it to work when its turn comes, and sends the result as JSON.
func post[Result any](s *Server, work func(context.Context, request) (Result, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var posted request
		err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequestBytes)).Decode(&posted)
		if errors.As(err, new(*http.MaxBytesError)) {
			http.Error(w, fmt.Sprintf("The grammar and the text may take %d MB together.", maxRequestBytes>>20), http.StatusRequestEntityTooLarge)
			return
		} else if err != nil {
			http.Error(w, "The request is not understood: "+err.Error(), http.StatusBadRequest)
			return
		}
		var result Result
		select {
		case s.working <- struct{}{}:
			defer func() { <-s.working }()
			result, err = work(r.Context(), posted)
		case <-r.Context().Done():
		}
		if r.Context().Err() != nil { // work that was stopped can end before the timeout is answered
			http.Error(w, s.tooSlow(), http.StatusServiceUnavailable)
			return
		}
		if err != nil {
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(result) // it fails only if the page has gone
	}
}
