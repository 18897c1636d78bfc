package read

// This file knows the files that are neither prose nor tagged text.

import (
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/textfile"
)

// DocumentFormats are those whose text the deppc command extracts.
var DocumentFormats = []string{"html", "xml", "markdown", "docx", "odt", "epub", "pdf", "csv", "tsv", "jsonl"}

// Gutenberg is the format of a plain book from Project Gutenberg, which is also prose as it stands.
const Gutenberg = "gutenberg"

var formatOfEnding = map[string]string{
	".html": "html", ".htm": "html", ".xhtml": "html", ".xml": "xml", ".tei": "xml", ".md": "markdown", ".markdown": "markdown",
	".docx": "docx", ".odt": "odt", ".epub": "epub", ".pdf": "pdf", ".csv": "csv", ".tsv": "tsv", ".jsonl": "jsonl", ".ndjson": "jsonl",
}

// documentFormat returns the format of a document with this name and opening, or "" for any other input.
func documentFormat(name, text string) string {
	byName := formatOfEnding[filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))]
	text = strings.ToLower(text[:min(len(text), openingBytes)])
	firstLine, _, _ := strings.Cut(text, "\n")
	beforeCDATA, _, _ := strings.Cut(text, "<![cdata[") // a feed has whole pages there
	isMarkup, isXML := strings.HasPrefix(text, "<"), strings.HasPrefix(text, "<?xml")
	switch {
	case strings.HasPrefix(text, "<!doctype html"), strings.HasPrefix(text, "<html"), isXML && (byName == "html" || strings.Contains(beforeCDATA, "<html")):
		return "html"
	case isXML:
		return "xml"
	case byName != "":
		return byName
	case isMarkup && (strings.HasPrefix(text, "<tei") || strings.Contains(text, " xmlns")):
		return "xml"
	case isMarkup && findMarkup(text) >= 0:
		return "html"
	case strings.HasPrefix(text, "%pdf-") && len(firstLine) <= len("%pdf-1.7 "):
		return "pdf"
	case looksJSON(firstLine):
		return "jsonl"
	}
	return ""
}

var gutenbergStart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)^\*\*\* ?START OF TH.* PROJECT GUTENBERG`) })

func isGutenberg(text string) bool {
	text = text[:min(len(text), firstReadBytes)]
	return strings.Contains(text, "PROJECT GUTENBERG") && gutenbergStart().MatchString(text)
}

func refuseDocument(name, format string) *Error {
	message := "the file is a document (" + format + "), and not plain text; the deppc command reads it"
	return &Error{File: name, Message: message, Kind: DocumentError{format}}
}

// otherKinds are the first bytes of files that people take for text.
var otherKinds = []struct {
	start, advice string
	kind          error
}{
	{"PK\x03\x04", "a zip archive or an office document; unpack it, or give it its ending", textfile.ErrNotText},
	{"\xd0\xcf\x11\xe0", "an old or encrypted office document; save it as plain text", textfile.ErrNotText},
	{"{\\rtf", "an RTF document; save it as plain text", textfile.ErrNotText},
	{"BZh91AY&SY", "compressed with bzip2; unpack it with bzcat", textfile.ErrNotText},
	{"\xfd7zXZ\x00", "compressed with xz; unpack it with xzcat", textfile.ErrNotText},
	{"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it with zstdcat", textfile.ErrNotText},
	{"\x1f\x8b", "compressed twice; unpack it with zcat", textfile.ErrNotText},
	{"\xff\xfe\x00\x00", "in UTF-32; save it as UTF-8", textfile.ErrNotText},
	{"\x00\x00\xfe\xff", "in UTF-32; save it as UTF-8", textfile.ErrNotText},
	{"cases 1\n", "a case file, which deppc test reads", nil},
	{"SENT::", "a parser's triplets; of its formats, only c, conllu and json can be read back", nil},
	{"[('", listOrTree, ErrFormat}, {"(S (", listOrTree, ErrFormat}, {"( (", listOrTree, ErrFormat}, {"(ROOT", listOrTree, ErrFormat},
}

const listOrTree = "a list or a tree, and not a sentence a line, as in The/DT dog/NN"

// refuseOtherKind returns nil for text that can only be prose.
func refuseOtherKind(name, text string) *Error {
	for _, other := range otherKinds {
		if strings.HasPrefix(text, other.start) {
			return &Error{File: name, Message: "the file is " + other.advice, Kind: other.kind}
		}
	}
	start := text[:min(len(text), openingBytes)]
	if strings.HasPrefix(strings.TrimLeft(start, "[ \t\n"), "{") && strings.HasPrefix(strings.TrimLeft(start, "[{ \t\n"), `"`) {
		return &Error{File: name, Message: "the file is JSON, but not JSON Lines, which has one whole object on each line", Kind: ErrFormat}
	}
	switch nulls := strings.Count(start, "\x00"); {
	case nulls == 0:
		return nil
	case 3*nulls > len(start) && !strings.Contains(start, "\x00\x00"): // the empty halves of Latin letters
		return &Error{File: name, Line: 1, Message: "found UTF-16 with no byte-order mark", Kind: textfile.ErrEncoding}
	}
	return &Error{File: name, Message: "the file is binary data, and not text", Kind: textfile.ErrNotText}
}

// isBinary is true only of what no format could read.
func isBinary(text string) bool {
	firstLines := text[:cutAtLineEnd(text[:min(len(text), firstReadBytes)])]
	return strings.Contains(firstLines, "\x00") && !utf8.ValidString(firstLines)
}

var markup = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<(/[a-zA-Z1-6]{0,18}>|\?xml|!DOCTYPE)`) })

// findMarkup returns the offset of something that only HTML or XML has, such as a closing tag, or -1.
func findMarkup(text string) int {
	if strings.Contains(text, "<") { // most prose has none, and then the expression need not be compiled
		if found := markup().FindStringIndex(text); found != nil {
			return found[0]
		}
	}
	return -1
}
