package quiz

import (
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "cut", Title: "Consistent cuts", rank: 100, draw: drawCuts})
}

func drawCuts(stream *random.Stream, level int) *Question {
	trace := drawDiagram(stream, level, engine.Rules{})
	if trace == nil {
		return nil
	}
	// One cut with an orphan, one that is consistent with a message in flight, and then any that a message crosses.
	var cuts []engine.Cut
	for tries := 0; len(cuts) < 2+level; tries++ {
		if tries == 60 {
			return nil
		}
		cut := make(engine.Cut, trace.Processes())
		for p := range cut {
			cut[p] = stream.Between(1, trace.LaneLen(p)-1)
		}
		orphans, inFlight := trace.Crossings(cut)
		wanted := [...]bool{len(orphans) == 1, orphans == nil && inFlight != nil, orphans != nil || inFlight != nil}[min(len(cuts), 2)]
		if wanted && drawsPlainly(trace, cut) && !slices.ContainsFunc(cuts, func(other engine.Cut) bool { return slices.Equal(other, cut) }) {
			cuts = append(cuts, cut)
		}
	}
	random.Shuffle(stream, cuts)
	return &Question{
		Task: "Look at the arrows that cross the cut.", Trace: trace,
		Conventions: "A cut is consistent if it could be a state of the whole system.",
		Parts:       mapped(cuts, func(cut engine.Cut) Part { return cutPart(trace, cut) }),
	}
}

// drawsPlainly reports whether no arrow over the middle lane crosses the drawn cut and then crosses back.
func drawsPlainly(trace *engine.Trace, cut engine.Cut) bool {
	const margin = engine.Column / 2
	middle := trace.Event(trace.Find(engine.Ref{Process: 1, Index: cut[1] - 1})).Time + engine.Column/2
	for m := range trace.Messages() {
		from, to := trace.Message(m).From, trace.Message(m).To
		inside := trace.Inside(cut, from)
		if trace.Ref(from).Process+trace.Ref(to).Process != 2 || inside != trace.Inside(cut, to) {
			continue
		}
		if passes := (trace.Event(from).Time + trace.Event(to).Time) / 2; inside && passes > middle-margin || !inside && passes < middle+margin {
			return false
		}
	}
	return true
}

func cutPart(trace *engine.Trace, cut engine.Cut) Part {
	yes, no := Answer{0}, Answer{1}
	part := Part{Form: OneOf, Event: engine.None, Cut: cut, Options: wordOptions("yes", "no"), Key: yes}
	var names []string
	for p, count := range cut {
		names = append(names, trace.Label(trace.Find(engine.Ref{Process: p, Index: count - 1})))
	}
	part.Prompt = "Is the cut just after " + engine.JoinWithAnd(names) + " consistent?"
	if orphans, _ := trace.Crossings(cut); orphans != nil {
		part.Key = no
	}
	// Some message crosses each of these cuts.
	part.guesses = func() []guess {
		return []guess{{Mistake: mistakes.MissedOrphan, Answer: yes}, {Mistake: mistakes.FearedFlight, Answer: no}}
	}
	part.explain = func() Solution {
		return Solution{Working: trace.DescribeCut(cut), Hints: []string{
			"Only messages that cross the cut matter. Which way does each one cross it?",
			"A state may hold a message that is still on its way. It cannot hold a receipt without its send.",
		}}
	}
	return part
}
