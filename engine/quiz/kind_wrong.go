package quiz

import (
	"fmt"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "wrong-stamp", Title: "Find the one wrong stamp", rank: 90, inMix: true, draw: drawWrongStamp})
}

func drawWrongStamp(stream *random.Stream, level int) *Question {
	trace := drawDiagram(stream, level, engine.Rules{})
	if trace == nil {
		return nil
	}
	q := &Question{Task: "All of these stamps but one are right.", Trace: trace, Vectors: level == 3}
	// Someone who ignores messages objects to the first stamp that a message has moved, so the slip comes after it.
	moved := 0
	for trace.Receives(moved) == 0 || !q.Vectors && !trace.DeriveLamport(moved).Jumps() {
		moved++
	}
	receives := inLaneOrder(trace, func(e int) bool { return e > moved && trace.Receives(e) > 0 })
	if len(receives) == 0 {
		return nil
	}
	wrong := pick(stream, receives)
	slip := drawSlip(stream, q, wrong)
	if slip == nil {
		return nil
	}
	events := inLaneOrder(trace, everyEvent)
	option := func(e int) Answer { return Answer{int64(slices.Index(events, e))} }
	q.Conventions = q.stampRules()
	q.give(events...)
	q.Given[option(wrong)[0]].Stamp = slip
	q.Parts = []Part{{
		Form: OneOf, Prompt: "Which stamp is wrong?", Event: engine.None, Options: eventOptions(trace, events), Key: option(wrong),
		guesses: func() []guess { return nil }, // most misconceptions object to the same stamp, so a pick tells none apart
		explain: func() Solution {
			return Solution{
				Hints:   []string{"Work out each receive for yourself, from the start.", "Look on " + trace.ProcessName(trace.Ref(wrong).Process) + "."},
				Working: fmt.Sprintf("%s The figure says %s.", q.solveBlank(wrong).Working, q.Format(slip)),
				Chain:   []int{wrong},
			}
		},
	}}
	return q
}

// drawSlip returns a stamp that is a little off, or nil. It does not use the
// catalogue of mistakes, which may grow, because the question must stay the same.
func drawSlip(stream *random.Stream, q *Question, e int) Answer {
	slip := q.Stamp(e)
	entry := stream.Below(len(slip))
	slip[entry] += pick(stream, []int64{-1, -1, 1})
	if previous := q.Trace.Previous(e); slip[entry] < 0 || previous != engine.None && slices.Equal(slip, q.Stamp(previous)) { // too easy to spot
		return nil
	}
	return slip
}
