package engine

import "slices"

// Relation is how one event, or one vector, stands to another.
type Relation int

// The relations, read as "a is Before b".
const (
	Same Relation = iota
	Before
	After
	Concurrent
)

// String returns "same", "before", "after" or "concurrent".
func (r Relation) String() string {
	return [...]string{"same", "before", "after", "concurrent"}[r]
}

// Relate returns how event a stands to event b. It follows the events and
// arrows, whatever rules the trace is stamped by.
func (t *Trace) Relate(a, b int) Relation {
	if a == b {
		return Same
	}
	earlier := t.events[min(a, b)]
	switch {
	case t.pastOf(max(a, b))[earlier.process] <= earlier.index:
		return Concurrent
	case a < b:
		return Before
	default:
		return After
	}
}

// Chain returns events that prove a happened before b: a, the two ends of each
// message on the way, and b. It uses as few messages as possible. It is nil
// unless a happened before b.
func (t *Trace) Chain(a, b int) []int {
	if t.Relate(a, b) != Before {
		return nil
	}
	// A hop is the earliest way found so far into a lane.
	type hop struct {
		send, entry int
		before      *hop
	}
	reached := make([]*hop, len(t.lanes))
	reached[t.events[a].process] = &hop{send: a, entry: a}
	scanned := slices.Repeat([]int{b}, len(t.lanes)) // sends from here on are already followed
	goal := t.events[b].process
	for reached[goal] == nil {
		for p, from := range slices.Clone(reached) {
			if from == nil {
				continue
			}
			for e := from.entry; e != None && e < scanned[p]; e = t.Next(e) {
				for _, m := range t.Sent(e) {
					if best := reached[m.Target]; m.To != None && m.To <= b && (best == nil || m.To < best.entry) {
						reached[m.Target] = &hop{e, m.To, from}
					}
				}
			}
			scanned[p] = from.entry
		}
	}
	chain := []int{b}
	for h := reached[goal]; h != nil; h = h.before {
		chain = append(chain, h.entry, h.send)
	}
	slices.Reverse(chain)
	return slices.Compact(chain)
}
