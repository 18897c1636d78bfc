package engine

// A list of ten thousand nouns can take thousands of passes, each of which changes a few words. If each
// step searched the whole sentence, the time would be quadratic. But a match among words that have
// not changed since the step last ran has already had its effect. So in a long sentence a step is shown
// only windows around the words that have changed since then.
//
// Matches do not overlap, so which are taken can depend on others far away. A window is therefore cut,
// on both sides of its changes, at a place that no match can span: whatever came before, the search
// from the left is then between matches there. Where there is no such place, the step is shown everything.

import "slices"

// longSentence is the number of words from which windows cost less than they save.
const longSentence = 4 * blockWords

// maxWindowBlocks is how far the edge of a window is sought, before the whole sentence is shown instead.
const maxWindowBlocks = 8

type windows struct {
	changes   []int32 // the words that changed or lost the word before them, in order of time
	forgotten int     // how many came before those; a time is an index over both
	changedAt []int   // by word: the time of its last change
	ranAt     []int   // by step: the time at which it last started, or never

	filters   []uint64 // by set, then by block: the filters that centre on its words
	scannedAt []int    // by set: the time at which those were brought up to date
	stale     []int32

	live     []int32    // the blocks that have live words, last to first
	liveBits [][]uint64 // their masks
	anyDied  bool       // one of those may have none by now

	step  *step
	dirty []int32
	open  []window   // none if the step is shown everything
	shown [][]uint64 // their blocks
	tries []span     // the stretches in which the step's matches may start, in order
	tried int        // how many of them are behind the cursor; or uncut
	noCut bool       // a window could not be cut, so the step did nothing and must be called again
}

// A window is a stretch of live words, from first to last, around some that have changed.
type window struct{ first, firstChange, lastChange, last int32 }

const (
	never = -1
	uncut = -1
)

func (w *windows) now() int { return w.forgotten + len(w.changes) }

func (m *Matcher) startWindows() {
	m.long = len(m.s.Rows) >= longSentence
	if !m.long {
		return
	}
	w, blocks := &m.windows, len(m.Blocks)
	w.changes, w.forgotten, w.tried = w.changes[:0], 0, uncut
	w.changedAt, w.filters = resize(w.changedAt, len(m.slots)), resize(w.filters, m.stepSets*blocks)
	w.ranAt = slices.Repeat([]int{never}, len(m.Steps))
	w.scannedAt = slices.Repeat([]int{never}, m.stepSets)
	w.live, w.liveBits = w.live[:0], slices.Clone(m.Blocks)
	for number := blocks - 1; number >= 0; number-- {
		w.live = append(w.live, int32(number))
	}
}

// noteChange logs a change, and wakes the filters around it. Only slots near a change are scanned, so it loads theirs first.
func (m *Matcher) noteChange(word int32) {
	w, at := &m.windows, &m.slots[word]
	for _, near := range [...]int32{m.slots[at.prev].prev, at.prev, at.next, m.slots[at.next].next} {
		m.loadFilter(&m.slots[near], int(near))
	}
	m.wakeAround(int(word))
	if len(w.changes) > 4*len(m.slots) {
		w.changes, w.forgotten = w.changes[:0], w.now()
	}
	w.changedAt[word] = w.now()
	w.changes = append(w.changes, word)
}

// noteRemoval counts as a change of the next word. The filters that it wakes take in those of the gap.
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

// filtersOfBlocks returns the filters of the current set that the sentence has. It scans only the blocks near a change.
func (m *Matcher) filtersOfBlocks() (found uint64) {
	w := &m.windows
	m.dropDeadBlocks()
	blocks := len(w.filters) / m.stepSets
	filters := w.filters[m.set*blocks:][:blocks]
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
		live := m.block(int(number))[Live]
		first, last := firstWord(number, live), lastWord(number, live)
		filters[number] = m.scanFilters(int(m.slots[first].prev), int(min(m.slots[last].next, m.endSlot())))
	}
	w.scannedAt[m.set] = w.now()
	for _, number := range w.live {
		found |= filters[number]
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
		w.open, m.Blocks = w.open[:0], w.liveBits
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
	w.shown = w.shown[:0]
	last := int32(None)
	for i := len(w.open) - 1; i >= 0; i-- {
		for word := w.open[i].last; word >= w.open[i].first && word != m.startSlot(); word = m.previousBlock(word) {
			if number := word / blockWords; number != last {
				w.shown, last = append(w.shown, m.block(int(number))), number
			}
		}
	}
	m.Blocks = w.shown
}
