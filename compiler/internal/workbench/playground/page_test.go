package playground

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

const fortyWords = "When/WRB the/DT old/JJ keeper/NN of/IN the/DT lighthouse/NN finally/RB retired/VBD ,/, the/DT people/NNS " +
	"who/WP had/VBD watched/VBN his/PRP$ lamp/NN for/IN forty/CD years/NNS wrote/VBD a/DT very/RB long/JJ letter/NN and/CC " +
	"asked/VBD the/DT council/NN to/TO keep/VB the/DT light/NN burning/VBG through/IN every/DT dark/JJ winter/NN storm/NN ./."

func TestPageInChromium(t *testing.T) {
	b := newBrowser(t)
	b.open(serveTwoRules(t).url)
	b.expectText(".arc text", "SpecL,SubjL")

	t.Log("An edited rule changes its arc.")
	b.replace("#grammar", "SubjL", "DobjL")
	b.expectText(".arc text", "SpecL,DobjL")

	t.Log("A mistake shows at its line, and the last tree stays.")
	b.replace("#grammar", "VERB", "VREB")
	b.expectText("#grammar .gutter .error", "3")
	b.expectText("#grammar .copy .error .message", "unknown tag VREB; did you mean VERB?")
	b.expectText("#grammar .copy u", "VREB")
	b.expectText(".stale .arc text", "SpecL,DobjL")
	b.replace("#grammar", "VREB", "VERB")
	b.expectText("#status", "2 rules")
	b.expectText(".error, .stale", "")

	t.Log("The slider steps back through the removals.")
	b.eval(`all("#slider")[0].focus()`)
	b.press("ArrowLeft", 37)
	b.expectText(".arc text", "SpecL")
	b.expectText(".removed .token", "The")
	b.expectText("#steps .current .left", "left: cat/NOUN sleeps/VERB ./SENT")
	b.expectText("#grammar .gutter .marked", "1")
	b.press("End", 35)
	b.expectText(".removed .token", "The,cat")

	t.Log("A click on an arc goes to its rule, from another file too.")
	b.click("#tabs .absent")
	b.expectText("#download-file", "dependencies.conf")
	b.click(`.arc[data-line="3"] text`)
	b.expectText("#grammar .copy .marked", "DobjL: NOUN VERB")
	b.expect(`document.activeElement.selectionStart`, strconv.Itoa(strings.Index(twoRules, "SubjL")))

	t.Log("A tree rule is coloured, and its step comes after the passes.")
	const treeRule = "Tree: v -obj-> o=NOUN<lemma:cat| \\\n  dog>; not o --> ADJ\nLabel: o iobj\n%\n"
	b.replace("#grammar", "DobjL", treeRule+"DobjL")
	b.expectText(".arc text", "SpecL,iobj")
	b.expectText("#steps .pass", "tree rules")
	b.expectText("#grammar .copy .operator", "Tree,Label")
	b.expectText("#grammar .copy .relation:not(:empty)", "SpecL:,-obj->,-->,DobjL:")
	b.expect(`all("#grammar .copy .condition").at(-1).textContent`, "  dog>")
	b.replace("#grammar", treeRule, "")
	b.expectText("#status", "2 rules")

	t.Log("The grammar and its Go can be downloaded.")
	dir := t.TempDir()
	b.call("Page.setDownloadBehavior", `{"behavior":"allow","downloadPath":%s}`, quote(dir))
	for _, download := range [][3]string{{"#download-file", "g.dp", "DobjL: NOUN VERB"}, {"#download-go", "parser.go", `"DobjL"`}} {
		b.click(download[0])
		b.until("whether "+download[1]+" has the edit", func() string {
			text, _ := os.ReadFile(filepath.Join(dir, download[1]))
			return strconv.FormatBool(strings.Contains(string(text), download[2]))
		}, "true")
	}

	t.Log("Markup in a token or a message stays text.")
	b.replace("#text", "cat/NN", "<script>/NN <img>/NN")
	b.expectText(".token", "The,<script>,<img>,sleeps,.")
	b.expectText("#steps .made", "SpecL <script> The,DobjL sleeps <img>,DobjL sleeps <script>")
	b.replace("#grammar", "DobjL", "<img>")
	b.expect(`all("#problems li").map((e) => e.textContent.includes("unknown relation <img>"))`, "true")
	b.expect(`all("main script, main img").length`, "0")
	b.replace("#grammar", "<img>", "DobjL") // as downloaded, so that the page may be left

	t.Log("In real fonts, no two texts of a long sentence overlap, and each label fits its box.")
	english := serve(t, BuiltIn("en"))
	b.open(english.url)
	b.expectText("#title", "en")
	b.replace("#text", b.eval(`all("#text textarea")[0].value`), fortyWords)
	b.expect(`all(".token").length`, "40")
	b.expect(`all(".arc text, .token").flatMap((a, i, texts) => texts.slice(0, i).filter((b) => {
		const p = a.getBBox(), q = b.getBBox();
		return p.x < q.x + q.width && q.x < p.x + p.width && p.y < q.y + q.height && q.y < p.y + p.height;
	})).map((e) => e.textContent)`, "")
	b.expect(`all(".arc text").filter((e) => e.getBBox().width > e.previousSibling.getBBox().width).map((e) => e.textContent)`, "")
}
