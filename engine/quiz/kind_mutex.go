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
	register(Kind{Name: "mutex", Title: "Who enters next", rank: 150, draw: drawMutex})
}

// withRequests adds an event to the end of each lane. Those events are concurrent, so every request is made before any arrives.
func withRequests(trace *engine.Trace) (*engine.Trace, []int) {
	var b engine.Builder
	for p := range trace.Processes() {
		b.Process(trace.ProcessName(p))
		for _, name := range append(laneLabels(trace, p), "ask"+strconv.Itoa(p+1)) {
			b.Event(p, name, engine.Anywhere)
		}
	}
	for m := range trace.Messages() {
		b.Message(trace.Ref(trace.Message(m).From), trace.Ref(trace.Message(m).To), "")
	}
	longer := mustBuild(&b, trace.Rules())
	return longer, inLaneOrder(longer, func(e int) bool { return longer.Next(e) == engine.None })
}

func drawMutex(stream *random.Stream, level int) *Question {
	starts := differentValues(stream, level, 0, 1, 2, 3)
	history := drawDiagram(stream, level, engine.Rules{Start: starts})
	if history == nil {
		return nil
	}
	trace, requests := withRequests(history)
	queue := func(stamp func(e int) int64, ties int) []int {
		return mapped(slices.SortedFunc(slices.Values(requests), func(a, b int) int {
			return cmp.Or(cmp.Compare(stamp(a), stamp(b)), ties*(trace.Ref(a).Process-trace.Ref(b).Process))
		}), func(e int) int { return trace.Ref(e).Process })
	}
	order, byDrawing, tiesReversed := queue(trace.Lamport, 1), queue(func(e int) int64 { return int64(e) }, 1), queue(trace.Lamport, -1)
	byLane := queue(func(e int) int64 { return starts[trace.Ref(e).Process] + int64(trace.Ref(e).Index) }, 1)
	if slices.Equal(order, byLane) || level > 1 && slices.Equal(order, byDrawing) || level == 3 && slices.Equal(order, tiesReversed) {
		return nil
	}
	q := &Question{
		Task: "Each process asks for the critical section in its last event.", Trace: trace,
		Conventions: trace.DescribeLamport() + " Requests are granted by stamp; in a tie, the lower-numbered process goes first.",
	}
	stamped := mapped(order, func(p int) string { return fmt.Sprintf("(%d, %s)", trace.Lamport(requests[p]), trace.ProcessName(p)) })
	ask := func(prompt string, options []Option, working string, answer func(order []int) int) {
		q.Parts = append(q.Parts, Part{
			Form: OneOf, Prompt: prompt, Event: engine.None, About: requests, Options: options, Key: Answer{int64(answer(order))},
			guesses: func() (guesses []guess) {
				orders := map[*mistakes.Mistake][]int{mistakes.FurtherLeft: byDrawing, mistakes.TieBreak: tiesReversed}
				for habit, stamps := range (&Question{Trace: trace}).stampsByHabit() {
					orders[habit] = queue(func(e int) int64 { return stamps[e][0] }, 1)
				}
				for _, m := range mistakes.All() {
					if orders[m] != nil {
						guesses = append(guesses, guess{Mistake: m, Answer: Answer{int64(answer(orders[m]))}})
					}
				}
				return guesses
			},
			explain: func() Solution {
				stamps := mapped(requests, func(e int) string { return fmt.Sprintf("%s is %d", trace.Label(e), trace.Lamport(e)) })
				return Solution{
					Hints:   []string{"Work out the Lamport stamp of each request. Mind the start values and the receives.", strings.Join(stamps, ", ") + "."},
					Working: working,
				}
			},
		})
	}
	processes := wordOptions(processNames[:len(order)]...)
	for place, prompt := range []string{"Who enters first?", "Who enters next, once the first has left?"}[:len(order)-1] {
		ask(prompt, processes, "In every queue, "+stamped[place]+" comes "+[]string{"first.", "second."}[place], func(order []int) int { return order[place] })
	}
	if level == 3 {
		hearer := stream.Below(len(order))
		asker := stream.Other(len(order), hearer)
		defers := func(order []int) int { return oneIf(slices.Index(order, hearer) < slices.Index(order, asker)) }
		ask(fmt.Sprintf("Under Ricart–Agrawala, %s is waiting when %s's request arrives. What does it do?", processNames[hearer], processNames[asker]),
			wordOptions("reply", "defer"), "The order is "+strings.Join(stamped, ", ")+". "+[...]string{"The other request comes first, so it replies.", "Its own request comes first, so it defers."}[defers(order)], defers)
	}
	return q
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
