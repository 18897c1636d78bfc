import * as colour from "./colour.js";
import { button, byId, listProblems, notify, post, request } from "./dom.js";
import { Editor } from "./editor.js";

const builtIn = "built-in:";
const includeShipped = /^[ \t]*include[ \t]*:[ \t]*[a-z]{2}[ \t]*$/im;

// A GrammarPane has a tab for each of the grammar's files, and one for each shipped file that was asked for.
//
// A file has a name and a text. Saved is the text that its edits started from, and onDisk the one that the page last saw there.
// They differ when edits outlive a reload, so that saving them can still ask first.
export class GrammarPane {
  #files;
  #open;
  #problems = [];
  #rule; // the shipped rule that is marked: its place, its lines, and those of a rule that would mend its arc
  #editor;
  #onChange;

  // Drafts are the edited files of before a reload.
  constructor(files, drafts, onChange) {
    this.#files = files.map((f) => ({ ...f, saved: f.text, onDisk: f.text }));
    for (const draft of drafts) {
      const file = this.#files.find((f) => f.name === draft.name);
      if (!file) this.#files.push({ ...draft, onDisk: draft.saved });
      else if (file.text !== draft.text) Object.assign(file, draft);
    }
    this.#onChange = onChange;
    this.#editor = new Editor(byId("grammar-editor"), "Grammar", () => this.#changed());
    byId("revert").addEventListener("click", () => {
      this.#open.saved = this.#open.onDisk;
      this.#editor.replace(this.#open.onDisk);
    });
    byId("copy-rule").addEventListener("click", () => this.#addRule(this.#rule.lines.filter((line) => !/^\s*rule\s*:/i.test(line))));
    byId("mend-arc").addEventListener("click", () => this.#addRule(this.#rule.mending));
    this.#show(this.#files[0]);
  }

  get openFile() {
    return this.#open;
  }

  get edited() {
    return this.#files.filter((f) => f.text !== f.saved).map(({ name, text, saved, absent }) => ({ name, text, saved, absent }));
  }

  // posted is the grammar as the server is to read it.
  get posted() {
    return this.#files.filter((f) => !f.readOnly && (!f.absent || f.text !== f.saved)).map(({ name, text }) => ({ name, text }));
  }

  async save(overwrite = false) {
    const files = this.edited;
    const changed = await post("save", { files, overwrite });
    if (changed) {
      const question = `${changed.join(", ")} changed on disk since this page read it. Save over those changes?`;
      return confirm(question) ? this.save(true) : notify("Nothing was saved. Reload and Revert to get the version on disk.", "warning");
    }
    for (const { name, text } of files) Object.assign(this.#files.find((f) => f.name === name), { saved: text, onDisk: text, absent: false });
    this.#changed();
    notify(`Saved ${files.map((f) => f.name).join(", ")}`);
  }

  showProblems(problems) {
    this.#problems = problems;
    this.#editor.showProblems(problems.filter((p) => p.file === this.#open.name));
    listProblems(byId("problems"), problems, async (p) => (await this.#openNamed(p.file)) && this.#editor.showPlace(p));
    this.#showTabs();
  }

  async showRule(name, line, moveCaret, mending) {
    if (!(await this.#openNamed(name))) return;
    const rest = this.#open.text.split("\n").slice(line - 1);
    const isRule = !/^\s*uncross\s*:/i.test(rest[0]); // that line moves arcs too
    const end = isRule ? rest.findIndex((l) => l.trim() === "%") : 1;
    const lines = end < 0 ? rest : rest.slice(0, end);
    if (moveCaret) {
      this.#editor.goTo(line);
      byId("grammar").scrollIntoView({ block: "nearest" }); // on a phone it is below the fold
    }
    this.#editor.mark(line, line + lines.length - 1);
    this.#rule = { place: `${name}:${line}`, lines, mending };
    byId("copy-rule").hidden = !isRule;
    byId("mend-arc").hidden = !mending;
  }

  // addRule puts a tree rule last, where it sees the finished tree, and any other above the Include, where it sees the words first.
  #addRule(lines) {
    const file = this.#files.find((f) => includeShipped.test(f.text)) ?? this.#files[0];
    const at = /^\s*tree\s*:/i.test(lines[0]) ? file.text.length : Math.max(file.text.search(includeShipped), 0);
    const above = file.text.slice(0, at).replace(/(?<=[^\n])\n*$/, "\n\n") + `# From ${this.#rule.place}\n`;
    this.#show(file);
    this.#editor.replace(`${above}${lines.join("\n")}\n%\n\n${file.text.slice(at)}`);
    this.showRule(file.name, above.split("\n").length, true);
  }

  // openNamed reports whether the page has the file.
  async #openNamed(name) {
    const find = () => this.#files.find((f) => f.name === name);
    if (!find() && name.startsWith(builtIn)) {
      const text = await (await request(`built-in/${name.slice(builtIn.length)}`)).text();
      if (!find()) this.#files.push({ name, text, saved: text, readOnly: true });
    }
    if (!find()) notify(`${name} is not in the page. Include it in the saved grammar, and reload.`, "warning");
    else if (find() !== this.#open) this.#show(find());
    return Boolean(find());
  }

  #show(file) {
    this.#open = file;
    this.#editor.open(file, file.name.endsWith(".conf") ? colour.declarations : colour.rules);
    byId("download-file").textContent = file.name.split("/").pop();
    byId("shipped").hidden = !file.readOnly;
    byId("copy-rule").hidden = byId("mend-arc").hidden = true;
    this.showProblems(this.#problems);
    byId("tabs").scrollLeft = file.tab.offsetLeft - byId("tabs").clientWidth / 3;
  }

  #changed() {
    this.#showTabs();
    this.#onChange();
  }

  #showTabs() {
    byId("save").disabled = this.edited.length === 0;
    byId("revert").disabled = this.#open.text === this.#open.saved;
    for (const f of this.#files) {
      f.tab ??= byId("tabs").appendChild(button("tab", () => this.#show(f), f.name));
      const own = this.#problems.filter((p) => p.file === f.name);
      const absent = Boolean(f.absent) && f.text === f.saved;
      const classes = { edited: f.text !== f.saved, absent, error: own.some((p) => !p.warning), warning: own.length > 0 };
      for (const [name, on] of Object.entries(classes)) f.tab.classList.toggle(name, on);
      f.tab.ariaPressed = f === this.#open;
      f.tab.title = absent ? "The grammar has no such file, so these defaults serve" : "";
    }
  }
}
