package core

import (
	"slices"
	"strings"
	"sync/atomic"
	"unique"
)

// A Key identifies a feature, whichever way its name is spelt. Keys compare as pointers.
type Key = unique.Handle[string]

// KeyOf returns the key of the named feature.
func KeyOf(name string) Key { return unique.Make(CanonicalFeature(name)) }

// The features that every word has. They are not stored in its Morph's list.
var (
	KeyToken = KeyOf("token")
	KeyLemma = KeyOf("lemma")
	KeyTag   = KeyOf("tag")
	KeyPos   = KeyOf("pos")
)

// KeyGender is the one feature with two spellings.
var KeyGender = KeyOf("gender")

// Universal reports whether every word has the feature.
func Universal(key Key) bool {
	return key == KeyToken || key == KeyLemma || key == KeyTag || key == KeyPos
}

// A Feature is a named value of a word, such as number:S.
type Feature struct {
	Name, Value string
	Key         Key // NewFeature sets it, for parsers; programs leave it out
}

// NewFeature returns the feature name:value.
func NewFeature(name, value string) Feature {
	return Feature{Key: KeyOf(name), Name: name, Value: value}
}

// A Morph is a tag with its features. Words that are tagged alike share one, so that work
// which depends on it alone is done once. It never changes, unless an Edit owns it.
type Morph struct {
	Tag      string    // as spelt
	Features []Feature // sorted by name
	InputTag string    // what the tagger wrote, where that is not the common tag
	slot     int       // where a Memo keeps its answer; morphs may share a slot

	universal atomic.Pointer[UniversalTags] // worked out on first use
}

// NewMorph returns a Morph that shares no memory with its arguments, which may therefore
// point into a read buffer. Of two features with one name the last counts.
func NewMorph(tag string, features []Feature) *Morph {
	m := &Morph{Tag: strings.Clone(tag), Features: make([]Feature, 0, len(features))}
	for _, f := range features {
		m.set(Feature{Key: f.Key, Name: strings.Clone(f.Name), Value: strings.Clone(f.Value)})
	}
	return m
}

// IsShared reports whether a MorphTable holds the morph, so that other words are likely to have it.
func (m *Morph) IsShared() bool { return m.slot != 0 }

// Get returns the value of a feature in the list.
func (m *Morph) Get(key Key) (value string, ok bool) {
	for i := range m.Features {
		if m.Features[i].Key == key {
			return m.Features[i].Value, true
		}
	}
	return "", false
}

func (m *Morph) set(f Feature) {
	for i := range m.Features {
		if m.Features[i].Key == f.Key {
			m.Features[i].Value = f.Value
			return
		}
	}
	at := len(m.Features)
	for at > 0 && m.Features[at-1].Name > f.Name {
		at--
	}
	m.Features = slices.Insert(m.Features, at, f)
}
