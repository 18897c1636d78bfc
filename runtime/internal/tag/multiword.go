package tag

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// multiword is what a lexicon knows of tokens that hold several words, such as del, don't and dárselo.
type multiword struct {
	tokens  map[string][]expansion  // by spelling.key
	clitics map[string][]cliticRule // by the ending that they take off
	accents []accentChange          // those that hosts have undergone
	longest int                     // of those endings, in bytes
}

// An expansion says how often a token was some words. It has none where the token was one word.
type expansion struct {
	words []string
	count int32
}

// timesAsToken returns how often the treebanks had a form that is sometimes several words.
func timesAsToken(expansions []expansion) (times int32) {
	for _, e := range expansions {
		times += e.count
	}
	return times
}

// A cliticRule reads the end of a token as words that lean on a host.
type cliticRule struct {
	restore string   // what the host lost to them, such as the r of Galician facelo
	words   []string // after the host
	anyHost bool     // otherwise it must be a verb
}

// An accentChange gives a host back the spelling that it has alone.
type accentChange uint8

const (
	sameAccent    accentChange = iota
	dropAccent                 // dándole is dando le
	accentLast                 // Galician farase is fará se
	accentChanges              // how many there are
)

const plainVowels, acuteVowels = "aeiou", "áéíóú"

var withoutAcute = strings.NewReplacer("á", "a", "é", "e", "í", "i", "ó", "o", "ú", "u")

// apply reports false where the change would change nothing.
func (c accentChange) apply(host string) (changed string, ok bool) {
	hasAcute := strings.ContainsAny(host, acuteVowels)
	switch {
	case c == dropAccent && hasAcute:
		return withoutAcute.Replace(host), true
	case c == accentLast && !hasAcute:
		if at := strings.LastIndexAny(host, plainVowels); at >= 0 {
			vowel := strings.IndexByte(plainVowels, host[at]) * len("á")
			return host[:at] + acuteVowels[vowel:vowel+len("á")] + host[at+1:], true
		}
	}
	return host, c == sameAccent
}

// Hosts returns the verbs that a form could have before these clitics, if it is spelt as such a form is.
func (c Clitics) Hosts(form string) []string {
	start, ok := strings.CutSuffix(form, c.Ending)
	if !ok || strings.Contains(plainVowels, c.Ending[:1]) && c.Restore == "" {
		return nil
	}
	host := start + c.Restore
	if unaccented, ok := dropAccent.apply(host); ok { // dándole, miróle
		return []string{unaccented, host}
	}
	if isShort := len(host)+len(c.Ending) < 6 && !strings.HasSuffix(host, "r"); len(host) < 3 || isShort || lacksAccent(host) {
		return nil
	}
	return []string{host}
}

// A split is one way to read a token.
type split struct {
	words    []string // in lower case; none if the token is one word
	hasHost  bool     // they are a verb of the paradigms and its clitics
	kind     linear.Feature
	prior    int32
	features []linear.Feature // out of context, for the learner; a learned model adds their weights to prior instead
}

// addSplit adds a split to w.newSplits, with the features that hold of it out of context.
func (w *Worker) addSplit(one split, features ...linear.Feature) {
	linear.Number(features, ofSplit)
	if weights := w.model.weights; weights != nil {
		one.prior += weights.Sum(features)
	} else {
		one.features = slices.Clone(features)
	}
	w.newSplits = append(w.newSplits, one)
}

// splitsOf returns the ways to read a token, or nil if it can only be one word.
func (w *Worker) splitsOf(s *lookup, seen []expansion) []split {
	w.newSplits = w.newSplits[:0]
	isCapital, hasWhole := linear.Flag(s.casing == capitalised), false
	total := timesAsToken(seen)
	for _, e := range seen {
		kind := linear.Text(s.key).Then(strings.Join(e.words, " "))
		share := linear.Magnitude(total / e.count)
		w.addSplit(split{words: e.words, hasHost: w.hasHost(e.words), kind: kind}, kind, kind.And(s.Shape), share.And(linear.Magnitude(total)))
		hasWhole = hasWhole || e.words == nil
	}
	// A word that is common in the treebank is no verb with clitics, or it would be among the tokens.
	if seen == nil && s.seen < 5 && s.casing != noLetter {
		w.addCliticSplits(s)
	}
	if len(w.newSplits) > 0 && !hasWhole && (seen == nil || s.casing == capitalised || s.seen > total) {
		var whole split
		if seen != nil {
			whole.prior = -2 * linear.Unit
		}
		w.addSplit(whole, linear.Flag(seen == nil).And(isCapital).And(linear.Magnitude(s.seen)))
	}
	return w.known.free.splits.copyOf(w.newSplits)
}

func (w *Worker) hasHost(words []string) bool {
	if len(words) < 2 || w.model.hosts[words[1]] == "" {
		return false
	}
	w.model.lookUp(words[0], &w.stem)
	return w.stem.canHost()
}

func (s *lookup) canHost() bool {
	return s.isVerb && !s.lostAccents && s.Likeliest.role != preposition && s.Likeliest.role != pronoun
}

func (w *Worker) addCliticSplits(s *lookup) {
	m := w.model
	for at := max(1, len(s.lower)-m.longest); at < len(s.lower); at++ {
		for _, rule := range m.clitics[s.lower[at:]] {
			for _, change := range m.accents {
				host, ok := change.apply(s.lower[:at] + rule.restore)
				if ok && (change == sameAccent || !rule.anyHost) {
					w.addCliticSplit(s, host, s.lower[at:], rule, change)
				}
			}
		}
	}
}

// addCliticSplit does nothing if the host cannot be one.
func (w *Worker) addCliticSplit(s *lookup, host, ending string, rule cliticRule, change accentChange) {
	isAuthored := w.model.hosts[rule.words[0]] != ""
	isMarked := ending[0] == '-' || strings.Contains(ending, "'") || isAuthored && strings.Contains(ending, "-")
	// Hardly any other word looks like an infinitive with a clitic that starts with a consonant.
	isInfinitive := isAuthored && len(host) > 4 && strings.HasSuffix(s.lower, "r"+ending) && !strings.Contains(plainVowels, ending[:1])
	if !isMarked && !isInfinitive && (s.plainFrequency > 0 || isAuthored && s.mostFrequent >= once+attested) { // travellers is no traveller's
		return
	}
	if isAuthored && !isMarked && !isInfinitive {
		if w.model.addKnown(&w.stem, spell(host)); !w.stem.isVerb {
			return
		}
	}
	w.model.lookUp(host, &w.stem)
	var best *candidate
	for i := range w.stem.candidates {
		c := &w.stem.candidates[i]
		if best == nil && (rule.anyHost || w.model.tags[c.tag].isVerb()) {
			best = c
		}
	}
	if best == nil && isMarked {
		best = &w.stem.candidates[0]
	}
	if best == nil || !isMarked && utf8.RuneCountInString(host) < 2 {
		return
	}
	t, marked, changed := w.model.tags[best.tag], linear.Flag(isMarked), linear.Feature(change)
	ofHost := min(linear.Magnitude(best.seen), 2).And(linear.Flag(best.relatives > 0)).And(linear.Flag(best == &w.stem.candidates[0]))
	ofWhole := min(linear.Magnitude(s.seen), 2).And(linear.Flag(s.mostRelatives > 0))
	ofRule := linear.Text(ending).Then(rule.restore).Then(rule.words[0])
	one := split{words: slices.Concat([]string{host}, rule.words), kind: marked + 1}
	// The treebank may have few examples. These two signs hold without any.
	if isMarked || best.seen+best.relatives > 0 && s.seen+s.mostRelatives == 0 {
		one.prior = linear.Unit
	}
	if isAuthored {
		one.hasHost = w.stem.canHost()
		one.prior = cliticPrior(&w.stem, isMarked, rule.restore, change)
	}
	w.addSplit(one,
		ofHost.And(marked), ofWhole.And(marked), ofHost.And(ofWhole), ofHost.And(t.coarse), ofHost.And(changed).And(marked),
		t.whole, t.coarse.And(changed).And(linear.Flag(strings.ContainsAny(host, acuteVowels))), ofRule, ofRule.And(t.coarse),
		linear.Text(lastRunes(host, 2)).And(changed), linear.Text(lastRunes(host, 3)).Then(ending),
		linear.Feature(best.doubt).And(linear.Flag(best.seen > 0)), linear.Feature(min(len(ending), 4)).And(ofWhole),
		linear.Feature(min(len(host), 6)), s.Shape.And(marked), s.Class.And(ofWhole))
}

// cliticPrior is what the paradigms say for reading a token as a host and clitics.
func cliticPrior(host *lookup, isMarked bool, restored string, change accentChange) int32 {
	switch isVerb := host.canHost(); {
	case isMarked && isVerb && len(restored) > 1: // dir-te-ei
		return 10 * linear.Unit
	case isMarked:
		return 3 * linear.Unit
	case !isVerb && host.Likeliest.value("VerbForm") != "Inf":
		return -3 * linear.Unit
	case restored != "", change == sameAccent && lacksAccent(host.key):
		return 2 * linear.Unit
	}
	return 5 * linear.Unit
}

// lacksAccent reports whether a verb is stressed on its last syllable but one, so that with a clitic it should have gained an accent.
func lacksAccent(host string) bool {
	stem := strings.TrimRight(host, "ns")
	return len(stem) > 3 && strings.ContainsAny(stem[len(stem)-1:], "aeo") && !strings.ContainsAny(host, acuteVowels)
}

// splitContext lists the features of one way to read the middle token of a window.
func splitContext(list []linear.Feature, one *split, w *window) []linear.Feature {
	before2, before, word, after, after2 := w[0], w[1], w[2], w[3], w[4]
	last, kind := before.Likeliest.coarse, one.kind
	list = append(list[:0],
		kind.And(before.Form), kind.And(before.Class), kind.And(last), kind.And(before.Ending), kind.And(before2.Form),
		kind.And(last).And(before2.Likeliest.coarse), kind.And(after.Form), kind.And(after.Class), kind.And(after.Likeliest.whole),
		kind.And(after2.Class), kind.And(before.Shape).And(word.Shape).And(after.Shape))
	linear.Number(list, ofSplitContext)
	return append(list, one.features...)
}

// Expand appends the words of a sentence's tokens, and for each token how many words it has.
func (w *Worker) Expand(words []*Word, sizes []uint8, tokens []*Word) ([]*Word, []uint8) {
	w.profiles = w.profiles[:0]
	for i, token := range tokens {
		var chosen *split
		if token.splits != nil {
			chosen = w.chooseSplit(tokens, i)
		}
		if chosen == nil || chosen.words == nil {
			words, sizes = append(words, token), append(sizes, 1)
			continue
		}
		words, sizes = w.appendParts(words, token.Text, chosen), append(sizes, uint8(len(chosen.words)))
	}
	return words, sizes
}

func (w *Worker) chooseSplit(tokens []*Word, i int) (best *split) {
	splits := tokens[i].splits
	if len(splits) == 1 {
		return &splits[0]
	}
	if len(w.profiles) == 0 {
		w.profiles = padded(w.profiles, tokens)
	}
	bestScore := int32(math.MinInt32)
	for k := range splits {
		w.features = splitContext(w.features, &splits[k], (*window)(w.profiles[i:]))
		if score := splits[k].prior + w.model.weights.Sum(w.features); score > bestScore {
			best, bestScore = &splits[k], score
		}
	}
	return best
}

// appendParts spells a token's words as the token is spelt: with its capitals, and where they are cut from it, its very characters.
func (w *Worker) appendParts(words []*Word, token string, chosen *split) []*Word {
	first, size := utf8.DecodeRuneInString(token)
	isCapital := unicode.IsUpper(first)
	allCapitals := isCapital && len(token) > size && !strings.ContainsFunc(token, unicode.IsLower)
	rest := token
	for i, part := range chosen.words {
		if length := spelledLength(rest, part); length > 0 {
			words, rest = append(words, w.part(rest[:length], i, chosen)), rest[length:]
			continue
		}
		rest = ""
		if allCapitals {
			part = strings.ToUpper(part)
		} else if isCapital && i == 0 {
			initial, size := utf8.DecodeRuneInString(part)
			part = string(unicode.ToUpper(initial)) + part[size:]
		}
		words = append(words, w.part(part, i, chosen))
	}
	return words
}

// part looks up one word of a split. A host can only be a verb, and its clitics pronouns.
func (w *Worker) part(form string, i int, of *split) *Word {
	if of.hasHost {
		upos, feats := "PRON", ""
		if i == 0 {
			upos, feats = "VERB|AUX", w.model.hosts[of.words[1]]
		}
		if word := w.WordAs(form, upos, feats); len(word.options) > 0 {
			return word
		}
	}
	return w.Word(form)
}

// spelledLength returns how much of the start of text spells a word that is in lower case, or 0.
func spelledLength(text, word string) int {
	for at, r := range text {
		if word == "" {
			return at
		}
		if r = plainRune(r); r < 0 {
			continue
		}
		want, size := utf8.DecodeRuneInString(word)
		if unicode.ToLower(r) != want {
			return 0
		}
		word = word[size:]
	}
	if word != "" {
		return 0
	}
	return len(text)
}
