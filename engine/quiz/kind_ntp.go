package quiz

import (
	"fmt"
	"time"

	"github.com/clocklanes/clocklanes/engine/internal/algorithms"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "ntp", Title: "NTP's offset and delay", rank: 130, draw: drawNTP})
}

func drawNTP(stream *random.Stream, level int) *Question {
	draw := drawMilliseconds(stream)
	// Level 1 has a server that is ahead and whole answers; from level 2 there are halves, and at 3 the server is behind.
	ahead, out, back, held := draw(20, 90), draw(5, 30), draw(5, 30), draw(2, 9)
	if level == 3 {
		ahead = -ahead
	}
	if ((out-back)/time.Millisecond%2 != 0) != (level > 1) {
		return nil
	}
	t1 := draw(100, 900)
	t2, t3, t4 := t1+out+ahead, t1+out+held+ahead, t1+out+held+back
	offset, delay := algorithms.OffsetAndDelay(t1, t2, t3, t4)
	cards := []Card{{"T1, client sends", ms(t1) + " ms"}, {"T2, server receives", ms(t2) + " ms"}, {"T3, server sends", ms(t3) + " ms"}, {"T4, client receives", ms(t4) + " ms"}}
	return &Question{
		Task: "Each time is by the clock of the machine that it happens on.", Conventions: "NTP. The offset is server minus client. The delay is the time on the network, both ways.",
		Parts: []Part{
			amountPart("What is the offset?", "ms", cards, offset, Solution{
				Hints:   []string{"T2 − T1 is the offset plus one delay. T3 − T4 is the offset less the other.", "Take the mean of those two."},
				Working: fmt.Sprintf("((%s − %s) + (%s − %s)) / 2 = %s ms.", ms(t2), ms(t1), ms(t3), ms(t4), ms(offset)),
			}, amountGuess{Mistake: mistakes.FlippedSign, Answer: -offset}, amountGuess{Mistake: mistakes.IgnoredDelay, Answer: t2 - t1},
				amountGuess{Mistake: mistakes.IgnoredDelay, Answer: t3 - t4}),
			amountPart("What is the delay?", "ms", cards, delay, Solution{
				Hints:   []string{"Subtract only times that come from the same clock.", "The client's wait includes the time that the server held the request."},
				Working: fmt.Sprintf("(%s − %s) − (%s − %s) = %s ms.", ms(t4), ms(t1), ms(t3), ms(t2), ms(delay)),
			}, amountGuess{Mistake: mistakes.CountedHandling, Answer: t4 - t1}, amountGuess{Mistake: mistakes.CountedHandling, Answer: delay + 2*held}),
		},
	}
}
