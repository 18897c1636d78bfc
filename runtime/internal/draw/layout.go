package draw

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// The measures of an SVG picture, in pixels.
const (
	margin       = 16
	wordGap      = 14
	portGap      = 9 // between the ends of two arcs on one word
	levelHeight  = 24
	labelPadding = 3
	cornerRadius = 7
	tokenSize    = 16
	smallSize    = 11 // of labels, tags and idioms
)

// A layout places a picture's words and arcs. An arc is two uprights and a bar, which carries its label.
// Bars that overlap are on different levels, and the words move apart until each label has a stretch
// of its bar that no upright crosses.
type layout struct {
	centres []int // of the words
	arcs    []placedArc
	width   int
	levels  int
}

type placedArc struct {
	level       int // from 1, upwards
	left, right *port
	// The label is centred between these two uprights.
	labelAfter, labelBefore *port
}

// A port is where an arc meets a word.
type port struct {
	word, edge int
	offset     int // from the word's centre
	rank       int // among all ports, from the left
}

func (l *layout) x(p *port) int { return l.centres[p.word] + p.offset }

func newLayout(p picture) *layout {
	l := &layout{centres: make([]int, len(p.words)), arcs: make([]placedArc, len(p.edges))}
	l.assignLevels(p)
	ports, widths := l.assignPorts(p)
	for i, w := range p.words {
		widths[i] = max(widths[i], textWidth(w.token, tokenSize), textWidth(w.tag, smallSize), textWidth(w.idiom, smallSize), textWidth(w.name, smallSize))
	}
	labelsEndingAt := make([][]int, len(p.words))
	for i := range l.arcs {
		a := &l.arcs[i]
		l.chooseStretch(a, ports, widths)
		labelsEndingAt[a.labelBefore.word] = append(labelsEndingAt[a.labelBefore.word], i)
	}
	next := margin
	for word, width := range widths {
		centre := next + width/2
		for _, i := range labelsEndingAt[word] {
			a := l.arcs[i]
			centre = max(centre, l.x(a.labelAfter)+labelWidth(p.edges[i].label)+2*cornerRadius-a.labelBefore.offset)
		}
		l.centres[word], next = centre, centre+(width+1)/2+wordGap
	}
	l.width = max(next-wordGap, margin) + margin
	return l
}

// assignLevels puts short arcs under long ones.
func (l *layout) assignLevels(p picture) {
	order := make([]int, len(p.edges))
	for i := range order {
		order[i] = i
	}
	length := func(i int) int { first, last := p.edges[i].span(); return last - first }
	slices.SortStableFunc(order, func(a, b int) int { return length(a) - length(b) })
	heights := make([]int, len(p.words)) // over the gap after each word
	for _, i := range order {
		first, last := p.edges[i].span()
		level := slices.Max(heights[first:last]) + 1
		for gap := first; gap < last; gap++ {
			heights[gap] = level
		}
		l.arcs[i].level, l.levels = level, max(l.levels, level)
	}
}

// assignPorts returns the ports from left to right, and the room that they take on each word.
// The higher an arc, the nearer to the word's middle it starts, so arcs that share a word do not cross.
func (l *layout) assignPorts(p picture) (ports []*port, widths []int) {
	byWord := make([][]*port, len(p.words))
	for i, e := range p.edges {
		first, last := e.span()
		a := &l.arcs[i]
		a.left, a.right = &port{word: first, edge: i}, &port{word: last, edge: i}
		byWord[first], byWord[last] = append(byWord[first], a.left), append(byWord[last], a.right)
	}
	place := func(p *port) int {
		a := l.arcs[p.edge]
		if p == a.right {
			return a.level
		}
		return 2*l.levels + 1 - a.level
	}
	for _, own := range byWord {
		slices.SortFunc(own, func(a, b *port) int { return cmp.Compare(place(a), place(b)) })
		for i, p := range own {
			p.offset, p.rank = i*portGap-(len(own)-1)*portGap/2, len(ports)
			ports = append(ports, p)
		}
		widths = append(widths, len(own)*portGap)
	}
	return ports, widths
}

// chooseStretch gives the label the widest part of the bar between the uprights of higher arcs.
func (l *layout) chooseStretch(a *placedArc, ports []*port, widths []int) {
	start, best := a.left, 0
	for _, p := range ports[a.left.rank+1 : a.right.rank+1] {
		if l.arcs[p.edge].level < a.level {
			continue
		}
		room := 0
		for word := start.word; word < p.word; word++ {
			room += (widths[word]+widths[word+1])/2 + wordGap
		}
		if room > best {
			a.labelAfter, a.labelBefore, best = start, p, room
		}
		start = p
	}
}

func labelWidth(label string) int { return textWidth(label, smallSize) + 2*labelPadding }

// textWidth guesses the width of text in Helvetica or Arial, and errs on the wide side.
func textWidth(text string, size int) int {
	hundredths := 0
	for _, r := range text {
		switch width := runeColumns(r); {
		case width != 1:
			hundredths += 64 * width
		case strings.ContainsRune("fijlrtI .,:;!'|()[]/-", r):
			hundredths += 35
		case strings.ContainsRune("mwMW@%æœÆŒ", r) || r > unicode.MaxLatin1 && !unicode.IsLower(r):
			hundredths += 102
		case unicode.IsUpper(r) || r > unicode.MaxLatin1 || r == '&':
			hundredths += 78
		default:
			hundredths += 59
		}
	}
	return (hundredths*size + 99) / 100
}
