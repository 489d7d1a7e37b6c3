package quiz

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "lamport", Title: "Fill in Lamport stamps", rank: 10, inMix: true, draw: drawLamport})
}

func drawLamport(stream *random.Stream, level int) *Question {
	trace := (&sketch{shape: shapes[level], longJump: true}).search(stream, engine.Rules{})
	if trace == nil {
		return nil
	}
	q := &Question{Task: "Give every event its Lamport stamp.", Conventions: trace.DescribeLamport(), Trace: trace}
	for e := range trace.Len() {
		q.addBlank(e)
	}
	return q
}
