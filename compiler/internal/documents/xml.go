package documents

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

var (
	// otherRoles has the names that mean the same in DocBook, JATS and most home-made XML. The rest go by their context.
	otherRoles = roles(map[role]string{
		block:  "p para paragraph title head heading item li listitem entry cell td th s sentence",
		inline: "a b i u em strong span sub sup hi emph emphasis bold italic underline sc link xref w",
		spaced: "br lb",
	})
	teiRoles = roles(map[role]string{
		block: `ab argument back body byline castItem cell closer dateline div div1 div2 div3 div4 docAuthor docEdition docImprint docTitle
			epigraph front head item label lg list listBibl opener p row s salute signed sp stage table text titlePart trailer u`,
		byContext: "bibl",
		spaced:    "l addrLine space pause roleDesc actor",
		wrap:      "lb pb cb",
		wrapper:   "choice subst app",
		omitted:   "note del rdg wit index fw figDesc desc gap kinesic vocal incident facsimile sourceDoc standOff",
	})
)

func otherDialect(e, _ element) role { return cmp.Or(otherRoles[e.name], byContext) }

func teiDialect(e, parent element) role {
	switch {
	case e.get("break") == "no":
		return joiner
	case parent.name == "choice" && (parent.hasChild || e.name == "sic" || e.name == "orig" || e.name == "abbr"):
		return omitted
	case parent.name == "app" && e.name == "rdg" && !parent.hasChild: // there is no lem
		return inline
	case parent.name == "cit" && e.name == "bibl":
		return spaced
	case parent.name == "u" && e.name == "seg": // a paragraph of a speech
		return byContext
	}
	return teiRoles[e.name]
}

// A phrase is an element of metadata.
type phrase struct {
	When   string `xml:"when,attr"` // a date's standard form
	Markup string `xml:",innerxml"`
}

var notInPhrase = regexp.MustCompile(`(?s)<(idno|note|affiliation|email)\b.*?</(idno|note|affiliation|email)>|<!\[CDATA\[|\]\]>|<[^>]*>`)

func texts(lists ...[]phrase) (texts []string) {
	for _, p := range slices.Concat(lists...) {
		text := notInPhrase.ReplaceAllString(strings.ReplaceAll(p.Markup, "><", "> <"), "")
		if text = oneLine(cmp.Or(p.When, html.UnescapeString(text))); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

type teiHeader struct {
	Titles    []phrase `xml:"fileDesc>titleStmt>title"`
	Authors   []phrase `xml:"fileDesc>titleStmt>author"`
	Created   []phrase `xml:"profileDesc>creation>date"`
	Source    []phrase `xml:"fileDesc>sourceDesc>bibl>date"`
	Imprint   []phrase `xml:"fileDesc>sourceDesc>biblStruct>monogr>imprint>date"`
	Published []phrase `xml:"fileDesc>publicationStmt>date"` // of the file, so it comes last
}

// An xmlReader streams XML, and fetches nothing. Metadata belongs to documents, so in TEI each speech is one, as is the text between two.
type xmlReader struct {
	walker
	file     *file
	decoder  *xml.Decoder
	limited  *limitedReader
	meta     []core.Field
	speeches []speech       // that are open
	document *core.Document // nil until its first text is sent
	count    int            // of documents
}

type speech struct {
	id, speaker string
	depth       int
}

func (f *file) newXMLReader(r io.Reader, d dialect) *xmlReader {
	limited := &limitedReader{source: f.decodeMarkup(r), what: "a paragraph, tag or header", limit: maxPiece}
	decoder := xml.NewDecoder(limited)
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &xmlReader{walker: walker{dialect: d}, file: f, decoder: decoder, limited: limited}
}

func readXML(f *file) error {
	x := f.newXMLReader(f.Content, otherDialect)
	err := x.read()
	f.line, _ = x.decoder.InputPos()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return fmt.Errorf("damaged XML: %s", syntax.Msg)
	}
	return err
}

func (x *xmlReader) read() error {
	for !x.file.stopped {
		x.limited.used = len(x.text) - x.ended
		token, err := x.decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = x.open(token)
		case xml.EndElement:
			if x.end(); len(x.speeches) > 0 && x.speeches[len(x.speeches)-1].depth > len(x.parents) {
				x.endDocument()
				x.speeches = x.speeches[:len(x.speeches)-1]
			}
		case xml.CharData:
			if x.file.Format != "docx" || x.top.name == "t" { // Word's other elements hold codes and measures
				x.write(string(token))
			}
		}
		switch {
		case errors.Is(err, io.EOF):
			x.endDocument()
			return nil
		case err != nil:
			return err
		case x.ended >= partBytes:
			x.flush()
		}
	}
	return nil
}

func (x *xmlReader) open(tag xml.StartElement) error {
	e := element{name: tag.Name.Local, attributes: tag.Attr}
	switch {
	case len(x.parents) == maxDepth:
		return fmt.Errorf("elements are nested deeper than the limit of %d", maxDepth)
	case e.name == "teiHeader":
		x.endDocument()
		var h teiHeader
		err := x.decoder.DecodeElement(&h, &tag)
		x.meta = credits(texts(h.Titles), texts(h.Authors), texts(h.Created, h.Source, h.Imprint, h.Published))
		return err
	case e.name == "speaker" && len(x.speeches) > 0:
		label, current := make([]phrase, 1), &x.speeches[len(x.speeches)-1]
		err := x.decoder.DecodeElement(&label[0], &tag)
		current.speaker = cmp.Or(current.speaker, strings.TrimRight(cmp.Or(texts(label)...), ".: "))
		return err
	case e.name == "TEI" || e.name == "TEI.2" || e.name == "teiCorpus":
		x.dialect = teiDialect
	}
	if x.start(e); x.top.role == block && (e.name == "u" || e.name == "sp") { // only TEI has them as blocks
		x.endDocument()
		x.speeches = append(x.speeches, speech{e.get("id"), strings.ReplaceAll(e.get("who"), "#", ""), len(x.parents)})
	}
	return nil
}

// flush sends the paragraphs that are whole.
func (x *xmlReader) flush() {
	if x.ended == 0 {
		return
	}
	if x.document == nil {
		x.document = &core.Document{ID: x.file.Name, Meta: slices.Clone(x.meta)}
		if x.count++; x.count > 1 || len(x.speeches) > 0 {
			x.document.ID = fmt.Sprintf("%s:%d", x.file.Name, x.count)
		}
		if len(x.speeches) > 0 {
			current := &x.speeches[len(x.speeches)-1]
			x.document.Meta = withField(x.document.Meta, "speaker", current.speaker)
			x.document.ID, current.id = cmp.Or(current.id, x.document.ID), "" // if it goes on after another speech, it needs a new id
		}
	}
	x.file.send(x.document, string(x.text[:x.ended]))
	x.text, x.ended = slices.Delete(x.text, 0, x.ended), 0
}

func (x *xmlReader) endDocument() {
	x.endParagraph()
	x.flush()
	x.document = nil
}
