package core

import (
	"fmt"
	"slices"
)

// MaxIdlePasses is how many passes in a row may change words without removing one.
// A grammar that settles needs two or three.
const MaxIdlePasses = 100

// A Firing is what one application of a rule did to a sentence.
type Firing struct {
	Rule    *Rule
	Pass    int   // from 1, or TreePass
	Links   []int // indexes into Sentence.Recorded
	Refused []Refusal
	Changes []Change
	Removed []int
	Was     []Node // of a tree rule: where the dependent of each of Links stood before
}

// TreePass is the Pass of a tree rule's firing.
const TreePass = 0

// A Refusal is a match whose head and dependent did not agree.
type Refusal struct {
	Relation                  *Relation
	Head, Dependent           int
	Feature                   string
	HeadValue, DependentValue string
}

// A Change is a new value that a rule gave to a word.
type Change struct {
	Word           int
	Feature, Value string
}

func (s *Sentence) noteChange(word int, feature, value string) {
	s.Revision++
	if s.Tracing {
		s.pending.Changes = append(s.pending.Changes, Change{word, feature, value})
	}
}

// NoteRefusal traces a disagreement, the first time that a rule meets it.
func (s *Sentence) NoteRefusal(rule *Rule, relation *Relation, head, dependent int, key Key) {
	if !s.Tracing {
		return
	}
	r := Refusal{Relation: relation, Head: head, Dependent: dependent, Feature: key.Value()}
	r.HeadValue, _ = s.Get(head, key)
	r.DependentValue, _ = s.Get(dependent, key)
	for _, earlier := range s.Trace {
		if earlier.Rule == rule && slices.Contains(earlier.Refused, r) {
			return
		}
	}
	s.pending.Refused = append(s.pending.Refused, r)
}

// NoteFiring ends the trace of one application of a rule, and keeps it if anything happened.
func (s *Sentence) NoteFiring(rule *Rule, pass int) {
	if f := s.pending; len(f.Links)+len(f.Refused)+len(f.Changes)+len(f.Removed) > 0 {
		f.Rule, f.Pass = rule, pass
		s.Trace, s.pending = append(s.Trace, f), Firing{}
	}
}

// WarnUnsettled reports that parsing was stopped while a rule was still changing words.
func (s *Sentence) WarnUnsettled(rule *Rule) {
	s.warnOnce(fmt.Sprintf("stopped after %d passes that removed nothing: the rule at %s keeps changing words in %s",
		MaxIdlePasses, rule, s.Opening()))
}

// WarnGivenUp reports that a tree rule was left off because its pattern took too many steps.
func (s *Sentence) WarnGivenUp(rule *Rule) {
	s.warnOnce(fmt.Sprintf("gave up on the tree rule at %s, whose pattern has too many ways to fit %s", rule, s.Opening()))
}

func (s *Sentence) warnOnce(message string) {
	if !slices.Contains(s.ParseWarnings, message) {
		s.ParseWarnings = append(s.ParseWarnings, message)
	}
}
