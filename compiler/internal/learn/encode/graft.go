package encode

import (
	"math/rand/v2"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

const (
	phraseChance = 0.6
	wordChance   = 0.5
	maxDepth     = 12 // below it nothing is exchanged, so that sentences end
	// loneWords may also be exchanged without their dependents.
	loneWords  = 1<<cascade.Noun | 1<<cascade.Name | 1<<cascade.Adj | 1<<cascade.Sym
	linkWords  = 1<<cascade.Prep | 1<<cascade.Sub | 1<<cascade.Coord
	hashFactor = 1<<32 + 15
)

// A scion is a word of the treebank in a new sentence.
type scion struct {
	*node
	head int32 // in the new sentence
}

type node struct {
	sentence, index int32
	tag             cascade.Tag
	children        []*node
	peers           *[]*node // the nodes that can take its place; nil if it stays
}

// A site is what two phrases must share to be exchanged.
type site struct {
	label     cascade.Label
	head, tag cascade.Tag
	left      bool
	enclosed  [2]bool // by punctuation, on each side
	links     uint64  // a hash of its prepositions and conjunctions
	form      uint64  // a hash of its mode, number, gender and case
}

// A Grafter makes new sentences by exchanging phrases between those of a treebank. The same calls give the same results.
//
// A phrase takes the place of another only if it has the same label, tag, inflection and function words,
// under a head of the same tag. The results are often nonsense, but they are built as the
// treebank's sentences are, and a rule that leans on a chance neighbour fails on them.
type Grafter struct {
	trees  []*cascade.Tree
	nodes  [][]node
	random *rand.Rand
}

// NewGrafter indexes the phrases of whole trees.
func NewGrafter(v *cascade.Vocabulary, trees []*cascade.Tree) *Grafter {
	g := &Grafter{trees: trees, random: rand.New(rand.NewPCG(1, 2))}
	peers := map[site]*[]*node{}
	for sentence, t := range trees {
		nodes := link(t, int32(sentence))
		g.nodes = append(g.nodes, nodes)
		closes := make([]bool, len(nodes)) // the phrases that hold the SENT word
		for word := int32(len(nodes) - 1); word >= 0; word = t.Gold[word].Head {
			closes[word] = true
		}
		for i, gold := range t.Gold {
			n := &nodes[i]
			if gold.Head < 0 || closes[i] || cascade.ContentTags>>n.tag&1 == 0 || cascade.ContentTags>>nodes[gold.Head].tag&1 == 0 {
				continue
			}
			s := siteOf(v, t, n)
			if peers[s] == nil {
				peers[s] = new([]*node)
			}
			n.peers = peers[s]
			*n.peers = append(*n.peers, n)
		}
	}
	return g
}

func link(t *cascade.Tree, sentence int32) []node {
	nodes := make([]node, len(t.Words))
	for i, gold := range t.Gold {
		n := &nodes[i]
		n.sentence, n.index, n.tag = sentence, int32(i), t.Words[i].Tag()
		if gold.Head >= 0 {
			nodes[gold.Head].children = append(nodes[gold.Head].children, n)
		}
	}
	return nodes
}

func siteOf(v *cascade.Vocabulary, t *cascade.Tree, n *node) site {
	gold := t.Gold[n.index]
	s := site{label: gold.Label, head: t.Words[gold.Head].Tag(), tag: n.tag, left: n.index < gold.Head}
	for i, child := range n.children {
		if child.tag == cascade.Punct {
			s.enclosed[0] = s.enclosed[0] || i == 0 && child.index < n.index
			s.enclosed[1] = i == len(n.children)-1 && child.index > n.index
		}
		if linkWords>>child.tag&1 != 0 {
			s.links = s.links*hashFactor + uint64(t.Words[child.index].Lexeme) + 1
		}
	}
	for _, a := range v.Attributes {
		if a.Name == "mode" || a.Name == "number" || a.Name == "gender" || a.Name == "Case" {
			s.form = s.form*hashFactor + t.Words[n.index].Bits[a.Lane]&a.Mask>>a.Shift
		}
	}
	return s
}

// vary returns a new sentence with the root of the given one.
func (g *Grafter) vary(sentence int) (words []scion) {
	for i, gold := range g.trees[sentence].Gold {
		if gold.Head < 0 {
			var root int32
			words, root = g.appendPhrase(words, &g.nodes[sentence][i], 0)
			words[root].head = gold.Head
		}
	}
	return words
}

// Trees returns a new tree for each of the treebank's, with the words of one tagging of it.
func (g *Grafter) Trees(tagging []*cascade.Tree) (trees []*cascade.Tree) {
	for source := range tagging {
		words := g.vary(source)
		t := &cascade.Tree{Words: make([]*cascade.Word, len(words)), Gold: make([]cascade.Arc, len(words)), Source: source}
		for i, w := range words {
			from := tagging[w.sentence]
			t.Words[i], t.Gold[i] = from.Words[w.index], cascade.Arc{Head: w.head, Label: from.Gold[w.index].Label}
		}
		trees = append(trees, t)
	}
	return trees
}

// Sentences is Trees for words that are not yet packed.
func (g *Grafter) Sentences(tagging [][]Word) [][]Word {
	sentences := make([][]Word, len(tagging))
	for source := range tagging {
		for i, w := range g.vary(source) {
			sentences[source] = append(sentences[source], tagging[w.sentence][w.index])
			sentences[source][i].Head = int(w.head)
		}
	}
	return sentences
}

// appendPhrase appends n with its dependents, some of them exchanged, and returns its place.
func (g *Grafter) appendPhrase(words []scion, n *node, depth int) (_ []scion, head int32) {
	start, before := len(words), 0
	for before < len(n.children) && n.children[before].index < n.index {
		before++
	}
	appendAll := func(children []*node) {
		for _, child := range children {
			if depth < maxDepth {
				child = g.exchange(child, phraseChance)
			}
			words, _ = g.appendPhrase(words, child, depth+1)
		}
	}
	appendAll(n.children[:before])
	head, word := int32(len(words)), n
	if loneWords>>n.tag&1 != 0 {
		word = g.exchange(n, wordChance)
	}
	words = append(words, scion{word, cascade.NoHead})
	appendAll(n.children[before:])
	for i := start; i < len(words); i++ {
		if words[i].head == cascade.NoHead && int32(i) != head {
			words[i].head = head
		}
	}
	return words, head
}

func (g *Grafter) exchange(n *node, chance float64) *node {
	if n.peers == nil || g.random.Float64() >= chance {
		return n
	}
	return (*n.peers)[g.random.IntN(len(*n.peers))]
}
