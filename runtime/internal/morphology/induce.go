package morphology

// A lemma exists if enough of its paradigm occurs. Each open paradigm proposes the lemmas that would account for some forms
// of the raw text. Those that account for most are taken first, and a form that is accounted for speaks for no other.

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/internal/tag"
)

// A Vocabulary is a description's lexemes, and those that raw text adds.
type Vocabulary struct {
	*Description
	tag.Morphology
	Attested  []tag.Entry // the forms that the text has, to teach the rules for endings
	Reporting []string    // the forms of the verbs that report speech
}

// A reading is a form of the raw text in one class.
type reading struct {
	*usage
	class class
}

// A proposal is a lexeme with those of its forms that the raw text has.
type proposal struct {
	*lexeme
	readings   []reading
	score      float64 // when it was last worked out; it can only fall
	tieBreaker float64 // for a lemma that is itself common
}

// Induce finds lemmas in raw text, if there is any. The treebanks show where each class of word stands.
func (d *Description) Induce(treebanks []tag.Sentence, raw []string) *Vocabulary {
	t := newText(treebanks)
	for _, e := range d.List.Words {
		t.tagged[e.Form] = map[string]int{e.UPOS: 1}
	}
	for _, file := range raw {
		for paragraph := range strings.Lines(file) {
			t.read(norm.NFC.String(paragraph))
		}
	}
	maps.DeleteFunc(t.forms, func(form string, u *usage) bool {
		return u.count+u.capital == 0 || strings.ContainsFunc(form, func(r rune) bool { return !unicode.IsLetter(r) })
	})
	forms := slices.Sorted(maps.Keys(t.forms))
	var authored, verbs, others []*proposal
	isAuthored := map[[2]string]bool{}
	for _, l := range d.lexemes {
		authored, isAuthored[[2]string{l.lemma, l.upos}] = append(authored, t.propose(l)), true
	}
	for _, p := range d.open {
		for _, lemma := range t.lemmasFor(p, forms) {
			if l := (&lexeme{paradigm: p, lemma: lemma, forms: p.inflect(lemma)}); l.isWhole() && !isAuthored[[2]string{lemma, p.upos}] {
				if p.upos == "VERB" {
					verbs = append(verbs, t.propose(l))
				} else {
					others = append(others, t.propose(l))
				}
				l.forms = nil // few will need them again
			}
		}
	}
	v := &Vocabulary{Description: d, Morphology: tag.Morphology{Clitics: d.Clitics, Accented: t.accented(forms)}}
	t.shareAll(forms, v)
	for _, p := range authored {
		p.accept()
	}
	v.add(t, slices.Concat(authored, choose(verbs, 0), choose(others, t.verbs())))
	return v
}

// lemmasFor lists the lemmas that are forms of the text, or that enough of its forms lead to.
func (t *text) lemmasFor(p *paradigm, forms []string) (lemmas []string) {
	const leastStem = 2
	endings, votes := map[string]classSet{}, map[string]int{}
	for _, c := range p.cells {
		endings[strings.TrimLeft(c.ending, "123456789")] |= 1 << t.class(c.upos, c.feats)
	}
	weight := 0 // a noun or an adjective seldom occurs only in its other forms
	if p.upos == "VERB" && p.lemmaEnding != "" {
		weight = 1
	}
	vote := func(lemma string, weight int) bool {
		if !slices.ContainsFunc(p.openEndings, func(ending string) bool { return strings.HasSuffix(lemma, ending) }) {
			return false
		}
		if votes[lemma] < p.openForms && votes[lemma]+weight >= p.openForms {
			lemmas = append(lemmas, lemma)
		}
		votes[lemma] += weight
		return true
	}
	for _, form := range forms {
		if utf8.RuneCountInString(form) >= max(leastStem+len(p.lemmaEnding), leastStem+1) {
			vote(form, p.openForms)
		}
		for at := leastStem; at < len(form); at++ {
			if classes := endings[form[at:]]; classes != 0 && vote(form[:at]+p.lemmaEnding, weight) {
				t.forms[form].possible |= classes
			}
		}
	}
	return lemmas
}

func (t *text) propose(l *lexeme) *proposal {
	p := &proposal{lexeme: l}
	for i, form := range l.forms {
		if u := t.forms[form]; u != nil {
			r := reading{u, t.class(l.cells[i].upos, l.cells[i].feats)}
			if u.possible |= 1 << r.class; !slices.Contains(p.readings, r) {
				p.readings = append(p.readings, r)
			}
		}
	}
	if u := t.forms[l.lemma]; u != nil {
		p.tieBreaker = math.Log1p(float64(u.count)) / 100
	}
	return p
}

// verbs are the classes of a verb but its participles.
func (t *text) verbs() classSet {
	return 1<<t.class("VERB", "VerbForm=Fin") | 1<<t.class("VERB", "VerbForm=Inf") | 1<<t.class("VERB", "VerbForm=Ger")
}

// shareAll counts each form in each class. Function words, words that have lost an accent, and verbs with clitics are evidence for none.
func (t *text) shareAll(forms []string, v *Vocabulary) {
	name, verbs := t.class("PROPN", "_"), t.verbs()
	var mayHaveClitics []string
	for _, form := range forms {
		u := t.forms[form]
		upos, _ := t.usualTag(form)
		if !slices.Contains([]string{"", "_", "NOUN", "PROPN", "ADJ", "VERB", "AUX"}, upos) || t.isMisspelt(form, v.Accented[form]) {
			continue
		}
		if slices.ContainsFunc(v.Description.Clitics, func(c tag.Clitics) bool { return strings.HasSuffix(form, c.Ending) }) {
			u.possible |= verbs
			if upos == "" || upos == "VERB" {
				mayHaveClitics = append(mayHaveClitics, form)
			}
		}
		if u.possible &^= 1 << name; u.capital > u.count { // the others only start sentences
			u.possible = 0
		}
		t.share(u)
		if u.capital*misspeltOdds > u.count {
			u.counts[name] = float64(u.capital)
		}
	}
	for _, form := range mayHaveClitics {
		for _, c := range v.Description.Clitics {
			if slices.ContainsFunc(c.Hosts(form), func(host string) bool { return t.isHostOf(host, form, verbs) }) {
				t.forms[form].counts = nil
			}
		}
	}
}

// isHostOf reports whether a host occurs as a verb more often than a form occurs at all. A long one need only occur:
// no other word starts so by chance, and levantándose is commoner than levantando.
func (t *text) isHostOf(host, form string, verbs classSet) bool {
	const longHost = 8
	asVerb := 0.0
	if u := t.forms[host]; u != nil {
		for c, count := range u.counts {
			asVerb += count * float64(verbs>>c&1)
		}
	}
	return asVerb > float64(t.forms[form].count+t.forms[form].capital) || len(host) >= longHost && asVerb >= 1
}

// misspeltOdds is how much rarer than the right spelling a wrong one is.
const misspeltOdds = 10

// isMisspelt reports whether a form is another that has lost its accents. The raw text may be old, so the treebanks have a say too,
// but not on a last letter, whose accent often tells two forms of a verb apart.
func (t *text) isMisspelt(bare, accented string) bool {
	const leastInTreebanks = 3
	twin, u := t.forms[accented], cmp.Or(t.forms[bare], new(usage))
	if twin == nil {
		return false
	}
	_, right := t.usualTag(accented)
	_, wrong := t.usualTag(bare)
	return twin.count > misspeltOdds*(u.count+u.capital) ||
		right >= max(leastInTreebanks, misspeltOdds*wrong) && strings.HasSuffix(strings.TrimSuffix(accented, "s"), lastLetter(strings.TrimSuffix(bare, "s")))
}

func lastLetter(form string) string {
	_, size := utf8.DecodeLastRuneInString(form)
	return form[len(form)-size:]
}

// accented gives, for the spelling that a word has with no accents, the commonest such word.
func (t *text) accented(forms []string) map[string]string {
	const leastCount = 3
	accented := map[string]string{}
	for _, form := range forms {
		u := t.forms[form]
		bare := strings.Join(strings.FieldsFunc(norm.NFD.String(form), unicode.IsMark), "")
		if bare == form || u.count < max(leastCount, u.capital) {
			continue
		}
		rival := cmp.Or(t.forms[accented[bare]], t.forms[bare], new(usage))
		if u.count > rival.count || accented[bare] == "" && t.isMisspelt(bare, form) {
			accented[bare] = form
		}
	}
	return accented
}

func capitalised(form string) string {
	initial, size := utf8.DecodeRuneInString(form)
	return string(unicode.ToUpper(initial)) + form[size:]
}

// count is how often the reading seems to occur. It is 0 where that is so small a part of the form's count that it may be chance.
func (r reading) count() float64 {
	const least, leastShare, many, leastShareOfMany = 0.5, 0.2, 10, 0.06
	if r.counts == nil {
		return 0
	}
	count := r.counts[r.class]
	if share := count / float64(r.usage.count); count >= least && share >= leastShare || count >= many && share >= leastShareOfMany {
		return count
	}
	return 0
}

// rescore weighs the readings that no lexeme has yet. They must be most of its evidence.
func (p *proposal) rescore(verbs classSet) {
	const leastTotal, leastName, leastShareAlone, leastAlone = 1.7, 5, 0.5, 4
	total, explained := 0.0, 0.0
	var forms []*usage
	p.score = p.tieBreaker
	for _, r := range p.readings {
		if count := r.count(); r.explained&(1<<r.class) != 0 {
			explained += math.Log1p(count)
		} else if count > 0 {
			p.score, total = p.score+math.Log1p(count), total+count
			if !slices.Contains(forms, r.usage) {
				forms = append(forms, r.usage)
			}
		}
	}
	// A verb's form often stands where an adjective might. It is one only if it mostly does, or if a plural says so too.
	isDoubtful := len(forms) == 1 && len(p.cells) > 1 && forms[0].explained&verbs != 0 && total < leastAlone+leastShareAlone*float64(forms[0].count)
	isRareName := p.upos == "PROPN" && total < leastName // its capital says as much
	if len(forms) < p.openForms || total < leastTotal || isRareName || p.score < explained || isDoubtful {
		p.score = 0
	}
}

func (p *proposal) accept() {
	for _, r := range p.readings {
		r.explained |= 1 << r.class
	}
}

// choose takes the best proposal for as long as there is one. Of equals, it takes that of the earliest paradigm.
func choose(proposals []*proposal, verbs classSet) (chosen []*proposal) {
	const step = 0.9
	floor := 0.0
	for _, p := range proposals {
		p.rescore(verbs)
		floor = max(floor, p.score)
	}
	for ; len(proposals) > 0; floor *= step {
		var best []*proposal
		proposals = slices.DeleteFunc(proposals, func(p *proposal) bool { return p.score == 0 })
		for _, p := range proposals {
			if p.score >= floor {
				if p.rescore(verbs); p.score >= floor {
					best = append(best, p)
				}
			}
		}
		slices.SortStableFunc(best, func(a, b *proposal) int { return cmp.Compare(b.score, a.score) })
		for _, p := range best {
			if p.rescore(verbs); p.score >= floor {
				p.accept()
				p.forms, p.score, chosen = p.inflect(p.lemma), 0, append(chosen, p)
			}
		}
	}
	return chosen
}

// add counts the lexemes, and the share that each tag has of its UPOS.
func (v *Vocabulary) add(t *text, chosen []*proposal) {
	owners, ofTag, ofUPOS := map[reading]float64{}, map[[2]string]float64{}, map[string]float64{}
	readingOf := func(e tag.Entry) reading {
		return reading{cmp.Or(t.forms[e.Form], new(usage)), t.class(e.UPOS, e.Feats)}
	}
	for _, p := range chosen {
		l := tag.Lexeme{Count: 1, Forms: p.entries(p.lemma, p.forms)}
		v.Lexemes = append(v.Lexemes, l)
		for _, e := range l.Forms {
			if r := readingOf(e); r.counts != nil {
				owners[r]++
			}
		}
	}
	for i, p := range chosen {
		l := &v.Lexemes[i]
		for _, e := range l.Forms {
			r, count := readingOf(e), 0.0
			if r.counts != nil {
				count = r.counts[r.class] / owners[r]
			}
			l.Count += count
			// The commonest lexemes would decide for all.
			ofTag[[2]string{e.UPOS, e.Feats}] += math.Sqrt(count) + 0.01
			ofUPOS[e.UPOS] += math.Sqrt(count) + 0.01
			if r.count() > 0 && e.UPOS != "PROPN" {
				v.Attested = append(v.Attested, e)
			}
			if slices.Contains(v.reporting, p.lemma) && strings.Contains(e.Feats, "Mood=Ind") {
				v.Reporting = append(v.Reporting, e.Form)
			}
		}
	}
	v.Shares = map[[2]string]float64{}
	for i, p := range chosen {
		l, total := v.Lexemes[i], ofUPOS[p.upos]
		auxiliary := tag.Lexeme{Count: l.Count}
		for _, e := range l.Forms {
			share := ofTag[[2]string{e.UPOS, e.Feats}] / total
			v.Shares[[2]string{e.UPOS, e.Feats}] = share
			if e.UPOS == "VERB" && slices.Contains(v.auxiliaries, p.lemma) {
				e.UPOS = "AUX"
				auxiliary.Forms, v.Shares[[2]string{e.UPOS, e.Feats}] = append(auxiliary.Forms, e), share
			}
		}
		if auxiliary.Forms != nil {
			v.Lexemes = append(v.Lexemes, auxiliary)
		}
	}
}
