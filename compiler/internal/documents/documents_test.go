package documents

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/corpus"
)

// show prints each document as [ID|KEY=VALUE] and its text, with ¶ for a blank line, and each error after a !.
func show(source corpus.File, options Options) string {
	var out strings.Builder
	var last *core.Document
	for part, err := range Extract(source, options) {
		switch {
		case err != nil:
			fmt.Fprintf(&out, "!%v", err)
		case part.Document == last:
			out.WriteString("¶")
		default:
			out.WriteString(showDocument(part.Document))
		}
		last = part.Document
		out.WriteString(strings.ReplaceAll(strings.TrimLeft(part.Text, " \n"), "\n\n", "¶"))
	}
	return out.String()
}

func showDocument(d *core.Document) string {
	text := "[" + d.ID
	for _, field := range d.Meta {
		text += "|" + field.Key + "=" + field.Value
	}
	return text + "]"
}

func source(format, content string) corpus.File {
	return corpus.File{Name: "f", Format: format, Content: strings.NewReader(content)}
}

// zipOf takes each member's name and then its content.
func zipOf(members ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for ; len(members) > 0; members = members[2:] {
		member, _ := w.Create(members[0])
		_, _ = io.WriteString(member, members[1])
	}
	_ = w.Close() // a buffer does not fail
	return out.String()
}

const (
	container = `<container><rootfiles><rootfile full-path="b/p.opf"/></rootfiles></container>`
	opf       = `<package><metadata><dc:title>Tides</dc:title><dc:creator>A</dc:creator><dc:creator>B</dc:creator></metadata>
		<manifest><item id="x" href="last%20one.xhtml"/><item id="y" href="first.xhtml"/></manifest>
		<spine><itemref idref="y"/><itemref idref="x"/></spine></package>`
	header = `<teiHeader><fileDesc><titleStmt><title>Tides &amp; <hi>time</hi></title><title>Sub</title>
		<author><forename>A</forename><surname>B</surname><idno>7</idno></author></titleStmt>
		<publicationStmt><date>2020</date></publicationStmt><sourceDesc><bibl><date when="1890">in 1890</date></bibl></sourceDesc></fileDesc></teiHeader>`
	book = "Title: Tides\n  and time\n\nAuthor: A\n\n*** START OF THE PROJECT GUTENBERG EBOOK TIDES AND\nTIME ***\n\nIt _was_ Mr. B____.\n\n" +
		"End of the Project Gutenberg EBook\n\n*** END OF THE PROJECT GUTENBERG EBOOK TIDES ***\nThe licence.\n"
)

var epub = []string{"META-INF/container.xml", container, "b/p.opf", opf,
	"b/last one.xhtml", "<p>Two.</p>", "b/first.xhtml", `<html><head><title/></head><body><p>O<span epub:type="pagebreak"/>ne.</p></body></html>`}

var samples = []struct{ name, format, content, want string }{
	{"page", "html", `<title>A &amp; B</title><meta name=author content=C><meta name=date content=1999><style>p{}</style><nav>Home</nav>
		<h1>Head</h1><p>Un<b>believ</b>able
		news<script>x()</script><a role=doc-noteref>1</a>.<p hidden>No<ul><li>One<li>Two</ul><table><td>a<td>b&nbsp;</table>
		<span style="display:block;float:left;min-width:0cm;">2.</span><i style="display: none">No</i>`,
		"[f|title=A & B|author=C|date=1999]Head¶Unbelievable news.¶One¶Two¶a¶b"},
	{"quotations", "html", `<p><q>Go,</q> she said. <q>«No.»</q> "<q>Yes</q>"<q></q><q hidden>x</q>`, `[f]“Go,” she said. «No.» "Yes"`},
	{"quotations in TEI", "xml", `<TEI><text><quote>Motto</quote><p><quote>Go,</quote> I said.</p></text></TEI>`, "[f]Motto¶“Go,” I said."},
	{"quotations in DocBook", "xml", `<para><quote>Go,</quote> I said.</para>`, "[f]“Go,” I said."},
	{"breaks", "html", "a<br>b<br> <br>hy&shy;phen<pre>c\n\nd</pre>", "[f]a\nb¶hyphen¶c¶d"},
	{"marks", "html", `<h2>Use<a class=headerlink href=#u>#</a><span class=mw-editsection>[edit]</span></h2>It grew.<sup><a href="./A#n1">[1]</a></sup>
		It fell<a href=#n2><sup>2</sup></a> by <a href=#s>3 m<sup>2</sup></a>.<a class=footnote-back>↩</a>`, "[f]Use¶It grew. It fell by 3 m2."},
	{"not hidden", "html", `<body style="display:none"><p hidden=until-found>Folded<p style="backface-visibility:hidden">Flat <q>one </q>here`,
		"[f]Folded¶Flat “one” here"},
	{"stray tags", "markdown", "A List<Object> or <title> or <video/>.\n\nMore<script>no</script>.", "[f]A List or or .¶More."},
	{"labels and tildes", "markdown", "See [a.md](a.md) in 1~2 or 3~4 ~~long\n*old*~~ days.", "[f]See a.md in 1~2 or 3~4 days."},
	{"editions", "xml", `<TEI><text><p>A <app> <rdg>cat</rdg> <rdg>dog</rdg> </app> w<subst> <del>a</del> <add>e</add> </subst>nt<index><term>No</term></index>
		<app><lem/><rdg>off</rdg></app> <choice><unclear>in</unclear><unclear>on</unclear> </choice>, the har-<lb/>bour<pb/><lb/>wall</p>
		<cit><quote>Go</quote><bibl>Anon</bibl></cit><listBibl><bibl>A</bibl><bibl>B</bibl></listBibl></text></TEI>`,
		"[f]A cat went in, the har-\nbour wall¶Go Anon¶A¶B"},
	{"docx with fields", "docx", zipOf("word/document.xml", `<p><t>Un</t>
		<t>tidy</t><fldChar><fldData>PEVuZE5vdGU+</fldData></fldChar><pctPosHOffset>5</pctPosHOffset><br/><br/><t>Two</t></p>`), "[f]Untidy¶Two"},
	{"odt with breaks", "odt", zipOf("content.xml", `<p>One<line-break/><line-break/>Two</p>`), "[f]One¶Two"},
	{"declared encoding", "html", "<meta charset=iso-8859-1><p>caf\xe9", "[f]café"},
	{"undeclared encoding", "html", "<p>\ncaf\xe9", "!f:2: found bytes that are not UTF-8"},
	{"UTF-16", "xml", "\xff\xfe<\x00a\x00>\x00\xe9\x00<\x00/\x00a\x00>\x00", "[f]é"},
	{"other XML", "xml", `<?xml version="1.0" encoding="latin1"?><r><from>Ana</from><to>Jos` + "\xe9" + `</to>
		<body><x>Un</x>tidy <x>in</x>deed&nbsp;<![CDATA[a<b]]></body><p><b>A</b> <i>B</i></p></r>`, "[f]Ana¶José¶Untidy indeed\u00a0a<b¶A B"},
	{"damaged XML", "xml", "<a>\n<b></a>", "!f:2: damaged XML: element <b> closed by </a>"},
	{"external entity", "xml", `<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>`, "!f:1: damaged XML: invalid character entity &e;"},
	{"TEI", "xml", `<TEI>` + header + `<text><head>I</head><p>A <choice><sic>teh</sic><corr>the</corr></choice><note>No</note> har
		<pb break="no"/><lb/> bour<del>s</del></p><lg><l>One</l><l>two</l></lg></text></TEI>`,
		"[f|title=Tides & time|author=A B|date=1890]I¶A the harbour¶One two"},
	{"speeches", "xml", `<TEI><text><head>I</head><u who="#a" xml:id="u1"><seg>One</seg><seg>Two</seg></u><note><u>No</u></note>
		<sp><speaker>BO.</speaker><l>Three</l></sp><stage>Exit</stage></text></TEI>`,
		"[f]I[u1|speaker=a]One¶Two[f:3|speaker=BO]Three[f:4]Exit"},
	{"TEI corpus", "xml", `<teiCorpus><TEI>` + header + `<text>One</text></TEI><TEI><teiHeader/><text>Two</text></TEI></teiCorpus>`,
		"[f|title=Tides & time|author=A B|date=1890]One[f:2]Two"},
	{"Markdown", "markdown", "---\r\ntitle: T\r\nauthor: [A, {name: B}]\r\ndate: 2020-01-02\r\n---\r\n" +
		"# Head {#h}\n\nA **b**old [link](x.html) `f`[^1] <http://a.b>\n\n" +
		"```\ncode\n```\n- One\n- Two\n\n| a | b |\n|---|---|\n\n[^1]: Note.\n", "[f|title=T|author=A; B|date=2020-01-02]Head¶A bold link f¶One¶Two¶a¶b¶Note."},
	{"rules", "markdown", "---\nText\n\n---\nMore", "[f]Text¶More"},
	{"docx", "docx", zipOf("docProps/core.xml", `<p><dc:title>T</dc:title><dc:creator>A</dc:creator></p>`, "word/document.xml",
		`<w:body><w:p><w:r><w:t>Un</w:t></w:r><w:del><w:delText>no</w:delText></w:del><w:ins><w:t>tidy</w:t><w:tab/><w:t>co</w:t>`+
			`<w:noBreakHyphen/><w:t>op</w:t></w:ins><w:instrText>PAGE</w:instrText></w:p><w:p><w:t>Two</w:t></w:p></w:body>`),
		"[f|title=T|author=A]Untidy co-op¶Two"},
	{"odt", "odt", zipOf("meta.xml", `<d><meta><initial-creator>A</initial-creator><creator>B</creator></meta></d>`, "content.xml",
		`<text><tracked-changes><p>No</p></tracked-changes><h>Head</h><p>Un<span>tidy</span><s/>hair<note><p>No</p></note>.</p></text>`),
		"[f|author=A]Head¶Untidy hair."},
	{"encrypted odt", "odt", zipOf("META-INF/manifest.xml", `<m><file-entry><encryption-data/></file-entry></m>`), "!f: " + errEncrypted.Error()},
	{"EPUB", "epub", zipOf(epub...), "[f|title=Tides|author=A; B]One.¶Two."},
	{"DRM", "epub", zipOf(append(epub, "META-INF/encryption.xml",
		`<e><EncryptedData><CipherData><CipherReference URI="b/first.xhtml"/></CipherData></EncryptedData></e>`)...), "!f: " + errEncrypted.Error()},
	{"cut archive", "docx", zipOf(epub...)[:99], "!f: the file is damaged, encrypted or not docx: zip: not a valid zip file"},
	{"other archive", "docx", zipOf(epub...), `!f: the file is damaged or not docx: it has no "word/document.xml"`},
	{"books", "gutenberg", book + book, "[f|title=Tides and time|author=A]It was Mr. B____.[f:2|title=Tides and time|author=A]It was Mr. B____."},
	{"book as HTML", "html", "<title>An eBook</title><pre>" + book, "[f|title=Tides and time|author=A]It was Mr. B____."},
	{"table", "csv", "ID,Text,by\na,One,=A1\n,\"Two,\nthree\",\"x\ty\"\nc,,\n", "[a|by==A1]One[f:2|by=x\ty]Two,\nthree[c]"},
	{"spreadsheet", "csv", "\ufeffReviews, 2020;;\r\n;;\r\nid;text;\r\n\r\na;One, two;\r\n;;\r\nid;text;\r\nb;Three\r\n", "[a]One, two[b]Three"},
	{"typed quotes", "csv", "id, text\na,Say \"hi\"\nb, \"One, two\"\n", `[a]Say "hi"[b]One, two`},
	{"unquoted TSV", "tsv", "id\ttext\na\t\"Open\nb\tTwo\nc\t\"Hi,\" I said\nd\t\"x\ny\"\n", "[a]\"Open[b]Two[c]\"Hi,\" I said[d]x\ny"},
	{"a quotation over rows", "tsv", "id\ttext\na\t\"Go.\nb\tNow.\"\n", `[a]"Go.[b]Now."`},
	{"tabs in a cell", "tsv", "id\ttext\na\t\"x\ty\nz\"\nb\t\"x\n\ty\"\n", "[a]x\ty\nz[b]x\n\ty"},
	{"one column", "csv", "text\nOne, two; three\n\"Hi,\" I said, \"bye\"\n", `[f:1]One, two; three[f:2]"Hi," I said, "bye"`},
	{"no text column", "csv", "Title\nid;body\n1;a, b, c\n", `!f: no column is named "text"; choose one with --text: ["id" "body"]`},
	{"two text columns", "csv", "text,Text\n", `!f: two columns are named "text"; rename one`},
	{"bad rows", "csv", "id,text\n\na,One, two\nb\nc,Good\nd,\"Open\ne,Lost\n",
		"!f:3: the row has 3 cells and the header 2; a cell with ',' needs quotes" +
			"!f:4: the row has 1 of the 2 cells, and no text; a cell with a line break needs quotes[c]Good" +
			`!f:6: a quoted cell does not end where its quotes do; write "" for each quote inside one`},
	{"empty page", "html", "", "[f]"},
	{"empty table", "csv", "\n", ""},
	{"half an emoji", "jsonl", `{"text":"A \ud83d"}` + "\n{}{}\n{1", "[f:1]A \ufffd" +
		`!f:2: found "{}{}", which is not one whole JSON object; expected one on each line` +
		`!f:3: found "{1", which is not one whole JSON object; expected one on each line`},
	{"JSON Lines", "jsonl", `{"z":[1],"id":12345678901234567890,"Text":"One","a":null,"b":"x\ny"}` + "\n\n[1]\n" + `{"id":"b"}`,
		"[12345678901234567890|z=[1]|b=x\ny]One" + `!f:3: found "[1]", which is not one whole JSON object; expected one on each line[b]`},
}

func TestSamples(t *testing.T) {
	for _, s := range samples {
		if got := show(source(s.format, s.content), Options{}); got != s.want {
			t.Errorf("%s:\n got %q\nwant %q", s.name, got, s.want)
		}
	}
}

func TestOptions(t *testing.T) {
	table := source("csv", "key,text,body\nk,t,caf\xe9\n")
	table.Encoding = "latin1"
	if got, want := show(table, Options{TextColumn: "Body", IDColumn: "key"}), "[k|text=t]café"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	office := source("docx", zipOf("word/document.xml", "<t>café</t>"))
	if office.Encoding = "latin1"; show(office, Options{}) != "[f]café" {
		t.Error("an archive was not read in its own encoding")
	}
	if got := show(source("csv", "text\na\n"), Options{IDColumn: "key"}); !strings.Contains(got, "--id") {
		t.Errorf("a missing id column gave %q", got)
	}
}

func TestLongDocumentsComeInParts(t *testing.T) {
	for _, format := range []string{"xml", "html"} {
		long := "<div>" + strings.Repeat("<p>Some words.</p>", 20000) + "</div>"
		if got, want := show(source(format, long), Options{}), "[f]"+strings.Repeat("Some words.¶", 19999)+"Some words."; got != want {
			t.Errorf("%s: got %d bytes, want %d", format, len(got), len(want))
		}
		for part, err := range Extract(source(format, long), Options{}) {
			if err != nil || len(part.Text) > 2*partBytes {
				t.Errorf("%s: the first part has %d bytes, and the error %v", format, len(part.Text), err)
			}
			break // which must end the reading
		}
	}
}

func TestLimits(t *testing.T) {
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	if _, err := w.CreateRaw(&zip.FileHeader{Name: "word/document.xml", UncompressedSize64: 5 << 30}); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	long := strings.Repeat("word ", maxPiece/4)
	for name, f := range map[string]corpus.File{
		"archive":   source("docx", bomb.String()),
		"deep XML":  source("xml", strings.Repeat("<a>", 1e6)),
		"deep HTML": source("html", strings.Repeat("<div>", 1e3)),
		"deep list": source("markdown", strings.Repeat("> ", 1e6)),
		"links":     source("markdown", strings.Repeat("[a](", 1e6)),
		"paragraph": source("xml", "<p>"+strings.Repeat("<b>"+long[:5000]+"</b>", 1000)),
		"cell":      source("csv", "text\n"+long),
		"line":      source("jsonl", long),
	} {
		if got := show(f, Options{}); !strings.HasPrefix(got, "!f") || !strings.Contains(got, "limit of") && !strings.Contains(got, "512") {
			t.Errorf("%s: got %.200q", name, got)
		}
	}
}

func TestMetaTable(t *testing.T) {
	name := filepath.Join(t.TempDir(), "meta.csv")
	if err := os.WriteFile(name, []byte("Books, 2020\n\nfile;Author;year\nold\\a.txt;B, C;1900\nb;D;\nrow7;E;1950\ncafé;Zoe\u0301\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	table, err := ReadMetaTable(name, "")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ id, file, want string }{
		{"x", "corpus/old/a.txt", "[x|author=B, C|year=1900]"},
		{"x", "new/a.txt", "[x|author=A]"},
		{"x", "b.html.gz", "[x|author=D]"},
		{"corpus/b.xml:2", "parsed.conllu", "[corpus/b.xml:2|author=D]"},
		{"b.2", "parsed.conllu", "[b.2|author=A]"},
		{"x", "cafe\u0301.txt", "[x|author=Zoé]"},
		{"row7", "b.csv", "[row7|author=E|year=1950]"},
	} {
		document := &core.Document{ID: c.id, Meta: []core.Field{{Key: "author", Value: "A"}}}
		if table.Apply(document, c.file); showDocument(document) != c.want {
			t.Errorf("%s in %s: got %s, want %s", c.id, c.file, showDocument(document), c.want)
		}
	}
}

func TestPandoc(t *testing.T) {
	if _, err := exec.LookPath("pandoc"); err != nil {
		t.Skip(err)
	}
	for format, writer := range map[string]string{"html": "html", "xml": "tei", "markdown": "gfm", "docx": "docx", "odt": "odt", "epub": "epub"} {
		command := exec.Command("pandoc", "--standalone", "--to", writer, "--output", "-")
		command.Stdin = strings.NewReader("---\ntitle: Tides\nauthor: Anon\n---\n# The café\n\nUn*believ*ably \"[calm](x.html)\".\n\n- One\n- Two\n")
		written, err := command.Output()
		got := show(source(format, string(written)), Options{})
		if err != nil || !strings.Contains(got, "|title=Tides") || !strings.Contains(got, "|author=Anon") ||
			!strings.HasSuffix(got, "The café¶Unbelievably “calm”.¶One¶Two") {
			t.Errorf("%s: got %q (%v)", writer, got, err)
		}
	}
}

func TestPDF(t *testing.T) {
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip(err)
	}
	page := func(number int, text string) string {
		return fmt.Sprintf("%d 0 obj <</Type/Page/MediaBox[0 0 200 200]/Contents %d 0 R/Resources<</Font<</F<</Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj\n"+
			"%[2]d 0 obj <<>> stream\nBT /F 9 Tf 9 99 Td (%s) Tj ET\nendstream endobj\n", number, number+1, text)
	}
	pdf := "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Count 2/Kids[3 0 R 5 0 R]>> endobj\n" +
		page(3, "The tide") + page(5, "came in.") + "trailer <</Root 1 0 R>>\n"
	if got, want := show(source("pdf", pdf), Options{}), "[f]The tide\ncame in."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := show(source("pdf", pdf[:20]), Options{}); !strings.HasPrefix(got, "!f: the file is damaged") {
		t.Errorf("a cut file gave %q", got)
	}
}

func TestPDFNeedsItsProgram(t *testing.T) {
	t.Setenv("PATH", "")
	if got := show(source("pdf", "%PDF-"), Options{}); !strings.Contains(got, "install pdftotext") {
		t.Errorf("got %q", got)
	}
}

func FuzzExtract(f *testing.F) {
	for _, s := range samples {
		f.Add(s.format, s.content)
	}
	f.Fuzz(func(t *testing.T, format, content string) {
		if readers[format] == nil || format == "pdf" {
			t.Skip()
		}
		for part, err := range Extract(source(format, content), Options{}) {
			if err == nil && (part.Document.ID == "" || !utf8.ValidString(part.Text)) || err != nil && !strings.HasPrefix(err.Error(), "f:") {
				t.Errorf("got %+v (%v)", part, err)
			}
		}
	})
}

// FuzzArchive changes what is inside the zip files, which FuzzExtract's changes would only damage.
func FuzzArchive(f *testing.F) {
	f.Add(opf, "<p>One<s/>two</p>")
	f.Fuzz(func(t *testing.T, index, body string) {
		zipped := zipOf("META-INF/container.xml", container, "b/p.opf", index, "meta.xml", index, "docProps/core.xml", index,
			"b/first.xhtml", body, "b/last one.xhtml", body, "content.xml", body, "word/document.xml", body)
		for _, format := range []string{"docx", "odt", "epub"} {
			if got := show(source(format, zipped), Options{}); !utf8.ValidString(got) && got[0] != '!' {
				t.Errorf("%s: got %q", format, got)
			}
		}
	})
}

func TestAnArchiveOnDisk(t *testing.T) {
	name := filepath.Join(t.TempDir(), "book.epub")
	if err := os.WriteFile(name, []byte(zipOf(epub...)), 0o600); err != nil {
		t.Fatal(err)
	}
	onDisk, err := os.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = onDisk.Close() }()
	if got := show(corpus.File{Name: "f", Format: "epub", Content: onDisk}, Options{}); !strings.HasSuffix(got, "]One.¶Two.") {
		t.Errorf("got %q", got)
	}
}
