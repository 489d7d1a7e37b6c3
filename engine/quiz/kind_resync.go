package quiz

import (
	"fmt"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "resync", Title: "How often to synchronise", rank: 140, draw: drawResync})
}

func drawResync(stream *random.Stream, level int) *Question {
	// The answer is drawn first, so that it comes out whole.
	drift, interval := engine.Rate(1000*5*stream.Between(1, 40)), time.Duration(10*stream.Between(2, 90))*time.Second
	if level == 1 {
		drift, interval = pick(stream, []engine.Rate{10e3, 20e3, 50e3, 100e3, 500e3}), time.Duration(50*stream.Between(1, 20))*time.Second
	}
	var left time.Duration
	if level == 3 {
		left = time.Duration(stream.Between(1, 9)) * time.Millisecond
	}
	allowed := 2*drift.Of(interval) + left
	cards := []Card{{"Drift of each, at most", fmt.Sprintf("±%d ppm", drift/1000)}, {"Allowed apart", ms(allowed) + " ms"}}
	budget, conventions := ms(allowed), "Two clocks, which are equal just after they are synchronised. 1 ppm is 1 µs each second."
	guesses := []amountGuess{{Mistake: mistakes.OneDrift, Answer: 2 * interval}}
	if left > 0 {
		cards, budget = append(cards, Card{"Apart just after synchronising", ms(left) + " ms"}), "("+ms(allowed)+" − "+ms(left)+")"
		conventions = "Two clocks. 1 ppm is 1 µs each second."
	}
	return &Question{
		Task: "Either clock may run fast or slow.", Conventions: conventions,
		Parts: []Part{amountPart("What is the longest safe time between synchronisations?", "s", cards, interval, Solution{
			Hints:   []string{"At worst, one clock gains while the other loses.", "Divide how far they may still separate by how fast they can."},
			Working: fmt.Sprintf("%s ms / (2 × %d ppm) = %s s.", budget, drift/1000, engine.InUnit(interval, time.Second)),
		}, guesses...)},
	}
}
