// Brings each wide picture's first match into view.
addEventListener("DOMContentLoaded", () => {
  const pictures = [...document.querySelectorAll(".tree")];
  const places = pictures.map((picture) => picture.querySelector(".word.found .token").x.baseVal[0].value - picture.clientWidth / 3);
  pictures.forEach((picture, i) => picture.scrollTo(places[i], picture.scrollHeight));
});

// A click on a heading sorts the table: numbers from the highest, text from A, and the other way at the next click.
addEventListener("click", (event) => {
  const heading = event.target.closest("th");
  if (!heading) return;
  const numeric = heading.classList.contains("number");
  const descending = heading.ariaSort ? heading.ariaSort === "ascending" : numeric;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = descending ? "descending" : "ascending";

  const number = (text) => (text === "" ? -Number.MAX_VALUE : Number(text));
  const compare = numeric ? (a, b) => number(a) - number(b) : new Intl.Collator(undefined, { numeric: true }).compare;
  const body = heading.closest("table").tBodies[0];
  const rows = [...body.rows].map((row) => ({ row, text: row.cells[heading.cellIndex].textContent }));
  rows.sort((a, b) => compare(a.text, b.text) * (descending ? -1 : 1));
  body.replaceChildren();
  for (const { row } of rows) body.append(row);
});
