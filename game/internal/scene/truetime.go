package scene

import (
	"sort"
	"time"

	"github.com/clocklanes/clocklanes/engine"
)

// How a timeline lays out a run with physical clocks.

// In columns. Messages keep their proportions, and the long waits between rounds are squeezed.
const (
	usualFlight = 0.8
	leastStride = 0.12
	longestWait = 2.5
)

// physicalGap returns the columns between event e and the one before.
func (t *Timeline) physicalGap(e int) float64 {
	moments := t.trace.Physics().Moments
	if e == 0 {
		return 0
	}
	return max(leastStride, min(longestWait, usualFlight*float64(moments[e].True-moments[e-1].True)/float64(t.flight)))
}

// errorRange is the least and the greatest error that the plot shows.
type errorRange struct {
	low, high time.Duration
}

func (r errorRange) with(low, high time.Duration) errorRange {
	return errorRange{min(r.low, low), max(r.high, high)}
}

func (r errorRange) rounded() errorRange {
	if r = (errorRange{-roundUp(-r.low), roundUp(r.high)}); r.low == r.high {
		return errorRange{-time.Millisecond, time.Millisecond}
	}
	return r
}

// measurePhysics finds the mean flight of a message, and the range of the plot.
func (t *Timeline) measurePhysics(ph *engine.Physics) {
	var sum, count time.Duration
	for m := range min(t.trace.Messages(), 1000) {
		if message := t.trace.Message(m); message.To != engine.None {
			sum, count = sum+ph.Moments[message.To].True-ph.Moments[message.From].True, count+1
		}
	}
	t.flight = max(time.Microsecond, sum/max(1, count))
	for e := 1; e < len(ph.Moments) && !t.squeezes; e++ {
		t.squeezes = t.physicalGap(e) == longestWait
	}

	settledAt, corrected := 0, make([]bool, len(ph.Clocks))
	for e, moment := range ph.Moments {
		if p := t.trace.Ref(e).Process; moment.Corrects && !corrected[p] {
			settledAt, corrected[p] = e, true
		}
	}
	var whole, settled errorRange
	for e := 0; e <= len(ph.Moments); e += 1 + len(ph.Moments)/4000 {
		at := ph.End
		if e < len(ph.Moments) {
			at = ph.Moments[e].True
		}
		for p := range min(len(ph.Clocks), plottedClocks) {
			for _, when := range [...]time.Duration{max(0, at-1), at} {
				if crash := ph.Clocks[p].Crash; crash >= 0 && when > crash {
					continue
				}
				low, high := ph.Error(p, when), ph.Error(p, when)
				if bound, known := ph.Clocks[p].Bound(when); known {
					low, high = min(low, ph.Error(0, when)-bound), max(high, ph.Error(0, when)+bound)
				}
				if whole = whole.with(low, high); e >= settledAt && e < len(ph.Moments) && when >= ph.Moments[settledAt].True {
					settled = settled.with(low, high)
				}
			}
		}
	}
	// A first correction of seconds would flatten a later sawtooth of milliseconds, so the plot zooms in a step after it.
	t.earlyErrors, t.lateErrors, t.zoomStep = whole.rounded(), whole.rounded(), settledAt+2
	if span := settled.high - settled.low; span > time.Microsecond && whole.high-whole.low > 10*span && t.zoomStep+2 < len(ph.Moments) {
		t.lateErrors = settled.rounded()
	}
}

func (t *Timeline) errorsAt(step int) errorRange {
	if step < t.zoomStep {
		return t.earlyErrors
	}
	return t.lateErrors
}

// roundUp goes to a number that is short to write.
func roundUp(d time.Duration) time.Duration {
	grain := time.Microsecond
	for grain*20 < d {
		if grain *= 10; grain == 100*time.Second {
			grain = time.Minute
		}
	}
	return (d.Round(time.Microsecond) + grain - 1) / grain * grain
}

// trueTime returns the true time of a column.
func (t *Timeline) trueTime(column float64) time.Duration {
	ph := t.trace.Physics()
	next := sort.SearchFloat64s(t.events, column+1e-6)
	if next == 0 {
		return 0
	}
	from, to, end := ph.Moments[next-1].True, ph.End, t.end
	if next < len(t.events) {
		to, end = ph.Moments[next].True, t.events[next]
	}
	if column -= t.events[next-1]; column < 1e-6 || end <= t.events[next-1] {
		return from
	}
	return from + time.Duration(float64(to-from)*min(1, column/(end-t.events[next-1])))
}

// TrueTime returns the true time at which the cursor stands after a number of events.
func (t *Timeline) TrueTime(step int) time.Duration { return t.trueTime(t.cursor(step)) }
