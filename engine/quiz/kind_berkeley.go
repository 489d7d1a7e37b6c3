package quiz

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "berkeley", Title: "Berkeley's corrections", rank: 120, draw: drawBerkeley})
}

func drawBerkeley(stream *random.Stream, level int) *Question {
	const tolerance = 40 * time.Minute
	// The first is the coordinator's. From level 2 the last is far from all the others.
	offsets, sum := []time.Duration{0}, time.Duration(0)
	for len(offsets) < 3+level/3 {
		offsets = append(offsets, time.Duration(stream.Between(-20, 20))*time.Minute)
		sum += offsets[len(offsets)-1]
	}
	good := time.Duration(len(offsets))
	average, conventions := sum/good, "The Berkeley algorithm, with no delay. A is the coordinator. Clocks show hours and minutes."
	if average == 0 || average%(30*time.Second) != 0 || len(slices.Compact(slices.Sorted(slices.Values(offsets)))) < len(offsets) {
		return nil
	}
	averages := []amountGuess{{Mistake: mistakes.LeftOutCoordinator, Answer: sum / (good - 1)}}
	if level > 1 {
		outlier := time.Duration(stream.Between(65, 95)*pick(stream, []int{-1, 1})) * time.Minute
		offsets, conventions = append(offsets, outlier), conventions+" It averages the largest group of clocks within "+engine.Span(tolerance)+" of one another."
		averages = append(averages, amountGuess{Mistake: mistakes.CountedOutlier, Answer: (sum + outlier) / (good + 1)})
	}
	random.Shuffle(stream, offsets[1:])
	noon, name := time.Duration(stream.Between(24, 130))*5*time.Minute, func(i int) string { return string(rune('A' + i)) }
	var cards []Card
	var terms []string
	for i, offset := range offsets {
		cards = append(cards, Card{name(i), strings.TrimSuffix((&engine.Physics{OfDay: true}).Write(noon+offset), ":00")})
		if offset.Abs() <= tolerance {
			terms = append(terms, engine.InUnit(offset, time.Minute))
		}
	}
	q := &Question{Task: "Give each clock's correction, with its sign.", Conventions: conventions}
	for i, offset := range offsets {
		guesses := mapped(averages, func(g amountGuess) amountGuess { return amountGuess{Mistake: g.Mistake, Answer: g.Answer - offset} })
		if guesses = append(guesses, amountGuess{Mistake: mistakes.FlippedSign, Answer: offset - average}); offset.Abs() > tolerance {
			guesses = append(guesses, amountGuess{Mistake: mistakes.UncorrectedOutlier})
		}
		minutes := func(d time.Duration) string { return engine.InUnit(d, time.Minute) }
		part := amountPart("What is the correction of "+name(i)+"?", "min", cards, average-offset, Solution{
			Hints: []string{"Work with each clock's offset from the coordinator, whose own is 0.", "A correction is the average less the clock's own offset."},
			Working: fmt.Sprintf("The offsets that count are %s, with a mean of %s. So %s gets %[2]s − (%[4]s) = %s min.",
				strings.Join(terms, ", "), minutes(average), name(i), minutes(offset), minutes(average-offset)),
		}, guesses...)
		if i > 0 { // the coordinator's correction is the student's average
			part.follow = func(answers []Answer) Answer { return Answer{answers[0][0] - offset.Microseconds()} }
		}
		q.Parts = append(q.Parts, part)
	}
	return q
}
