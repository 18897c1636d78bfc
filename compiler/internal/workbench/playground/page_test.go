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
	"github.com/deppc/deppc/compiler/internal/workbench/scaffold"
)

const longSentence = "When the old keeper of the lighthouse finally retired, the people who had watched his lamp for forty years " +
	"wrote a very long letter and asked the council of the little town to keep the light burning through every dark and bitter winter storm."

// parsed is on the page once it has had its first answer.
const parsed = "#status.fine, #status.warning"

// TestPageInChromium has one browser and two pages, since starting them takes most of the time. Each part leaves the page to the next.
func TestPageInChromium(t *testing.T) {
	b := user{browser.New(t)}
	dir := writeFiles(t, map[string]string{"g.dp": twoRules, "sample.txt": oneLine})
	b.Open(serve(t, Source{Path: filepath.Join(dir, "g.dp")}).url, parsed)
	editsRules(b)
	downloads(b)
	undoesAcrossTabs(b)
	savesAndAddsCases(b, dir)
	keepsWhatWasTyped(b)
	showsMarkupAsText(b)

	dir = writeFiles(t, scaffold.Extension("en"))
	b.Leave()
	b.Open(serveWith(t, configOf(Source{Path: filepath.Join(dir, "grammar.dp")}, "en")).url, parsed)
	followsTheCaret(b)
	copiesAShippedRule(b)
	searches(b)
	drawsLongSentences(b)
	fitsAPhone(b)
}

func editsRules(b user) {
	b.ExpectText(".arc text", "SpecL,SubjL")

	b.Log("An edited rule changes its arc.")
	b.Replace("#grammar", "SubjL", "DobjL")
	b.ExpectText(".arc text", "SpecL,DobjL")

	b.Log("A mistake shows at its line, and the last tree stays.")
	b.Replace("#grammar", "VERB", "VREB")
	b.Expect(`all("#grammar .line").findIndex((e) => e.matches(".error")) + 1`, "3")
	b.ExpectText("#grammar .copy .error .message", "unknown tag VREB; did you mean VERB?")
	b.ExpectText("#grammar .copy u", "VREB")
	b.ExpectText(".stale .arc text", "SpecL,DobjL")
	b.Replace("#grammar", "VREB", "VERB")
	b.ExpectText("#status", "2 rules")
	b.ExpectText(".error, .stale", "")

	b.Log("The slider steps back through the removals.")
	b.Eval(`all("#slider")[0].focus()`)
	b.Press(kb.ArrowLeft)
	b.ExpectText(".arc text", "SpecL")
	b.ExpectText(".removed .token", "The")
	b.ExpectText("#steps .current .left", "left: cat/NOUN sleeps/VERB ./SENT")
	b.ExpectText("#grammar .marked", "SpecL: DT NOUN")
	b.Press(kb.End)
	b.ExpectText(".removed .token", "The,cat")

	b.Log("A click on an arc goes to its rule, from another file too.")
	b.Click("#tabs .absent")
	b.ExpectText("#download-file", "dependencies.conf")
	b.Click(`.arc[data-line="3"] text`)
	b.ExpectText("#grammar .copy .marked", "DobjL: NOUN VERB")
	b.Expect(`document.activeElement.selectionStart`, strconv.Itoa(strings.Index(twoRules, "SubjL")))

	b.Log("Sections, names and operators are coloured.")
	const named = "Section: clauses\nRule: objects\nDobjL: NOUN VERB\nRepeat\n"
	b.Replace("#grammar", "DobjL: NOUN VERB\n", named)
	b.ExpectText("#grammar .copy .operator", "Section,Rule,Repeat")
	b.Replace("#grammar", named, "DobjL: NOUN VERB\n")

	b.Log("A tree rule is coloured, and its step comes after the passes.")
	const treeRule = "Tree: v -obj-> o=NOUN<lemma:cat| \\\n  dog>; not o --> ADJ\nLabel: o iobj\n%\n"
	b.Replace("#grammar", "DobjL", treeRule+"DobjL")
	b.ExpectText(".arc text", "SpecL,iobj")
	b.ExpectText("#steps .pass", "tree rules")
	b.ExpectText("#grammar .copy .operator", "Tree,Label")
	b.ExpectText("#grammar .copy .relation:not(:empty)", "SpecL:,-obj->,-->,DobjL:")
	b.Expect(`all("#grammar .copy .condition").at(-1).textContent`, "  dog>")
	b.Replace("#grammar", treeRule, "")
	b.ExpectText("#status", "2 rules")
}

func downloads(b user) {
	b.Log("The grammar and its parser can be downloaded, which saves nothing.")
	dir := b.TempDir()
	b.DownloadTo(dir)
	for _, download := range [][3]string{{"#download-file", "g.dp", "DobjL: NOUN VERB"}, {"#download-go", "parser.zip", `"DobjL"`}} {
		b.Click(download[0])
		b.Until("whether "+download[1]+" has the edit", func() string {
			return strconv.FormatBool(strings.Contains(onDisk(dir, download[1]), download[2]))
		}, "true")
	}
	b.ExpectText(".tab.edited", "g.dp")
}

func onDisk(dir, name string) string {
	text, _ := os.ReadFile(filepath.Join(dir, name))
	return string(text)
}

func undoesAcrossTabs(b user) {
	b.Log("Each file keeps its own undo history.")
	b.Replace("#grammar", "SpecL", "AdjnL")
	b.Click("#tabs .absent:last-child")
	b.Replace("#grammar", "One class", "A class")
	b.Click("#tabs :first-child")
	b.Click("#grammar textarea")
	b.Press("z", chromedp.ModifierCtrl)
	b.ExpectText("#grammar .relation:not(:empty)", "SpecL:,DobjL:")
	b.Press("y", chromedp.ModifierCtrl)
	b.ExpectText(".arc text", "AdjnL,DobjL")
	b.Press("z", chromedp.ModifierCtrl)
	b.ExpectText(".tab.edited", "g.dp,lexical_classes.conf")
	b.Click("#tabs :last-child")
	b.Click("#revert")
	b.ExpectText(".tab.edited", "g.dp")
	b.Click("#tabs :first-child")
}

func savesAndAddsCases(b user, dir string) {
	grammar := func() string { return onDisk(dir, "g.dp") }
	b.Log("The picture can show labels.")
	b.Click("#labels")
	b.ExpectText(".arc text", "det,obj,dep")
	b.Click("#labels")

	b.Log("A case is added only if the saved grammar passes it.")
	b.Click("#add-case")
	b.ExpectPart("#notice.error", "save your changes")
	b.Click("#save")
	b.ExpectText("#notice", "Saved g.dp")
	b.Click("#add-case")
	b.ExpectText("#notice", "Added to g.cases")
	if got := onDisk(dir, "g.cases"); strings.Count(got, "SpecL") != 1 || !strings.HasSuffix(got, "\n  SpecL cat The\n  DobjL sleeps cat\n") {
		b.Errorf("the case file is %q", got)
	}

	b.Log("A saved error is still an error.")
	b.Replace("#grammar", "VERB", "VREB")
	b.ExpectText("#status.error", "1 error")
	b.Press("s", chromedp.ModifierCtrl)
	b.ExpectText("#notice", "Saved g.dp")
	b.ExpectText("#status.error", "1 error")

	b.Log("Saving asks before it replaces a change on disk, even after a reload.")
	if err := os.WriteFile(filepath.Join(dir, "g.dp"), []byte("# Theirs.\n"), 0o666); err != nil {
		b.Fatal(err)
	}
	b.Replace("#grammar", "DobjL: NOUN VREB", "SubjL: NOUN VERB")
	b.Reload()
	b.ExpectText("#status", "2 rules")
	b.Eval(`window.confirm = () => false`)
	b.Click("#save")
	b.ExpectPart("#notice", "Nothing was saved")
	b.Until("the grammar", grammar, "# Theirs.\n")
	b.Eval(`window.confirm = () => true`)
	b.Click("#save")
	b.Until("the grammar", grammar, twoRules)
}

func keepsWhatWasTyped(b user) {
	b.Log("The text outlives a reload, and closing the tab would ask first.")
	const mayLeave = `window.dispatchEvent(new Event("beforeunload", {cancelable: true}))`
	b.Expect(mayLeave, "true")
	b.Replace("#text", "sleeps", "purrs")
	b.Expect(mayLeave, "false")
	b.Reload()
	b.ExpectText(".token", "The,cat,purrs,.")
	b.Replace("#text", "purrs", "sleeps")
}

func showsMarkupAsText(b user) {
	b.Log("Markup in a token or a message stays text.")
	b.Replace("#text", "cat/NN", "<script>/NN <img>/NN")
	b.ExpectText(".token", "The,<script>,<img>,sleeps,.")
	b.ExpectText("#steps .made", "SpecL <script> The,SubjL sleeps <img>,SubjL sleeps <script>")
	b.Replace("#grammar", "SubjL", "<img>")
	b.Expect(`all("#problems li").map((e) => e.textContent.includes("unknown relation <img>"))`, "true")
	b.Expect(`all("main script, main img").length`, "0")
}

func followsTheCaret(b user) {
	b.Log("A new grammar opens on a tree. Prose is split into sentences, and the one at the caret is drawn.")
	b.ExpectText(".token", "The,old,ferry,crosses,the,bay,at,dawn,.")
	b.SetText("Dogs 😀😀😀😀 bark. Cats sleep. We eat bread.")
	b.ExpectText(".token", "We,eat,bread,.")
	b.Press(kb.Home)
	b.ExpectPart("#picture", "Dogs")
	for range len("Dogs 1234 bark.") {
		b.Press(kb.ArrowRight)
	}
	b.Expect(`all("#sentences")[0].selectedIndex`, "0")
	b.Press(kb.ArrowRight)
	b.ExpectText(".token", "Cats,sleep,.")
}

func copiesAShippedRule(b user) {
	b.Log("A shipped arc shows its rule, read-only. A copy of the rule is the user's own.")
	b.SetText("The cat sleeps.")
	b.ExpectText(".token", "The,cat,sleeps,.")
	relation := b.Eval(`all(".arc text")[0].textContent`)
	b.Click(".arc text")
	b.ExpectPart(`.tab[aria-pressed="true"]`, "built-in:en/")
	b.ExpectPart("#grammar .marked", relation+":")
	b.Type("typed")
	b.ExpectText(".tab.edited", "")
	b.Click("#copy-rule")
	b.ExpectText(`.tab.edited[aria-pressed="true"]`, "grammar.dp")
	b.ExpectPart("#grammar .marked", relation+":")
	b.Expect(`/^# From built-in:en\/.*\n[^]*^%\n\nInclude: en$/m.test(all("#grammar textarea")[0].value)`, "true")
	b.Click("#revert")

	b.Log("A tree rule can start from the arc, and change it.")
	b.SetText("Dogs bark?")
	b.ExpectText(".token", "Dogs,bark,?")
	b.Click(`.arc[data-word="2"] text`)
	b.Click("#mend-arc")
	b.ExpectText("#grammar .marked", `Tree: head=VERB<lemma:bark> -punct-> word=SENT<lemma:\?>,Attach: word head punct`)
	b.Replace("#grammar", "head punct", "head discourse")
	b.ExpectText(`.arc[data-word="2"] text`, "discourse")
	b.Click("#revert")
}

func searches(b user) {
	search := func(pattern string) {
		b.Eval(`all("#search").map((e) => (e.focus(), e.select()))`)
		b.Type(pattern)
	}
	b.Log("A search covers all the text, and goes to its first match.")
	b.SetText(strings.Repeat("Dogs bark.\n", 120) + "We drink tea.\n" + strings.Repeat("Dogs bark.\n", 30))
	b.ExpectPart("#sentences :checked", "151.")
	search("v=VERB -obj-> o")
	b.ExpectText("#found", "1 match in 1 sentence")
	b.ExpectText(".found .token", "drink,tea")
	search("v=VERB -nsbj-> s")
	b.ExpectText("#found", "no word has the label nsbj; did you mean nsubj?")
	search("v=VERB -obj|iobj-> o")
	b.ExpectText("#found", "1 match in 1 sentence")
	search("tea")
	b.ExpectPart("#found", "_<token:tea>")

	b.Log("No old count stays while the grammar has an error.")
	b.Replace("#grammar", "Include: en", "Oops")
	b.ExpectText("#found", "not searched while there is an error")
	b.Click("#revert")

	b.Log("The picture scrolls to a match.")
	b.SetText(longSentence)
	search("_<token:storm>")
	b.Expect(allInView(".word.found"), "true")
}

func drawsLongSentences(b user) {
	b.Log("In real fonts, no two texts overlap, and each label fits its box.")
	b.Expect(`all(".arc text, .token").flatMap((a, i, texts) => texts.slice(0, i).filter((b) => {
		const p = a.getBBox(), q = b.getBBox();
		return p.x < q.x + q.width && q.x < p.x + p.width && p.y < q.y + q.height && q.y < p.y + p.height;
	})).map((e) => e.textContent)`, "")
	b.Expect(`all(".arc text").filter((e) => e.getBBox().width > e.previousSibling.getBBox().width).map((e) => e.textContent)`, "")

	b.Log("Fit shows every word.")
	b.Expect(allInView(".word"), "false")
	b.Click("#fit")
	b.Expect(allInView(".word, .arc"), "true")
	b.Click("#fit")

	b.Log("The picture is one Tab stop, and arrows choose its arcs.")
	b.Click("#search")
	b.Press(kb.Tab)
	b.Press(kb.ArrowRight)
	b.Press(kb.ArrowRight)
	b.Expect(`all(".arc").indexOf(document.activeElement)`, "1")
	b.Press(kb.Tab)
	b.Expect(`document.activeElement.id`, "slider")

	b.Log("A deep tree opens at its words.")
	b.SetText("We eat " + strings.Repeat("plums, ", 35) + "and pears.")
	b.ExpectPart("#picture", "pears")
	b.Expect(`all("#picture")[0].scrollTop > 0`, "true")
	b.Expect(allInView("#picture .arc + .word"), "true")
}

// allInView asks whether some elements fit the selector, and all lie within the picture's frame.
func allInView(selector string) string {
	return `((frame, boxes) => boxes.length > 0 && boxes.every((b) => b.left >= frame.left && b.right <= frame.right && b.bottom <= frame.bottom))(
		all("#picture")[0].getBoundingClientRect(), all(` + strconv.Quote(selector) + `).map((e) => e.getBoundingClientRect()))`
}

func fitsAPhone(b user) {
	b.Log("On a phone, the copy wraps as the text does, nothing sticks out, and a finger can hit each control.")
	browser.Run(b.Page, chromedp.EmulateViewport(375, 700, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.Expect(`all("#text .line")[0].offsetHeight > 100`, "true")
	b.Expect(`all("textarea").map((a) => a.scrollWidth <= a.clientWidth && a.scrollHeight <= a.clientHeight)`, "true,true")
	b.Expect(`all("header *, .bar:not(#tabs) *, section").filter((e) => e.getBoundingClientRect().right > 375).map((e) => e.outerHTML)`, "")
	b.Expect(`all("button, select, label").filter((e) => e.checkVisibility() && e.offsetHeight < 44).map((e) => e.outerHTML)`, "")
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
	b.Open(serveWith(t, configOf(Source{Path: "grammar.dp"}, "en")).url, parsed)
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
