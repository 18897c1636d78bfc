package morphology

// Raw text does not say whether "cocina" is a noun or a verb, but its neighbours do. The treebanks show what comes before and
// after each class of word. A form's occurrences are then shared among the classes that it could have, so that
// its neighbours are likeliest (expectation maximisation).

import (
	"cmp"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/tag"
)

// A class is what neighbours can tell apart: a verb's form, a noun's gender and number, an adjective's number, or else a UPOS.
type class uint8

// A classSet has a bit for each class.
type classSet uint64

// A usage is what raw text shows of one form, in any case.
type usage struct {
	count, capital int        // those with a capital inside a sentence are counted apart
	neighbours     [][2]*sign // of a sample of the others
	sign           *sign
	possible       classSet
	counts         []float64 // by class; nil if it is no open class's word
	explained      classSet  // those for which a lexeme has this form
}

// A sign is a neighbour as the treebanks know it: a common word, a rarer one's class, or else its last letters.
type sign struct {
	// before and after count the words of each class that it came before or after.
	before, after [maxClasses]float64
	total         float64
}

const maxClasses = 64

// A text is the usage of each form of some raw text.
type text struct {
	forms   map[string]*usage
	classes map[string]class
	shares  [maxClasses]float64       // of each class in the treebanks
	tagged  map[string]map[string]int // how often the treebanks had each form with each UPOS
	signs   map[string]*sign
	random  *rand.Rand
}

func (t *text) class(upos, feats string) class {
	name := cmp.Or(tag.Value(feats, "VerbForm"), upos)
	switch name {
	case "NOUN":
		name += tag.Value(feats, "Gender") + tag.Value(feats, "Number")
	case "ADJ":
		name += tag.Value(feats, "Number")
	}
	if _, ok := t.classes[name]; !ok {
		t.classes[name] = class(min(len(t.classes), maxClasses-1))
	}
	return t.classes[name]
}

// pieces gives each run of letters, with the apostrophe that may end it, and each other character but a space.
func pieces(line string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for line = tag.Plain(line); line != ""; {
			length := len(line) - len(strings.TrimLeftFunc(line, unicode.IsLetter))
			first, size := utf8.DecodeRuneInString(line)
			if length == 0 {
				length = size
			} else if strings.HasPrefix(line[length:], "'") {
				length++
			}
			if !unicode.IsSpace(first) && !yield(line[:length]) {
				return
			}
			line = line[length:]
		}
	}
}

// newText learns from treebanks what stands next to each class.
func newText(sentences []tag.Sentence) *text {
	t := &text{
		forms: map[string]*usage{}, classes: map[string]class{}, tagged: map[string]map[string]int{}, signs: map[string]*sign{},
		random: rand.New(rand.NewPCG(1, 1)),
	}
	for _, s := range sentences {
		for _, token := range s.Tokens {
			t.noteTag(token.Form, token.Words[0].UPOS)
		}
	}
	words := 0.0
	for _, s := range sentences {
		before := t.usage(".").sign
		for i, token := range s.Tokens {
			after := "."
			if i+1 < len(s.Tokens) {
				after = s.Tokens[i+1].Form
			}
			c, next := t.class(token.Words[0].UPOS, token.Words[0].Feats), t.edgeSign(after, 0)
			before.before[c]++
			next.after[c]++
			next.total++
			t.shares[c]++
			words++
			before = t.edgeSign(token.Form, -1)
		}
	}
	for c := range t.shares {
		t.shares[c] /= max(words, 1)
	}
	return t
}

func (t *text) noteTag(form, upos string) {
	form = strings.ToLower(tag.Plain(form))
	if t.tagged[form] == nil {
		t.tagged[form] = map[string]int{}
	}
	t.tagged[form][upos]++
}

// usualTag returns a form's commonest UPOS in the treebanks, and how often they have the form.
func (t *text) usualTag(form string) (usual string, count int) {
	counts := t.tagged[form]
	for _, upos := range slices.Sorted(maps.Keys(counts)) {
		if count += counts[upos]; counts[upos] > counts[usual] {
			usual = upos
		}
	}
	return usual, count
}

// edgeSign returns the sign of a token's first piece (0) or last (-1).
func (t *text) edgeSign(token string, which int) *sign {
	all := slices.Collect(pieces(strings.ToLower(token)))
	if len(all) == 0 {
		return t.usage(".").sign
	}
	return t.usage(all[(which+len(all))%len(all)]).sign
}

// usage returns that of a form in lower case.
func (t *text) usage(form string) *usage {
	if u := t.forms[form]; u != nil {
		return u
	}
	const common = 15
	name, letters := form, []rune(form)
	if upos, count := t.usualTag(form); count < 2 {
		name = " -" + string(letters[max(0, len(letters)-2):])
	} else if count < common {
		name = " " + upos + string(letters[len(letters)-1])
	}
	if t.signs[name] == nil {
		t.signs[name] = new(sign)
	}
	u := &usage{sign: t.signs[name]}
	t.forms[strings.Clone(form)] = u
	return u
}

// sampleSize is how many of a form's occurrences are looked at.
const sampleSize = 200

// read counts the forms of a paragraph.
func (t *text) read(paragraph string) {
	before, isInside := t.usage(".").sign, false
	var waiting *[2]*sign
	for piece := range pieces(paragraph + ".") {
		lower := strings.ToLower(piece)
		u := t.usage(lower)
		if waiting != nil {
			waiting[1], waiting = u.sign, nil
		}
		if isInside && lower != piece {
			u.capital++
		} else if u.count++; u.count <= sampleSize {
			u.neighbours = append(u.neighbours, [2]*sign{before, u.sign})
			waiting = &u.neighbours[u.count-1]
		} else if at := t.random.IntN(u.count); at < sampleSize {
			u.neighbours[at][0], waiting = before, &u.neighbours[at]
		}
		first, _ := utf8.DecodeRuneInString(piece)
		before, isInside = u.sign, unicode.IsLetter(first) || first == ','
	}
}

// share fills u.counts.
func (t *text) share(u *usage) {
	const rounds, smoothing = 12, 0.3
	var classes []class
	for c := range class(len(t.classes)) {
		if u.possible&(1<<c) != 0 {
			classes = append(classes, c)
		}
	}
	// A sign counts for a class as far as it stood next to it more often than by chance.
	var fits []float64
	for _, pair := range u.neighbours {
		for _, c := range classes {
			chance := (pair[0].total*t.shares[c] + smoothing) * (pair[1].total*t.shares[c] + smoothing)
			fits = append(fits, (pair[0].before[c]+smoothing)*(pair[1].after[c]+smoothing)/chance)
		}
	}
	u.counts = make([]float64, len(t.classes))
	if len(fits) == 0 {
		return
	}
	mixture := make([]float64, len(classes))
	for i, c := range classes {
		mixture[i] = t.shares[c] + 0.001
	}
	for range rounds {
		next := make([]float64, len(classes))
		for occurrence := range slices.Chunk(fits, len(classes)) {
			total := 0.0
			for i, fit := range occurrence {
				total += float64(fit * mixture[i]) // the conversion keeps processors from rounding differently
			}
			for i, fit := range occurrence {
				next[i] += fit * mixture[i] / total
			}
		}
		mixture = next
	}
	for i, c := range classes {
		u.counts[c] = mixture[i] / float64(len(u.neighbours)) * float64(u.count)
	}
}
