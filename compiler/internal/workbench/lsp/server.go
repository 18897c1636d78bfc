// Package lsp serves editors by the Language Server Protocol.
//
// It keeps only the text of the open documents. Each response comes from loading the grammar again, with
// that text in place of what is on disk, so it is never out of date. Messages are handled one at a time, in order.
package lsp

import (
	"context"
	"errors"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/deppc/deppc/compiler/internal/check"
)

type server struct {
	*workspace
	editor                jsonrpc2.Stream
	version               string
	initialized, shutDown bool
}

// Serve answers one editor until it says to exit, or goes away.
func Serve(ctx context.Context, editor io.ReadWriteCloser, options check.Options, version string) error {
	s := &server{workspace: newWorkspace(options), editor: jsonrpc2.NewStream(editor), version: version}
	for {
		message, _, err := s.editor.Read(ctx)
		if errors.As(err, new(*jsonrpc2.Error)) { // the message is malformed, but the next can be read
			_, err = s.editor.Write(ctx, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, err))
		}
		switch m := message.(type) {
		case *jsonrpc2.Call:
			result, refusal := s.respond(m)
			_, err = s.editor.Write(ctx, jsonrpc2.NewResponse(m.ID(), result, refusal))
		case *jsonrpc2.Notification:
			switch {
			case m.Method() == protocol.MethodExit && s.shutDown:
				return nil
			case m.Method() == protocol.MethodExit:
				return errors.New("the editor said to exit before it said to shut down")
			case s.initialized && !s.shutDown && s.apply(m):
				err = s.publish(ctx)
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func (s *server) respond(request *jsonrpc2.Call) (jsonrpc2.RawMessage, error) {
	switch method := request.Method(); {
	case s.shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case method == protocol.MethodInitialize && s.initialized:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	case method == protocol.MethodInitialize:
		return s.initialize(request)
	case !s.initialized:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case method == protocol.MethodShutdown:
		s.shutDown = true
		return nil, nil
	case method == protocol.MethodTextDocumentCompletion:
		return ask(s, request, (*document).complete)
	case method == protocol.MethodTextDocumentHover:
		return ask(s, request, (*document).hover)
	case method == protocol.MethodTextDocumentDefinition:
		return ask(s, request, (*document).define)
	case method == protocol.MethodTextDocumentFormatting:
		return ask(s, request, (*document).format)
	case method == protocol.MethodTextDocumentSemanticTokensFull:
		return ask(s, request, (*document).colours)
	}
	return nil, jsonrpc2.ErrMethodNotFound
}

func (s *server) initialize(request *jsonrpc2.Call) (jsonrpc2.RawMessage, error) {
	if err := protocol.Unmarshal(request.Params(), new(struct{})); err != nil { // the response is the same for all editors
		return nil, jsonrpc2.ErrInvalidParams
	}
	s.initialized = true
	yes := protocol.Boolean(true)
	return protocol.Marshal(&protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "deppc", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:   &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: yes},
			CompletionProvider: &protocol.CompletionOptions{TriggerCharacters: []string{"<", "&", "$"}},
			HoverProvider:      yes, DefinitionProvider: yes, DocumentFormattingProvider: yes,
			SemanticTokensProvider: &protocol.SemanticTokensOptions{
				Legend: protocol.SemanticTokensLegend{TokenTypes: colourNames[:], TokenModifiers: []string{}}, Full: yes,
			},
		},
	})
}

// params has what the server reads of any message about a document.
type params struct {
	TextDocument   protocol.TextDocumentItem `json:"textDocument"`
	Position       protocol.Position         `json:"position"`
	ContentChanges []struct {
		Text string `json:"text"`
	} `json:"contentChanges"`
}

func readParams(message jsonrpc2.RequestMessage) (p params, ok bool) {
	err := protocol.Unmarshal(message.Params(), &p)
	return p, err == nil && p.TextDocument.URI != ""
}

// ask puts a question to the document that a request names.
func ask[Result any](s *server, request *jsonrpc2.Call, question func(*document) Result) (jsonrpc2.RawMessage, error) {
	p, ok := readParams(request)
	if !ok {
		return nil, jsonrpc2.ErrInvalidParams
	}
	return protocol.Marshal(question(s.document(p.TextDocument.URI, p.Position)))
}

// apply reports whether a notification changed the workspace. One that is unknown or malformed cannot be answered, and is ignored.
func (s *server) apply(notification *jsonrpc2.Notification) bool {
	p, ok := readParams(notification)
	switch method := notification.Method(); {
	case !ok:
		return false
	case method == protocol.MethodTextDocumentDidOpen:
		s.edit(p.TextDocument.URI, p.TextDocument.Text)
	case method == protocol.MethodTextDocumentDidChange && len(p.ContentChanges) > 0:
		s.edit(p.TextDocument.URI, p.ContentChanges[len(p.ContentChanges)-1].Text)
	case method == protocol.MethodTextDocumentDidSave:
		clear(s.grammars) // a file may now be included by another
	case method == protocol.MethodTextDocumentDidClose:
		delete(s.open, p.TextDocument.URI)
	default:
		return false
	}
	return true
}

func (s *server) publish(ctx context.Context) error {
	for u, diagnostics := range s.diagnose() {
		encoded, err := protocol.Marshal(&protocol.PublishDiagnosticsParams{URI: u, Diagnostics: diagnostics})
		if err == nil {
			_, err = s.editor.Write(ctx, jsonrpc2.NewNotification(protocol.MethodTextDocumentPublishDiagnostics, encoded))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
