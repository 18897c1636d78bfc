package chunks

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/compiler/internal/learn/rulefile"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

const format rulefile.Format = "chunks"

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
		b.WriteString("fix " + r.spell(f))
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

func (r *Rules) spell(f fix) string {
	spell := func(c code) string { return cmp.Or(rulefile.Escape(r.vocabulary.texts[c]), edgeValue) }
	text := spell(f.from) + " -> " + spell(f.to) + " if"
	for i, c := range f.cells {
		text += fmt.Sprintf(" %s[%d]=%s", columnNames[c.column], c.offset, spell(f.values[i]))
	}
	return text
}

// Parse reads the text of a rules file. Errors start with name and a line number.
func Parse(name, text string) (*Rules, error) {
	r := &Rules{lexicon: lexicon{}}
	return r, format.Parse(name, text, func(line rulefile.Line) error {
		switch line.Keyword {
		case "words":
			for _, field := range line.Fields {
				r.lexicon[strings.ToLower(rulefile.Unescape(field))] = true
			}
			return nil
		case "rule":
			return r.parseRule(line.Fields)
		case "fix":
			return r.parseFix(line.Fields)
		}
		return fmt.Errorf("a line starts with words, rule or fix, not %q", line.Keyword)
	})
}

func (r *Rules) parseRule(fields []string) error {
	if len(fields) < 3 || fields[1] != "->" {
		return errors.New("a rule reads like: rule NP -> DT NN")
	}
	var symbols []symbol
	for _, field := range fields[2:] {
		word, tag := "", field
		if slash := escape.Index(field, "/"); slash > 0 {
			word, tag = field[:slash], field[slash+1:]
		}
		s := symbol{strings.ToLower(rulefile.Unescape(word)), rulefile.Unescape(tag)}
		switch {
		case tag == "" || escape.Index(tag, "/") >= 0:
			return fmt.Errorf(`%s is neither TAG nor word/TAG: write \/ for a slash inside either`, field)
		case word != "" && !r.lexicon[s.word]:
			return fmt.Errorf("%s can never match: add %s to a words line above", field, word)
		}
		symbols = append(symbols, s)
	}
	r.add(&rule{chunkType: rulefile.Unescape(fields[0]), symbols: symbols})
	return nil
}

var conditionSyntax = lazy.Regexp(`^(word|tag|chunk)\[([-+]?\d+)\]=(.+)$`)

func (r *Rules) parseFix(fields []string) error {
	if len(fields) < 5 || fields[1] != "->" || fields[3] != "if" {
		return errors.New("a fix reads like: fix I-NP -> B-NP if tag[-1]=NN word[0]=today")
	}
	from, to := rulefile.Unescape(fields[0]), rulefile.Unescape(fields[2])
	f, badLabel := fix{from: r.vocabulary.add(from), to: r.vocabulary.add(to)}, cmp.Or(phrases.CheckLabel(from), phrases.CheckLabel(to))
	for _, field := range fields[4:] {
		parts := conditionSyntax().FindStringSubmatch(field)
		if parts == nil {
			return fmt.Errorf("%s is not a condition: want word[N]=..., tag[N]=... or chunk[N]=..., with no spaces", field)
		}
		offset, err := strconv.Atoi(parts[2])
		if err != nil || offset < -reach || offset > reach {
			return fmt.Errorf("%s looks too far: offsets go from -%d to %d", field, reach, reach)
		}
		c, value := cell{column(slices.Index(columnNames[:], parts[1])), offset}, edge
		switch text := rulefile.Unescape(parts[3]); {
		case parts[3] == edgeValue:
		case c.column == wordColumn:
			value = r.vocabulary.add(strings.ToLower(text))
		case c.column == tagColumn:
			value = r.vocabulary.add(text)
		default:
			value, badLabel = r.vocabulary.add(text), cmp.Or(badLabel, phrases.CheckLabel(text))
		}
		f.cells, f.values = append(f.cells, c), append(f.values, value)
	}
	r.fixes = append(r.fixes, f)
	return badLabel
}
