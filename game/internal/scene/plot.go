package scene

import (
	"math"
	"sort"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// The plot of each clock's error against true time. It lies past the last lane and shares the time axis.

const (
	plotBreadth     = 124
	plotBreadthDown = 76
	plotInset       = 14
	plottedClocks   = 16
)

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

// measurePhysics finds the mean flight of a message, and the range of the plot.
func (t *Timeline) measurePhysics(ph *engine.Physics) {
	var sum, count time.Duration
	for m := range min(t.trace.Messages(), 1000) {
		if message := t.trace.Message(m); message.To != engine.None {
			sum, count = sum+ph.Moments[message.To].True-ph.Moments[message.From].True, count+1
		}
	}
	t.flight = max(time.Microsecond, sum/max(1, count))

	// A first correction of seconds would flatten a later sawtooth of milliseconds, so then the start is left off the scale.
	var whole, settled [2]time.Duration
	for e := 0; e <= len(ph.Moments); e += 1 + len(ph.Moments)/4000 {
		at := ph.End
		if e < len(ph.Moments) {
			at = ph.Moments[e].True
		}
		for p := range min(len(ph.Clocks), plottedClocks) {
			for _, when := range [...]time.Duration{max(0, at-1), at} {
				value := ph.Error(p, when)
				low, high := value, value
				if bound, known := ph.Clocks[p].Bound(when); known {
					low, high = min(low, ph.Error(0, when)-bound), max(high, ph.Error(0, when)+bound)
				}
				whole = [2]time.Duration{min(whole[0], low), max(whole[1], high)}
				if pieces := ph.Clocks[p].Pieces; len(pieces) > 1 && when >= pieces[1].From {
					settled = [2]time.Duration{min(settled[0], low), max(settled[1], high)}
				}
			}
		}
	}
	if t.errors = whole; settled[1]-settled[0] > time.Microsecond && whole[1]-whole[0] > 10*(settled[1]-settled[0]) {
		t.errors = settled
	}
	t.errors = [2]time.Duration{-roundUp(-t.errors[0]), roundUp(t.errors[1])}
	if t.errors[0] == t.errors[1] {
		t.errors = [2]time.Duration{-time.Millisecond, time.Millisecond}
	}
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

// Reading returns the clock of process p at a true time, given how many events have happened.
// Events of one instant play one by one, so a correction counts only once its own event has.
func (t *Timeline) Reading(p int, at time.Duration, happened int) time.Duration {
	ph := t.trace.Physics()
	for e := happened; e < len(ph.Moments) && ph.Moments[e].True <= at; e++ {
		if ph.Moments[e].Adjusts != 0 && t.trace.Ref(e).Process == p {
			return ph.Clocks[p].Read(at-1) + 1
		}
	}
	return ph.Clocks[p].Read(at)
}

func (l *Layout) plotRoom() float64 {
	if l.Clocks != Physical {
		return 0
	}
	return l.across(Point{X: plotBreadthDown, Y: plotBreadth})
}

// level returns where an error lies across the plot. Ahead is up, or to the right.
func (l *Layout) level(value time.Duration) float64 {
	share := max(-0.08, min(1.08, float64(value-l.errors[0])/float64(l.errors[1]-l.errors[0])))
	if !l.Down {
		share = 1 - share
	}
	return l.breadth - l.plotRoom() + plotInset + share*(l.plotRoom()-2*plotInset)
}

// plotSample is a place on the time axis. At an event there are two: before and after it.
type plotSample struct {
	along    float64
	at       time.Duration
	happened int
}

func (f *frame) plotSamples() []plotSample {
	const stride = 5
	var samples []plotSample
	end := min(f.now, f.to)
	first, _ := between(f.events, f.columnAt(f.from), math.Inf(1))
	along := max(f.from, f.header)
	for e := first; ; e++ {
		stop := end
		if e < f.happened {
			stop = min(end, f.atColumn(f.events[e]))
		}
		for ; along < stop; along += stride {
			samples = append(samples, plotSample{along, f.trueTime(f.columnAt(along)), e})
		}
		samples = append(samples, plotSample{stop, f.trueTime(f.columnAt(stop)), e})
		if e >= f.happened || f.atColumn(f.events[e]) > end+0.01 {
			return samples
		}
		samples, along = append(samples, plotSample{stop, f.trace.Physics().Moments[e].True, e + 1}), stop+stride
	}
}

func (f *frame) drawPlot() {
	if f.plotRoom() == 0 {
		return
	}
	ph, top := f.trace.Physics(), f.breadth-f.plotRoom()
	f.line(f.point(f.from, top), f.point(f.to, top), picture.Rule, 1)
	f.dashes(f.point(f.header, f.level(0)), f.point(f.length-margin, f.level(0)), picture.Faint, 1)
	if f.EmptyPlot {
		return
	}
	samples := f.plotSamples()
	var tags obstacles
	for p := range min(len(ph.Clocks), plottedClocks) {
		ink, clock := picture.ProcessInk(p), &ph.Clocks[p]
		var last Point
		for i, s := range samples {
			if clock.Crash >= 0 && s.at > clock.Crash {
				break
			}
			value := f.Reading(p, s.at, s.happened) - ph.Origin - s.at
			here := f.point(s.along, f.level(value))
			if i > 0 {
				before := samples[i-1]
				if bound, known := clock.Bound(before.at); known && s.along > before.along && f.Reading(p, before.at, before.happened) == clock.Read(before.at) {
					a, b := f.level(ph.Error(0, before.at)-bound), f.level(ph.Error(0, before.at)+bound)
					f.add(picture.Shape{Kind: picture.Box, A: f.point(before.along, min(a, b)), B: f.point(s.along, max(a, b)), Fill: ink, Fade: 0.87})
				}
				if f.across(here) == f.across(last) && (value < f.errors[0] || value > f.errors[1]) {
					f.circle(here, 1, ink, picture.NoInk) // off the scale
				} else {
					f.line(last, here, ink, 1.8)
				}
			}
			last = here
		}
		// The name at the end of a line is the cue for those who cannot tell the colours apart.
		name := captionFont.Fit(f.trace.ProcessName(p), f.along(Point{X: 90, Y: 52}))
		size := Point{X: captionFont.Width(name), Y: 12}
		for _, nudge := range [...]float64{0, 1, 2} {
			tag := picture.Around(last.Add(f.point(6+f.along(size)/2+nudge*(f.along(size)+6), 0)), size)
			if last != (Point{}) && tags.clear(tag) && (Rect{Max: f.point(f.length, f.breadth)}).Holds(tag) {
				f.add(picture.Shape{Kind: picture.Box, A: tag.Min, B: tag.Max, Fill: picture.Paper}) // hides the dashes of true time
				f.text(tag, name, captionFont, ink)
				tags = append(tags, tag)
				break
			}
		}
	}
}

// drawPlotScale labels the plot in the pinned strip.
func (f *frame) drawPlotScale() {
	if f.plotRoom() == 0 {
		return
	}
	if f.Down {
		for row, text := range []string{"error", engine.Span(f.errors[0]) + " to", engine.SignedSpan(f.errors[1])} {
			centre := Point{X: f.breadth - f.plotRoom()/2, Y: f.from + 14 + 17*float64(row)}
			f.text(picture.Around(centre, Point{X: f.plotRoom(), Y: 12}), captionFont.Fit(text, f.plotRoom()-2), captionFont, picture.Muted)
		}
		return
	}
	var taken obstacles
	for _, value := range [...]time.Duration{0, f.errors[0], f.errors[1]} {
		text := engine.SignedSpan(value)
		if value == 0 {
			text = "true time"
		}
		size := Point{X: captionFont.Width(text), Y: 12}
		if box := picture.Around(Point{X: f.from + f.header - 6 - size.X/2, Y: f.level(value)}, size); taken.clear(box) {
			f.text(box, text, captionFont, picture.Muted)
			taken = append(taken, box)
		}
	}
}
