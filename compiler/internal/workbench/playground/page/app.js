import * as colour from "./colour.js";
import { button, byId, download, element } from "./dom.js";
import { Editor } from "./editor.js";
import { TreeView } from "./tree.js";

const typingPause = 120; // milliseconds

// A file has the server's name, text and absent, the text that is on disk, and the text last saved or downloaded.
let files = [];
let openFile;
let text = "";
let problems = [];
let sentences = [];
let chosen = 0;
let canSave = false;
let timer, inFlight;

const tree = new TreeView(showRule);
const grammarEditor = new Editor(byId("grammar-editor"), "Grammar", {
  onInput(value) {
    openFile.text = value;
    showTabs();
    parseSoon();
  },
});
const textEditor = new Editor(byId("text-editor"), "Text", {
  onInput(value) {
    text = value;
    parseSoon();
  },
  onCaret(line) {
    const index = sentences.findLastIndex((s) => s.line <= line);
    if (index >= 0 && index !== chosen) choose(index);
  },
});

async function call(path, options) {
  const response = await fetch(`api/${path}`, options).catch((error) => {
    throw error.name === "AbortError" ? error : new Error("deppc serve does not answer. Download your changes before you leave.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

const edited = () => files.filter((f) => f.text !== f.saved);

// post sends the state of the page, with any more fields.
function post(path, more = {}, signal = undefined) {
  const posted = files.filter((f) => !f.absent || f.text !== f.saved).map((f) => ({ name: f.name, text: f.text }));
  const body = JSON.stringify({ files: posted, text, labels: byId("labels").checked, search: byId("search").value, ...more });
  return call(path, { method: "POST", headers: { "Content-Type": "application/json" }, body, signal });
}

async function save(overwrite = false) {
  const targets = edited();
  const posted = targets.map(({ name, text, saved, absent }) => ({ name, text, saved, absent }));
  const { changed } = await post("save", { files: posted, overwrite });
  if (changed) {
    const question = `${changed.join(", ")} changed on disk since this page read it. Save over those changes?`;
    return confirm(question) ? save(true) : showStatus("warning", "Nothing was saved. Download your version, or reload for the other.");
  }
  targets.forEach((f, i) => Object.assign(f, { saved: posted[i].text, kept: posted[i].text, absent: false }));
  showTabs();
  showStatus("fine", `Saved ${posted.map((f) => f.name).join(", ")}`);
}

async function addCase() {
  const added = await post("case", { sentence: chosen });
  if (added.text) download(added.file, added.text);
  else showStatus("fine", `Added to ${added.file}`);
}

const showError = (error) => showStatus("error", error.message);

function parseSoon() {
  clearTimeout(timer);
  inFlight?.abort(); // its answer would be about older text
  timer = setTimeout(parse, typingPause);
}

async function parse() {
  inFlight = new AbortController();
  try {
    showAnalysis(await post("parse", {}, inFlight.signal));
  } catch (error) {
    if (error.name === "AbortError") return;
    showStatus("error", error.message);
    showStale(true);
  }
}

function showAnalysis(analysis) {
  const textProblems = analysis.textProblems ?? [];
  problems = analysis.problems ?? [];
  showProblems();
  showTabs();
  textEditor.showProblems(textProblems);
  listProblems(byId("text-problems"), textProblems, (p) => goTo(textEditor, p));

  const all = [...problems, ...textProblems];
  const errors = all.filter((p) => !p.warning).length;
  if (errors > 0) showStatus("error", count(errors, "error"));
  else if (all.length > 0) showStatus("warning", `${count(analysis.rules, "rule")}, ${count(all.length, "warning")}`);
  else showStatus("fine", count(analysis.rules, "rule"));

  // While a line is half written, the last good tree stays, greyed.
  const stale = analysis.failed || (errors > 0 && !analysis.sentences);
  showStale(stale);
  if (stale && sentences.length > 0) return;
  sentences = analysis.sentences ?? [];
  byId("sentences").replaceChildren(...sentences.map((s, i) => new Option(`${s.matches ? "● " : ""}${i + 1}. ${s.words}`)));
  showFound(analysis.searchNote);
  if (byId("text-editor").contains(document.activeElement)) choose(sentences.findLastIndex((s) => s.line <= textEditor.caretLine));
  else if (document.activeElement === byId("search")) choose(nextMatch(chosen));
  else choose(chosen);
}

function showFound(note) {
  const matches = sentences.reduce((sum, s) => sum + s.matches, 0);
  const total = `${matches} ${matches === 1 ? "match" : "matches"} in ${count(sentences.filter((s) => s.matches).length, "sentence")}`;
  byId("found").value = note || (byId("search").value.trim() ? total : "");
}

// nextMatch returns the first sentence with a match, going round from an index; or else the chosen one.
function nextMatch(from) {
  const later = sentences.findIndex((s, i) => i >= from && s.matches);
  const found = later >= 0 ? later : sentences.findIndex((s) => s.matches);
  return found >= 0 ? found : chosen;
}

const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

function showStatus(kind, message) {
  Object.assign(byId("status"), { className: kind, textContent: message });
}

function showStale(stale) {
  document.body.classList.toggle("stale", stale);
  byId("download-go").disabled = problems.some((p) => !p.warning);
}

function choose(index) {
  chosen = Math.max(0, Math.min(index, sentences.length - 1));
  byId("sentences").selectedIndex = chosen;
  byId("previous").disabled = chosen === 0;
  byId("next").disabled = chosen >= sentences.length - 1;
  byId("download-svg").disabled = byId("add-case").disabled = sentences.length === 0;
  tree.show(sentences[chosen]);
}

function turnTo(index) {
  choose(index);
  textEditor.mark(sentences[chosen].line);
}

function showProblems() {
  grammarEditor.showProblems(problems.filter((p) => p.file === openFile.name));
  listProblems(byId("problems"), problems, (p) => open(p.file) && goTo(grammarEditor, p));
}

function listProblems(list, items, onClick) {
  list.replaceChildren(...items.map((p) => {
    const place = p.file ? `${p.file}:${p.line}` : p.line ? `line ${p.line}` : "text";
    const kind = p.warning ? "warning" : "error";
    return element("li", kind, button("", () => onClick(p), element("span", "place", place), `${kind}: ${p.message}`));
  }));
}

function goTo(editor, { line, column }) {
  if (line === 0) return;
  editor.goTo(line, column);
  editor.mark(line);
}

function showTabs() {
  byId("save").disabled = !canSave || edited().length === 0;
  const focused = byId("tabs").contains(document.activeElement);
  byId("tabs").replaceChildren(...files.map((f) => {
    const tab = button("tab", () => open(f.name), f.name);
    const own = problems.filter((p) => p.file === f.name);
    tab.ariaPressed = f === openFile;
    tab.classList.toggle("edited", f.text !== f.kept);
    tab.classList.toggle("absent", Boolean(f.absent) && f.text === f.saved);
    if (own.length > 0) tab.classList.add(own.every((p) => p.warning) ? "warning" : "error");
    if (f.absent) tab.title = "The grammar has no such file, so these defaults serve";
    return tab;
  }));
  if (focused) byId("tabs").children[files.indexOf(openFile)].focus();
}

const baseName = (f) => f.name.split("/").pop();

// open puts a file in the editor, and reports whether the page has it.
function open(name) {
  const file = files.find((f) => f.name === name);
  if (!file) {
    const why = name.startsWith("built-in:") ? "comes with deppc, and cannot be edited here" : "is not in the page. Include it in the saved grammar, and reload";
    showStatus("warning", `${name} ${why}.`);
  } else if (file !== openFile) {
    if (openFile) openFile.place = grammarEditor.place;
    openFile = file;
    grammarEditor.open(file.text, name.endsWith(".conf") ? colour.declarations : colour.rules, file.place);
    byId("download-file").textContent = baseName(file);
    showProblems();
    showTabs();
  }
  return Boolean(file);
}

function showRule(name, line, moveCaret) {
  if (!open(name)) return;
  const length = openFile.text.split("\n").slice(line - 1).findIndex((l) => l.trim() === "%");
  if (moveCaret) grammarEditor.goTo(line);
  grammarEditor.mark(line, line + Math.max(length - 1, 0));
}

byId("sentences").addEventListener("change", (event) => turnTo(event.target.selectedIndex));
byId("previous").addEventListener("click", () => turnTo(chosen - 1));
byId("next").addEventListener("click", () => turnTo(chosen + 1));
byId("download-svg").addEventListener("click", () => download("tree.svg", tree.svg));
byId("download-file").addEventListener("click", () => {
  download(baseName(openFile), openFile.text);
  openFile.kept = openFile.text;
  showTabs();
});
byId("download-go").addEventListener("click", () => {
  post("generate").then(({ source }) => download("parser.go", source), showError);
});
byId("save").addEventListener("click", () => save().catch(showError));
byId("add-case").addEventListener("click", () => addCase().catch(showError));
byId("labels").addEventListener("change", parseSoon);
byId("search").addEventListener("input", parseSoon);
byId("search").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && sentences.length > 0) turnTo(nextMatch(chosen + 1));
});
window.addEventListener("keydown", (event) => {
  if (event.key === "s" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    byId("save").click();
  }
});
window.addEventListener("beforeunload", (event) => {
  if (files.some((f) => f.text !== f.kept)) event.preventDefault();
});

try {
  const start = await call("start");
  files = start.files.map((f) => ({ ...f, saved: f.text, kept: f.text }));
  canSave = start.canSave;
  if (!canSave) byId("save").title = "This grammar is built into deppc. Get one of your own with deppc new";
  text = start.text;
  byId("title").textContent = start.title;
  document.title = `${start.title} · deppc`;
  textEditor.open(text, colour.taggedText);
  open(files[0].name);
  await parse();
} catch (error) {
  showError(error);
}
