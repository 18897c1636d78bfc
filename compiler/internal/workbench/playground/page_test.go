package playground

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/deppc/deppc/compiler/internal/browser"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tagger"
)

const fortyWords = "When/WRB the/DT old/JJ keeper/NN of/IN the/DT lighthouse/NN finally/RB retired/VBD ,/, the/DT people/NNS " +
	"who/WP had/VBD watched/VBN his/PRP$ lamp/NN for/IN forty/CD years/NNS wrote/VBD a/DT very/RB long/JJ letter/NN and/CC " +
	"asked/VBD the/DT council/NN to/TO keep/VB the/DT light/NN burning/VBG through/IN every/DT dark/JJ winter/NN storm/NN ./."

// parsed is on the page once it has had its first answer.
const parsed = "#status.fine, #status.warning"

func TestPageInChromium(t *testing.T) {
	b := user{browser.New(t)}
	b.Open(serveTwoRules(t).url, parsed)
	b.ExpectText(".arc text", "SpecL,SubjL")

	t.Log("An edited rule changes its arc.")
	b.Replace("#grammar", "SubjL", "DobjL")
	b.ExpectText(".arc text", "SpecL,DobjL")

	t.Log("A mistake shows at its line, and the last tree stays.")
	b.Replace("#grammar", "VERB", "VREB")
	b.Expect(`all("#grammar .line").findIndex((e) => e.matches(".error")) + 1`, "3")
	b.ExpectText("#grammar .copy .error .message", "unknown tag VREB; did you mean VERB?")
	b.ExpectText("#grammar .copy u", "VREB")
	b.ExpectText(".stale .arc text", "SpecL,DobjL")
	b.Replace("#grammar", "VREB", "VERB")
	b.ExpectText("#status", "2 rules")
	b.ExpectText(".error, .stale", "")

	t.Log("The slider steps back through the removals.")
	b.Eval(`all("#slider")[0].focus()`)
	b.Press(kb.ArrowLeft)
	b.ExpectText(".arc text", "SpecL")
	b.ExpectText(".removed .token", "The")
	b.ExpectText("#steps .current .left", "left: cat/NOUN sleeps/VERB ./SENT")
	b.ExpectText("#grammar .marked", "SpecL: DT NOUN")
	b.Press(kb.End)
	b.ExpectText(".removed .token", "The,cat")

	t.Log("A click on an arc goes to its rule, from another file too.")
	b.Click("#tabs .absent")
	b.ExpectText("#download-file", "dependencies.conf")
	b.Click(`.arc[data-line="3"] text`)
	b.ExpectText("#grammar .copy .marked", "DobjL: NOUN VERB")
	b.Expect(`document.activeElement.selectionStart`, strconv.Itoa(strings.Index(twoRules, "SubjL")))

	t.Log("A tree rule is coloured, and its step comes after the passes.")
	const treeRule = "Tree: v -obj-> o=NOUN<lemma:cat| \\\n  dog>; not o --> ADJ\nLabel: o iobj\n%\n"
	b.Replace("#grammar", "DobjL", treeRule+"DobjL")
	b.ExpectText(".arc text", "SpecL,iobj")
	b.ExpectText("#steps .pass", "tree rules")
	b.ExpectText("#grammar .copy .operator", "Tree,Label")
	b.ExpectText("#grammar .copy .relation:not(:empty)", "SpecL:,-obj->,-->,DobjL:")
	b.Expect(`all("#grammar .copy .condition").at(-1).textContent`, "  dog>")
	b.Replace("#grammar", treeRule, "")
	b.ExpectText("#status", "2 rules")

	t.Log("The grammar and its Go can be downloaded.")
	dir := t.TempDir()
	b.DownloadTo(dir)
	for _, download := range [][3]string{{"#download-file", "g.dp", "DobjL: NOUN VERB"}, {"#download-go", "parser.go", `"DobjL"`}} {
		b.Click(download[0])
		b.Until("whether "+download[1]+" has the edit", func() string {
			text, _ := os.ReadFile(filepath.Join(dir, download[1]))
			return strconv.FormatBool(strings.Contains(string(text), download[2]))
		}, "true")
	}

	t.Log("Markup in a token or a message stays text.")
	b.Replace("#text", "cat/NN", "<script>/NN <img>/NN")
	b.ExpectText(".token", "The,<script>,<img>,sleeps,.")
	b.ExpectText("#steps .made", "SpecL <script> The,DobjL sleeps <img>,DobjL sleeps <script>")
	b.Replace("#grammar", "DobjL", "<img>")
	b.Expect(`all("#problems li").map((e) => e.textContent.includes("unknown relation <img>"))`, "true")
	b.Expect(`all("main script, main img").length`, "0")
	b.Replace("#grammar", "<img>", "DobjL") // as downloaded, so that the page may be left

	t.Log("In real fonts, no two texts of a long sentence overlap, and each label fits its box.")
	english := serve(t, BuiltIn("en"))
	b.Open(english.url, parsed)
	b.ExpectText("#title", "en")
	b.Replace("#text", b.Eval(`all("#text textarea")[0].value`), fortyWords)
	b.Expect(`all(".token").length`, "40")
	b.Expect(`all(".arc text, .token").flatMap((a, i, texts) => texts.slice(0, i).filter((b) => {
		const p = a.getBBox(), q = b.getBBox();
		return p.x < q.x + q.width && q.x < p.x + p.width && p.y < q.y + q.height && q.y < p.y + p.height;
	})).map((e) => e.textContent)`, "")
	b.Expect(`all(".arc text").filter((e) => e.getBBox().width > e.previousSibling.getBBox().width).map((e) => e.textContent)`, "")
}

func TestPageSavesSearchesAndFitsAPhone(t *testing.T) {
	b := user{browser.New(t)}
	dir := writeFiles(t, map[string]string{"g.dp": twoRules, "sample.txt": "Rain/NN\n" + oneLine})
	onDisk := func(name string) string {
		text, _ := os.ReadFile(filepath.Join(dir, name))
		return string(text)
	}
	b.Open(serve(t, OnDisk(filepath.Join(dir, "g.dp"))).url, parsed)

	t.Log("A search goes to its first match, and marks the words.")
	b.Click("#search")
	b.Type("v=VERB -nsbj-> s")
	b.ExpectText("#found", "no word has the label nsbj; did you mean nsubj?")
	b.Eval(`all("#search")[0].select()`)
	b.Type("v=VERB -nsubj-> s")
	b.ExpectText("#found", "1 match in 1 sentence")
	b.ExpectText(".found .token", "cat,sleeps")

	t.Log("The picture can show labels.")
	b.Click("#labels")
	b.ExpectText(".arc text", "det,nsubj,dep")

	t.Log("The sentence becomes a case.")
	b.Click("#add-case")
	b.ExpectText("#status", "Added to g.cases")
	if got := onDisk("g.cases"); !strings.HasSuffix(got, "\n  SpecL cat The\n  SubjL sleeps cat\n") {
		t.Errorf("the case file is %q", got)
	}

	t.Log("Saving asks before it replaces a change on disk.")
	b.Replace("#grammar", "SubjL", "DobjL")
	b.ExpectText("#status", "2 rules")
	b.Click("#save")
	b.Until("the grammar", func() string { return onDisk("g.dp") }, strings.Replace(twoRules, "SubjL", "DobjL", 1))
	if err := os.WriteFile(filepath.Join(dir, "g.dp"), []byte("# Theirs.\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	b.Replace("#grammar", "DobjL", "SubjL")
	b.ExpectText("#status", "2 rules")
	b.Eval(`window.confirm = () => false`)
	b.Click("#save")
	b.Expect(`all("#status")[0].textContent.startsWith("Nothing was saved")`, "true")
	b.Until("the grammar", func() string { return onDisk("g.dp") }, "# Theirs.\n")
	b.Eval(`window.confirm = () => true`)
	b.Click("#save")
	b.Until("the grammar", func() string { return onDisk("g.dp") }, twoRules)

	t.Log("At a phone's width, long lines wrap, the copy wraps as the text does, and nothing sticks out.")
	browser.Run(b.Page, chromedp.EmulateViewport(375, 700, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.Replace("#text", "Rain/NN", fortyWords)
	b.Expect(`all("#text .line")[0].offsetHeight > 100`, "true")
	b.Expect(`all("textarea").map((a) => a.scrollWidth <= a.clientWidth && a.scrollHeight <= a.clientHeight)`, "true,true")
	b.Expect(`all("header *, .bar *, section").filter((e) => e.getBoundingClientRect().right > 375).map((e) => e.outerHTML)`, "")
}

// TestScreenshots writes the README's picture, and one at a phone's width, in the folder that SCREENSHOTS names.
func TestScreenshots(t *testing.T) {
	dir := os.Getenv("SCREENSHOTS")
	if dir == "" {
		t.Skip("SCREENSHOTS names no folder")
	}
	b := user{browser.New(t)}
	grammar := writeFiles(t, map[string]string{
		"grammar.dp": "Include: en\n\n# What one asks for belongs to the verb.\n" +
			"Tree: v=VERB<lemma:ask> -obj-> o -nmod-> n -case-> PRP<lemma:for>\nAttach: n v obl\n%\n",
		"sample.txt": "The old keeper wrote a long letter and asked the council for a new lamp. Nobody answered it.\n",
	})
	t.Chdir(grammar)
	english := tagger.New("en", grammars.TaggerFile("en"))
	b.Open(serveWith(t, Config{Source: OnDisk("grammar.dp"), Tagger: func(string) (*dep.Tagger, error) { return english, nil }}).url, parsed)
	b.Click("#labels")
	b.Click("#search")
	b.Type("v=VERB -obj-> o=NOUN")
	b.ExpectText("#found", "2 matches in 1 sentence")
	for name, size := range map[string][2]int64{"playground.png": {1200, 700}, "phone.png": {375, 1500}} {
		browser.Run(b.Page, chromedp.EmulateViewport(size[0], size[1]))
		b.Eval(`window.dispatchEvent(new Event("resize"))`)
		if err := os.WriteFile(filepath.Join(dir, name), browser.Run(b.Page, chromedp.CaptureScreenshot()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
