package engine

import (
	"math"
	"math/bits"
)

// passState tells whether a pass left the words as it found them.
// It saves what a word had before the pass, until the pass's first removal makes that needless.
type passState struct {
	removed   bool
	number    int32
	differing int // how many words are not in the state that they had before it
	loose     []savedCell
	edited    []int  // the words whose text or list of features the sentence has changed
	before    []Edit // what it had for them
	isEdited  []bool // by word
}

// Parse applies the sections in turn, and then the tree rules.
func (m *Matcher) Parse(s *Sentence) {
	s.Begin(m.Spelling)
	m.load(s)
	m.startWindows()
	m.pass.number = 0
	for i := range m.Sections {
		m.runSection(&m.Sections[i])
	}
	if !s.ArcsOnly {
		m.writeAllValues()
	}
	if len(m.TreeRules)+len(m.Uncross) > 0 {
		m.tree.revise()
	}
}

func (m *Matcher) stopped() bool { return m.Stop != nil && m.Stop() }

func (m *Matcher) runSection(section *Section) {
	p := &m.pass
	var lastChanger *rule
	for first, idle := section.First, 0; ; first = section.From {
		p.start()
		lastChanger = m.runPass(m.ruleBits[first], m.ruleBits[section.End], lastChanger)
		idle++
		if p.removed {
			idle = 0
		}
		if section.Once || idle > 0 && m.asRemembered() {
			return
		}
		if idle == MaxIdlePasses {
			m.s.WarnUnsettled(lastChanger.Rule)
			return
		}
	}
}

// runPass applies the rules that can fire, from one cue bit up to another, and returns the last that changed anything.
// While none has, it stops after settled: the later rules have seen these very words and done nothing.
func (m *Matcher) runPass(first, end int, settled *rule) (lastChanger *rule) {
	s, last := m.s, int32(math.MaxInt32)
	if settled != nil {
		last = settled.number
	}
	plain := !m.long && !s.Tracing && m.Stop == nil
	for set := first / setSize; set*setSize < end && m.rules[set*setSize].number <= last; set++ {
		m.set, m.setTexts = set, m.textCuesOf(set)
		if m.long {
			m.waiting = m.cuesOfBlocks()
		} else {
			m.waiting = m.scanCues(int(m.startSlot()), int(m.endSlot()))
		}
		rules := m.rules[set*setSize:]
		within := ^uint64(0) << max(first-set*setSize, 0) &^ (^uint64(0) << (end - set*setSize))
		for waiting := m.waiting & within; waiting != 0; {
			r, revision := &rules[bits.TrailingZeros64(waiting)], s.Revision
			if r.number > last {
				return lastChanger
			}
			m.rule = r.Rule
			if plain && r.only != nil {
				m.applied++
				r.only(m)
			} else {
				m.applyRule(r)
			}
			if s.Revision != revision {
				lastChanger, last = r, math.MaxInt32
			}
			waiting = m.waiting & within & r.later // the rule may have woken earlier ones, which wait for the next pass
		}
		if m.spent > maxStateBytes {
			m.forgetStates()
		}
	}
	return lastChanger
}

// applyRule applies a rule as often as it asks.
func (m *Matcher) applyRule(r *rule) {
	s := m.s
	for times := int32(0); times != r.times && !m.stopped(); times++ {
		if r.times == UntilDone && int(times) == len(s.Rows)+MaxIdlePasses {
			s.WarnUnsettled(r.Rule)
			return
		}
		revision := s.Revision
		m.applied++
		for i := range r.steps {
			switch step := &r.steps[i]; {
			case step.cue&m.waiting == 0:
			case m.long:
				m.applyInWindows(step)
			default:
				step.apply(m)
			}
		}
		if r.idioms {
			m.JoinIdioms()
		}
		if s.Tracing {
			s.NoteFiring(m.rule, int(m.pass.number))
		}
		if s.Revision == revision {
			break
		}
		if m.spent > maxStateBytes {
			m.forgetStates()
		}
	}
}

func (p *passState) start() {
	for _, word := range p.edited {
		p.isEdited[word] = false
	}
	p.number, p.removed, p.differing, p.edited = p.number+1, false, 0, p.edited[:0]
	p.loose = p.loose[:0]
}

// noteState counts a word that is about to take another state.
func (p *passState) noteState(at *slot, next state) {
	if at.savedIn != p.number {
		at.saved, at.savedIn = at.state, p.number
	}
	if at.state == at.saved {
		p.differing++
	}
	if next == at.saved {
		p.differing--
	}
}

// rememberEdit saves what the sentence has for a word, before its text or its list of features is changed.
func (m *Matcher) rememberEdit(word int) {
	p := &m.pass
	if word >= len(p.isEdited) {
		p.isEdited = append(p.isEdited, make([]bool, len(m.slots))...)
	}
	if p.removed || p.isEdited[word] {
		return
	}
	if len(p.edited) == len(p.before) {
		p.before = append(p.before, Edit{})
	}
	p.before[len(p.edited)].CopyFrom(&m.s.Rows[word])
	p.isEdited[word], p.edited = true, append(p.edited, word)
}

func (m *Matcher) asRemembered() bool {
	if m.pass.differing > 0 || !m.looseAsRemembered() {
		return false
	}
	for i, word := range m.pass.edited {
		if !m.sameBeyondRow(&m.pass.before[i], word) {
			return false
		}
	}
	return true
}

// sameBeyondRow compares what no state knows of a word: its text, and the features that the grammar
// does not name. Only Retag changes those, by dropping them or by adding open ones.
func (m *Matcher) sameBeyondRow(before *Edit, word int) bool {
	token, lemma, morph := m.s.Rows[word].Now()
	within := func(features []Feature, other func(Key) (string, bool)) bool {
		for _, f := range features {
			_, inRow := m.byKey[f.Key]
			if value, ok := other(f.Key); !inRow && (!ok || value != f.Value) {
				return false
			}
		}
		return true
	}
	return before.Token == token && before.Lemma == lemma &&
		within(before.Morph.Features, morph.Get) && within(morph.Features, before.Morph.Get)
}
