package chunks

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/learn/internal/iob"
	"github.com/deppc/deppc/compiler/learn/internal/rulefile"
)

var format = rulefile.Format{Kind: "chunks", Version: 1}

// edgeValue is how a condition spells the place beyond either end of the sentence.
const edgeValue = "<none>"

// String returns the rules as the text of a rules file.
func (r *Rules) String() string {
	var b strings.Builder
	b.WriteString(format.Header() + "\n")
	if len(r.lexicon) > 0 {
		b.WriteString("\n# Rules see these words as word/TAG, and every other word as its tag alone.\n")
		rulefile.WriteList(&b, "words", slices.Sorted(maps.Keys(r.lexicon)))
	}
	if len(r.rules) > 0 {
		b.WriteString("\n# From left to right, the longest rule wins; of equal rules, the first.\n")
	}
	for _, rule := range r.rules {
		b.WriteString("rule " + rule.String())
		if rule.right+rule.wrong > 0 {
			fmt.Fprintf(&b, "  # %d right, %d wrong", rule.right, rule.wrong)
		}
		b.WriteByte('\n')
	}
	if len(r.fixes) > 0 {
		b.WriteString("\n# Then each fix, in this order, relabels the words that meet its conditions.\n")
	}
	for _, f := range r.fixes {
		b.WriteString("fix " + f.String())
		if f.gain > 0 {
			fmt.Fprintf(&b, "  # gains %d", f.gain)
		}
		b.WriteByte('\n')
	}
	return b.String()
}

func (r *rule) String() string {
	text := rulefile.Escape(r.chunkType) + " ->"
	for _, s := range r.symbols {
		text += " "
		if s.word != "" {
			text += rulefile.Escape(s.word) + "/"
		}
		text += rulefile.Escape(s.tag)
	}
	return text
}

func (f fix) String() string {
	text := rulefile.Escape(f.from) + " -> " + rulefile.Escape(f.to) + " if"
	for _, c := range f.conditions {
		text += fmt.Sprintf(" %s[%d]=%s", columnNames[c.column], c.offset, cmp.Or(rulefile.Escape(c.value), edgeValue))
	}
	return text
}

// Parse reads the text of a rules file. Errors start with name and a line number.
func Parse(name, text string) (*Rules, error) {
	words := lexicon{}
	var rules []*rule
	var fixes []fix
	err := format.Parse(name, norm.NFC.String(text), func(line rulefile.Line) error {
		switch line.Keyword {
		case "words":
			for _, field := range line.Fields {
				words[strings.ToLower(rulefile.Unescape(field))] = true
			}
			return nil
		case "rule":
			r, err := parseRule(line.Fields, words)
			rules = append(rules, r)
			return err
		case "fix":
			f, err := parseFix(line.Fields)
			fixes = append(fixes, f)
			return err
		}
		return fmt.Errorf("a line starts with words, rule or fix, not %q", line.Keyword)
	})
	if err != nil {
		return nil, err
	}
	return newRules(words, rules, fixes), nil
}

func parseRule(fields []string, words lexicon) (*rule, error) {
	if len(fields) < 3 || fields[1] != "->" {
		return nil, errors.New("a rule reads like: rule NP -> DT NN")
	}
	r := &rule{chunkType: rulefile.Unescape(fields[0])}
	for _, field := range fields[2:] {
		parts := rulefile.Split(field, '/')
		if len(parts) > 2 || slices.Contains(parts, "") {
			return nil, fmt.Errorf(`%s is neither TAG nor word/TAG: write \/ for a slash inside either`, field)
		}
		s := symbol{tag: rulefile.Unescape(parts[len(parts)-1])}
		if len(parts) == 2 {
			s.word = strings.ToLower(rulefile.Unescape(parts[0]))
			if !words[s.word] {
				return nil, fmt.Errorf("%s can never match: add %s to a words line above", field, parts[0])
			}
		}
		r.symbols = append(r.symbols, s)
	}
	return r, nil
}

func parseFix(fields []string) (fix, error) {
	if len(fields) < 5 || fields[1] != "->" || fields[3] != "if" {
		return fix{}, errors.New("a fix reads like: fix I-NP -> B-NP if tag[-1]=NN word[0]=today")
	}
	f := fix{from: rulefile.Unescape(fields[0]), to: rulefile.Unescape(fields[2])}
	if err := cmp.Or(iob.Check(f.from), iob.Check(f.to)); err != nil {
		return fix{}, err
	}
	for _, field := range fields[4:] {
		c, err := parseCondition(field)
		if err != nil {
			return fix{}, err
		}
		f.conditions = append(f.conditions, c)
	}
	return f, nil
}

var conditionSyntax = regexp.MustCompile(`^(word|tag|chunk)\[([-+]?\d+)\]=(.+)$`)

func parseCondition(field string) (condition, error) {
	parts := conditionSyntax.FindStringSubmatch(field)
	if parts == nil {
		return condition{}, fmt.Errorf("%s is not a condition: want word[N]=..., tag[N]=... or chunk[N]=...,"+
			" with no spaces", field)
	}
	offset, err := strconv.Atoi(parts[2])
	if err != nil || offset < -reach || offset > reach {
		return condition{}, fmt.Errorf("%s looks too far: offsets go from -%d to %d", field, reach, reach)
	}
	c := condition{cell: cell{column(slices.Index(columnNames[:], parts[1])), offset}}
	if parts[3] == edgeValue {
		return c, nil
	}
	c.value = rulefile.Unescape(parts[3])
	switch c.column {
	case wordColumn:
		c.value = strings.ToLower(c.value)
	case labelColumn:
		err = iob.Check(c.value)
	}
	return c, err
}
