package quiz

import (
	"fmt"
	"time"

	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "cristian", Title: "Cristian's setting and bound", rank: 110, draw: drawCristian})
}

func drawCristian(stream *random.Stream, level int) *Question {
	draw := func(low, high int) time.Duration { return time.Duration(stream.Between(low, high)) * time.Millisecond }
	least, asked, told := draw(2, 6), draw(10, 90)*100, draw(1000, 9000)
	trip := 2 * draw(9, 24)
	if level > 1 { // an odd round trip brings halves
		trip += time.Millisecond
	}
	cards := []Card{{"Asked at", ms(asked) + " ms"}, {"Answered at", ms(asked+trip) + " ms"}, {"Server's time", ms(told) + " ms"}}
	task := "A client asks a time server. The first two times are by its own clock."
	if level == 3 {
		other := Card{"Other sample's round trip", ms(trip+draw(3, 20)) + " ms"}
		cards, task = append(cards, other), task+" It uses the better of two samples."
	}
	cards = append(cards, Card{"Least one-way delay", ms(least) + " ms"})
	return &Question{
		Task: task, Conventions: "Cristian's algorithm, with no drift and no time spent in the server.",
		Parts: []Part{
			amountPart("What does the client set its clock to?", "ms", cards, told+trip/2, Solution{
				Hints:   []string{"The server's time is already old when it arrives. By how much, most likely?", "The round trip took " + ms(trip) + " ms."},
				Working: fmt.Sprintf("%s + (%s − %s) / 2 = %s ms.", ms(told), ms(asked+trip), ms(asked), ms(told+trip/2)),
			}, amountGuess{Mistake: mistakes.WholeTrip, Answer: told + trip}, amountGuess{Mistake: mistakes.FlippedSign, Answer: told - trip/2},
				amountGuess{Mistake: mistakes.IgnoredDelay, Answer: told}),
			amountPart("By at most how much, either way, can that be wrong?", "ms", cards, trip/2-least, Solution{
				Hints:   []string{"The answer took at least the least delay, and at most the round trip less that.", "The estimate is in the middle of that range."},
				Working: fmt.Sprintf("%s / 2 − %s = %s ms.", ms(trip), ms(least), ms(trip/2-least)),
			}, amountGuess{Mistake: mistakes.WholeTrip, Answer: trip - least}, amountGuess{Mistake: mistakes.WholeTrip, Answer: trip - 2*least},
				amountGuess{Mistake: mistakes.IgnoredLeast, Answer: trip / 2}),
		},
	}
}
