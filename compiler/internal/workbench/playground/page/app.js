import * as colour from "./colour.js";
import { byId, download, listProblems, notify, post } from "./dom.js";
import { Editor } from "./editor.js";
import { GrammarPane } from "./grammar.js";
import { TreeView } from "./tree.js";

const typingPause = 120; // milliseconds

window.addEventListener("unhandledrejection", ({ reason }) => notify(reason.message, "error"));

// What was typed outlives a reload, in this tab's storage.
const start = await post("start", {});
const drafts = JSON.parse(sessionStorage.getItem(location.pathname)) ?? {};
const sample = { text: drafts.text ?? start.text };

let sentences = [];
let chosen = 0;
let stale = false; // the sentences are from before an error
let timer, inFlight;

const grammar = new GrammarPane(start.files, drafts.files ?? [], parseSoon);
const tree = new TreeView((...place) => grammar.showRule(...place));
const textEditor = new Editor(byId("text-editor"), "Text", parseSoon, () => {
  if (sentenceAtCaret() !== chosen) choose(sentenceAtCaret());
});

const state = () => ({ files: grammar.posted, text: sample.text, chosen, labels: byId("labels").checked, search: byId("search").value });
const count = (n, one, many = `${one}s`) => `${n} ${n === 1 ? one : many}`;

function parseSoon() {
  clearTimeout(timer);
  inFlight?.abort(); // its answer would be about older text
  timer = setTimeout(parse, typingPause);
}

async function parse(followFocus = true) {
  inFlight?.abort();
  inFlight = new AbortController();
  try {
    showAnalysis(await post("parse", state(), inFlight.signal), followFocus);
  } catch (error) {
    if (error.name === "AbortError") return;
    showStatus("error", error.message);
    showStale(true);
  }
}

function showAnalysis(analysis, followFocus) {
  const problems = analysis.problems ?? [], textProblems = analysis.textProblems ?? [];
  grammar.showProblems(problems);
  textEditor.showProblems(textProblems);
  listProblems(byId("text-problems"), textProblems, (p) => textEditor.showPlace(p));
  byId("download-go").disabled = analysis.failed;

  const all = [...problems, ...textProblems];
  const errors = all.filter((p) => !p.warning).length;
  if (errors > 0) showStatus("error", count(errors, "error"));
  else if (all.length > 0) showStatus("warning", `${count(analysis.rules, "rule")}, ${count(all.length, "warning")}`);
  else showStatus("fine", count(analysis.rules, "rule"));

  // While a line is half written, the last good tree stays, greyed.
  showStale(errors > 0 && !analysis.sentences);
  if (stale && sentences.length > 0) return;
  sentences = analysis.sentences ?? [];
  byId("sentences").replaceChildren(...sentences.map((s, i) => new Option(`${s.matches ? "● " : ""}${i + 1}. ${s.opening}`)));
  if (!stale) showFound(analysis.searchNote);
  if (followFocus && byId("text-editor").contains(document.activeElement)) choose(sentenceAtCaret());
  else if (followFocus && document.activeElement === byId("search")) choose(nextMatch(chosen));
  else choose(chosen);
}

function sentenceAtCaret() {
  const { line, characters } = textEditor.caret;
  return Math.max(0, sentences.findLastIndex((s) => s.line <= line && s.start <= characters));
}

function showFound(note) {
  const matches = sentences.reduce((sum, s) => sum + s.matches, 0);
  const total = `${count(matches, "match", "matches")} in ${count(sentences.filter((s) => s.matches).length, "sentence")}`;
  byId("found").value = byId("search").value.trim() ? [matches > 0 || !note ? total : "", note].filter(Boolean).join("; ") : "";
}

// nextMatch returns the first sentence with a match, going round from an index; or else the chosen one.
function nextMatch(from) {
  const later = sentences.findIndex((s, i) => i >= from && s.matches);
  const found = later >= 0 ? later : sentences.findIndex((s) => s.matches);
  return found >= 0 ? found : chosen;
}

function showStatus(kind, message) {
  Object.assign(byId("status"), { className: kind, textContent: message });
}

function showStale(isStale) {
  stale = isStale;
  document.body.classList.toggle("stale", stale);
  if (stale) byId("found").value = byId("search").value.trim() ? "not searched while there is an error" : "";
}

function choose(index) {
  chosen = Math.max(0, Math.min(index, sentences.length - 1));
  byId("sentences").selectedIndex = chosen;
  byId("previous").disabled = chosen === 0;
  byId("next").disabled = chosen >= sentences.length - 1;
  byId("download-svg").disabled = byId("add-case").disabled = sentences.length === 0;
  if (sentences[chosen] && !sentences[chosen].svg) parse(false); // only those near the one chosen before were drawn
  else tree.show(sentences[chosen]);
}

function turnTo(index) {
  choose(index);
  textEditor.mark(sentences[chosen].line);
}

const onClick = (id, action) => byId(id).addEventListener("click", action);

onClick("previous", () => turnTo(chosen - 1));
onClick("next", () => turnTo(chosen + 1));
onClick("save", () => grammar.save());
onClick("download-svg", () => download("tree.svg", tree.svg));
onClick("download-file", () => download(byId("download-file").textContent, grammar.openFile.text));
onClick("download-go", async () => download("parser.zip", Uint8Array.from(atob(await post("generate", state())), (c) => c.charCodeAt(0))));
onClick("add-case", async () => {
  const { name, text } = await post("case", state());
  if (text) download(name, text);
  else notify(`Added to ${name}`);
});
byId("sentences").addEventListener("change", (event) => turnTo(event.target.selectedIndex));
byId("labels").addEventListener("change", parseSoon);
byId("search").addEventListener("input", parseSoon);
byId("search").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && sentences.length > 0) turnTo(nextMatch(chosen + 1));
});
window.addEventListener("input", () => notify(""));
window.addEventListener("keydown", (event) => {
  if (event.key === "s" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    byId("save").click();
  }
});

const typedText = () => (sample.text === start.text ? undefined : sample.text);
document.addEventListener("visibilitychange", () => {
  sessionStorage.setItem(location.pathname, JSON.stringify({ files: grammar.edited, text: typedText() }));
});
window.addEventListener("beforeunload", (event) => {
  if (grammar.edited.length > 0 || typedText()) event.preventDefault(); // closing the tab ends its storage
});

byId("title").textContent = start.title;
document.title = `${start.title} · deppc`;
textEditor.open(sample, colour.taggedText);
await parse();
