package quiz

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "order", Title: "Put events in total order", rank: 80, inMix: true, draw: drawOrder})
}

func drawOrder(stream *random.Stream, level int) *Question {
	// Different starts keep the order from being read off the drawing.
	starts := differentValues(stream, level, 0, 1, 2, 3)
	trace := drawDiagram(stream, level, engine.Rules{Start: starts})
	if trace == nil {
		return nil
	}
	all := inLaneOrder(trace, everyEvent)
	for range 12 {
		random.Shuffle(stream, all)
		events := inLaneOrder(trace, func(e int) bool { return slices.Contains(all[:3+level], e) })
		stamps := mapped(events, trace.Lamport)
		if slices.Sort(stamps); len(slices.Compact(stamps)) == len(events) {
			continue // there is no tie
		}
		sorted := func(stamp func(e int) int64, ties int) Answer {
			answer := make(Answer, len(events))
			for i := range answer {
				answer[i] = int64(i)
			}
			slices.SortFunc(answer, func(i, j int64) int { return cmp.Or(cmp.Compare(stamp(events[i]), stamp(events[j])), ties*int(i-j)) })
			return answer
		}
		key := sorted(trace.Lamport, 1)
		guesses := []guess{
			{Mistake: mistakes.TieBreak, Answer: sorted(trace.Lamport, -1)},
			{Mistake: mistakes.FurtherLeft, Answer: sorted(func(e int) int64 { return int64(e) }, 1)},
			{Mistake: mistakes.IgnoredMessage, Answer: sorted(func(e int) int64 { return starts[trace.Ref(e).Process] + int64(trace.Ref(e).Index) }, 1)},
		}
		orders := append(mapped(guesses, func(g guess) Answer { return g.Answer }), key)
		slices.SortFunc(orders, slices.Compare)
		// Each slip must cost the mark. With three processes there is also room to tell the slips apart.
		hidden := slices.ContainsFunc(guesses, func(g guess) bool { return slices.Equal(g.Answer, key) })
		if hidden || level > 1 && len(slices.CompactFunc(orders, slices.Equal)) <= len(guesses) {
			continue
		}
		return &Question{
			Task: "Work out the Lamport stamps.", Trace: trace,
			Conventions: trace.DescribeLamport() + " Order by stamp; in a tie, the lower-numbered process goes first.",
			Parts: []Part{{
				Form: InOrder, Prompt: "Put the marked events in total order.", Event: engine.None, About: events, Options: eventOptions(trace, events), Key: key,
				guesses: func() []guess {
					all := slices.Clone(guesses)
					for habit, stamps := range (&Question{Trace: trace}).stampsByHabit() {
						all = append(all, guess{Mistake: habit, Answer: sorted(func(e int) int64 { return stamps[e][0] }, 1)})
					}
					return all
				},
				explain: func() Solution { return solveOrder(trace, events, key) },
			}},
		}
	}
	return nil
}

func solveOrder(trace *engine.Trace, events []int, key Answer) Solution {
	stamped := mapped(events, func(e int) string { return fmt.Sprintf("%s is %d", trace.Label(e), trace.Lamport(e)) })
	ordered := mapped(key, func(option int64) string {
		e := events[option]
		return fmt.Sprintf("%s (%d, %s)", trace.Label(e), trace.Lamport(e), trace.ProcessName(trace.Ref(e).Process))
	})
	return Solution{
		Hints:   []string{"Work out the Lamport stamps first. Mind the start values and the receives.", strings.Join(stamped, ", ") + "."},
		Working: "By stamp and then by process: " + strings.Join(ordered, ", ") + ".",
	}
}
