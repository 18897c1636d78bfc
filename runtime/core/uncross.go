package core

// Uncross moves each childless word with the label whose arc crosses another, as UD asks of punctuation.
// Call it after the last tree rule, and before FinishRevising.
//
// The other arcs stand. Those of the label that cross none of them are added to them, from left to right.
// Each word that is left goes to the highest head that it can reach with no crossing, on its old head's side if there is one.
func (s *Sentence) Uncross(rule *Rule, label string) {
	r := &s.revising
	r.reach = r.reach[:0]
	for word := range r.tree {
		r.reach = append(r.reach, reach{word, word})
	}
	var few [32]int
	labelled := few[:0]
	for word := range r.tree {
		if a := &r.tree[word]; a.Label == label && a.Head != None {
			labelled = append(labelled, word)
		} else {
			r.stand(word, a.Head)
		}
	}
	crossing := labelled[:0]
	for _, word := range labelled {
		hasChild := r.reach[word] != reach{word, word}
		if head := r.tree[word].Head; hasChild || !r.crosses(word, head) {
			r.stand(word, head)
		} else {
			crossing = append(crossing, word)
		}
	}
	for _, word := range crossing {
		side := 1
		if r.tree[word].Head < word {
			side = -1
		}
		head := r.highestHead(word, side, label)
		if head == None {
			head = r.highestHead(word, -side, label)
		}
		if head != None && r.reach[word] == (reach{word, word}) {
			s.Place(rule, word, head, label)
		}
		r.stand(word, r.tree[word].Head)
	}
}

// A reach holds the leftmost and rightmost words to which a word has a standing arc. The root reaches None.
type reach struct{ left, right int }

func (r *revising) stand(word, head int) {
	r.reach[word] = reach{min(r.reach[word].left, head), max(r.reach[word].right, head)}
	if head != None {
		r.reach[head] = reach{min(r.reach[head].left, word), max(r.reach[head].right, word)}
	}
}

// crosses allows, as UD does, an arc of the head's own phrase that passes over the head: "What are you looking at?"
func (r *revising) crosses(word, head int) bool {
	left, right := min(word, head), max(word, head)
	for between := left + 1; between < right; between++ {
		pastLeft, pastRight := r.reach[between].left < left, r.reach[between].right > right
		if pastLeft && left == word || pastRight && right == word || (pastLeft || pastRight) && !r.descends(between, head) {
			return true
		}
	}
	return false
}

func (r *revising) descends(word, ancestor int) bool {
	for word != None && word != ancestor {
		word = r.tree[word].Head
	}
	return word == ancestor
}

// highestHead climbs from the word's neighbour on one side, -1 or 1, for as long as it stays on that side.
func (r *revising) highestHead(word, side int, label string) (best int) {
	const maxClimb = 100 // keeps a list of thousands of words from taking cubic time
	head := word + side
	for 0 <= head && head < len(r.tree) && r.tree[head].Label == label {
		head += side
	}
	best = None
	for range maxClimb {
		if head < 0 || head >= len(r.tree) || (head-word)*side < 0 || r.tree[head].Label == label {
			break
		}
		if !r.crosses(word, head) {
			best = head
		}
		head = r.tree[head].Head
	}
	return best
}
