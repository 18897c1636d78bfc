package tag

import (
	"hash/maphash"

	"github.com/deppc/deppc/runtime/internal/arena"
)

const (
	// maxWords is how many distinct words a worker remembers, in about 15 MB. They are nearly all of any text.
	maxWords = 1 << 16
	// maxWordBytes bounds their text, which only endless tokens reach.
	maxWordBytes = 2 << 20
	// slabSize is how many words or readings are allocated at once.
	slabSize = 1 << 10
)

// A cache holds the words that a worker has met. The zero value is empty.
type cache struct {
	slots    []slot // open addressing; at most half full
	count    int
	bytes    int
	words    slabs[Word]
	readings slabs[Reading]
	strings  arena.Arena
}

type slot struct {
	hash uint64
	word *Word
}

var seed = maphash.MakeSeed()

// find returns the word of a form. If it is not known, only its Text is set.
func (c *cache) find(form string) (word *Word, known bool) {
	if 2*c.count >= len(c.slots) {
		c.grow()
	}
	hash, mask := maphash.String(seed, form), uint64(len(c.slots)-1)
	at := hash & mask
	for ; c.slots[at].word != nil; at = (at + 1) & mask {
		if s := &c.slots[at]; s.hash == hash && s.word.Text == form {
			return s.word, true
		}
	}
	word = &c.words.room(1)[:1][0]
	c.words.take(1)
	*word = Word{Text: c.strings.Join(form, "")}
	c.slots[at] = slot{hash, word}
	c.count++
	c.bytes += len(form)
	return word, false
}

func (c *cache) grow() {
	old := c.slots
	c.slots = make([]slot, max(256, 2*len(old)))
	mask := uint64(len(c.slots) - 1)
	for _, s := range old {
		if s.word != nil {
			at := s.hash & mask
			for c.slots[at].word != nil {
				at = (at + 1) & mask
			}
			c.slots[at] = s
		}
	}
}

// Trim forgets all words if they are many. Call it when no Word is in use.
func (c *cache) Trim() {
	if c.count > maxWords*15/16 || c.bytes > maxWordBytes {
		clear(c.slots)
		c.count, c.bytes = 0, 0
		c.words.reset()
		c.readings.reset()
	}
}

// newReadings returns an empty list with room for so many, which keepReadings then claims.
func (c *cache) newReadings(count int) []Reading { return c.readings.room(count) }

func (c *cache) keepReadings(list []Reading) { c.readings.take(len(list)) }

// slabs hands out values that never move, and reuses their memory after a reset.
type slabs[T Word | Reading] struct {
	all           [][]T
	current, used int
}

// room returns an empty slice with room for count values, which is at most slabSize.
func (s *slabs[T]) room(count int) []T {
	if s.used+count > slabSize {
		s.current, s.used = s.current+1, 0
	}
	if s.current == len(s.all) {
		s.all = append(s.all, make([]T, slabSize))
	}
	return s.all[s.current][s.used : s.used : s.used+count]
}

func (s *slabs[T]) take(count int) { s.used += count }

func (s *slabs[T]) reset() { s.current, s.used = 0, 0 }
