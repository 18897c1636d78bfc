package tag

// maxSpares is more new words than an ordinary chunk of the input has.
const maxSpares = 1024

// spares let the words that a cache drops serve as new ones. Otherwise rare words would be most of a run's
// garbage, and collecting it holds up all the workers.
type spares struct {
	dropped pile[*Word] // they may still be in use

	words    pile[*Word]
	readings pile[*Reading]
	options  [maxCandidates + 1]pile[[]option] // by length
}

// A pile holds up to maxSpares things.
type pile[T *Word | *Reading | []option] []T

func (p *pile[T]) put(thing T) {
	if len(*p) < maxSpares {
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
func (s *spares) release() {
	for word := s.dropped.take(); word != nil; word = s.dropped.take() {
		for r := word.readings; r != nil; r = r.next {
			s.readings.put(r)
		}
		if length := len(word.options); 0 < length && length < len(s.options) {
			s.options[length].put(word.options)
		}
		s.words.put(word)
	}
}

func (s *spares) newWord(key string) *Word {
	word := s.words.take()
	if word == nil {
		word = new(Word)
	}
	*word = Word{key: key}
	return word
}

func (s *spares) newReading(t *Tag, lemma string) *Reading {
	r := s.readings.take()
	if r == nil {
		r = new(Reading)
	}
	*r = Reading{Tag: t, Lemma: lemma}
	return r
}

// copyOf returns a copy of at most maxCandidates options.
func (s *spares) copyOf(options []option) []option {
	list := s.options[len(options)].take()
	if list == nil {
		list = make([]option, len(options))
	}
	copy(list, options)
	return list
}
