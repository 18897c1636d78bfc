import { button, byId, element } from "./dom.js";

// Below this the labels are hard to read, so a long sentence scrolls unless Fit is ticked.
const smallestScale = 0.8;
const largestScale = 1.25;

// The pass that the trace gives for a tree rule.
const treePass = 0;

// A TreeView shows one sentence as it stood after a step of its trace.
export class TreeView {
  #picture = byId("picture");
  #slider = byId("slider");
  #steps = byId("steps");
  #sentence;
  #onRule;

  // onRule is told of the rule that the reader points at, whether the caret should go there, and any rule that would mend the arc.
  constructor(onRule) {
    this.#onRule = onRule;
    this.#slider.addEventListener("input", () => this.#choose(this.#slider.valueAsNumber));
    const follow = (event) => {
      const arc = event.target.closest(".arc[data-file]");
      if (arc && (event.type === "click" || event.key === "Enter")) {
        event.preventDefault();
        this.#highlight(Number(arc.dataset.step));
        onRule(arc.dataset.file, Number(arc.dataset.line), true, mending(this.#sentence.words, arc));
      }
    };
    this.#picture.addEventListener("click", follow);
    this.#picture.addEventListener("keydown", follow);
    this.#picture.addEventListener("keydown", (event) => this.#moveFocus(event));
    byId("fit").addEventListener("change", () => this.#fit());
    window.addEventListener("resize", () => this.#fit());
  }

  get svg() {
    return this.#sentence?.svg;
  }

  show(sentence) {
    const left = sentence?.opening === this.#sentence?.opening ? this.#picture.scrollLeft : 0;
    this.#sentence = sentence;
    const steps = sentence?.steps ?? [];
    this.#picture.replaceChildren(sentence ? drawing(sentence.svg) : element("p", "hint", "No sentence to draw."));
    this.#steps.replaceChildren(...steps.map((step, i) => this.#item(step, i + 1, steps[i - 1]?.pass ?? 1)));
    if (sentence && steps.length === 0) this.#steps.append(element("li", "hint", "No rule fired on this sentence."));
    this.#slider.max = steps.length;
    this.#slider.disabled = steps.length === 0;
    this.#fit();
    this.#rewind(steps.length, false);
    this.#picture.scrollLeft = left;
    const match = this.#picture.querySelector(".word.found")?.getBoundingClientRect(), frame = this.#picture.getBoundingClientRect();
    if (match && (match.left < frame.left || match.right > frame.left + frame.width / 2)) {
      this.#picture.scrollLeft += match.left - frame.left - frame.width / 4;
    }
  }

  // The picture is one Tab stop. The left and right arrows go from arc to arc.
  #moveFocus(event) {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const arcs = [...this.#picture.querySelectorAll(".arc:not(.later)")];
    if (!move || arcs.length === 0) return;
    event.preventDefault();
    const at = arcs.indexOf(document.activeElement);
    arcs.at(at < 0 ? 0 : (at + move) % arcs.length).focus();
  }

  #item(step, number, passBefore) {
    const lines = step.lines.map((line) => element("span", kindOf(line), line));
    const item = element("li", "", button("", () => this.#choose(number),
      element("span", "place", `${step.file}:${step.line}`), element("span", "lines", ...lines)));
    if (step.pass !== passBefore) item.prepend(element("div", "pass", step.pass === treePass ? "tree rules" : `pass ${step.pass}`));
    item.dataset.step = number;
    return item;
  }

  #choose(number) {
    this.#rewind(number, true);
    this.#highlight(number);
    const step = this.#sentence.steps[number - 1];
    if (step) this.#onRule(step.file, step.line, false);
  }

  // rewind hides the arcs of later steps. While stepping, it also fades the words removed so far.
  #rewind(number, stepping) {
    this.#slider.value = number;
    byId("position").value = `${number} of ${this.#slider.max}`;
    for (const node of document.querySelectorAll("[data-step]")) {
      node.classList.toggle("later", Number(node.dataset.step) > number);
    }
    for (const word of this.#picture.querySelectorAll("[data-removed]")) {
      word.classList.toggle("removed", stepping && Number(word.dataset.removed) <= number);
    }
  }

  #highlight(number) {
    for (const node of document.querySelectorAll("[data-step]")) {
      node.classList.toggle("current", Number(node.dataset.step) === number);
    }
    const item = this.#steps.querySelector(".current");
    if (item) this.#steps.scrollTop = item.offsetTop - (this.#steps.clientHeight - item.offsetHeight) / 2;
  }

  #fit() {
    const svg = this.#picture.querySelector("svg");
    if (!svg) return;
    const { width, height } = svg.viewBox.baseVal;
    const room = Math.min(this.#picture.offsetWidth / width, (window.innerHeight * 0.36) / height);
    const scale = Math.max(byId("fit").checked ? 0 : smallestScale, Math.min(room, largestScale));
    svg.setAttribute("width", Math.floor(width * scale));
    svg.setAttribute("height", Math.floor(height * scale));
    this.#picture.scrollTop = this.#picture.scrollHeight; // the words are at the foot
  }
}

// mending returns the lines of a tree rule that finds an arc and leaves it as it is, for the reader to change.
function mending(words, arc) {
  const word = words[arc.dataset.word], head = words[word?.head];
  if (!head || arc.matches(".second")) return undefined;
  const test = ({ tag, lemma }) => `${tag}<lemma:${lemma.replace(/[\\.*+?^$()[\]{}|&<>\s]/g, "\\$&")}>`;
  return [`Tree: head=${test(head)} -${word.label}-> word=${test(word)}`, `Attach: word head ${word.label}`];
}

// drawing reads deppc's own SVG, in which the sentence's text is escaped.
function drawing(text) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  svg.querySelector(".sentence").setAttribute("role", "group");
  for (const arc of svg.querySelectorAll(".arc")) {
    const target = arc.querySelector(".line").cloneNode(); // a thin line is hard to hit
    target.setAttribute("class", "target");
    arc.append(target);
    arc.setAttribute("tabindex", -1);
    arc.setAttribute("role", "link");
  }
  return svg;
}

function kindOf(line) {
  return { "left:": "left", "=": "change", refused: "refused" }[line.split(" ", 1)[0]] ?? "made";
}
