package quiz

import (
	"errors"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// What the kinds about physical clocks share. An answer of the Amount form is one number of microseconds.

func amount(d time.Duration) Answer { return Answer{d.Microseconds()} }

type amountGuess = mistakes.Guess[time.Duration]

func amountPart(prompt, unit string, cards []Card, key time.Duration, solution Solution, guesses ...amountGuess) Part {
	return Part{
		Form: Amount, Prompt: prompt, Unit: unit, Event: engine.None, Cards: cards, Key: amount(key),
		explain: func() Solution { return solution },
		guesses: func() []guess {
			return mapped(guesses, func(g amountGuess) guess { return guess{Mistake: g.Mistake, Answer: amount(g.Answer)} })
		},
	}
}

func drawMilliseconds(stream *random.Stream) func(low, high int) time.Duration {
	return func(low, high int) time.Duration { return time.Duration(stream.Between(low, high)) * time.Millisecond }
}

func ms(d time.Duration) string { return engine.InUnit(d, time.Millisecond) }

func (p *Part) formatAmount(a Answer) string {
	unit, _ := syntax.Duration("1" + p.Unit)
	return engine.InUnit(time.Duration(a[0])*time.Microsecond, unit) + " " + p.Unit
}

// readAmount takes any unit, or none for the part's own, and halves as ".5", ",5", "½" or "1/2".
func (p *Part) readAmount(typed string) (Answer, error) {
	typed = strings.TrimSuffix(strings.TrimSpace(strings.Map(asciiDigit, typed)), ".")
	typed = strings.NewReplacer("±", "", "+/-", "", "+-", "", " 1/2", ".5").Replace(typed)
	if before, after, found := strings.Cut(typed, ",5"); found && strings.IndexAny(after+" ", "0123456789") != 0 {
		typed = before + ".5" + after
	}
	if before, after, found := strings.Cut(typed, "1/2"); found && strings.Trim(before, "+-− ") == "" {
		typed = before + ".5" + after
	}
	d, err := syntax.Duration(typed + p.Unit)
	if err != nil || strings.IndexFunc(typed, func(r rune) bool { return r > '9' && r != '−' && r != '½' && r != '–' }) >= 0 {
		d, err = syntax.Duration(typed)
	}
	if err != nil || len(strings.Fields(strings.Trim(strings.TrimRight(typed, "abcdefghijklmnopqrstuvwxyzµ"), "+-−½ "))) > 1 {
		return nil, errors.New("give one number, such as 2.5, with a unit unless it is in " + p.Unit)
	}
	return amount(d), nil
}
