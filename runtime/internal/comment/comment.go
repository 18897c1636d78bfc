// Package comment takes apart and puts together the comment lines of CoNLL-U.
package comment

import (
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// Split takes apart a line such as "# sent_id = 7". A line with no = is all key.
func Split(line string) (key, value string) {
	// Nearly all comments are these two.
	if value, ok := strings.CutPrefix(line, "# text = "); ok {
		return "text", strings.TrimSpace(value)
	}
	if value, ok := strings.CutPrefix(line, "# sent_id = "); ok {
		return "sent_id", strings.TrimSpace(value)
	}
	key, value, found := strings.Cut(line[1:], "=")
	key = strings.TrimSpace(key)
	if !found && strings.HasPrefix(key, "sent_id ") { // as in version 1 of Universal Dependencies
		key, value, _ = strings.Cut(key, " ")
	}
	return key, strings.TrimSpace(value)
}

// Add keeps a comment line in a sentence's metadata, and sets the field that it gives, if any.
func Add(m *core.Metadata, line string) {
	key, value := Split(line)
	if name, isMeta := strings.CutPrefix(key, metaPrefix); isMeta && m.NewDocument {
		m.Document.Meta = append(m.Document.Meta, core.Field{Key: unescape(name), Value: unescape(value)})
		return
	}
	m.Comments = append(m.Comments, line)
	switch key {
	case "sent_id":
		m.ID = value
	case "text":
		m.RawText = value
	case "newdoc", "newdoc id":
		m.NewDocument, m.Document = true, &core.Document{ID: strings.Clone(value)}
	case "newpar", "newpar id":
		m.NewParagraph = true
	}
}

// metaPrefix marks a document's metadata, as in the GUM corpus.
const metaPrefix = "meta::"

// AppendDocument prints the lines that open a document, which may be nil.
func AppendDocument(out []byte, d *core.Document) []byte {
	if d == nil || d.ID == "" {
		out = append(out, "# newdoc\n"...)
	} else {
		out = append(out, "# newdoc id = "+strings.Join(strings.FieldsFunc(d.ID, core.IsSpace), " ")+"\n"...)
	}
	if d != nil {
		for _, f := range d.Meta {
			key := strings.ReplaceAll(escaper.Replace(f.Key), "=", `\u003d`)
			out = append(out, strings.TrimSpace("# "+metaPrefix+key+" = "+escaper.Replace(f.Value))+"\n"...)
		}
	}
	return out
}

// The escapes keep metadata on its line, for every reader's idea of a line.
var (
	escaper = strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\r", `\r`, "\t", `\t`, "\v", `\v`, "\f", `\f`,
		"\u0085", `\u0085`, "\u2028", `\u2028`, "\u2029", `\u2029`)
	unescaper = strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\r`, "\r", `\t`, "\t", `\v`, "\v", `\f`, "\f",
		`\u0085`, "\u0085", `\u2028`, "\u2028", `\u2029`, "\u2029", `\u003d`, "=")
)

func unescape(text string) string { return strings.Clone(unescaper.Replace(text)) }
