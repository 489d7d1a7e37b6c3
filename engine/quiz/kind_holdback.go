package quiz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/algorithms"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "holdback", Title: "Which messages are held back", rank: 160, draw: drawHoldback})
}

type letter struct {
	sender int
	counts engine.Vector
}

// drawLetters returns broadcasts that could really have been made, in a random order of arrival.
func drawLetters(stream *random.Stream, start engine.Vector, count int) (letters []letter) {
	known := slices.Repeat([]engine.Vector{start}, len(start))
	for len(letters) < count {
		sender := stream.Below(len(start))
		d := engine.VectorDerivation{Own: known[sender], Process: sender, Ticks: true}
		if len(letters) > 0 && stream.Below(3) > 0 {
			d.Sent = []engine.Vector{pick(stream, letters).counts}
		}
		known[sender] = d.Stamp()
		letters = append(letters, letter{sender, known[sender]})
	}
	random.Shuffle(stream, letters)
	return letters
}

// deliverAll returns, for each letter, the arrival at which it is delivered.
func deliverAll(letters []letter, start engine.Vector, ready func(m letter, delivered engine.Vector) bool) []int {
	delivered, at := slices.Clone(start), slices.Repeat([]int{engine.None}, len(letters))
	for arrival := range letters {
		for i := 0; i <= arrival; i++ {
			if m := letters[i]; at[i] == engine.None && ready(m, delivered) {
				delivered[m.sender]++
				at[i], i = arrival, -1
			}
		}
	}
	return at
}

func drawHoldback(stream *random.Stream, level int) *Question {
	start := make(engine.Vector, shapes[level].processes)
	for p := range start {
		start[p] = stream.Below(2 * level)
	}
	letters := drawLetters(stream, start, 3+level)
	right := deliverAll(letters, start, func(m letter, delivered engine.Vector) bool {
		return algorithms.Deliverable(m.counts, m.sender, delivered) == engine.None
	})
	onlySender := deliverAll(letters, start, func(m letter, delivered engine.Vector) bool { return m.counts[m.sender] == delivered[m.sender]+1 })
	skippedGap := deliverAll(letters, start, func(m letter, delivered engine.Vector) bool {
		delivered = slices.Clone(delivered)
		delivered[m.sender] = m.counts[m.sender] - 1
		return algorithms.Deliverable(m.counts, m.sender, delivered) == engine.None
	})
	held := func(at []int) (answer Answer) {
		for i := range at {
			if at[i] != i {
				answer = append(answer, int64(i))
			}
		}
		return answer
	}
	key := held(right)
	if len(key) < 2 || len(key) > len(letters)-2 {
		return nil
	}
	for _, other := range [...]Answer{held(onlySender), held(skippedGap)} { // each slip must give another answer that can be picked
		if other == nil || slices.Equal(other, key) {
			return nil
		}
	}
	names := strings.Split(eventNames[:len(letters)], "")
	cards := []Card{{"R has delivered", start.String()}}
	for i, m := range letters {
		cards = append(cards, Card{names[i] + " from " + processNames[m.sender], m.counts.String()})
	}
	working := func(i int64) string {
		var missing []string
		for j, m := range letters[i+1:] {
			if m.counts.Compare(letters[i].counts) == engine.Before {
				missing = append(missing, names[int(i)+1+j])
			}
		}
		if missing == nil {
			return fmt.Sprintf("%s %s needs nothing that comes later, so it is delivered as it arrives.", names[i], letters[i].counts)
		}
		return fmt.Sprintf("%s %s needs %s, so it waits until %s arrives.", names[i], letters[i].counts, engine.JoinWithAnd(missing), names[right[i]])
	}
	q := &Question{
		Task:        "These broadcasts reach a listener R in this order.",
		Conventions: "Causal broadcast. A vector counts the broadcasts of " + engine.JoinWithAnd(processNames[:len(start)]) + " that the sender had delivered, this one included.",
	}
	ask := func(form Form, prompt, working string, answer func(at []int) Answer) {
		q.Parts = append(q.Parts, Part{
			Form: form, Prompt: prompt, Event: engine.None, Cards: cards, Options: wordOptions(names...), Key: answer(right),
			guesses: func() []guess {
				return []guess{{Mistake: mistakes.OnlySender, Answer: answer(onlySender)}, {Mistake: mistakes.SkippedGap, Answer: answer(skippedGap)}}
			},
			explain: func() Solution {
				return Solution{Working: working, Hints: []string{
					"A message is delivered if its sender's entry is 1 more than R's count, and no other entry is more than R's.",
					"Keep R's counts as you go. After each delivery, look at the held messages again.",
				}}
			},
		})
	}
	ask(AllOf, "Which are held back when they arrive?", strings.Join(mapped(key, working), " "), held)
	// On paper all parts show at once, so being asked about must not mean being held.
	timed := Answer{0, 1, 2, 3, 4}[:len(letters)-1]
	random.Shuffle(stream, timed)
	for _, i := range timed[:min(level, 2)] {
		ask(OneOf, "At which arrival is "+names[i]+" delivered?", working(i), func(at []int) Answer { return Answer{int64(at[i])} })
	}
	return q
}
