package mistakes

import (
	"cmp"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
)

// byOrder reads "smaller" as "before", and a tie as concurrency.
func byOrder(comparison int) engine.Relation {
	return [...]engine.Relation{engine.Before, engine.Concurrent, engine.After}[comparison+1]
}

// FromLamportStamps returns how the misconceptions relate two events, given their Lamport stamps.
func FromLamportStamps(a, b int64) []Guess[engine.Relation] {
	return []Guess[engine.Relation]{{SmallerStamp, byOrder(cmp.Compare(a, b))}}
}

// FromVectors returns how the misconceptions relate two events, given their vectors.
func FromVectors(a, b engine.Vector) []Guess[engine.Relation] {
	difference := 0
	for p := range a {
		difference += a[p] - b[p]
	}
	return []Guess[engine.Relation]{{ComparedSums, byOrder(cmp.Compare(difference, 0))}, {LeftToRight, byOrder(slices.Compare(a, b))}}
}

// FromDiagram returns how the misconceptions relate two different events, given the drawing.
func FromDiagram(trace *engine.Trace, a, b int) []Guess[engine.Relation] {
	within := func(messages int) engine.Relation {
		if hops := Hops(trace, a, b); hops < 0 || hops > messages {
			return engine.Concurrent
		}
		return trace.Relate(a, b)
	}
	return []Guess[engine.Relation]{{IgnoredMessage, within(0)}, {MissedChain, within(1)}, {FurtherLeft, byOrder(cmp.Compare(a, b))}}
}

// Hops returns the fewest messages on a path between two events, either way, or -1 if there is none.
func Hops(trace *engine.Trace, a, b int) int {
	chain := trace.Chain(min(a, b), max(a, b))
	if chain == nil {
		return -1
	}
	hops := 0
	for i := 1; i < len(chain); i++ {
		if trace.Ref(chain[i-1]).Process != trace.Ref(chain[i]).Process {
			hops++
		}
	}
	return hops
}
