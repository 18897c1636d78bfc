package lsp

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.lsp.dev/uri"

	"github.com/deppc/deppc/compiler/internal/check"
)

func request(id int, method, params string) string {
	return fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":%s}`, id, method, params)
}

func notification(method, params string) string {
	return fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params)
}

func about(document, text string) string {
	return fmt.Sprintf(`{"textDocument":{"uri":%q,"languageId":"deppattern","version":1,"text":%q}}`, document, text)
}

var (
	initialize = request(0, "initialize", `{"capabilities":{}}`)
	header     = regexp.MustCompile(`Content-Length: \d+\r\n\r\n`)
)

// converse sends the messages to a server, and returns a short form of each that it sends back.
func converse(t *testing.T, messages ...string) (replies []string, err error) {
	t.Helper()
	var in, out bytes.Buffer
	for _, message := range messages {
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(message), message)
	}
	err = Serve(t.Context(), struct {
		io.ReadCloser
		io.Writer
	}{io.NopCloser(&in), &out}, check.Options{}, "0")
	for _, text := range header.Split(out.String(), -1)[1:] {
		var reply struct {
			ID, Result json.RawMessage
			Error      struct{ Code int }
			Params     struct {
				URI         string
				Diagnostics []struct{ Message string }
			}
		}
		if err := json.Unmarshal([]byte(text), &reply); err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		var edits []struct{ NewText string }
		switch {
		case reply.Error.Code != 0:
			replies = append(replies, fmt.Sprintf("%s error %d", reply.ID, reply.Error.Code))
		case reply.Result == nil:
			replies = append(replies, fmt.Sprint(uri.MustParse(reply.Params.URI).Scheme(), " ", reply.Params.Diagnostics))
		case json.Unmarshal(reply.Result, &edits) == nil && len(edits) == 1:
			replies = append(replies, fmt.Sprintf("%s %s", reply.ID, edits[0].NewText))
		default:
			replies = append(replies, fmt.Sprintf("%s ok", reply.ID))
		}
	}
	return replies, err
}

func TestTheServerKeepsToTheProtocol(t *testing.T) {
	file := uri.File(filepath.Join(t.TempDir(), "grammar.dp")).String()
	old := strings.Replace(file, "file://", "git:", 1) + "?ref=HEAD"
	hover := func(id int) string { return request(id, "textDocument/hover", about(file, "")) }
	format := func(id int, document string) string {
		return request(id, "textDocument/formatting", about(document, ""))
	}
	open := func(document, text string) string { return notification("textDocument/didOpen", about(document, text)) }
	const misspelt = " [{unknown tag NUON; did you mean NOUN?}]"
	for name, test := range map[string]struct{ messages, want []string }{
		"notifications that it does not know": {
			[]string{
				initialize, notification("$/cancelRequest", `{"id":7}`), notification("$/setTrace", `{"value":"off"}`),
				notification("workspace/didChangeConfiguration", `{"settings":null}`), notification("textDocument/willSave", about(file, "")),
				`{"jsonrpc":"2.0","method":"made/up"}`, notification("textDocument/didOpen", `[1]`), hover(1), request(2, "made/up", "{}"),
			},
			[]string{"0 ok", "1 ok", "2 error -32601"},
		},
		"before initialize and after shutdown": {
			[]string{
				hover(1), open(file, "NUON"), initialize, initialize, `{"jsonrpc":"2.0","id":2,"method":"shutdown"}`,
				hover(3), open(file, "NUON"), notification("exit", "{}"), hover(4),
			},
			[]string{"1 error -32002", "0 ok", "0 error -32600", "2 ok", "3 error -32600"},
		},
		"malformed messages": {
			[]string{
				request(1, "initialize", "[]"), initialize, `{"jsonrpc":`, `[]`, `{"jsonrpc":"2.0","id":9,"result":null}`,
				request(2, "textDocument/hover", `{"textDocument":7}`), request(3, "textDocument/hover", `{}`), hover(4),
			},
			[]string{"1 error -32602", "0 ok", "null error -32700", "null error -32600", "2 error -32602", "3 error -32602", "4 ok"},
		},
		"a file and its old version": {
			[]string{initialize, open(file, "SpecL : DT NOUN\n%\n"), open(old, "AdjnL : ADJ NUON\n%\n"), format(1, file), format(2, old)},
			[]string{"0 ok", "git" + misspelt, "1 SpecL: DT NOUN\n%\n", "2 AdjnL: ADJ NUON\n%\n"},
		},
		"a buffer with no name": {
			[]string{initialize, open("untitled:Untitled-1", "SpecL: DT NUON\n%\n"), notification("textDocument/didClose", about("untitled:Untitled-1", ""))},
			[]string{"0 ok", "untitled" + misspelt, "untitled []"},
		},
	} {
		got, err := converse(t, test.messages...)
		if diff := cmp.Diff(test.want, got); diff != "" || err != nil {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
	if _, err := converse(t, initialize, notification("exit", "{}")); err == nil {
		t.Error("exit before shutdown is a success")
	}
}
