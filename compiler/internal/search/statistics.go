package search

import (
	"maps"
	"math"
	"slices"
)

// perMillion is NaN for a text with no words.
func perMillion(count, words float64) float64 {
	if words == 0 {
		return math.NaN()
	}
	return 1e6 * count / words
}

// A comparison is how often something occurs in the key documents and in the rest, and how many words these have.
type comparison struct{ count, rest, keyWords, restWords float64 }

// keyness is the log-likelihood of Rayson and Garside (2000). It is negative where the key documents have the lower rate.
func (c comparison) keyness() float64 {
	rate := (c.count + c.rest) / (c.keyWords + c.restWords)
	return math.Copysign(deviance(c.count, rate*c.keyWords)+deviance(c.rest, rate*c.restWords), c.count-rate*c.keyWords)
}

// logRatio is Hardie's (2014), in which a count of 0 is taken for 0.5.
func (c comparison) logRatio() float64 {
	return math.Log2(max(c.count, 0.5) / c.keyWords / (max(c.rest, 0.5) / c.restWords))
}

// deviance is one cell's share of a log-likelihood.
func deviance(observed, expected float64) float64 {
	if observed == 0 {
		return 0
	}
	return 2 * observed * math.Log(observed/expected)
}

// A pairing is how often two values occur together, how often each occurs, and how many pairs there are.
type pairing struct{ both, first, second, all float64 }

// scores are the measures of association, by the names that --score takes.
var scores = map[string]func(pairing) float64{"logdice": pairing.logDice, "pmi": pairing.pmi, "log-likelihood": pairing.logLikelihood}

// Scores returns the names of the measures of association.
func Scores() []string { return slices.Sorted(maps.Keys(scores)) }

// logDice is Rychlý's (2008).
func (p pairing) logDice() float64 { return 14 + math.Log2(2*p.both/(p.first+p.second)) }

// pmi is that of Church and Hanks (1990).
func (p pairing) pmi() float64 { return math.Log2(p.both * p.all / (p.first * p.second)) }

// logLikelihood is Dunning's (1993). It is negative where the two avoid each other.
func (p pairing) logLikelihood() float64 {
	notFirst, notSecond := p.all-p.first, p.all-p.second
	expected := p.first * p.second / p.all
	return math.Copysign(deviance(p.both, expected)+
		deviance(p.first-p.both, p.first*notSecond/p.all)+
		deviance(p.second-p.both, notFirst*p.second/p.all)+
		deviance(notFirst-p.second+p.both, notFirst*notSecond/p.all), p.both-expected)
}
