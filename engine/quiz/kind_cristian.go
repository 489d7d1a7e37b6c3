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
	draw := drawMilliseconds(stream)
	least, asked, told := draw(2, 6), draw(10, 90)*100, draw(1000, 9000)
	trip := 2 * draw(9, 24)
	if level > 1 { // an odd round trip brings halves
		trip += time.Millisecond
	}
	sample := func(asked, trip, told time.Duration) []Card {
		return []Card{{"Asked at", ms(asked) + " ms"}, {"Answer received at", ms(asked+trip) + " ms"}, {"Server's time", ms(told) + " ms"}}
	}
	cards, task := sample(asked, trip, told), "A client asks a time server, and notes by its own clock when it asked and was answered."
	if level == 3 {
		shift := 100 * time.Millisecond * time.Duration(pick(stream, []int{-1, 1}))
		if slower := sample(asked+shift, trip+draw(3, 20), told+shift+draw(1, 5)); shift < 0 {
			cards = append(slower, cards...)
		} else {
			cards = append(cards, slower...)
		}
		for i := range cards {
			cards[i].Event += []string{" (first)", " (second)"}[i/3]
		}
		task += " It asks twice. Answer for the moment when the better sample arrives."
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
