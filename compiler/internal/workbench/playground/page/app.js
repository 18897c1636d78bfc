import * as colour from "./colour.js";
import { button, byId, download, element } from "./dom.js";
import { Editor } from "./editor.js";
import { TreeView } from "./tree.js";

const typingPause = 120; // milliseconds

// A file has the server's name, text and absent, the text that it started with, and the text last downloaded.
let files = [];
let openFile;
let text = "";
let problems = [];
let sentences = [];
let chosen = 0;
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

function post(path, signal) {
  const posted = files.filter((f) => !f.absent || f.text !== f.original).map((f) => ({ name: f.name, text: f.text }));
  const body = JSON.stringify({ files: posted, text });
  return call(path, { method: "POST", headers: { "Content-Type": "application/json" }, body, signal });
}

function parseSoon() {
  clearTimeout(timer);
  inFlight?.abort(); // its answer would be about older text
  timer = setTimeout(parse, typingPause);
}

async function parse() {
  inFlight = new AbortController();
  try {
    showAnalysis(await post("parse", inFlight.signal));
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
  byId("sentences").replaceChildren(...sentences.map((s, i) => new Option(`${i + 1}. ${s.words}`)));
  const typing = byId("text-editor").contains(document.activeElement);
  choose(typing ? sentences.findLastIndex((s) => s.line <= textEditor.caretLine) : chosen);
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
  byId("download-svg").disabled = sentences.length === 0;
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
  const focused = byId("tabs").contains(document.activeElement);
  byId("tabs").replaceChildren(...files.map((f) => {
    const tab = button("tab", () => open(f.name), f.name);
    const own = problems.filter((p) => p.file === f.name);
    tab.ariaPressed = f === openFile;
    tab.classList.toggle("edited", f.text !== f.downloaded);
    tab.classList.toggle("absent", Boolean(f.absent) && f.text === f.original);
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
  openFile.downloaded = openFile.text;
  showTabs();
});
byId("download-go").addEventListener("click", () => {
  post("generate").then(({ source }) => download("parser.go", source), (error) => showStatus("error", error.message));
});
window.addEventListener("beforeunload", (event) => {
  if (files.some((f) => f.text !== f.downloaded)) event.preventDefault();
});

try {
  const start = await call("start");
  files = start.files.map((f) => ({ ...f, original: f.text, downloaded: f.text }));
  text = start.text;
  byId("title").textContent = start.title;
  document.title = `${start.title} · deppc`;
  textEditor.open(text, colour.taggedText);
  open(files[0].name);
  await parse();
} catch (error) {
  showStatus("error", error.message);
}
