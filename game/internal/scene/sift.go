package scene

import (
	"slices"
	"strconv"

	"github.com/clocklanes/clocklanes/engine"
)

// leastFolded is the shortest stretch of a lane that is worth folding.
const leastFolded = 3

// Sift returns the timeline without some processes. With fold, a stretch of a lane that has no message and no
// error is drawn as its last event. Stamps stay those of the whole run.
func (t *Timeline) Sift(hidden []bool, fold bool) *Timeline {
	whole := t.trace
	var b engine.Builder
	lanes := make([]int, whole.Processes())
	for p := range lanes {
		if !hidden[p] {
			lanes[p] = b.Process(whole.ProcessName(p))
		}
	}
	shown := func(e int) bool { return e != engine.None && !hidden[whole.Ref(e).Process] }
	stretches := t.quietStretches(fold)
	refs, time, last := make([]engine.Ref, whole.Len()), int64(engine.Column), int64(0)
	var origins []int32
	var faults []int
	for e := range whole.Len() {
		event := whole.Event(e)
		if !shown(e) || stretches[e] < 0 {
			continue
		} else if stretches[e] > 0 {
			event.Name = strconv.Itoa(stretches[e]) + " events"
		}
		if t.isFault(e) {
			faults = append(faults, len(origins))
		}
		time, last = time+max(1, min(event.Time-last, engine.Column/2)), event.Time
		refs[e], origins = b.Event(lanes[event.Process], event.Name, time), append(origins, int32(e))
	}
	for m := range whole.Messages() {
		switch message := whole.Message(m); {
		case !shown(message.From) || hidden[message.Target]:
		case message.Lost:
			b.Lost(refs[message.From], lanes[message.Target], message.Label)
		case message.Waiting():
			b.Waiting(refs[message.From], lanes[message.Target], message.Label)
		default:
			b.Message(refs[message.From], refs[message.To], message.Label)
		}
	}
	part, err := b.Build(engine.Rules{})
	if err != nil { // every process is hidden
		return t
	}
	sifted := NewTimeline(part)
	sifted.whole, sifted.origins, sifted.claims, sifted.faults = whole, origins, t.claims, faults
	return sifted
}

// quietStretches gives the last event of each stretch its length, and the others -1.
func (t *Timeline) quietStretches(fold bool) []int {
	lengths := make([]int, t.trace.Len())
	quiet := func(e int) bool {
		return e != engine.None && t.trace.Sends(e)+t.trace.Receives(e) == 0 && !t.isFault(e)
	}
	for e := 0; e < len(lengths) && fold; e++ {
		if !quiet(e) || quiet(t.trace.Previous(e)) {
			continue
		}
		var stretch []int
		for at := e; quiet(at); at = t.trace.Next(at) {
			stretch = append(stretch, at)
		}
		for i := 0; i < len(stretch) && len(stretch) >= leastFolded; i++ {
			if lengths[stretch[i]] = -1; i == len(stretch)-1 {
				lengths[stretch[i]] = len(stretch)
			}
		}
	}
	return lengths
}

// Origin returns the number that an event has in the whole run.
func (t *Timeline) Origin(e int) int {
	if e == engine.None {
		return e
	}
	_, original := t.source(e)
	return original
}

// Shown returns how many of the whole run's events before e are drawn, and whether e is.
func (t *Timeline) Shown(e int) (int, bool) {
	if t.whole == nil {
		return e, true
	}
	return slices.BinarySearch(t.origins, int32(e))
}

// Len returns how many events are drawn.
func (t *Timeline) Len() int { return t.trace.Len() }
