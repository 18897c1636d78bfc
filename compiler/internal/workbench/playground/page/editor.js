import { element } from "./dom.js";

// A line's colours can depend on this many lines above it.
const reach = 20;

// Typing is undone in runs: a pause of this many milliseconds starts another.
const undoPause = 700;
const undoDepth = 200;

// An Editor is a transparent textarea over a coloured copy of its lines, so that typing and input methods are the browser's own.
// Both wrap alike, and scroll together inside the host.
//
// It edits the text of one file at a time, and keeps the undo history in that file: a browser has only one for the whole page.
export class Editor {
  #host;
  #area = element("textarea", "");
  #copy = element("div", "copy");
  #lines = [];
  #file;
  #colour;
  #onInput;
  #lastTyped = -Infinity;

  constructor(host, label, onInput, onCaret = () => {}) {
    const area = this.#area;
    Object.assign(area, { spellcheck: false, autocapitalize: "off", ariaLabel: label });
    this.#copy.ariaHidden = "true";
    this.#host = host;
    this.#onInput = onInput;
    host.append(element("div", "sheet", this.#copy, area));
    area.addEventListener("input", () => this.#changed());
    area.addEventListener("beforeinput", (event) => {
      if (event.inputType.startsWith("history")) return this.#travel(event, event.inputType === "historyRedo");
      if (event.timeStamp - this.#lastTyped > undoPause || area.selectionStart !== area.selectionEnd) this.#remember();
      this.#lastTyped = event.timeStamp;
    });
    area.addEventListener("keydown", (event) => {
      const key = event.key.toLowerCase();
      if ((event.ctrlKey || event.metaKey) && !event.altKey && (key === "z" || key === "y")) this.#travel(event, key === "y" || event.shiftKey);
    });
    for (const event of ["click", "keyup"]) area.addEventListener(event, onCaret);
  }

  // caret gives the line that it is on, and the number of characters before it.
  get caret() {
    const before = this.#area.value.slice(0, this.#area.selectionStart);
    return { line: before.split("\n").length, characters: [...before].length };
  }

  open(file, colour) {
    if (this.#file) Object.assign(this.#file, { caret: this.#area.selectionStart, top: this.#host.scrollTop });
    file.history ??= { undo: [], redo: [] };
    this.#file = file;
    this.#colour = colour;
    this.#lines = [];
    this.#copy.replaceChildren();
    this.#area.readOnly = Boolean(file.readOnly);
    this.#put(file);
    this.#paint();
    this.#host.scrollTop = file.top ?? 0;
  }

  // replace is an edit that can be undone.
  replace(text) {
    this.#remember();
    this.#put({ ...this.#version, text });
    this.#changed();
  }

  get #version() {
    return { text: this.#area.value, caret: this.#area.selectionStart };
  }

  #put({ text, caret = 0 }) {
    this.#area.value = text;
    this.#area.setSelectionRange(caret, caret);
    this.#lastTyped = -Infinity;
  }

  #remember() {
    this.#file.history = { undo: [...this.#file.history.undo.slice(-undoDepth), this.#version], redo: [] };
  }

  #travel(event, forward) {
    event.preventDefault();
    const { undo, redo } = this.#file.history;
    const [from, to] = forward ? [redo, undo] : [undo, redo];
    if (from.length === 0 || document.activeElement !== this.#area) return;
    to.push(this.#version);
    this.#put(from.pop());
    this.#changed();
    this.mark(this.caret.line);
  }

  #changed() {
    this.#file.text = this.#area.value;
    this.#paint();
    this.mark(0);
    this.#onInput();
  }

  showPlace({ line, column }) {
    if (line === 0) return;
    this.goTo(line, column);
    this.mark(line);
  }

  showProblems(problems) {
    for (const node of this.#copy.querySelectorAll(".message, .underline")) node.remove();
    for (const row of this.#copy.querySelectorAll(".error, .warning")) row.classList.remove("error", "warning");
    for (const problem of problems) {
      const row = this.#copy.children[problem.line - 1];
      if (!row || row.matches(".error, .warning")) continue;
      row.classList.add(problem.warning ? "warning" : "error");
      row.append(element("span", "message", problem.message));
      if (problem.column > 0) row.append(underline(this.#lines[problem.line - 1], problem.column));
    }
  }

  // mark shades the lines from first to last, and brings them into view. Line 0 is none.
  mark(first, last = first) {
    for (const row of this.#copy.querySelectorAll(".marked")) row.classList.remove("marked");
    if (first === 0) return;
    const rows = [...this.#copy.children].slice(first - 1, last);
    if (rows.length === 0) return;
    for (const row of rows) row.classList.add("marked");
    const host = this.#host;
    const top = rows[0].offsetTop, bottom = rows.at(-1).offsetTop + rows.at(-1).offsetHeight;
    if (top < host.scrollTop || bottom > host.scrollTop + host.clientHeight) host.scrollTop = top - host.clientHeight / 3;
  }

  // goTo puts the caret at a line and column, which count characters from 1.
  goTo(line, column = 1) {
    const before = this.#lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    const caret = before + [...(this.#lines[line - 1] ?? "")].slice(0, Math.max(column - 1, 0)).join("").length;
    this.#area.setSelectionRange(caret, caret);
    this.#area.focus({ preventScroll: true });
  }

  // paint copies only the lines that have changed, so that a long file stays quick to type in.
  #paint() {
    const old = this.#lines, lines = this.#area.value.split("\n");
    const shorter = Math.min(old.length, lines.length);
    let keptAbove = 0, keptBelow = 0;
    while (keptAbove < shorter && old[keptAbove] === lines[keptAbove]) keptAbove++;
    while (keptAbove + keptBelow < shorter && old.at(-1 - keptBelow) === lines.at(-1 - keptBelow)) keptBelow++;
    keptBelow = Math.max(0, keptBelow - reach);

    const fresh = new DocumentFragment();
    for (let i = keptAbove; i < lines.length - keptBelow; i++) {
      fresh.append(element("div", "line", ...this.#colour(lines[i], lines, i).map(([kind, piece]) => element("span", kind, piece))));
    }
    const rows = [...this.#copy.children];
    for (const row of rows.slice(keptAbove, old.length - keptBelow)) row.remove();
    this.#copy.insertBefore(fresh, rows[old.length - keptBelow] ?? null);
    this.#lines = lines;
    this.#area.scrollTop = 0; // it scrolled while it was still too short for a new line
  }
}

// underline lays a hidden copy of the line over it, with a wave under the name at the column.
function underline(text, column) {
  const characters = [...text];
  const rest = characters.slice(column - 1).join("") || " ";
  const [name] = /^[$\p{L}\p{N}_]+|^./su.exec(rest);
  return element("span", "underline", characters.slice(0, column - 1).join(""), element("u", "", name), rest.slice(name.length));
}
