package tag

import "hash/maphash"

// A cache has room for 24,576 words, which make up over nine tenths of most text.
const cacheSets, cacheWays = 1 << 12, 6

// newWay is where a new word enters its set. Text has no end of rare words, which must not push out those before it.
const newWay = 3

// A cache holds the words that a worker has met most. A word that it drops stays valid until its free lists are released.
type cache struct {
	sets [cacheSets]cacheSet
	free freeLists
}

// A cacheSet fills one line of the processor's cache. A word moves one way forward each time that it is found.
type cacheSet struct {
	words  [cacheWays]*Word
	checks [cacheWays]uint16 // of their keys
}

var seed = maphash.MakeSeed()

// A place is the set of a key, and the part of its hash that tells it from most others there.
type place struct {
	set   *cacheSet
	check uint16
}

func (c *cache) place(key string) place {
	hash := maphash.String(seed, key)
	return place{&c.sets[hash%cacheSets], uint16(hash>>48) | 1} // an empty way has 0
}

// likely returns the word that is nearly always the one with the key, or nil. It does not read the word.
func (p place) likely() *Word {
	for way, check := range &p.set.checks {
		if check == p.check {
			return p.set.words[way]
		}
	}
	return nil
}

// find returns the word that is stored under a key, or nil.
func (c *cache) find(key string) *Word { return c.place(key).find(key) }

func (p place) find(key string) *Word {
	set, check := p.set, p.check
	for way := range cacheWays {
		if set.checks[way] != check || set.words[way].key != key {
			continue
		}
		word := set.words[way]
		if way > 0 {
			set.words[way], set.checks[way] = set.words[way-1], set.checks[way-1]
			set.words[way-1], set.checks[way-1] = word, check
		}
		return word
	}
	return nil
}

// add stores a word whose key is new. If its set is full, the last word there goes.
func (c *cache) add(word *Word) {
	p := c.place(word.key)
	set, check := p.set, p.check
	if last := set.words[cacheWays-1]; last != nil {
		c.free.dropped.put(last)
	}
	way := 0
	for way < newWay && set.words[way] != nil {
		way++
	}
	copy(set.words[way+1:], set.words[way:])
	copy(set.checks[way+1:], set.checks[way:])
	set.words[way], set.checks[way] = word, check
}
