package quiz

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "orderings", Title: "FIFO, causal or total order", rank: 170, draw: drawOrderings})
}

// drawBroadcasts returns a run in which every process delivers every broadcast once, and the event of each delivery.
func drawBroadcasts(stream *random.Stream, count int) (*engine.Trace, [][3]int) {
	var b engine.Builder
	for _, name := range processNames {
		b.Process(name)
	}
	names := strings.Split(eventNames[:count], "")
	random.Shuffle(stream, names)
	type flight struct{ broadcast, from, to int }
	var flying []flight
	var refs [][3]engine.Ref
	for len(refs) < count || len(flying) > 0 {
		if i, sender := len(refs), stream.Below(3); i < count && stream.Below(len(flying)+1) == 0 {
			refs = append(refs, [3]engine.Ref{})
			refs[i][sender] = b.Event(sender, names[i], engine.Anywhere)
			flying = append(flying, flight{i, sender, (sender + 1) % 3}, flight{i, sender, (sender + 2) % 3})
			continue
		}
		at := stream.Below(len(flying))
		f := flying[at]
		flying = slices.Delete(flying, at, at+1)
		refs[f.broadcast][f.to] = b.Event(f.to, names[f.broadcast]+strconv.Itoa(f.to+1), engine.Anywhere)
		b.Message(refs[f.broadcast][f.from], refs[f.broadcast][f.to], "")
	}
	trace := mustBuild(&b, engine.Rules{})
	return trace, mapped(refs, func(at [3]engine.Ref) [3]int { return [3]int(mapped(at[:], trace.Find)) })
}

// disorder is the proof that a run lacks an ordering.
type disorder struct {
	reason string
	chain  []int
}

// disorders returns what breaks FIFO, causal and total order, or nil for each that holds.
func disorders(trace *engine.Trace, deliveries [][3]int) (found [3]*disorder) {
	for _, x := range deliveries {
		for _, y := range deliveries {
			first, second := slices.Min(x[:]), slices.Min(y[:])
			a, b, sender := trace.Label(first), trace.Label(second), trace.Ref(first).Process
			for p, name := range processNames {
				if y[p] >= x[p] || y[sender] < x[sender] {
					continue
				}
				overtakes := fmt.Sprintf(", but %s delivers %s first.", name, b)
				if sender == trace.Ref(second).Process {
					found[0] = cmp.Or(found[0], &disorder{processNames[sender] + " sends " + a + " before " + b + overtakes, []int{y[p], x[p]}})
				}
				if trace.Relate(first, second) == engine.Before {
					found[1] = cmp.Or(found[1], &disorder{a + " happened before " + b + overtakes, trace.Chain(first, second)})
				}
				found[2] = cmp.Or(found[2], &disorder{processNames[sender] + " delivers " + a + " before " + b + overtakes, []int{y[p], x[p]}})
			}
		}
	}
	return found
}

func drawOrderings(stream *random.Stream, level int) *Question {
	// As a sender delivers its own broadcast at once, each ordering implies the one before. The four cases are equally likely.
	holding := stream.Below(4)
	for range 400 {
		trace, deliveries := drawBroadcasts(stream, [...]int{1: 2, 2: 4, 3: 5}[level])
		found := disorders(trace, deliveries)
		if oneIf(found[0] == nil)+oneIf(found[1] == nil)+oneIf(found[2] == nil) == holding {
			return &Question{
				Task: "Look at the order in which each process delivers.", Trace: trace,
				Conventions: "Event a is a broadcast, which its sender delivers at once. a2 is its delivery at P2.",
				Parts:       []Part{orderingPart(found, 0), orderingPart(found, 1), orderingPart(found, 2)},
			}
		}
	}
	return nil
}

func orderingPart(found [3]*disorder, which int) Part {
	answer := func(which int) Answer { return Answer{int64(oneIf(found[which] != nil))} }
	words := [...]struct{ name, rule, holds string }{
		{"FIFO", "FIFO order is only about two broadcasts of the same sender.", "Every process delivers each sender's broadcasts in the order of sending."},
		{"causal", "Causal order is only about two broadcasts of which one happened before the other.", "No broadcast is delivered ahead of one that happened before it."},
		{"total", "Total order is about any two broadcasts, concurrent ones too.", "All processes deliver in the same order."},
	}[which]
	return Part{
		Form: OneOf, Prompt: "Is this run in " + words.name + " order?", Event: engine.None, Options: wordOptions("yes", "no"), Key: answer(which),
		guesses: func() []guess {
			return [...][]guess{
				nil,
				{{Mistake: mistakes.OnlySender, Answer: answer(0)}, {Mistake: mistakes.FearedConcurrent, Answer: answer(2)}},
				{{Mistake: mistakes.FreedConcurrent, Answer: answer(1)}},
			}[which]
		},
		explain: func() Solution {
			s := Solution{Hints: []string{words.rule, "Write down each lane's letters in order, and compare the lanes for each such pair."}, Working: "Yes. " + words.holds}
			if d := found[which]; d != nil {
				s.Working, s.Chain = "No. "+d.reason, d.chain
			}
			return s
		},
	}
}
