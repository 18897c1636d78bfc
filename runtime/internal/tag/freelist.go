package tag

// maxFree is more new words than an ordinary chunk of the input has.
const maxFree = 8192

// freeLists let the words that a cache drops serve as new ones. Otherwise rare words would be most of a run's
// garbage, and collecting it holds up all the workers.
type freeLists struct {
	dropped pile[*Word] // they may still be in use

	words    pile[*Word]
	readings pile[*Reading]
	options  lists[option]
	splits   lists[split]
}

// A pile holds up to maxFree things.
type pile[T any] []T

func (p *pile[T]) put(thing T) {
	if len(*p) < maxFree {
		*p = append(*p, thing)
	}
}

// take returns nil if there is none.
func (p *pile[T]) take() (thing T) {
	if last := len(*p) - 1; last >= 0 {
		thing, *p = (*p)[last], (*p)[:last]
	}
	return thing
}

// release says that nobody has a dropped word, or a reading of one, any more.
func (s *freeLists) release() {
	for word := s.dropped.take(); word != nil; word = s.dropped.take() {
		for r := word.readings; r != nil; r = r.next {
			s.readings.put(r)
		}
		s.options.put(word.options)
		s.splits.put(word.splits)
		s.words.put(word)
	}
}

func (s *freeLists) newWord(key string) *Word {
	word := s.words.take()
	if word == nil {
		word = new(Word)
	}
	*word = Word{key: key}
	return word
}

func (s *freeLists) newReading(t *Tag, lemma string) *Reading {
	r := s.readings.take()
	if r == nil {
		r = new(Reading)
	}
	*r = Reading{Tag: t, Lemma: lemma}
	return r
}

// lists holds free lists, in a pile for each length. Longer ones are rare, and are not kept.
type lists[T option | split] [maxCandidates + 1]pile[[]T]

func (l *lists[T]) put(list []T) {
	if 0 < len(list) && len(list) < len(l) {
		l[len(list)].put(list)
	}
}

// copyOf copies a list, into a free one if there is any. It returns nil for an empty list.
func (l *lists[T]) copyOf(list []T) []T {
	var free []T
	if len(list) < len(l) {
		free = l[len(list)].take()
	}
	return append(free[:0], list...)
}
