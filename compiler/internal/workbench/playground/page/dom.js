export const byId = (id) => document.getElementById(id);

// element builds a node. Strings become text nodes, so nothing that a user wrote is read as markup.
export function element(name, className, ...children) {
  const node = document.createElement(name);
  node.className = className;
  node.append(...children);
  return node;
}

export function button(className, onClick, ...children) {
  const node = element("button", className, ...children);
  node.addEventListener("click", onClick);
  return node;
}

export function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// notify says what came of an action. The grammar's own state has another place, so that neither hides the other.
export function notify(message, kind = "") {
  Object.assign(byId("notice"), { className: kind, textContent: message });
}

export function listProblems(list, problems, onClick) {
  list.replaceChildren(...problems.map((p) => {
    const place = p.file ? `${p.file}:${p.line}` : p.line ? `line ${p.line}` : "text";
    const kind = p.warning ? "warning" : "error";
    return element("li", kind, button("", () => onClick(p), element("span", "place", place), `${kind}: ${p.message}`));
  }));
}

// request takes a relative path, so that it carries the token of the page's address.
export async function request(path, options) {
  const response = await fetch(path, options).catch((error) => {
    throw error.name === "AbortError" ? error : new Error("deppc serve does not answer. Download your changes before you leave.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function post(action, fields, signal) {
  return (await request(`api/${action}`, { method: "POST", body: JSON.stringify(fields), signal })).json();
}
