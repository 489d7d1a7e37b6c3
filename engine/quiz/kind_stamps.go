package quiz

import (
	"fmt"
	"strconv"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "stamps", Title: "What two stamps alone prove", rank: 70, inMix: true, draw: drawStamps})
}

const stampsPrompt = "What is the most that these stamps prove?"

// The first three are in the order of relationAnswer.
var stampOptions = wordOptions("x is before y", "y is before x", "they are concurrent", "only that y is not before x", "only that x is not before y")

func drawStamps(stream *random.Stream, level int) *Question {
	// The vectors come from a real run, because not every pair of vectors can occur.
	trace := drawDiagram(stream, level, engine.Rules{})
	if trace == nil {
		return nil
	}
	vectors := vectorsOf(trace)
	traps := pairsOf(trace, func(a, b int) bool { return splitsShortcuts(vectors[a], vectors[b]) })
	ordered := pairsOf(trace, func(a, b int) bool { return trace.Relate(a, b) == engine.Before })
	if len(traps) == 0 {
		return nil
	}
	fromRun := func(pairs [][2]int) Part {
		pair, first := pick(stream, pairs), stream.Below(2)
		return vectorStampsPart(vectors[pair[first]], vectors[pair[1-first]])
	}
	const stampRange = 20
	x := stream.Below(stampRange)
	parts := []Part{lamportStampsPart(1+x, 1+stream.Other(stampRange, x)), fromRun(traps), fromRun(ordered)}
	if level == 3 {
		tie := stream.Between(2, stampRange)
		parts = append(parts, lamportStampsPart(tie, tie))
	}
	random.Shuffle(stream, parts)
	return &Question{
		Task: "You know only the stamps of two events, x and y.", Parts: parts,
		Conventions: "x and y are on different processes. Clocks start at zero, and every event ticks.",
	}
}

func lamportStampsPart(x, y int) Part {
	key, working := relationAnswer(engine.Concurrent), "If one were before the other, its stamp would be smaller. Both are "+strconv.Itoa(x)+", so they are concurrent."
	if x != y {
		smaller, larger := "x", "y"
		if key = (Answer{3}); x > y {
			key, smaller, larger = Answer{4}, larger, smaller
		}
		working = fmt.Sprintf("%d < %d, so %s is not before %s. But %[4]s may be before %[3]s, or they may be concurrent: Lamport stamps cannot tell.", min(x, y), max(x, y), larger, smaller)
	}
	return Part{
		Form: OneOf, Prompt: stampsPrompt, Event: engine.None, Options: stampOptions, Key: key,
		Cards:   []Card{{"Lamport stamp of x", strconv.Itoa(x)}, {"Lamport stamp of y", strconv.Itoa(y)}},
		guesses: func() []guess { return relationGuesses(mistakes.FromLamportStamps(int64(x), int64(y))) },
		explain: func() Solution {
			return Solution{Working: working, Hints: []string{
				"If one event is before another, it has the smaller Lamport stamp. What does that rule out here?",
				"Could two processes that never exchange a message have these stamps?",
			}}
		},
	}
}

func vectorStampsPart(x, y engine.Vector) Part {
	return Part{
		Form: OneOf, Prompt: stampsPrompt, Event: engine.None, Options: stampOptions, Key: relationAnswer(x.Compare(y)),
		Cards:   []Card{{"Vector of x", x.String()}, {"Vector of y", y.String()}},
		guesses: func() []guess { return relationGuesses(mistakes.FromVectors(x, y)) },
		explain: func() Solution {
			return Solution{Working: compareVectors(x, y), Hints: []string{
				"Vectors settle the question exactly. Compare them entry by entry.",
				"One event is before the other if none of its entries is larger.",
			}}
		},
	}
}

func compareVectors(x, y engine.Vector) string {
	switch x.Compare(y) {
	case engine.Before:
		return fmt.Sprintf("No entry of %v is larger than the same entry of %v, so x is before y.", x, y)
	case engine.After:
		return fmt.Sprintf("No entry of %v is larger than the same entry of %v, so y is before x.", y, x)
	}
	ahead := func(v, w engine.Vector) string {
		p := 0
		for v[p] <= w[p] {
			p++
		}
		return fmt.Sprintf("entry %d (%d > %d)", p+1, v[p], w[p])
	}
	return fmt.Sprintf("Of %v and %v, x is ahead in %s and y in %s, so they are concurrent.", x, y, ahead(x, y), ahead(y, x))
}
