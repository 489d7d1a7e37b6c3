package quiz

import (
	"fmt"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "partial", Title: "Complete a partly labelled figure", rank: 30, inMix: true, draw: drawPartial})
}

func drawPartial(stream *random.Stream, level int) *Question {
	rules, step := engine.Rules{Start: differentValues(stream, level, 1, 2, 3, 4, 5, 6)}, int64(1)
	if level == 3 {
		step = 2
		rules.Step = slices.Repeat([]int64{step}, len(rules.Start))
	}
	base := int64(stream.Below(20))
	for p := range rules.Start {
		rules.Start[p] += base
	}
	trace := drawDiagram(stream, level, rules)
	if trace == nil {
		return nil
	}
	for p := range trace.Processes() {
		if trace.Receives(trace.Find(engine.Ref{Process: p})) > 0 { // nothing shown would tell this clock's start
			return nil
		}
	}
	q := &Question{
		Task: "Fill in the missing Lamport stamps.", Trace: trace,
		Conventions: fmt.Sprintf("The clocks do not start at 0, so go on from the stamps shown. Each event adds %d. A receive is max(own, sent) + %[1]d.", step),
	}
	return q.fillIn(stream, 2)
}
