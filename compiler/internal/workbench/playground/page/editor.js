import { element } from "./dom.js";

// These two are also in style.css.
const lineHeight = 20;
const padding = 8;

// An Editor is a transparent textarea over a coloured copy of the lines in view, so that typing,
// undo and input methods are the browser's own.
export class Editor {
  #area = element("textarea", "");
  #copy = element("div", "copy");
  #gutter = element("div", "gutter");
  #lines = [""];
  #colour = (line) => [["", line]];
  #problems = [];
  #marked = [0, 0];

  constructor(host, label, { onInput, onCaret }) {
    const area = this.#area;
    Object.assign(area, { wrap: "off", spellcheck: false, autocapitalize: "off", ariaLabel: label });
    this.#copy.ariaHidden = this.#gutter.ariaHidden = "true";
    host.append(this.#copy, this.#gutter, area);
    area.addEventListener("input", () => {
      this.#lines = area.value.split("\n");
      this.#marked = [0, 0];
      this.#paint();
      onInput(area.value);
    });
    area.addEventListener("scroll", () => this.#paint());
    for (const event of ["click", "keyup"]) area.addEventListener(event, () => onCaret?.(this.caretLine));
    new ResizeObserver(() => this.#paint()).observe(area);
  }

  get caretLine() {
    return this.#area.value.slice(0, this.#area.selectionStart).split("\n").length;
  }

  // place is where the reader was, to be given back to open.
  get place() {
    return { caret: this.#area.selectionStart, top: this.#area.scrollTop };
  }

  open(text, colour, place = { caret: 0, top: 0 }) {
    this.#area.value = text;
    this.#area.setSelectionRange(place.caret, place.caret);
    this.#area.scrollTo(0, place.top);
    this.#lines = this.#area.value.split("\n");
    this.#colour = colour;
    this.#marked = [0, 0];
    this.#paint();
  }

  showProblems(problems) {
    this.#problems = problems;
    this.#paint();
  }

  // mark shades the lines from first to last, and brings them into view.
  mark(first, last = first) {
    const area = this.#area;
    this.#marked = [first, last];
    if ((first - 1) * lineHeight < area.scrollTop || last * lineHeight + padding > area.scrollTop + area.clientHeight) {
      area.scrollTop = (first - 1) * lineHeight - area.clientHeight / 3;
    }
    this.#paint();
  }

  // goTo puts the caret at a line and column, which count characters from 1.
  goTo(line, column = 1) {
    const before = this.#lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    const caret = before + [...(this.#lines[line - 1] ?? "")].slice(0, Math.max(column - 1, 0)).join("").length;
    this.#area.setSelectionRange(caret, caret);
    this.#area.focus({ preventScroll: true });
  }

  #paint() {
    const area = this.#area;
    const first = Math.max(0, Math.floor((area.scrollTop - padding) / lineHeight));
    const shown = this.#lines.slice(first, first + Math.ceil(area.clientHeight / lineHeight) + 2);
    const rows = shown.map((text, i) => this.#row(text, first + i + 1));
    this.#copy.replaceChildren(...rows);
    this.#gutter.replaceChildren(...rows.map((row) => element("div", row.className, row.dataset.line)));
    this.#copy.style.top = this.#gutter.style.top = `${padding + first * lineHeight - area.scrollTop}px`;
    this.#copy.style.marginLeft = `${-area.scrollLeft}px`;
  }

  #row(text, number) {
    const row = element("div", "line", ...this.#colour(text, this.#lines, number - 1).map(([kind, piece]) => element("span", kind, piece)));
    row.dataset.line = number;
    row.classList.toggle("marked", this.#marked[0] <= number && number <= this.#marked[1]);
    const problem = this.#problems.find((p) => p.line === number);
    if (problem) {
      row.classList.add(problem.warning ? "warning" : "error");
      row.append(element("span", "message", problem.message));
      if (problem.column > 0) row.append(underline(text, problem.column));
    }
    return row;
  }
}

// underline lays a hidden copy of the line over it, with a wave under the name at the column.
function underline(text, column) {
  const characters = [...text];
  const [name] = /^[$\p{L}\p{N}_]+|^./u.exec(characters.slice(column - 1).join("") + " ");
  return element("span", "underline", characters.slice(0, column - 1).join(""), element("u", "", name));
}
