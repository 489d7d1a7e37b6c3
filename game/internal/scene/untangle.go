package scene

import (
	"math"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
)

// NewQuestionTimeline is for a short run whose arrows a student must read. It shifts events,
// without changing their order, so that an arrow keeps clear of those on a lane that it crosses.
func NewQuestionTimeline(trace *engine.Trace) *Timeline {
	const mostEvents, passes, mostGrowth = 40, 3, 0.45
	t := NewTimeline(trace)
	if trace.Len() == 0 || trace.Len() > mostEvents || trace.Marks() > 0 {
		return t
	}
	last := trace.Len() - 1
	longest, least := t.events[last]+mostGrowth, t.tangle(t.events)
	for range passes {
		for e := 1; e <= last && least > 0; e++ {
			for _, shift := range [...]float64{0.15, -0.15, 0.3, -0.3, 0.6} {
				for _, end := range [...]int{e + 1, last + 1} { // the event alone, or with all that follow
					columns := slices.Clone(t.events)
					for moved := e; moved < end; moved++ {
						columns[moved] += shift
					}
					if tangle := t.tangle(columns); tangle < least-0.005 && columns[last] <= longest && t.allows(columns) {
						t.events, least = columns, tangle
					}
				}
			}
		}
	}
	t.end = t.events[last]
	t.indexMessages()
	return t
}

// tangle grows as arrows pass nearer to events that they have nothing to do with.
func (t *Timeline) tangle(columns []float64) (sum float64) {
	const ample = 0.65
	for m := range t.trace.Messages() {
		message := t.trace.Message(m)
		from := t.trace.Ref(message.From).Process
		for p := min(from, message.Target) + 1; p < max(from, message.Target) && message.To != engine.None; p++ {
			crossing := columns[message.From] + (columns[message.To]-columns[message.From])*float64(p-from)/float64(message.Target-from)
			for e := t.trace.Find(engine.Ref{Process: p}); e != engine.None; e = t.trace.Next(e) {
				lack := max(0, ample-math.Abs(columns[e]-crossing))
				sum += lack * lack * lack
			}
		}
	}
	return sum
}

// allows reports whether some columns keep the order and the least distances of a timeline.
func (t *Timeline) allows(columns []float64) bool {
	const slack = 1e-9
	for e, column := range columns {
		if previous := t.trace.Previous(e); previous != engine.None && column < columns[previous]+1-slack {
			return false
		}
		for _, m := range t.trace.Received(e) {
			if column < columns[m.From]+leastFlight-slack {
				return false
			}
		}
	}
	return slices.IsSorted(columns)
}
