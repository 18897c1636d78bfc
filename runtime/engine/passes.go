package engine

import (
	"math/bits"
	"slices"
)

// passState tells whether a pass left the words as it found them.
type passState struct {
	removed bool
	number  int     // counts passes over all sentences, to date savedIn
	words   []int   // those changed before the pass's first removal
	before  []Edit  // their values then
	savedIn []int   // by word
	rows    []Value // empty unless one was changed before the pass's first removal
}

// Parse applies the rules in passes, until one leaves the words as it found them.
func (m *Matcher) Parse(s *Sentence) {
	s.Begin(m.Spelling)
	m.load(s)
	lastChanger := len(m.Rules)
	for pass, idle := 1, 0; ; pass++ {
		m.pass.number++
		m.pass.removed, m.pass.words, m.pass.rows = false, m.pass.words[:0], m.pass.rows[:0]
		lastChanger = m.runPass(pass, lastChanger)
		if idle++; m.pass.removed {
			idle = 0
		}
		if m.SinglePass || idle > 0 && m.asRemembered() {
			return
		}
		if idle == MaxIdlePasses {
			s.WarnUnsettled(&m.Rules[lastChanger].Rule)
			return
		}
	}
}

// runPass applies the rules that can fire, and returns the last that changed anything. While
// none has, it stops after settled: the later rules have seen these very words and done nothing.
func (m *Matcher) runPass(pass, settled int) (lastChanger int) {
	s := m.s
	for set := 0; set < m.sets && set*setSize <= settled; set++ {
		m.startSet(set)
		for m.waiting != 0 {
			bit := bits.TrailingZeros64(m.waiting)
			index := set*setSize + bit
			if index > settled {
				return lastChanger
			}
			rule := &m.Rules[index]
			m.rule = &rule.Rule
			for again := rule.Again; again >= 0; again-- {
				revision := s.Revision
				m.applied++
				if rule.Apply(m); s.Tracing {
					s.NoteFiring(m.rule, pass)
				}
				if s.Revision == revision {
					break
				}
				lastChanger, settled = index, len(m.Rules)
			}
			m.waiting &^= 2<<bit - 1 // the rule may have woken earlier ones, which wait for the next pass
		}
	}
	return lastChanger
}

// rememberRows saves the rows before their first change, while the pass has removed nothing.
func (m *Matcher) rememberRows() {
	if p := &m.pass; !p.removed && len(p.rows) == 0 {
		p.rows = append(p.rows, m.rows...)
	}
}

// remember does the same for what the sentence holds of a word.
func (m *Matcher) remember(word int) {
	p := &m.pass
	if p.removed {
		return
	}
	for len(p.savedIn) <= word {
		p.savedIn = append(p.savedIn, 0)
	}
	if p.savedIn[word] == p.number {
		return
	}
	if len(p.words) == len(p.before) {
		p.before = append(p.before, Edit{})
	}
	p.before[len(p.words)].CopyFrom(&m.s.Words[word])
	p.savedIn[word], p.words = p.number, append(p.words, word)
}

func (m *Matcher) asRemembered() bool {
	for i, word := range m.pass.words {
		if !m.pass.before[i].Same(&m.s.Words[word]) {
			return false
		}
	}
	return len(m.pass.rows) == 0 || slices.Equal(m.pass.rows, m.rows)
}
