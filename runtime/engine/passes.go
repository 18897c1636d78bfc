package engine

import (
	"hash/maphash"
	"math"
	"math/bits"

	"github.com/deppc/deppc/runtime/core"
)

// passState tells whether a pass left the words as it found them, with no copy of them (Zobrist hashing).
// Each change adds the hash of what a word gains to a sum, and takes away that of what it loses, times a factor
// for the word. Changes that undo each other leave 0. Others do so once in 2^64 times.
type passState struct {
	number  int
	removed bool
	sum     uint64
}

func (p *passState) note(word int, difference uint64) { p.sum += difference * (hashNumber(word) | 1) }

const hashFactor = 0x9e3779b97f4a7c15

func hashNumber[N int | Value](n N) uint64 {
	high, low := bits.Mul64(uint64(n+2)*hashFactor, hashFactor)
	return high ^ low
}

var hashSeed = maphash.MakeSeed()

// hashText hashes a word's token and lemma, which have no Value.
func (m *Matcher) hashText(word int) uint64 {
	token, lemma, _ := m.s.Rows[word].Now()
	return maphash.String(hashSeed, token) - hashFactor*maphash.String(hashSeed, lemma)
}

// hashOthers hashes the features of a word that the grammar does not name. Only Retag changes those.
func (m *Matcher) hashOthers(word int) (hash uint64) {
	for _, f := range m.s.Rows[word].CurrentMorph().Features {
		if !m.pass.removed && !m.named[f.Key] {
			hash += maphash.Comparable(hashSeed, [2]string{f.Key.Value(), f.Value})
		}
	}
	return hash
}

// Parse applies the sections in turn, and then the tree rules.
func (m *Matcher) Parse(s *core.Sentence) {
	s.Begin(m.Spelling)
	m.load(s)
	m.startWindows()
	m.pass.number, m.set = 0, None
	for i := 0; i < len(m.Sections) && m.hasLiveWords(); i++ {
		m.runSection(&m.Sections[i])
	}
	if !s.ArcsOnly {
		m.writeAllValues()
	}
	if len(m.TreeRules)+len(m.Uncross) > 0 {
		m.tree.revise()
	}
}

func (m *Matcher) hasLiveWords() bool { return m.firstLive() != m.endSlot() }

func (m *Matcher) stopped() bool { return m.Stop != nil && m.Stop() }

func (m *Matcher) runSection(section *Section) {
	p := &m.pass
	var lastChanger *rule
	for first, idle := section.First, 0; ; first = section.From {
		*p = passState{number: p.number + 1}
		lastChanger = m.runPass(m.ruleBits[first], m.ruleBits[section.End], lastChanger)
		idle++
		if p.removed {
			idle = 0
		}
		if section.Once || idle > 0 && p.sum == 0 || !m.hasLiveWords() {
			return
		}
		if idle == core.MaxIdlePasses {
			m.s.WarnUnsettled(lastChanger.Rule)
			return
		}
	}
}

// runPass applies the rules that can fire, from one filter bit up to another, and returns the last that changed anything.
// While none has, it stops after settled: the later rules have seen these very words and done nothing.
func (m *Matcher) runPass(first, end int, settled *rule) (lastChanger *rule) {
	s, last := m.s, int32(math.MaxInt32)
	if settled != nil {
		last = settled.number
	}
	plain := !m.long && !s.Tracing && m.Stop == nil
	for set := first / setSize; set*setSize < end && m.rules[set*setSize].number <= last; set++ {
		inHand := set == m.set && settled == nil // the section above ended in this set, and its filters are up to date
		m.set, m.setTexts = set, m.textFiltersOf(set)
		if m.long {
			m.waiting = m.filtersOfBlocks()
		} else if !inHand {
			m.waiting = m.scanFilters(int(m.startSlot()), int(m.endSlot()))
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
		if r.times == UntilDone && int(times) == len(s.Rows)+core.MaxIdlePasses {
			s.WarnUnsettled(r.Rule)
			return
		}
		revision := s.Revision
		m.applied++
		for i := range r.steps {
			switch step := &r.steps[i]; {
			case step.filter&m.waiting == 0:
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
			s.NoteFiring(m.rule, m.pass.number)
		}
		if s.Revision == revision {
			break
		}
		if m.spent > maxStateBytes {
			m.forgetStates()
		}
	}
}
