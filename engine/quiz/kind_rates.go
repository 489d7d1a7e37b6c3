package quiz

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "rates", Title: "Clocks at different rates", rank: 40, inMix: true, draw: drawRates})
}

func drawRates(stream *random.Stream, level int) *Question {
	rates := [...][]int64{1: {2, 3, 5, 10}, 2: {3, 4, 5, 6, 8, 10}, 3: {6, 7, 8, 9, 11, 12}}[level]
	trace := drawDiagram(stream, level, engine.Rules{Step: differentValues(stream, level, rates...), CatchUp: true})
	if trace == nil {
		return nil
	}
	q := &Question{Task: "The clocks run at different rates. Fill in the missing stamps.", Conventions: trace.DescribeLamport(), Trace: trace}
	return q.fillIn(stream, 2)
}
