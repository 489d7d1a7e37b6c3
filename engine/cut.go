package engine

import (
	"cmp"
	"slices"

	"github.com/clocklanes/clocklanes/engine/internal/random"
)

// Cut is a line across the lanes: for each process, how many of its events come before it.
type Cut []int

// Inside reports whether event e comes before a cut. None does not.
func (t *Trace) Inside(c Cut, e int) bool {
	return e != None && int(t.events[e].index) < c[t.events[e].process]
}

// Crossings returns the messages that cross a cut. An orphan is received before
// it and sent after it; a cut is consistent if it has none. A lost message is not in flight.
func (t *Trace) Crossings(c Cut) (orphans, inFlight []int) {
	for m, message := range t.messages {
		switch sent, received := t.Inside(c, message.From), t.Inside(c, message.To); {
		case received && !sent:
			orphans = append(orphans, m)
		case sent && !received && !message.Lost:
			inFlight = append(inFlight, m)
		}
	}
	return orphans, inFlight
}

// Cone returns the causal past and future of an event as two cuts. The event is
// the last of its lane inside past, and the first of its lane outside future.
func (t *Trace) Cone(e int) (past, future Cut) {
	for p, count := range t.pastOf(e) {
		first, _ := slices.BinarySearchFunc(t.lanes[p].events, e, func(other int32, e int) int {
			if r := t.Relate(int(other), e); r == After || r == Same {
				return 1
			}
			return -1
		})
		past, future = append(past, int(count)), append(future, first)
	}
	return past, future
}

// NearestConsistent returns a consistent cut that the fewest events must cross
// to reach. On a very large and tangled cut it settles for the best found in a bounded search.
func (t *Trace) NearestConsistent(c Cut) Cut {
	least, most := make(Cut, len(c)), make(Cut, len(c))
	for p := range most {
		most[p] = t.LaneLen(p)
	}
	var best Cut
	bestDistance, budget := t.Len()+1, 5_000_000/(len(t.messages)+len(c)*len(c)+1)
	// Each orphan leaves a choice: take its send in, with its past, or leave its receive out, with its future.
	var search func(least, most Cut)
	search = func(least, most Cut) {
		cut, distance := make(Cut, len(c)), 0
		for p := range cut {
			if least[p] > most[p] {
				return
			}
			cut[p] = max(least[p], min(c[p], most[p]))
			distance += max(cut[p]-c[p], c[p]-cut[p])
		}
		if budget--; distance >= bestDistance || budget < 0 && best != nil {
			return
		}
		orphans, _ := t.Crossings(cut)
		if orphans == nil {
			best, bestDistance = cut, distance
			return
		}
		orphan := t.messages[orphans[0]]
		in, _ := t.Cone(orphan.From)
		_, out := t.Cone(orphan.To)
		for p := range c {
			in[p], out[p] = max(in[p], least[p]), min(out[p], most[p])
		}
		search(least, out)
		search(in, most)
	}
	search(least, most)
	return best
}

// TotalOrder returns the events by Lamport stamp. priority lists the processes in the order in which they win a tie.
func (t *Trace) TotalOrder(priority []int) []int {
	rank, order := make([]int, len(priority)), make([]int, t.Len())
	for place, p := range priority {
		rank[p] = place
	}
	for e := range order {
		order[e] = e
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(t.lamport[a], t.lamport[b]), rank[t.events[a].process]-rank[t.events[b].process])
	})
	return order
}

// Retimed returns the same events and messages with another legal timing, drawn from a seed.
// Physical clocks and looks into empty mailboxes belong to the old timing, as notes may, so they are left out.
func (t *Trace) Retimed(seed uint64) *Trace {
	var b Builder
	stream, times := random.New(seed, "retime"), make([]int64, t.Len())
	slowness := make([]int, len(t.lanes))
	for p := range t.lanes {
		b.Process(t.ProcessName(p))
		slowness[p] = stream.Between(Column/10, 3*Column/2)
	}
	for e := range times {
		event := t.Event(e)
		if times[e] = Column; t.Previous(e) != None {
			times[e] += times[t.Previous(e)]
		}
		for _, m := range t.Received(e) {
			times[e] = max(times[e], times[m.From]+minFlight)
		}
		times[e] += int64(stream.Below(slowness[event.Process]))
		b.Event(event.Process, event.Name, times[e])
	}
	for _, m := range t.messages {
		to := Ref{m.Target, None}
		if m.To != None {
			to = t.Ref(m.To)
		}
		b.send(arrow{t.Ref(m.From), to, m.Lost, m.Label})
	}
	b.deeds = t.deeds
	retimed, _ := b.Build(t.rules) // it was built once from the same events and arrows
	return retimed
}
