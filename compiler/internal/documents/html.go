package documents

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	renderer "github.com/yuin/goldmark/renderer/html"
	"go.yaml.in/yaml/v3"
	"golang.org/x/net/html"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/runtime/core"
)

var (
	htmlRoles = roles(map[role]string{
		block: `address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption figure footer form
			h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu ol p pre search section summary table td th tr ul`,
		lineBreak: "br",
		spaced:    "button label img input",
		omitted:   "head title script style noscript template nav svg annotation iframe noframes object audio video canvas select textarea rt rp del",
	})
	hiddenStyle = regexp.MustCompile(`(?i)(^|[;\s])(display\s*:\s*none|visibility\s*:\s*hidden)|^display:block;float:left;min-width`) // or LibreOffice's bullet
	// apparatus is the roles, classes and EPUB types of page numbers, of the links to and from footnotes, and of those beside headings.
	apparatus = lazy.Regexp(`\b(noteref|backlink|pagebreak|pagenum|fnanchor|sdfootnote(anc|sym)|MsoFootnoteReference|` +
		`footnote-(ref|back|backref)|headerlink|editsection)\b`)
	// emptyTag is XHTML's way to close an element at once. HTML would leave it open, and hide the text that follows.
	emptyTag    = regexp.MustCompile(`<(a|span|div|title|script|style|iframe|textarea|object|audio|video)(\s[^<>]*)?/>`)
	struckOut   = lazy.Regexp(`~~([^~\s](?:[^~>]|>[^~\n])*>?)~~`) // the library also takes single tildes, as in H~2~O
	frontMatter = regexp.MustCompile(`(?s)^--- *(\n\S.*?\n)(?:---|\.\.\.) *(?:\n|$)`)
)

func htmlDialect(e, _ element) role {
	isApparatus := (e.name == "a" || e.name == "span") && apparatus().MatchString(e.get("role")+" "+e.get("class")+" "+e.get("epub:type"))
	isHidden := e.get("hidden") == "hidden" || hiddenStyle.MatchString(e.get("style"))
	if isApparatus || e.get("role") == "navigation" || isHidden && e.name != "html" && e.name != "body" { // a script shows those once loaded
		return omitted
	}
	return htmlRoles[e.name]
}

func elementOf(node *html.Node) element {
	e := element{name: node.Data}
	for _, a := range node.Attr {
		if a.Key == "hidden" && a.Val != "until-found" { // which is only folded
			a.Val = "hidden"
		}
		e.attributes = append(e.attributes, xml.Attr{Name: xml.Name{Local: a.Key}, Value: a.Val})
	}
	return e
}

// isNoteMark knows a raised link to a place in a page.
func isNoteMark(outer *html.Node) bool {
	inner := outer.FirstChild
	return inner != nil && inner == outer.LastChild && (outer.Data == "sup" && inner.Data == "a" || outer.Data == "a" && inner.Data == "sup") &&
		strings.Contains(elementOf(outer).get("href")+elementOf(inner).get("href"), "#")
}

func (w *walker) walkHTML(parent *html.Node) {
	for node := range parent.ChildNodes() {
		if node.Type == html.TextNode {
			w.write(node.Data)
		} else if node.Type == html.ElementNode && !isNoteMark(node) {
			w.start(elementOf(node))
			w.walkHTML(node)
			w.end()
		}
	}
}

func textOf(page *html.Node) string {
	w := walker{dialect: htmlDialect}
	w.walkHTML(page)
	return string(w.text)
}

func (f *file) parseHTML(r io.Reader) (*html.Node, error) {
	source, err := readWhole(f.decodeMarkup(r))
	if err != nil {
		return nil, err
	}
	return html.Parse(bytes.NewReader(emptyTag.ReplaceAll(source, []byte("<$1$2></$1>"))))
}

func readHTML(f *file) error {
	page, err := f.parseHTML(f.Content)
	if err != nil {
		return err
	}
	var titles, authors, dates []string
	for node := range page.Descendants() {
		if node.Data == "title" && node.Namespace == "" && node.FirstChild != nil {
			titles = append(titles, oneLine(node.FirstChild.Data))
		} else if node.Data == "meta" {
			switch e := elementOf(node); strings.ToLower(cmp.Or(e.get("name"), e.get("property"))) {
			case "author", "dc.creator", "dcterms.creator":
				authors = append(authors, oneLine(e.get("content")))
			case "date", "dc.date", "dcterms.date", "created", "dcterms.created", "article:published_time":
				dates = append(dates, oneLine(e.get("content")))
			}
		}
	}
	f.sendBooks(textOf(page), credits(titles, authors, dates))
	return nil
}

// readMarkdown goes by way of HTML, since Markdown may hold any of it.
func readMarkdown(f *file) error {
	source, err := readWhole(f.decoded())
	if err != nil {
		return err
	}
	document := &core.Document{ID: f.Name}
	if found := frontMatter.FindSubmatch(source); found != nil {
		var root yaml.Node
		if err := yaml.Unmarshal(found[1], &root); err != nil {
			return fmt.Errorf("bad front matter: %w", err)
		}
		if len(root.Content) > 0 && root.Content[0].Kind == yaml.MappingNode { // else it is text between two rules
			for pairs := root.Content[0].Content; len(pairs) > 1; pairs = pairs[2:] {
				document.Meta = withField(document.Meta, pairs[0].Value, yamlValue(pairs[1]))
			}
			source = source[len(found[0]):]
		}
	}
	for line := range bytes.Lines(source) { // the library's time grows with the square of these
		if len(line)-len(bytes.TrimLeft(line, " \t>-+*.)0123456789")) > 4*maxDepth || bytes.Count(line, []byte("](")) > maxDepth {
			return fmt.Errorf("a line has more links or levels than the limit of %d", maxDepth)
		}
	}
	var rendered strings.Builder
	err = goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.TaskList, extension.Footnote, extension.DefinitionList),
		goldmark.WithParserOptions(parser.WithHeadingAttribute()), goldmark.WithRendererOptions(renderer.WithUnsafe()),
	).Convert(source, &rendered)
	page, parseErr := html.Parse(strings.NewReader(withoutStrayTags(struckOut().ReplaceAllString(rendered.String(), "<del>$1</del>"))))
	if err := cmp.Or(err, parseErr); err != nil {
		return err
	}
	for node := range page.Descendants() {
		if parent := elementOf(node.Parent); parent.name == "pre" && node.Data == "code" {
			node.FirstChild = nil
		} else if node.Type == html.TextNode && parent.get("href") == node.Data && strings.Contains(node.Data, "://") {
			node.Data = "" // an address that is its own label
		}
	}
	f.send(document, textOf(page))
	return nil
}

// withoutStrayTags disarms the tags that would hide all the rest, as in List<Object> or "run it with <title>".
func withoutStrayTags(page string) string {
	names, lower := "plaintext|xmp", strings.ToLower(page)
	for name, role := range htmlRoles {
		if role == omitted && !strings.Contains(lower, "</"+name) {
			names += "|" + name
		}
	}
	return regexp.MustCompile(`(?i)<(?:`+names+`)\b`).ReplaceAllString(page, "<span")
}

// yamlValue joins the items of a list, and takes a mapping's name, as for an author with an affiliation.
func yamlValue(node *yaml.Node) string {
	if node.Kind == yaml.ScalarNode && node.Tag != "!!null" {
		return node.Value
	}
	var values []string
	for i, child := range node.Content {
		if node.Kind == yaml.SequenceNode || i%2 == 1 && node.Content[i-1].Value == "name" {
			values = append(values, yamlValue(child))
		}
	}
	return strings.Join(values, "; ")
}
