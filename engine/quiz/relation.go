package quiz

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
)

// What the kinds about happened-before share.

const happenedBefore = "“Before” needs a path of lanes and arrows."

type relationGuess = mistakes.Guess[engine.Relation]

// relationAnswer numbers the options before, after and concurrent from 0.
func relationAnswer(r engine.Relation) Answer { return Answer{int64(r - engine.Before)} }

func relationGuesses(guesses []relationGuess) []guess {
	return mapped(guesses, func(g relationGuess) guess { return guess{Mistake: g.Mistake, Answer: relationAnswer(g.Answer)} })
}

func wordOptions(labels ...string) []Option {
	return mapped(labels, func(label string) Option { return Option{label, engine.None} })
}

// pairsOf returns the pairs of events on different processes that pass a test, the earlier-drawn first.
func pairsOf(trace *engine.Trace, keep func(a, b int) bool) [][2]int {
	var pairs [][2]int
	for b := range trace.Len() {
		for a := range b {
			if trace.Ref(a).Process != trace.Ref(b).Process && keep(a, b) {
				pairs = append(pairs, [2]int{a, b})
			}
		}
	}
	return pairs
}

// vectorsOf returns every vector of a small trace.
func vectorsOf(trace *engine.Trace) []engine.Vector {
	vectors := make([]engine.Vector, trace.Len())
	for e := range vectors {
		vectors[e] = trace.Vector(e)
	}
	return vectors
}

// onlyByChain reports whether a happened before b, and no single message shows it.
func onlyByChain(trace *engine.Trace, a, b int) bool {
	if trace.Relate(a, b) != engine.Before || trace.Ref(a).Process == trace.Ref(b).Process {
		return false
	}
	for m := range trace.Messages() {
		message := trace.Message(m)
		if a <= message.From && message.To <= b && trace.Ref(message.From).Process == trace.Ref(a).Process && message.Target == trace.Ref(b).Process {
			return false
		}
	}
	return true
}

// splitsShortcuts reports whether comparing two vectors by sum and from left to right order them in opposite ways.
func splitsShortcuts(v, w engine.Vector) bool {
	guesses := mistakes.FromVectors(v, w)
	return guesses[0].Answer != engine.Concurrent && guesses[0].Answer != guesses[1].Answer
}
