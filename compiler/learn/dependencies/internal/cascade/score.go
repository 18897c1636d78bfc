package cascade

// Result returns a word's arc in the tree that CoNLL-U output makes of a finished parse.
func (s *State) Result(word, root int32) Arc {
	switch {
	case word == root:
		return Arc{Root, RootLabel}
	case s.attached(word):
		return s.Arcs[word]
	}
	return Arc{root, DepLabel}
}

// Score counts the words of a finished parse that have the right head and label.
func (s *State) Score() (count int) {
	root := s.Root()
	for i, gold := range s.Tree.Gold {
		if s.Result(int32(i), root) == gold {
			count++
		}
	}
	return count
}

// attached reports whether a word has a head that output shows.
func (s *State) attached(word int32) bool {
	head := s.Arcs[word].Head
	return head >= 0 && s.Tree.Gold[head].Head != NoHead
}

// Root returns the headless word with the largest subtree; among equals a word
// before a symbol or punctuation, and then the first.
func (s *State) Root() int32 {
	root, best := int32(Root), int32(0)
	for i, gold := range s.Tree.Gold {
		if gold.Head == NoHead || s.attached(int32(i)) {
			continue
		}
		weight := 2 * s.sizes[i]
		if s.Words[i].Tag() < Sym {
			weight++
		}
		if weight > best {
			root, best = int32(i), weight
		}
	}
	return root
}
