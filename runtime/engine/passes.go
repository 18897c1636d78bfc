package engine

import "math/bits"

// passState tells whether a pass left the words as it found them.
// It saves what a word had before the pass, until the pass's first removal makes that needless.
type passState struct {
	removed bool
	number  int // counts passes over all sentences
	saved   []savedState
	edited  []int                       // the words whose text or tag the sentence has changed
	before  []Edit                      // what it had for them
	savedIn []struct{ state, edit int } // by word: the passes that last saved these
}

type savedState struct {
	word  int32
	state state
}

// Parse applies the rules in passes, until one leaves the words as it found them, and then the tree rules.
func (m *Matcher) Parse(s *Sentence) {
	s.Begin(m.Spelling)
	m.load(s)
	m.startWindows()
	m.runPasses()
	if !s.ArcsOnly {
		m.writeAllValues()
	}
	if len(m.TreeRules) > 0 {
		m.tree.revise()
	}
}

func (m *Matcher) stopped() bool { return m.Stop != nil && m.Stop() }

func (m *Matcher) runPasses() {
	p := &m.pass
	if len(p.savedIn) < len(m.slots) {
		p.savedIn = resize(p.savedIn, len(m.slots))
	}
	lastChanger := len(m.rules)
	for pass, idle := 1, 0; ; pass++ {
		p.number++
		p.removed, p.saved, p.edited = false, p.saved[:0], p.edited[:0]
		lastChanger = m.runPass(pass, lastChanger)
		idle++
		if p.removed {
			idle = 0
		}
		if m.SinglePass || idle > 0 && m.asRemembered() {
			return
		}
		if idle == MaxIdlePasses {
			m.s.WarnUnsettled(m.rules[lastChanger].Rule)
			return
		}
	}
}

// runPass applies the rules that can fire, and returns the last that changed anything. While
// none has, it stops after settled: the later rules have seen these very words and done nothing.
func (m *Matcher) runPass(pass, settled int) (lastChanger int) {
	for set := 0; set < m.stepSets && int(m.ruleAt[set*setSize]) <= settled; set++ {
		m.set, m.allowed = set, m.textsSeen[set].whole()
		if m.long {
			m.waiting = m.cuesOfBlocks()
		} else {
			m.waiting = m.cuesFrom(m.firstLive(), m.endSlot())
		}
		for ahead := ^uint64(0); m.waiting&m.allowed&ahead != 0; {
			index := int(m.ruleAt[set*setSize+bits.TrailingZeros64(m.waiting&m.allowed&ahead)])
			if index > settled {
				return lastChanger
			}
			r := &m.rules[index]
			if m.applyRule(r, pass) {
				lastChanger, settled = index, len(m.rules)
			}
			ahead = ^r.upTo // the rule may have woken earlier ones, which wait for the next pass
		}
	}
	return lastChanger
}

// applyRule applies a rule as often as it asks, and reports whether it changed anything.
func (m *Matcher) applyRule(r *rule, pass int) (changed bool) {
	s := m.s
	m.rule = r.Rule
	for again := r.again; again >= 0 && !m.stopped(); again-- {
		revision := s.Revision
		m.applied++
		for i := range r.steps {
			switch step := &r.steps[i]; {
			case step.cues&m.waiting == 0:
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
			s.NoteFiring(m.rule, pass)
		}
		if s.Revision == revision {
			break
		}
		changed = true
		if m.spent > maxStateBytes {
			m.forgetStates()
		}
	}
	return changed
}

func (m *Matcher) rememberState(word int) {
	if p := &m.pass; p.savedIn[word].state != p.number {
		p.savedIn[word].state = p.number
		p.saved = append(p.saved, savedState{int32(word), m.slots[word].state})
	}
}

// rememberEdit saves what the sentence has for a word, before its text or its list of features is changed.
func (m *Matcher) rememberEdit(word int) {
	p := &m.pass
	if p.removed || p.savedIn[word].edit == p.number {
		return
	}
	if len(p.edited) == len(p.before) {
		p.before = append(p.before, Edit{})
	}
	p.before[len(p.edited)].CopyFrom(&m.s.Words[word])
	p.savedIn[word].edit, p.edited = p.number, append(p.edited, word)
}

func (m *Matcher) asRemembered() bool {
	for _, saved := range m.pass.saved {
		if m.slots[saved.word].state != saved.state {
			return false
		}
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
	token, lemma, morph := m.s.Words[word].Now()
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
