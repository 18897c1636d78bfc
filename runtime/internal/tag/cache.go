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
	slabSize = 1 << 7
)

// A cache holds the words that a worker has met. The zero value is empty.
type cache struct {
	slots    []slot // open addressing; at most half full
	count    int
	bytes    int
	words    []Word    // unused room
	readings []Reading // likewise
	strings  arena.Arena
}

type slot struct {
	hash uint64
	word *Word
}

var seed = maphash.MakeSeed()

// find returns the word that is stored under a key. If there was none, it is new and empty.
func (c *cache) find(key string) (word *Word, known bool) {
	if 2*c.count >= len(c.slots) {
		c.grow()
	}
	hash, mask := maphash.String(seed, key), uint64(len(c.slots)-1)
	at := hash & mask
	for ; c.slots[at].word != nil; at = (at + 1) & mask {
		if s := &c.slots[at]; s.hash == hash && s.word.key == key {
			return s.word, true
		}
	}
	if len(c.words) == 0 {
		c.words = make([]Word, slabSize)
	}
	word, c.words = &c.words[0], c.words[1:]
	word.key = c.strings.Join(key, "")
	c.slots[at] = slot{hash, word}
	c.count++
	c.bytes += len(key)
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

// Trim forgets all words if they are many.
func (c *cache) Trim() {
	if c.count > maxWords*15/16 || c.bytes > maxWordBytes {
		clear(c.slots)
		c.count, c.bytes = 0, 0
	}
}

// keep returns a lasting copy of a word's readings.
func (c *cache) keep(readings []Reading) (kept []Reading) {
	if len(c.readings) < len(readings) {
		c.readings = make([]Reading, max(slabSize, len(readings)))
	}
	count := copy(c.readings, readings)
	kept, c.readings = c.readings[:count:count], c.readings[count:]
	return kept
}
