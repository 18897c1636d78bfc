package search

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/tools"
)

// sentences prints each sentence that matches as CoNLL-U or JSON, with the matches added.
type sentences struct {
	query *Query
	out   *writer
	ids   tools.Numberer
}

func newSentences(q *Query, out *writer) *sentences { return &sentences{query: q, out: out} }

func (p *sentences) newView() view {
	printer := tools.NewPrinter(p.out.Format)
	return func(s *sentence, matches [][]int) []entry {
		mark := p.conlluMarker(s, matches)
		if p.out.Format == "json" {
			mark = p.jsonMarker(s, matches)
		} else if !s.parsed && s.Lines != "" { // a treebank's own lines have its DEPS and empty nodes too
			text := mark(s.Lines)
			return []entry{func() error { return p.out.text(text) }}
		}
		s.recordTree()
		page := new(tools.Page)
		page.Print(printer, s.Sentence)
		return []entry{func() error { return p.out.text(mark(string(p.ids.Settle(page)))) }}
	}
}

// unnamed stands for a first node that has no name.
const unnamed = "_"

func (p *sentences) jsonMarker(s *sentence, matches [][]int) func(object string) string {
	objects := make([]string, len(matches))
	for i, match := range matches {
		members := make([]string, len(match))
		for node, word := range match {
			members[node] = jsonString(cmp.Or(p.query.Names[node], unnamed)) + ":" + strconv.Itoa(word)
		}
		objects[i] = "{" + strings.Join(members, ",") + "}"
	}
	more := fmt.Sprintf(`,"file":%s,"line":%d,"matches":[%s]}`+"\n", jsonString(s.File), s.StartLine, strings.Join(objects, ","))
	return func(object string) string { return strings.TrimSuffix(object, "}\n") + more }
}

// What a search adds to CoNLL-U. Those of an earlier search are dropped.
const (
	matchesComment = "# matches = "
	markKey        = "Mark=" // which udapi highlights
)

func (p *sentences) conlluMarker(s *sentence, matches [][]int) func(lines string) string {
	listed := make([]string, len(matches))
	for i, match := range matches {
		words := make([]string, len(match))
		for node, word := range match {
			words[node] = cmp.Or(p.query.Names[node], unnamed) + "=" + strconv.Itoa(word+1)
		}
		listed[i] = strings.Join(words, " ")
	}
	comment := matchesComment + oneLine.Replace(placeOf(s.File, s.StartLine)) + " " + strings.Join(listed, "; ") + "\n"
	marks := p.query.Marks(matches)
	return func(lines string) string {
		var text strings.Builder
		for line := range strings.SplitSeq(lines, "\n") {
			line = strings.TrimRight(line, " \t")
			if line == "" || strings.HasPrefix(line, matchesComment) {
				continue
			}
			if line[0] != '#' {
				line, comment = comment+withMark(line, marks), ""
			}
			text.WriteString(line)
			text.WriteByte('\n')
		}
		return text.String() + "\n"
	}
}

// withMark returns a line of CoNLL-U with the word's mark, if it has one, in MISC.
func withMark(line string, marks map[int]string) string {
	id, _, _ := strings.Cut(line, "\t")
	number, _ := strconv.Atoi(id) // 0 for a range or an empty node
	name, marked := marks[number-1]
	start := strings.LastIndexByte(line, '\t') + 1
	if !marked && !strings.Contains(line[start:], markKey) {
		return line
	}
	misc := slices.DeleteFunc(strings.Split(line[start:], "|"), func(item string) bool { return item == "_" || strings.HasPrefix(item, markKey) })
	if marked {
		misc = append(misc, markKey+cmp.Or(name, "Yes"))
	}
	return line[:start] + cmp.Or(strings.Join(misc, "|"), "_")
}
