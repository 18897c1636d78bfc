// Package lsp serves editors by the Language Server Protocol.
//
// It keeps only the text of the open files. Each answer comes from loading the grammar again, with
// that text in place of what is on disk, so it is never out of date.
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
	protocol.UnimplementedServer
	workspace
	client   protocol.Client
	version  string
	shutDown bool
	exited   chan struct{}
}

// Serve answers one editor until it says to exit, or goes away.
func Serve(ctx context.Context, editor io.ReadWriteCloser, options check.Options, version string) error {
	// protocol.NewServer would handle messages side by side, and a request must see the changes before it.
	conn := jsonrpc2.NewConn(jsonrpc2.NewStream(editor), jsonrpc2.WithCodec(codec{}))
	s := &server{workspace: newWorkspace(options), client: protocol.ClientDispatcher(conn), version: version, exited: make(chan struct{}, 1)}
	conn.Go(ctx, protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler))
	select {
	case <-s.exited:
		if !s.shutDown {
			return errors.New("the editor said to exit before it said to shut down")
		}
	case <-conn.Done():
		if err := conn.Err(); !errors.Is(err, io.EOF) {
			return err
		}
	}
	return nil
}

// A codec reads and writes the protocol's union types.
type codec struct{}

func (codec) Marshal(value any) ([]byte, error)      { return protocol.Marshal(value) }
func (codec) Unmarshal(data []byte, value any) error { return protocol.Unmarshal(data, value) }

func (s *server) Initialize(context.Context, *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	yes := protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "deppc", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:   &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: yes},
			CompletionProvider: &protocol.CompletionOptions{TriggerCharacters: []string{"<", "&", "$"}},
			HoverProvider:      yes, DefinitionProvider: yes, DocumentFormattingProvider: yes,
			SemanticTokensProvider: &protocol.SemanticTokensOptions{
				Legend: protocol.SemanticTokensLegend{TokenTypes: colourNames[:], TokenModifiers: []string{}}, Full: yes,
			},
		},
	}, nil
}

func (s *server) Shutdown(context.Context) error {
	s.shutDown = true
	return nil
}

func (s *server) Exit(context.Context) error {
	select {
	case s.exited <- struct{}{}:
	default: // it was said twice
	}
	return nil
}

func (s *server) DidOpen(ctx context.Context, p *protocol.DidOpenTextDocumentParams) error {
	s.edit(p.TextDocument.URI, p.TextDocument.Text)
	return s.publish(ctx)
}

func (s *server) DidChange(ctx context.Context, p *protocol.DidChangeTextDocumentParams) error {
	for _, change := range p.ContentChanges {
		if whole, ok := change.(*protocol.TextDocumentContentChangeWholeDocument); ok {
			s.edit(p.TextDocument.URI, whole.Text)
		}
	}
	return s.publish(ctx)
}

func (s *server) DidSave(ctx context.Context, _ *protocol.DidSaveTextDocumentParams) error {
	clear(s.grammars) // a file may now be included by another
	return s.publish(ctx)
}

func (s *server) DidClose(ctx context.Context, p *protocol.DidCloseTextDocumentParams) error {
	delete(s.open, pathOf(p.TextDocument.URI))
	return s.publish(ctx)
}

func (s *server) publish(ctx context.Context) error {
	for file, diagnostics := range s.diagnose() {
		if err := s.client.PublishDiagnostics(ctx, &protocol.PublishDiagnosticsParams{URI: s.uriOf(file), Diagnostics: diagnostics}); err != nil {
			return err
		}
	}
	return nil
}

func (s *server) Completion(_ context.Context, p *protocol.CompletionParams) (protocol.CompletionResult, error) {
	return s.complete(s.document(p.TextDocument.URI), p.Position), nil
}

func (s *server) Hover(_ context.Context, p *protocol.HoverParams) (*protocol.Hover, error) {
	return s.hover(s.document(p.TextDocument.URI), p.Position), nil
}

func (s *server) Definition(_ context.Context, p *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	return s.define(s.document(p.TextDocument.URI), p.Position), nil
}

func (s *server) Formatting(_ context.Context, p *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	return s.document(p.TextDocument.URI).format(), nil
}

func (s *server) SemanticTokensFull(_ context.Context, p *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	return &protocol.SemanticTokens{Data: s.document(p.TextDocument.URI).colours()}, nil
}
