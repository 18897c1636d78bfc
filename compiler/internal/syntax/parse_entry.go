package syntax

import "github.com/deppc/deppc/compiler/internal/diag"

type parser struct{ scanner }

// quietParser returns one that keeps its faults to itself.
func quietParser() *parser { return &parser{scanner{faults: new(diag.List)}} }

// entry reports each mistake of an entry, and keeps what can be read.
func (p *parser) entry(e *Entry, kind FileKind) {
	p.faults = &e.Faults
	switch first := e.Lines[0]; {
	case first.Keyword == End || first.role == ignoredLine: // a % that closes no rule, or a line among classes that has no =
	case first.role == directiveLine:
		e.Directive = p.directive(first)
	case first.role == treeLine:
		e.TreeRule = p.treeRule(withoutEnd(e.Lines))
	case kind == RuleFile:
		e.Steps = p.rule(withoutEnd(e.Lines))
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

func (p *parser) directive(line *Line) *Directive {
	if path := line.Tokens()[headTokens]; path.Type == PathToken {
		return &Directive{path, line}
	}
	p.malformed(line.Start(), "expected a name after the colon, as in "+line.Keyword.example())
	return nil
}

func (p *parser) rule(lines []*Line) (steps []*Step) {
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
			steps = append(steps, step)
		case line.role == operatorLine:
			// An operator fails only if it is left with no argument, which the scanner has reported.
			if operator, ok := parseLine[Operator](p, line, nil); ok {
				operator.Line = line
				step.Operators = append(step.Operators, operator)
			}
		}
	}
	return steps
}

func withoutEnd(lines []*Line) []*Line {
	if lines[len(lines)-1].Keyword == End {
		return lines[:len(lines)-1]
	}
	return lines
}

func (p *parser) step(line *Line) *Step {
	if line.role != stepLine {
		p.malformed(line.Start(), explainNoStep(line))
		return &Step{Line: line, Malformed: true}
	}
	step, ok := parseLine[Step](p, line, explainStep)
	step.Relation, step.Line, step.Malformed = p.tokens[0], line, !ok
	return step
}

func (p *parser) relation(line *Line) *Relation {
	relation, ok := parseLine[Relation](p, line, explainRelation)
	if !ok {
		return nil
	}
	relation.Line = line
	return relation
}

func (p *parser) shortcut(line *Line) *Shortcut {
	shortcut, ok := parseLine[Shortcut](p, line, explainShortcut)
	if p.tokens[1].Type == EOLToken { // a name alone declares nothing
		return nil
	}
	shortcut.Name, shortcut.Line, shortcut.Malformed = p.tokens[0], line, !ok
	return shortcut
}

func (p *parser) wordClass(lines []*Line) *Class {
	tokens := lines[0].Tokens()
	class := &Class{Name: tokens[0], Lines: lines}
	switch sign, rest := tokens[1], tokens[2]; rest.Type {
	case PathToken:
		class.List = rest
	case EOLToken:
		p.malformed(lines[0].Place(sign), "expected the name of a file of words after <")
	}
	return class
}

func (p *parser) treeRule(lines []*Line) *TreeRule {
	rule := &TreeRule{Pattern: p.treePatternOf(lines[0])}
	if len(lines) == 1 {
		p.malformed(lines[0].Start(), `a tree rule needs a line that says what to do, such as "Attach: p o nmod" or "Label: p nmod"`)
	}
	for _, line := range lines[1:] {
		if line.role != revisionLine {
			p.malformed(line.Start(), explainUnderTree(line))
		} else if revision, ok := parseLine[Revision](p, line, explainRevision); ok {
			revision.Line = line
			rule.Revisions = append(rule.Revisions, revision)
		}
	}
	return rule
}

// treePatternOf reads the pattern of a Tree line, or one that stands alone.
func (p *parser) treePatternOf(line *Line) *TreePattern {
	pattern, ok := parseLine[TreePattern](p, line, explainTreePattern)
	pattern.Line, pattern.Malformed = line, !ok
	return pattern
}
