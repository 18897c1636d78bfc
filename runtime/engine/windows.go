package engine

// A list of ten thousand nouns can take thousands of passes, each of which changes a few words. If each
// step searched the whole sentence, the time would be quadratic. But a match among words that have
// not changed since the step last ran has already had its effect. So in a long sentence a step is shown
// only windows around the words that have changed since then.
//
// Matches do not overlap, so which are taken can depend on others far away. A window is therefore cut,
// on both sides of its changes, at a place that no match can span: whatever came before, the search
// from the left is then between matches there. Where there is no such place, the step is shown everything.

import (
	"math/bits"
	"slices"
)

// longSentence is the number of words from which windows cost less than they save.
const longSentence = 4 * blockWords

// maxWindowBlocks is how far the edge of a window is sought, before the whole sentence is shown instead.
const maxWindowBlocks = 8

type windows struct {
	changes   []int32 // the words that changed or lost the word before them, in order of time
	forgotten int     // how many came before those; a time is an index over both
	changedAt []int   // by word: the time of its last change
	ranAt     []int   // by step: the time at which it last started, or never

	cues      []uint64 // by set, then by block: the cues that centre on its words
	scannedAt []int    // by set: the time at which those were brought up to date
	stale     []int32

	live     []int32    // the blocks that have live words, last to first
	liveBits [][]uint64 // their masks
	anyDied  bool       // one of those may have none by now

	step    *step
	open    []window // none if the step is shown everything
	shown   []int32  // the numbers of Blocks
	numbers []int32  // room for shown
	bits    [][]uint64
	dirty   []int32
	starts  []int32 // the words at which the step fits and is to be tried, in order
	tried   int     // how many of them are behind the cursor; or unlisted
	noCut   bool    // a window could not be cut, so the step did nothing and must be called again
}

// A window is a stretch of live words, from first to last, around some that have changed.
type window struct{ first, firstChange, lastChange, last int32 }

const (
	never    = -1
	unlisted = -1
)

func (w *windows) now() int { return w.forgotten + len(w.changes) }

func (m *Matcher) startWindows() {
	m.long = len(m.s.Words) >= longSentence
	if !m.long {
		return
	}
	w, blocks := &m.windows, len(m.Blocks)
	w.changes, w.forgotten, w.tried = w.changes[:0], 0, unlisted
	w.changedAt, w.cues = resize(w.changedAt, len(m.slots)), resize(w.cues, m.stepSets*blocks)
	w.ranAt = slices.Repeat([]int{never}, len(m.Rules)+len(m.Steps))
	w.scannedAt = slices.Repeat([]int{never}, m.stepSets)
	w.live, w.liveBits = w.live[:0], slices.Clone(m.Blocks)
	for number := blocks - 1; number >= 0; number-- {
		w.live = append(w.live, int32(number))
	}
}

func (m *Matcher) noteChange(word int32) {
	w := &m.windows
	if len(w.changes) > 4*len(m.slots) {
		w.changes, w.forgotten = w.changes[:0], w.now()
	}
	w.changedAt[word] = w.now()
	w.changes = append(w.changes, word)
}

func (m *Matcher) noteRemoval(word int32) {
	at := &m.slots[word]
	if m.bits[at.block+Live] == 0 {
		m.windows.anyDied = true
	}
	m.noteChange(at.next)
}

// changedSince lists in dirty, in order, the live words that have changed since a time.
// It reports false if they are too many to be worth it, or are no longer known.
func (m *Matcher) changedSince(time int) bool {
	w := &m.windows
	if time < w.forgotten || w.now()-time > len(m.slots)/4 {
		return false
	}
	w.dirty = w.dirty[:0]
	for ; time < w.now(); time++ {
		word := w.changes[time-w.forgotten]
		if at := &m.slots[word]; w.changedAt[word] == time && m.bits[at.block+Live]&at.bit != 0 {
			w.dirty = append(w.dirty, word)
		}
	}
	if len(w.dirty) > 2*len(w.live) {
		return false
	}
	slices.Sort(w.dirty)
	return true
}

// cuesOfBlocks returns the cues of the current set that the sentence has. It scans only the blocks near a change.
func (m *Matcher) cuesOfBlocks() (found uint64) {
	w := &m.windows
	m.dropDeadBlocks()
	blocks := len(w.cues) / m.stepSets
	cues := w.cues[m.set*blocks:][:blocks]
	stale := w.live
	if m.changedSince(w.scannedAt[m.set]) {
		w.stale = w.stale[:0]
		for _, word := range w.dirty {
			for _, near := range [...]int32{m.slots[word].prev, word, m.slots[word].next} {
				if n := len(w.stale); near < m.endSlot() && (n == 0 || w.stale[n-1] < near/blockWords) {
					w.stale = append(w.stale, near/blockWords)
				}
			}
		}
		stale = w.stale
	}
	for _, number := range stale {
		first := firstWord(number, m.block(int(number))[Live])
		cues[number] = m.cuesFrom(first, min((number+1)*blockWords, m.endSlot()))
	}
	w.scannedAt[m.set] = w.now()
	for _, number := range w.live {
		found |= cues[number]
	}
	return found
}

func (m *Matcher) dropDeadBlocks() {
	w := &m.windows
	if w.anyDied {
		w.live = slices.DeleteFunc(w.live, func(number int32) bool { return m.block(int(number))[Live] == 0 })
		w.liveBits = slices.DeleteFunc(w.liveBits, func(block []uint64) bool { return block[Live] == 0 })
		w.anyDied = false
	}
}

// applyInWindows calls a step's function on the parts of the sentence where it may do something new.
func (m *Matcher) applyInWindows(s *step) {
	w := &m.windows
	since := w.ranAt[s.number]
	w.step, w.ranAt[s.number] = s, w.now()
	own, done := m.Blocks, false
	if s.reach > 0 && m.changedSince(since) && m.openWindows() {
		if len(w.open) == 0 {
			return
		}
		m.showWindows()
		s.apply(m)
		done, w.noCut = !w.noCut, false
	}
	if !done {
		m.dropDeadBlocks()
		w.open, w.shown, m.Blocks = w.open[:0], w.live, w.liveBits
		s.apply(m)
	}
	m.Blocks = own
}

// openWindows puts a window around each run of changes, and reports false if an edge is too far away.
func (m *Matcher) openWindows() bool {
	w := &m.windows
	margin := 4 * (w.step.reach + 1) // enough to find a cut, and for what the matches on its far side look at
	w.open = w.open[:0]
	for _, word := range w.dirty {
		first, last := m.back(word, margin), m.forward(word, margin)
		if first == None || last == None {
			return false
		}
		if n := len(w.open); n > 0 && first <= w.open[n-1].last {
			w.open[n-1].lastChange, w.open[n-1].last = word, last
		} else {
			w.open = append(w.open, window{first, word, word, last})
		}
	}
	return true
}

// showWindows makes Blocks those of the windows. Carries then pass from one window to another, but
// they reach only the words at its edges, where no match is tried.
func (m *Matcher) showWindows() {
	w := &m.windows
	w.numbers, w.bits = w.numbers[:0], w.bits[:0]
	for _, open := range slices.Backward(w.open) {
		for word := open.last; word >= open.first && word != m.startSlot(); {
			number := word / blockWords
			block := m.block(int(number))
			if n := len(w.numbers); n == 0 || w.numbers[n-1] != number {
				w.numbers, w.bits = append(w.numbers, number), append(w.bits, block)
			}
			word = m.slots[firstWord(number, block[Live])].prev
		}
	}
	w.shown, m.Blocks = w.numbers, w.bits
}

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
		number := word / blockWords
		block := m.block(int(number))
		for words := m.countable(block) & later; words != 0; words &^= 1 << (bits.Len64(words) - 1) {
			count--
			if count == 0 {
				return firstWord(number, words)
			}
		}
		last := lastWord(number, block[Live])
		if last == m.endSlot() {
			return last
		}
		word, later = m.slots[last].next, wordBits
	}
	return None
}

// back is forward the other way. It stops at the first live word.
func (m *Matcher) back(word, count int32) int32 {
	earlier := ^(m.slots[word].bit<<1 - 1)
	for range maxWindowBlocks {
		number := word / blockWords
		block := m.block(int(number))
		for words := m.countable(block) & earlier; words != 0; words &= words - 1 {
			count--
			if count == 0 {
				return lastWord(number, words)
			}
		}
		first := firstWord(number, block[Live])
		if first == m.firstLive() {
			return first
		}
		word, earlier = m.slots[first].prev, wordBits
	}
	return None
}

func (m *Matcher) nextMatchInWindows() bool {
	w := &m.windows
	if w.tried == unlisted {
		m.listStarts()
	}
	for ; w.tried < len(w.starts); w.tried++ {
		if start := int(w.starts[w.tried]); start >= m.cursor {
			m.cursor, m.matchStart = start, start
			return true
		}
	}
	m.cursor, w.tried = 0, unlisted
	return false
}

// listStarts lists the words at which to try the step, before any match has changed the masks.
func (m *Matcher) listStarts() {
	w := &m.windows
	w.starts, w.tried = w.starts[:0], 0
	for i, number := range slices.Backward(w.shown) {
		for words := m.Blocks[i][Start]; words != 0; words &^= 1 << (bits.Len64(words) - 1) {
			w.starts = append(w.starts, firstWord(number, words))
		}
	}
	if len(w.open) == 0 {
		return
	}
	all, kept := w.starts, 0
	for _, open := range w.open {
		from, to, ok := m.cut(open, all)
		if !ok {
			w.noCut, kept = true, 0
			break
		}
		kept += copy(w.starts[kept:], all[from:to])
		all = all[to:]
	}
	w.starts = w.starts[:kept]
}

// cut returns the range of starts that lie between the two cuts of a window, if it has them.
func (m *Matcher) cut(open window, starts []int32) (from, to int, ok bool) {
	reach := m.windows.step.reach
	index := func(word int32) int {
		i, _ := slices.BinarySearch(starts, word)
		return i
	}
	// The earliest word from which a match can look at a change, and the latest up to which one that did can take words.
	left, right := m.back(open.firstChange, reach+1), m.forward(open.lastChange, reach+2)
	// Between these the search has seen all that a match can look at, so the starts are true.
	earliest, latest := open.first, open.last
	if earliest != m.firstLive() {
		earliest = m.forward(earliest, reach+2)
	}
	if latest != m.endSlot() {
		latest = m.back(latest, reach+1)
	}
	if min(left, right, earliest, latest) == None || right > latest {
		return 0, 0, false
	}
	// spans reports whether a match from one of the first i starts can take a word. The last of them reaches furthest.
	spans := func(i int, word int32) bool {
		return i > 0 && starts[i-1] >= open.first && m.canTake(starts[i-1], word)
	}
	for from = index(left); spans(from, left); from-- {
		left = starts[from-1]
	}
	for to = index(right); to < len(starts) && starts[to] <= latest; to++ {
		if !spans(to, starts[to]) {
			return from, to, left >= earliest
		}
	}
	return from, to, left >= earliest && (latest == m.endSlot() || !spans(to, latest))
}

// canTake reports whether a match from a start might take a later word.
func (m *Matcher) canTake(start, word int32) bool {
	left := m.windows.step.reach
	for steps := 0; start < m.endSlot() && steps < blockWords; steps++ {
		at := &m.slots[start]
		if m.countable(m.bits[at.block:])&at.bit != 0 {
			left--
		}
		if left < 0 || start >= word {
			return left >= 0
		}
		start = at.next
	}
	return start < m.endSlot()
}
