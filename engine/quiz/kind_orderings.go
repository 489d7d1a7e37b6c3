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

// broadcast is an event that sends to all, and the event of its delivery at each process.
type broadcast struct {
	send       int
	deliveries []int
}

// drawBroadcasts returns a run in which every process delivers every broadcast once. A sender delivers its own at once, or in an event of its own.
func drawBroadcasts(stream *random.Stream, count int, atOnce bool) (*engine.Trace, []broadcast) {
	var b engine.Builder
	for _, name := range processNames {
		b.Process(name)
	}
	names := strings.Split(eventNames[:count], "")
	random.Shuffle(stream, names)
	type flight struct{ broadcast, to int }
	var flying []flight
	var sends []engine.Ref
	deliveries := make([][3]engine.Ref, count)
	for len(sends) < count || len(flying) > 0 {
		if i, sender := len(sends), stream.Below(3); i < count && stream.Below(len(flying)+1) == 0 {
			sends = append(sends, b.Event(sender, names[i], engine.Anywhere))
			deliveries[i][sender] = sends[i]
			for offset := oneIf(atOnce); offset < 3; offset++ {
				flying = append(flying, flight{i, (sender + offset) % 3})
			}
			continue
		}
		at := stream.Below(len(flying))
		f := flying[at]
		flying = slices.Delete(flying, at, at+1)
		if deliveries[f.broadcast][f.to] = b.Event(f.to, names[f.broadcast]+strconv.Itoa(f.to+1), engine.Anywhere); f.to != sends[f.broadcast].Process {
			b.Message(sends[f.broadcast], deliveries[f.broadcast][f.to], "")
		}
	}
	trace, broadcasts := mustBuild(&b, engine.Rules{}), make([]broadcast, count)
	for i := range broadcasts {
		broadcasts[i] = broadcast{trace.Find(sends[i]), mapped(deliveries[i][:], trace.Find)}
	}
	return trace, broadcasts
}

// disorder is the proof that a run lacks an ordering.
type disorder struct {
	reason string
	chain  []int
}

// disorders returns what breaks FIFO, causal and total order, or nil for each that holds.
func disorders(trace *engine.Trace, broadcasts []broadcast) (found [3]*disorder) {
	for _, x := range broadcasts {
		for _, y := range broadcasts {
			a, b, sender := trace.Label(x.send), trace.Label(y.send), trace.Ref(x.send).Process
			for p, name := range processNames {
				if y.deliveries[p] >= x.deliveries[p] {
					continue
				}
				overtakes, swapped := fmt.Sprintf(", but %s delivers %s first.", name, b), []int{y.deliveries[p], x.deliveries[p]}
				if sender == trace.Ref(y.send).Process && x.send < y.send {
					found[0] = cmp.Or(found[0], &disorder{processNames[sender] + " sends " + a + " before " + b + overtakes, swapped})
				}
				if trace.Relate(x.send, y.send) == engine.Before {
					found[1] = cmp.Or(found[1], &disorder{a + " happened before " + b + overtakes, trace.Chain(x.send, y.send)})
				}
				if x.deliveries[0] < y.deliveries[0] {
					found[2] = cmp.Or(found[2], &disorder{"P1 delivers " + a + " before " + b + overtakes, swapped})
				}
			}
		}
	}
	return found
}

func drawOrderings(stream *random.Stream, level int) *Question {
	// Causal order implies FIFO. Total order implies both only where a sender delivers its own broadcast at once.
	cases := [][3]bool{{false, false, false}, {true, false, false}, {true, true, false}, {true, true, true}, {false, false, true}, {true, false, true}}
	conventions := "Event a is a broadcast, and a2 is its delivery at P2. A sender delivers its own broadcast later, like any other."
	if level < 3 {
		cases, conventions = cases[:4], "Event a is a broadcast, which its sender delivers at once. a2 is its delivery at P2."
	}
	wanted := pick(stream, cases)
	for range 400 {
		trace, broadcasts := drawBroadcasts(stream, [...]int{1: 2, 2: 4, 3: 3}[level], level < 3)
		if found := disorders(trace, broadcasts); wanted == [3]bool{found[0] == nil, found[1] == nil, found[2] == nil} {
			return &Question{
				Task: "Look at the order in which each process delivers.", Trace: trace, Conventions: conventions,
				Parts: []Part{orderingPart(found, 0), orderingPart(found, 1), orderingPart(found, 2)},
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
			s := Solution{Hints: []string{words.rule, "Write down each lane's deliveries in order, and compare the lanes for each such pair."}, Working: "Yes. " + words.holds}
			if d := found[which]; d != nil {
				s.Working, s.Chain = "No. "+d.reason, d.chain
			}
			return s
		},
	}
}
