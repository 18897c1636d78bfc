package lint

import (
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/deppc/deppc/tagsets"
)

// An Input says how the text that a grammar will parse is read, as the flags --from and --tagset do.
type Input struct{ Format, Tagset string }

// tagsets returns the built-in ones that the text may be read with, or nil if its words may have any value.
func (in Input) tagsets() []string {
	switch {
	case in.Format == "native" || in.Format == "json":
		return nil
	case in.Tagset == "": // those that copy the original's converter are used only when named
		return slices.DeleteFunc(tagsets.Names(), func(name string) bool { return strings.HasPrefix(name, "original-") })
	case slices.Contains(tagsets.Names(), in.Tagset):
		return []string{in.Tagset}
	}
	return nil
}

// A setting is a value that a tagset's rule gives: to words of one tag, or of any if tag is empty.
type setting struct{ tag, feature, value string }

var settingsByTagset = sync.OnceValue(func() map[string]map[setting]bool {
	all := map[string]map[setting]bool{}
	for _, name := range tagsets.Names() {
		all[name] = map[setting]bool{}
		addSettings(all[name], name)
	}
	return all
})

// addSettings adds those that a built-in tagset's rules name, whether or not a word can reach them.
func addSettings(settings map[setting]bool, name string) {
	text, _ := fs.ReadFile(tagsets.Source(), name+".tags") // the tests of tagsets read every file
	for line := range strings.Lines(string(text)) {
		condition, result, _ := strings.Cut(line, "=>")
		switch words := strings.Fields(condition); {
		case len(words) == 0 || words[0][0] == '#':
		case words[0] == "include":
			addSettings(settings, words[1])
		default:
			addRule(settings, words, strings.Fields(result))
		}
	}
}

func addRule(settings map[setting]bool, condition, result []string) {
	tag := ""
	for _, word := range condition {
		if name, ok := strings.CutPrefix(word, "tag:"); ok && tagsets.Features(name) != nil {
			tag = name
		}
	}
	for _, word := range result {
		feature, value, ok := strings.Cut(word, ":")
		switch copiesLetter := strings.HasPrefix(value, "@"); {
		case !ok:
			tag = word
		case feature != "type" && copiesLetter:
			settings[setting{"", feature, anyValue}] = true
		case feature != "type": // another rule may choose the word's tag
			settings[setting{"", feature, value}] = true
		case copiesLetter && strings.Contains(condition[0], "["):
			for _, letter := range condition[0] {
				settings[setting{tag, feature, string(letter)}] = true
			}
		case copiesLetter:
			settings[setting{tag, feature, anyValue}] = true
		default:
			settings[setting{tag, feature, value}] = true
		}
	}
}

// givenBy returns those of the tagsets that may give a value to a word of one of the tags.
func givenBy(names, tags []string, feature, value string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		gives := func(tag string) bool {
			settings := settingsByTagset()[name]
			return settings[setting{tag, feature, value}] || settings[setting{tag, feature, anyValue}]
		}
		return !gives("") && !slices.ContainsFunc(tags, gives)
	})
}
