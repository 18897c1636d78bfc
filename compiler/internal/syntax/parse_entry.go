package syntax

import "github.com/deppc/deppc/compiler/internal/diag"

type parser struct{ scanner }

// entry reports each mistake of an entry, and keeps what can be read.
func (p *parser) entry(e *Entry, kind FileKind) {
	p.faults = &e.Faults
	switch first := e.Lines[0]; {
	case first.Keyword == End || first.role == ignoredLine: // a % that closes no rule, or a line among classes that has no =
	case first.role == directiveLine:
		e.Directive = p.directive(first)
	case first.role == treeLine:
		e.TreeRule = p.treeRule(e.Lines)
	case kind == RuleFile:
		e.Rule = p.rule(e.Lines)
	case first.role == relationLine:
		e.Relation = p.relation(first)
	case first.role == shortcutLine:
		e.Shortcut = p.shortcut(first)
	case first.role == classLine:
		e.Class = p.wordClass(e.Lines)
	default:
		p.malformed(first.Start(), explainClass(first))
	}
	e.warn(kind)
}

func (p *parser) malformed(at diag.Pos, message string) {
	p.faults.Errorf(diag.Malformed, at, "%s", message)
}

// tokensOf returns the tokens of one line, or nil if the scanner has reported that it cannot be parsed.
func (p *parser) tokensOf(line *Line) []Word {
	p.tokens = p.tokens[:0]
	if !p.scan(line) {
		return nil
	}
	return p.tokens
}

func (p *parser) directive(line *Line) *Directive {
	if path := line.Tokens()[2]; path.Type == PathToken { // after the keyword and its colon
		return &Directive{path, line}
	}
	p.malformed(line.Start(), "expected a name after the colon, as in "+line.Keyword.example())
	return nil
}

func (p *parser) rule(lines []*Line) *Rule {
	lines = withoutEnd(lines)
	rule := new(Rule)
	var step *Step // nil where a step must come next
	for i, line := range lines {
		switch {
		case line.Keyword == Next:
			if step == nil || i == len(lines)-1 {
				p.malformed(line.Start(), "NEXT must stand between two steps")
			}
			step = nil
		case step == nil:
			step = p.step(line)
			rule.Steps = append(rule.Steps, step)
		case line.role == operatorLine && p.tokensOf(line) != nil:
			// An operator fails only if it is left with no argument, which the scanner has reported.
			if operator, fault := parseTokens[Operator](p.tokens); fault < 0 {
				operator.Line = line
				step.Operators = append(step.Operators, operator)
			}
		}
	}
	return rule
}

func withoutEnd(lines []*Line) []*Line {
	if lines[len(lines)-1].Keyword == End {
		return lines[:len(lines)-1]
	}
	return lines
}

func (p *parser) step(line *Line) *Step {
	if line.role != stepLine {
		p.malformed(line.Start(), explainStep(line))
		return &Step{Line: line, Malformed: true}
	}
	tokens := p.tokensOf(line)
	if tokens == nil {
		return &Step{Relation: p.tokens[0], Line: line, Malformed: true}
	}
	step, fault := parseTokens[Step](tokens)
	step.Line, step.Malformed = line, fault >= 0
	if step.Malformed {
		const head = 2 // the relation and its colon
		offset, message := explainPattern(tokens[head:], fault-head)
		p.malformed(line.At(offset), message)
	}
	return step
}

func (p *parser) relation(line *Line) *Relation {
	tokens := p.tokensOf(line)
	if tokens == nil {
		return nil
	}
	relation, fault := parseTokens[Relation](tokens)
	if fault >= 0 {
		offset, message := explainRelation(tokens)
		p.malformed(line.At(offset), message)
		return nil
	}
	relation.Line = line
	return relation
}

func (p *parser) shortcut(line *Line) *Shortcut {
	tokens := p.tokensOf(line)
	if tokens == nil {
		return &Shortcut{Name: p.tokens[0], Line: line, Malformed: true}
	}
	if tokens[1].Type == EOLToken {
		p.malformed(line.Start(), `expected a name and the tags that it stands for, as in "NOMINAL NOUN|PRO"`)
		return nil
	}
	shortcut, fault := parseTokens[Shortcut](tokens)
	shortcut.Line, shortcut.Malformed = line, fault >= 0
	if shortcut.Malformed {
		offset, message := explainDefinition(tokens[1:], fault-1)
		p.malformed(line.At(offset), message)
	}
	return shortcut
}

func (p *parser) wordClass(lines []*Line) *Class {
	tokens := lines[0].Tokens()
	class := &Class{Name: tokens[0], Line: lines[0]}
	switch sign, rest := tokens[1], tokens[2]; rest.Type {
	case PathToken:
		class.List = rest
	case WordsToken:
		for _, line := range lines {
			tokens = line.Tokens()
			class.Rows = append(class.Rows, &Row{tokens[len(tokens)-2], line})
		}
	default:
		p.malformed(class.Line.Place(sign), "expected the name of a file of words after <")
	}
	return class
}

func (p *parser) treeRule(lines []*Line) *TreeRule {
	lines = withoutEnd(lines)
	rule := &TreeRule{Pattern: p.treePatternOf(lines[0])}
	if len(lines) == 1 {
		p.malformed(lines[0].Start(), `a tree rule needs a line that says what to do, such as "Attach: p o nmod" or "Label: p nmod"`)
	}
	for _, line := range lines[1:] {
		if line.role != revisionLine {
			p.malformed(line.Start(), explainUnderTree(line))
			continue
		}
		tokens := p.tokensOf(line)
		if tokens == nil {
			continue
		}
		revision, fault := parseTokens[Revision](tokens)
		if fault >= 0 {
			p.malformed(line.Place(tokens[fault]), explainRevision(line.Keyword, tokens[fault]))
			continue
		}
		revision.Line = line
		rule.Revisions = append(rule.Revisions, revision)
	}
	return rule
}

// treePatternOf reads the pattern of a Tree line, or one that stands alone.
func (p *parser) treePatternOf(line *Line) *TreePattern {
	tokens := p.tokensOf(line)
	if tokens == nil {
		return &TreePattern{Line: line, Malformed: true}
	}
	if line.role == treeLine {
		tokens = tokens[2:]
	}
	pattern, fault := parseTokens[TreePattern](tokens)
	pattern.Line, pattern.Malformed = line, fault >= 0
	if pattern.Malformed {
		offset, message := explainTreePattern(line, tokens, fault)
		p.malformed(line.At(offset), message)
	}
	return pattern
}
