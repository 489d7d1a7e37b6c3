package quiz

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "vector", Title: "Fill in vectors", rank: 20, inMix: true, draw: drawVector})
}

func drawVector(stream *random.Stream, level int) *Question {
	trace := drawDiagram(stream, level, engine.Rules{})
	if trace == nil {
		return nil
	}
	q := &Question{Task: "Fill in the missing vectors.", Conventions: trace.DescribeVectors(), Trace: trace, Vectors: true}
	return q.fillIn(stream, [...]int{1: 1, 2: 1, 3: 2}[level])
}
