package read

import (
	"fmt"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// nativeFormat is DepPattern's own: token TAB name:value|name:value|...|, closed by a SENT word.
var nativeFormat = &format{
	name:       "native",
	claims:     looksNative,
	cut:        endLine(endsNativeSentence).cut,
	newDecoder: func(*layout) decoder { return new(nativeDecoder) },
}

func looksNative(line string) bool {
	_, features, _ := strings.Cut(line, "\t")
	return strings.HasPrefix(features, "tag:") || strings.Contains(features, "|tag:")
}

func endsNativeSentence(line string) bool {
	if !strings.Contains(line, "tag:"+core.EndTag) {
		return false
	}
	word, problem := parseNative(line, nil)
	return problem != "" || word.tag == core.EndTag
}

type nativeDecoder struct {
	morphs   core.MorphTable
	key      []byte
	features []core.Feature
}

func (d *nativeDecoder) decode(in *lines, s *core.Sentence) *Error {
	s.Origin = core.FromNative
	for line, ok := in.next(); ok; line, ok = in.next() {
		if line == "" {
			continue
		}
		morph, err := d.addWord(in, s, line)
		if err != nil {
			for ok && !endsNativeSentence(line) {
				line, ok = in.next()
			}
			return err
		}
		if morph.Tag == core.EndTag {
			break
		}
	}
	return nil
}

func (d *nativeDecoder) addWord(in *lines, s *core.Sentence, line string) (*core.Morph, *Error) {
	token, lemma, usual := d.splitUsual(line)
	if usual {
		if morph := d.morphs.Find(d.key); morph != nil {
			return morph, in.add(s, token, lemma, morph, line)
		}
	}
	word, problem := parseNative(line, d.features[:0])
	if problem != "" {
		return nil, in.errorf("%s", problem)
	}
	d.features = word.features
	morph := core.NewMorph(word.tag, word.features)
	if usual && word.lemma == lemma {
		d.morphs.Store(string(d.key), morph)
	}
	return morph, in.add(s, word.token, word.lemma, morph, line)
}

// splitUsual takes apart a line that has lemma, pos and token in that order and no bar in its token.
// It leaves the rest of the line in d.key: that is the same for all words that are tagged alike.
func (d *nativeDecoder) splitUsual(line string) (token, lemma string, ok bool) {
	tab := 0
	for ; tab < len(line) && line[tab] != '\t'; tab++ {
		if line[tab] == '|' {
			return "", "", false
		}
	}
	token, rest := line[:tab], line[tab:]
	at := strings.Index(rest, "lemma:")
	if tab == 0 || at < 1 || at > 1 && rest[at-1] != '|' {
		return "", "", false
	}
	key := append(d.key[:0], rest[:at]...)
	rest = rest[at+len("lemma:"):]
	at = strings.IndexByte(rest, '|')
	if at < 1 {
		return "", "", false
	}
	lemma, rest = rest[:at], rest[at:]
	at = strings.Index(rest, "|pos:")
	if at < 0 || strings.IndexByte(lemma, '\t') >= 0 {
		return "", "", false
	}
	key = append(append(key, '\n'), rest[:at]...)
	at += len("|pos:")
	for at < len(rest) && isDigit(rest[at]) {
		at++
	}
	rest = rest[at:]
	at = strings.Index(rest, "|token:")
	if at < 0 || !strings.HasPrefix(rest[at+len("|token:"):], token) {
		return "", "", false
	}
	key = append(append(key, '\n'), rest[:at]...)
	d.key = append(append(key, '\n'), rest[at+len("|token:")+len(token):]...)
	return token, lemma, true
}

type nativeWord struct {
	token, lemma, tag string
	features          []core.Feature
	featureBytes      int
}

// parseNative reads any line, and says what is wrong with a bad one. It appends to features.
func parseNative(line string, features []core.Feature) (w nativeWord, problem string) {
	token, rest, ok := strings.Cut(line, "\t")
	if !ok || token == "" || strings.Contains(rest, "\t") {
		return w, fmt.Sprintf("found %.60q; expected a token, a tab and name:value features joined by |", line)
	}
	w = nativeWord{token: token, features: features}
	var seen uint8
	for rest != "" {
		name := featureName(rest)
		if name == "" {
			return w, fmt.Sprintf("found %.60q; expected a feature such as number:S", rest)
		}
		var value string
		value, rest = cutValue(rest[len(name)+1:], token, name == "token" || name == "lemma")
		var bit uint8
		switch name {
		case "token":
			bit = 1
			if value != token {
				return w, fmt.Sprintf("found token:%.60s; expected the token of the first column, %.60q", value, token)
			}
		case "lemma":
			bit, w.lemma = 2, value
		case "tag":
			bit, w.tag = 4, value
		case "pos": // a word's position is its index, whatever the file says
			bit = 8
		default:
			w.features = append(w.features, core.NewFeature(name, value))
			w.featureBytes += len(name) + len(value) + len(":|")
			if w.featureBytes > maxTagBytes {
				return w, tagTooLong(token)
			}
		}
		if seen&bit != 0 {
			return w, fmt.Sprintf("found the feature %s twice; expected it once", name)
		}
		seen |= bit
	}
	if w.tag == "" {
		return w, fmt.Sprintf("found no tag for %.60q; expected a feature such as tag:NOUN", token)
	}
	if w.lemma == "" {
		w.lemma = token
	}
	return w, ""
}

// featureName returns the name of the feature that starts text, or "".
func featureName(text string) string {
	if end := strings.IndexAny(text, ":| "); end > 0 && text[end] == ':' {
		return text[:end]
	}
	return ""
}

// cutValue splits off a value and its closing bar. The format has no escapes, so a token or
// lemma may hold bars: it ends at the first one that is followed by a feature or by nothing.
func cutValue(text, token string, isWord bool) (value, rest string) {
	if !isWord {
		value, rest, _ = strings.Cut(text, "|")
		return value, rest
	}
	from := 0
	if strings.Contains(token, "|") && len(text) >= len(token) && strings.EqualFold(text[:len(token)], token) {
		from = len(token)
	}
	for {
		bar := strings.IndexByte(text[from:], '|')
		if bar < 0 {
			return text, ""
		}
		from += bar + 1
		if from == len(text) || featureName(text[from:]) != "" {
			return text[:from-1], text[from:]
		}
	}
}
