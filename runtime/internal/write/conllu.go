package write

import (
	"cmp"
	"strings"

	"github.com/deppc/deppc/runtime/internal/model"
)

// The MISC attributes that are ours. Those in the input come from an earlier run, and are dropped.
const (
	otherHeadsKey = "OtherHeads="
	ruleKey       = "Rule="
)

// conlluPrinter prints CoNLL-U: always one tree, with further heads in MISC.
type conlluPrinter struct {
	nodes     []model.Node
	universal model.Memo[string]
}

func (p *conlluPrinter) Append(out []byte, s *model.Sentence) []byte {
	if s.Count == 0 {
		return out
	}
	p.nodes = s.Tree(p.nodes)
	extra := s.Extra
	for i := range s.Count {
		for ; len(extra) > 0 && extra[0].Before <= i; extra = extra[1:] {
			out = append(append(out, extra[0].Text...), '\n')
		}
		w, node := &s.Words[i], &p.nodes[i]
		deps, misc := "_", "_"
		if s.Origin == model.FromCoNLLU {
			var tagged string
			tagged, deps, misc = splitAroundArc(w.Line)
			out = append(out, tagged...)
		} else {
			out = p.appendTagged(out, w, i)
		}
		out = append(appendNumber(append(out, '\t'), node.Head+1), '\t')
		out = append(append(out, node.Label...), '\t')
		out = append(append(out, deps...), '\t')
		out = append(appendMisc(out, s, i, node, misc), '\n')
	}
	for _, line := range extra {
		out = append(append(out, line.Text...), '\n')
	}
	return append(out, '\n')
}

// splitAroundArc returns the columns of a word's line before HEAD, and the two after DEPREL.
func splitAroundArc(line string) (tagged, deps, misc string) {
	var tabs [4]int
	end := len(line)
	for i := range tabs {
		end = strings.LastIndexByte(line[:end], '\t')
		tabs[i] = end
	}
	return line[:tabs[3]], line[tabs[1]+1 : tabs[0]], line[tabs[0]+1:]
}

// appendTagged prints the columns ID to FEATS of a word that did not come from CoNLL-U.
func (p *conlluPrinter) appendTagged(out []byte, w *model.Word, position int) []byte {
	columns := p.universal.Find(w.Morph)
	if columns == nil {
		upos, feats := universal(w.Morph)
		xpos := strings.ReplaceAll(cmp.Or(w.Morph.InputTag, w.Morph.Tag), " ", "_")
		columns = p.universal.Store(w.Morph, upos+"\t"+xpos+"\t"+feats)
	}
	out = append(appendNumber(out, position+1), '\t')
	out = append(append(out, w.Token...), '\t')
	out = append(append(out, w.Lemma...), '\t')
	return append(out, *columns...)
}

func appendMisc(out []byte, s *model.Sentence, word int, node *model.Node, misc string) []byte {
	start := len(out)
	separate := func() {
		if len(out) > start {
			out = append(out, '|')
		}
	}
	if misc != "_" {
		for attribute := range strings.SplitSeq(misc, "|") {
			if ours := strings.HasPrefix(attribute, otherHeadsKey) || s.Tracing && strings.HasPrefix(attribute, ruleKey); !ours {
				separate()
				out = append(out, attribute...)
			}
		}
	}
	others := 0
	for a := range s.ArcsOf(word) {
		if a.Head >= s.Count || a.Head == node.Head && a.Label() == node.Label {
			continue
		}
		if others++; others == 1 {
			separate()
			out = append(out, otherHeadsKey...)
		} else {
			out = append(out, ',')
		}
		out = append(append(appendNumber(out, a.Head+1), ':'), miscEscaper.Replace(a.Label())...)
	}
	if s.Tracing && node.Arc != nil {
		separate()
		out = append(append(out, ruleKey...), miscEscaper.Replace(node.Arc.Rule.String())...)
	}
	if len(out) == start {
		out = append(out, '_')
	}
	return out
}

// miscEscaper uses the escapes that UD defines for SpacesAfter.
var miscEscaper = strings.NewReplacer(`\`, `\\`, "|", `\p`, "\t", `\t`, "\n", `\n`, "\r", `\r`)
