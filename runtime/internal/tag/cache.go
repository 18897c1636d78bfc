package tag

import (
	"hash/maphash"
	"unsafe"

	"github.com/deppc/deppc/runtime/internal/arena"
)

// A worker's two caches may take this much. Text has no end of rare words, which must not push out the common ones.
const maxCommonBytes, maxRareBytes = 10 << 20, 2 << 20

// slabSize is how many words or readings are allocated at once.
const slabSize = 1 << 7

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

// find returns the word that is stored under a key, or nil.
func (c *cache) find(hash uint64, key string) *Word {
	if c.count == 0 {
		return nil
	}
	mask := uint64(len(c.slots) - 1)
	for at := hash & mask; c.slots[at].word != nil; at = (at + 1) & mask {
		if s := &c.slots[at]; s.hash == hash && s.word.key == key {
			return s.word
		}
	}
	return nil
}

// add stores an empty word under a new key.
func (c *cache) add(hash uint64, key string) (word *Word) {
	if 2*c.count >= len(c.slots) {
		c.grow()
	}
	if len(c.words) == 0 {
		c.words = make([]Word, slabSize)
	}
	word, c.words = &c.words[0], c.words[1:]
	word.key = c.strings.Join(key, "")
	c.place(slot{hash, word})
	c.count++
	c.bytes += len(key) + int(unsafe.Sizeof(*word))
	return word
}

func (c *cache) place(s slot) {
	mask := uint64(len(c.slots) - 1)
	at := s.hash & mask
	for c.slots[at].word != nil {
		at = (at + 1) & mask
	}
	c.slots[at] = s
}

func (c *cache) grow() {
	old := c.slots
	c.slots = make([]slot, max(256, 2*len(old)))
	for _, s := range old {
		if s.word != nil {
			c.place(s)
		}
	}
}

// trim forgets all words if they take too much memory.
func (c *cache) trim(maxBytes int) {
	if c.bytes > maxBytes {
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
	c.bytes += count * int(unsafe.Sizeof(Reading{}))
	kept, c.readings = c.readings[:count:count], c.readings[count:]
	return kept
}
