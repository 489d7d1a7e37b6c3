package quiz

import (
	"fmt"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "relate", Title: "Before, after or concurrent", rank: 50, inMix: true, draw: drawRelate})
}

func drawRelate(stream *random.Stream, level int) *Question {
	// Different starts set the order of the stamps against that of the drawing, so the two shortcuts can be told apart.
	var rules engine.Rules
	if level < 3 {
		rules.Start = differentValues(stream, level, 0, 1, 2, 3)
	}
	trace := drawDiagram(stream, level, rules)
	if trace == nil {
		return nil
	}
	q := &Question{Task: "Say how the two events are related.", Trace: trace, Vectors: level == 3}
	vectors := vectorsOf(trace)
	traps := pairsOf(trace, func(a, b int) bool {
		if q.Vectors {
			return splitsShortcuts(vectors[a], vectors[b])
		}
		return trace.Lamport(a) > trace.Lamport(b)
	})
	ordered := pairsOf(trace, func(a, b int) bool {
		return onlyByChain(trace, a, b) || level == 1 && trace.Relate(a, b) == engine.Before
	})
	if len(traps) == 0 || len(ordered) == 0 {
		return nil
	}
	pairs := [][2]int{pick(stream, traps), pick(stream, ordered)}
	// The rest go either way, so that the answers cannot be counted out.
	for others := pairsOf(trace, func(a, b int) bool { return b-a < longestFlight }); len(pairs) < 2+level; {
		if pair := pick(stream, others); !slices.Contains(pairs, pair) {
			pairs = append(pairs, pair)
		}
	}
	random.Shuffle(stream, pairs)
	q.Conventions = happenedBefore + " " + q.stampRules()
	q.give(inLaneOrder(trace, everyEvent)...)
	for _, pair := range pairs {
		first := stream.Below(2)
		q.Parts = append(q.Parts, q.relatePart(pair[first], pair[1-first]))
	}
	return q
}

func (q *Question) relatePart(a, b int) Part {
	trace := q.Trace
	x, y := trace.Label(a), trace.Label(b)
	return Part{
		Form: OneOf, Prompt: "Is " + x + " before, after or concurrent with " + y + "?", Event: engine.None, About: []int{a, b},
		Options: wordOptions("before", "after", "concurrent"), Key: relationAnswer(trace.Relate(a, b)),
		guesses: func() []guess {
			stamps := mistakes.FromLamportStamps(trace.Lamport(a), trace.Lamport(b))
			if q.Vectors {
				stamps = mistakes.FromVectors(trace.Vector(a), trace.Vector(b))
			}
			return relationGuesses(append(stamps, mistakes.FromDiagram(trace, a, b)...))
		},
		explain: func() Solution {
			chain := trace.Chain(min(a, b), max(a, b))
			return Solution{Working: trace.Prove(a, b), Chain: chain, Cone: chain == nil, Hints: []string{
				fmt.Sprintf("Start at %s and move forward, along lanes and arrows. Can you reach %s? Then try from %[2]s.", x, y),
				"A path may use several messages. If there is none either way, the events are concurrent, whatever their Lamport stamps.",
			}}
		},
	}
}
