import { element } from "./dom.js";

// A line's colours can depend on this many lines above it.
const reach = 20;

// An Editor is a transparent textarea over a coloured copy of its lines, so that typing, undo and
// input methods are the browser's own. Both wrap alike, and scroll together inside the host.
export class Editor {
  #host;
  #area = element("textarea", "");
  #copy = element("div", "copy");
  #lines = [];
  #colour;

  constructor(host, label, { onInput, onCaret }) {
    const area = this.#area;
    Object.assign(area, { spellcheck: false, autocapitalize: "off", ariaLabel: label });
    this.#copy.ariaHidden = "true";
    this.#host = host;
    host.append(element("div", "sheet", this.#copy, area));
    area.addEventListener("input", () => {
      this.#paint();
      this.mark(0);
      onInput(area.value);
    });
    for (const event of ["click", "keyup"]) area.addEventListener(event, () => onCaret?.(this.caretLine));
  }

  get caretLine() {
    return this.#area.value.slice(0, this.#area.selectionStart).split("\n").length;
  }

  // place is where the reader was, to be given back to open.
  get place() {
    return { caret: this.#area.selectionStart, top: this.#host.scrollTop };
  }

  open(text, colour, place = { caret: 0, top: 0 }) {
    this.#area.value = text;
    this.#area.setSelectionRange(place.caret, place.caret);
    this.#colour = colour;
    this.#lines = [];
    this.#copy.replaceChildren();
    this.#paint();
    this.#host.scrollTop = place.top;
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
