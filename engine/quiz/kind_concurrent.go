package quiz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "concurrent", Title: "Pick every concurrent event", rank: 60, inMix: true, draw: drawConcurrent})
}

func drawConcurrent(stream *random.Stream, level int) *Question {
	trace := drawDiagram(stream, level, engine.Rules{})
	if trace == nil {
		return nil
	}
	fitting := inLaneOrder(trace, func(d int) bool {
		var counts [engine.Concurrent + 1]int
		chained := level == 1
		for e := range trace.Len() {
			if trace.Ref(e).Process != trace.Ref(d).Process {
				counts[trace.Relate(e, d)]++
				chained = chained || onlyByChain(trace, min(e, d), max(e, d))
			}
		}
		related := min(counts[engine.Before], counts[engine.After])
		if level == 1 {
			related = counts[engine.Before] + counts[engine.After]
		}
		return chained && related > 0 && level < counts[engine.Concurrent] && counts[engine.Concurrent] <= level+3
	})
	if len(fitting) == 0 {
		return nil
	}
	d := pick(stream, fitting)
	events := inLaneOrder(trace, func(e int) bool { return e != d })
	picked := func(relation func(e int) engine.Relation) Answer {
		answer := Answer{}
		for option, e := range events {
			if relation(e) == engine.Concurrent {
				answer = append(answer, int64(option))
			}
		}
		return answer
	}
	part := Part{
		Form: AllOf, Prompt: "Which events are concurrent with " + trace.Label(d) + "?", Event: engine.None, About: []int{d},
		Options: eventOptions(trace, events), Key: picked(func(e int) engine.Relation { return trace.Relate(e, d) }),
		explain: func() Solution { return solveConcurrent(trace, d) },
	}
	part.guesses = func() []guess {
		return mapped([]*mistakes.Mistake{mistakes.IgnoredMessage, mistakes.MissedChain}, func(m *mistakes.Mistake) guess {
			return guess{Mistake: m, Answer: picked(func(e int) engine.Relation {
				guesses := mistakes.FromDiagram(trace, e, d)
				return guesses[slices.IndexFunc(guesses, func(g relationGuess) bool { return g.Mistake == m })].Answer
			})}
		})
	}
	return &Question{
		Task: "Pick every event that fits.", Conventions: happenedBefore + " “Concurrent” means no path either way.",
		Trace: trace, Parts: []Part{part},
	}
}

func solveConcurrent(trace *engine.Trace, d int) Solution {
	list := func(relation engine.Relation) string {
		labels := mapped(inLaneOrder(trace, func(e int) bool { return trace.Relate(e, d) == relation }), trace.Label)
		if len(labels) == 0 {
			return "nothing"
		}
		return strings.Join(labels, ", ")
	}
	name := trace.Label(d)
	past := fmt.Sprintf("Before %s: %s.", name, list(engine.Before))
	return Solution{
		Hints:   []string{"Cross out every event from which a path leads to " + name + ", and every event that a path from " + name + " reaches.", past},
		Working: fmt.Sprintf("%s After %s: %s. The rest are concurrent with it: %s.", past, name, list(engine.After), list(engine.Concurrent)),
		Cone:    true,
	}
}
