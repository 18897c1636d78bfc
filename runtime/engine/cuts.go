package engine

// This file finds the edges of windows and the places to cut them; windows.go says why.

import "math/bits"

// countable returns the live words of a block that are in no run of the step's pattern.
func (m *Matcher) countable(block []uint64) uint64 {
	if runs := m.windows.step.runs; runs != nil {
		return block[Live] &^ runs.Words(block)
	}
	return block[Live]
}

// forward returns the live word that is count words after one, not counting those of runs.
// It stops at the end of the sentence, and returns None if the word is too far away.
func (m *Matcher) forward(word, count int32) int32 {
	later := m.slots[word].bit - 1
	for range maxWindowBlocks {
		number, block := word/blockWords, m.bits[m.slots[word].block:]
		for words := m.countable(block) & later; words != 0; words &^= 1 << (bits.Len64(words) - 1) {
			count--
			if count == 0 {
				return firstWord(number, words)
			}
		}
		word, later = m.nextBlock(word), wordBits
		if word == m.startSlot() {
			return m.endSlot()
		}
	}
	return None
}

// back is forward the other way. It stops at the first live word.
func (m *Matcher) back(word, count int32) int32 {
	earlier := ^m.slots[word].fromHere()
	for range maxWindowBlocks {
		number, block := word/blockWords, m.bits[m.slots[word].block:]
		for words := m.countable(block) & earlier; words != 0; words &= words - 1 {
			count--
			if count == 0 {
				return lastWord(number, words)
			}
		}
		word, earlier = m.previousBlock(word), wordBits
		if word == m.startSlot() {
			return m.firstLive()
		}
	}
	return None
}

// firstStart returns the first word at which the step fits, from one live word up to another; or None.
func (m *Matcher) firstStart(word, last int32) int32 {
	for from := m.slots[word].fromHere(); word <= last; word, from = m.nextBlock(word), wordBits {
		if starts := m.bits[m.slots[word].block+Start] & from; starts != 0 {
			if start := firstWord(word/blockWords, starts); start <= last {
				return start
			}
			break
		}
	}
	return None
}

// canSpan reports whether a match that starts in a window, before a word, might take that word.
// Only the nearest start is looked at, since it reaches furthest. It is returned too.
func (m *Matcher) canSpan(open window, word int32) (start int32, can bool) {
	left := m.windows.step.reach
	for start = word; start >= open.first && start != m.startSlot(); start = m.slots[start].prev {
		at := &m.slots[start]
		block := m.bits[at.block:]
		if m.countable(block)&at.bit != 0 {
			left--
		}
		if left < 0 {
			break
		}
		if start < word && block[Start]&at.bit != 0 {
			return start, true
		}
	}
	return None, false
}

// cut returns the stretch between the two cuts of a window, if it has them.
func (m *Matcher) cut(open window) (between span, ok bool) {
	reach := m.windows.step.reach
	// No match from left or before it can look at a change, and none that did can take right.
	left, right := m.back(open.firstChange, reach+1), m.forward(open.lastChange, reach+2)
	// Between these the search has seen all that a match can look at, so the starts are true.
	earliest, latest := open.first, open.last
	if earliest != m.firstLive() {
		earliest = m.forward(earliest, reach+2)
	}
	if latest != m.endSlot() {
		latest = m.back(latest, reach+1)
	}
	if min(left, right, earliest, latest) == None {
		return between, false
	}
	for start, can := m.canSpan(open, left); can; start, can = m.canSpan(open, left) {
		left = start
	}
	for right != None && right <= latest && right != m.endSlot() {
		if _, can := m.canSpan(open, right); !can {
			break
		}
		right = m.forward(right, 1)
	}
	return span{left, right - 1}, left >= earliest && right != None && right <= latest
}

// cutWindows finds where to try the step, before any match has changed the masks.
func (m *Matcher) cutWindows() {
	w := &m.windows
	w.tries, w.tried = w.tries[:0], 0
	if len(w.open) == 0 {
		w.tries = append(w.tries, span{m.firstLive(), m.endSlot()})
	}
	for _, open := range w.open {
		between, ok := m.cut(open)
		if !ok {
			w.tries, w.noCut = w.tries[:0], true
			return
		}
		w.tries = append(w.tries, between)
	}
}

func (m *Matcher) nextMatchInWindows() bool {
	w := &m.windows
	if w.tried == uncut {
		m.cutWindows()
	}
	for ; w.tried < len(w.tries); w.tried++ {
		within := w.tries[w.tried]
		if start := m.firstStart(max(int32(m.cursor), within.first), within.last); start != None {
			return m.moveTo(start)
		}
	}
	w.tried = uncut
	return m.moveTo(None)
}
