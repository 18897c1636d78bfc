// Each function splits a line into [class, text] pieces for the editor. They only colour: deppc judges.

const operator = /^(\s*)(agreement|agr|inherit|add|declare|corr|recursivity|nouniq|nounique|uniq|remove|next|include)(\s*(?::.*)?)$/i;

const isComment = (line) => line.trimStart().startsWith("#");

function pieces(text, pattern, classOf) {
  return text.split(pattern).map((piece, i) => [i % 2 ? classOf(piece) : "", piece]);
}

function pattern(text) {
  return pieces(text, /(<(?:\\.|[^>])*>|-{0,2}\[|\][?*+]?|\^)/, (piece) => (piece[0] === "<" ? "condition" : "context"));
}

export function rules(line) {
  if (isComment(line)) return [["comment", line]];
  if (line.trim() === "%") return [["context", line]];
  const found = operator.exec(line);
  if (found) return [["", found[1]], ["operator", found[2]], ["", found[3]]];
  const colon = line.indexOf(":") + 1;
  return [["relation", line.slice(0, colon)], ...pattern(line.slice(colon))];
}

export function declarations(line) {
  if (isComment(line) || operator.test(line)) return rules(line);
  const [, name, rest] = /^(\s*\S*)(.*)$/s.exec(line);
  return [["relation", name], ...pieces(rest, /(<\S*>)/, () => "condition")];
}

export function taggedText(line) {
  if (isComment(line)) return [["comment", line]];
  return pieces(line, /(\/[^\s/]+(?=\s|$))/, () => "condition");
}
