package read

import "strings"

// conll2000Format is word, tag and perhaps chunk columns, with a blank line after each sentence.
var conll2000Format = &format{
	name: "conll2000", newDecoder: newVerticalDecoder,
	cut: endLine(endsCoNLL2000Sentence).cut, measure: endLine(endsCoNLL2000Sentence).measure,
	split: splitCoNLL2000, expected: "a word, its tag and perhaps a chunk such as B-NP",
}

// isBoundary knows the line that conlleval takes for the end of a sentence, and not for a word.
func isBoundary(line string) bool {
	rest, found := strings.CutPrefix(line, "-X-")
	return found && (rest == "" || rest[0] == ' ' || rest[0] == '\t')
}

func endsCoNLL2000Sentence(line string) bool { return isBreak(line) || isBoundary(line) }

func splitCoNLL2000(line string) (taggedWord, bool) {
	if isBoundary(line) {
		return taggedWord{}, true
	}
	var fields [3]string
	n := splitFields(line, fields[:])
	token, tag, chunk := fields[0], fields[1], fields[2]
	return taggedWord{token: token, tag: tag}, token != "" && tag != "" && (n == 2 || isChunk(chunk))
}

// isChunk accepts the labels of the IOB, IOBES and BILOU schemes.
func isChunk(label string) bool {
	return label == "O" || len(label) > 2 && label[1] == '-' && strings.IndexByte("BIESLU", label[0]) >= 0
}
