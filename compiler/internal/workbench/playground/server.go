// Package playground serves one page on which a grammar is edited and its trees are redrawn.
//
// The page holds the edits, and posts all of the grammar's files with each request. Only save.go
// writes. guard.go keeps other sites out, and source.go keeps a posted grammar in its folder.
package playground

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/runtime/dep"
)

//go:embed page
var page embed.FS

const (
	// maxRequestBytes holds a grammar of tens of thousands of rules.
	maxRequestBytes = 4 << 20
	// timeLimit is far past what a real grammar takes on all the text that a page shows.
	timeLimit = 10 * time.Second
	// maxWorking bounds the requests that compile at once, so that abandoned ones cannot pile up.
	maxWorking = 2
)

// A Config says what the page starts with, and how it reads grammars and text.
type Config struct {
	Source   Source
	TextPath string // empty for a sample
	Language string // of the tagger, for the sample; empty if it is not a shipped one
	Tagset   string
	Options  check.Options
	// Tagger, if not nil, returns the tagger for a grammar that names this one, or none. The name comes from the page.
	Tagger func(named string) (*dep.Tagger, error)
}

// A Server answers the page's requests.
type Server struct {
	config    Config
	timeLimit time.Duration
	working   chan struct{}
	writing   sync.Mutex
	saved     atomic.Pointer[snapshot] // the grammar as the page was last given it
}

// New returns a server, or an error if the grammar or the text cannot be read. The grammar may have mistakes.
func New(config Config) (*Server, error) {
	if config.Tagger == nil {
		config.Tagger = func(string) (*dep.Tagger, error) { return nil, nil }
	}
	s := &Server{config: config, timeLimit: timeLimit, working: make(chan struct{}, maxWorking)}
	if _, err := s.start(); err != nil {
		return nil, err
	}
	return s, nil
}

// Serve listens on the loopback address until ctx is done. Port 0 is a free one. It calls ready with the page's address.
func (s *Server) Serve(ctx context.Context, port uint16, ready func(url string)) error {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(port))))
	if err != nil {
		return fmt.Errorf("%w; choose another --port, or leave it out", err)
	}
	server := &http.Server{
		Handler: s.handler(), MaxHeaderBytes: 64 << 10,
		ReadTimeout: s.timeLimit, WriteTimeout: 2*s.timeLimit + time.Second, IdleTimeout: time.Minute,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	ready("http://" + listener.Addr().String() + "/")
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *Server) handler() http.Handler {
	files, _ := fs.Sub(page, "page") // the name is valid
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(files))
	mux.HandleFunc("GET /api/start", func(w http.ResponseWriter, _ *http.Request) {
		start, err := s.start()
		reply(w, start, err)
	})
	mux.HandleFunc("POST /api/parse", post(s, s.parse))
	mux.HandleFunc("POST /api/generate", post(s, s.generate))
	mux.HandleFunc("POST /api/save", post(s, s.save))
	mux.HandleFunc("POST /api/case", post(s, s.addCase))
	return guard(http.TimeoutHandler(mux, s.timeLimit, fmt.Sprintf("Stopped after %v. Try less text, or fewer rules.", s.timeLimit)))
}

// A request is the state of the page.
type request struct {
	Files []file `json:"files"`
	Text  string `json:"text"`

	Labels    bool   `json:"labels"`    // draw the labels of CoNLL-U, not the relations
	Search    string `json:"search"`    // a tree pattern
	Sentence  int    `json:"sentence"`  // the one to make a case of, among those drawn
	Overwrite bool   `json:"overwrite"` // save over files that have changed on disk
}

// post reads a request, and gives it to work when its turn comes.
func post[T analysis | generated | saving | recorded](s *Server, work func(context.Context, request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var posted request
		err := json.NewDecoder(r.Body).Decode(&posted)
		if errors.As(err, new(*http.MaxBytesError)) {
			http.Error(w, fmt.Sprintf("The grammar and the text may take %d MB together.", maxRequestBytes>>20), http.StatusRequestEntityTooLarge)
			return
		} else if err != nil {
			http.Error(w, "The request is not understood: "+err.Error(), http.StatusBadRequest)
			return
		}
		select {
		case s.working <- struct{}{}:
			defer func() { <-s.working }()
			result, err := work(r.Context(), posted)
			reply(w, result, err)
		case <-r.Context().Done():
		}
	}
}

func reply[T start | analysis | generated | saving | recorded](w http.ResponseWriter, result T, err error) {
	if err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(result) // it fails only if the page has gone
}
