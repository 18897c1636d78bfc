// Each function splits a line into [class, text] pieces for the editor. They only colour: deppc judges.
// They are also given all the lines and the index of this one, since a line may continue those above it.

const keywords = "agreement|agr|inherit|add|declare|corr|keep|recursivity|repeat|nouniq|nounique|uniq|remove|next|include|tagger|lexicon|uncross|section|rule";
const operator = new RegExp(`^(\\s*)(${keywords})(\\s*(?::.*)?)$`, "i");
const revision = /^(\s*)(attach|label|promote|share|correct)(\s*:.*)$/i;
const tree = /^(\s*)(tree)(\s*:)(.*)$/i;

const isComment = (line) => line.trimStart().startsWith("#");

function pieces(text, pattern, classOf) {
  return text.split(pattern).map((piece, i) => [i % 2 ? classOf(piece) : "", piece]);
}

function pattern(text) {
  return pieces(text, /(<(?:\\.|[^>])*(?:>|$)|-{0,2}\[|\][?*+]?|\^)/, (piece) => (piece[0] === "<" ? "condition" : "context"));
}

function treePattern(text) {
  const parts = /(<(?:\\.|[^>])*(?:>|$)|[-~]{2}>>?|[-~][^\s;<>]+?[-~]>|\b(?:not|maybe|before|next)\b|;)/;
  return pieces(text, parts, (piece) => (piece[0] === "<" ? "condition" : "-~".includes(piece[0]) ? "relation" : "context"));
}

// startOf returns the index of the line that the one at an index continues, or that same index.
function startOf(lines, index) {
  while (index > 0 && lines[index - 1].trimEnd().endsWith("\\") && !isComment(lines[index - 1])) index--;
  return index;
}

// inTreeRule tells the operator Label from a relation of that name.
function inTreeRule(lines, index) {
  for (let i = index - 1; i >= 0 && lines[i].trim() !== "%"; i--) {
    if (tree.test(lines[i])) return true;
  }
  return false;
}

// continued colours a line that continues others as the end of all of them, since it may start inside a condition.
function continued(lines, index, colour) {
  const above = lines.slice(startOf(lines, index), index).map((line) => line.replace(/\\\s*$/, " ")).join("");
  let skip = above.length;
  return colour(above + lines[index], [], 0).map(([kind, text]) => {
    const rest = text.slice(Math.max(skip, 0));
    skip -= text.length;
    return [kind, rest];
  }).filter(([, text]) => text);
}

export function rules(line, lines, index) {
  if (isComment(line)) return [["comment", line]];
  if (line.trim() === "%") return [["context", line]];
  if (startOf(lines, index) < index) return continued(lines, index, rules);
  const opening = tree.exec(line);
  if (opening) return [["", opening[1]], ["operator", opening[2]], ["", opening[3]], ...treePattern(opening[4])];
  const found = operator.exec(line) ?? (inTreeRule(lines, index) && revision.exec(line));
  if (found) return [["", found[1]], ["operator", found[2]], ["", found[3]]];
  const colon = line.indexOf(":") + 1;
  return [["relation", line.slice(0, colon)], ...pattern(line.slice(colon))];
}

export function declarations(line, lines, index) {
  if (isComment(line) || /^\s*include\s*:/i.test(line)) return rules(line, [], 0);
  if (startOf(lines, index) < index && !/^\s*(\$|\+=)/.test(line)) return continued(lines, index, declarations);
  const [, name, rest] = /^(\s*\S*)(.*)$/s.exec(line);
  return [["relation", name], ...pieces(rest, /(<\S*>?)/, () => "condition")];
}

export function taggedText(line) {
  if (isComment(line)) return [["comment", line]];
  return pieces(line, /(\/[^\s/]+(?=\s|$))/, () => "condition");
}
