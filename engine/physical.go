package engine

import (
	"sort"
	"time"
)

// Physics is the real time of a simulated run. True times count from the start of the run.
type Physics struct {
	Origin  time.Duration // what a perfect clock reads at the start
	End     time.Duration
	OfDay   bool // readings are written as times of day
	Slews   bool // corrections are spread over time
	Clocks  []Clock
	Moments []Moment // one for each event
}

// Moment is the physical side of an event.
type Moment struct {
	True     time.Duration
	Reading  time.Duration // of its process's clock, once the event is over
	Corrects bool
	Adjusts  time.Duration // the correction that it makes, which may be 0
}

// Clock is what one process's clock reads over the whole run.
type Clock struct {
	Pieces []Piece
	Bounds []Bound
	Crash  time.Duration // negative if it never crashes
}

// Piece is a stretch over which a clock runs evenly.
type Piece struct {
	From    time.Duration
	Reading time.Duration
	Rate    Rate
}

// Bound is a promise of how close a clock is to the first process's, from some time on.
type Bound struct {
	From  time.Duration
	Base  time.Duration
	Since time.Duration // it widens by Rate from here
	Rate  Rate
	// A slewed correction is not made at once. What is left of it, from Slew at From to nothing at SlewEnd, is added.
	Slew, SlewEnd time.Duration
}

// Rate is how much a clock gains, in parts per billion.
type Rate int64

// Whole is a Rate of 100%.
const Whole Rate = 1e9

// Of returns what is gained over a duration, in integers that are the same on every platform.
func (r Rate) Of(d time.Duration) time.Duration {
	const whole = time.Duration(Whole)
	return d/whole*time.Duration(r) + d%whole*time.Duration(r)/whole
}

// Read returns the reading at a true time, after any correction made at that very time.
func (c *Clock) Read(at time.Duration) time.Duration {
	piece := c.Pieces[max(0, sort.Search(len(c.Pieces), func(i int) bool { return c.Pieces[i].From > at })-1)]
	return piece.Reading + at - piece.From + piece.Rate.Of(at-piece.From)
}

// Bound returns how far the clock can be from the first process's, if that is known.
func (c *Clock) Bound(at time.Duration) (time.Duration, bool) {
	i := sort.Search(len(c.Bounds), func(i int) bool { return c.Bounds[i].From > at }) - 1
	if i < 0 || c.Crash >= 0 && at > c.Crash {
		return 0, false
	}
	b := c.Bounds[i]
	bound := b.Base + b.Rate.Of(at-b.Since)
	if at < b.SlewEnd {
		bound += Share(b.Slew, b.SlewEnd-at, b.SlewEnd-b.From)
	}
	return bound, true
}

// Error returns how far ahead of true time the clock of process p is.
func (ph *Physics) Error(p int, at time.Duration) time.Duration {
	return ph.Clocks[p].Read(at) - ph.Origin - at
}

// ClockState is a clock at one point of the playing of a run.
type ClockState struct {
	Reading time.Duration
	Bound   time.Duration
	Bounded bool
	Crashed bool
}

// ClockAt returns the clock of process p at a true time, given how many events have happened. Events of one
// instant play one by one, so a correction or a crash counts only once its own event has. The trace must have [Physics].
func (t *Trace) ClockAt(p int, at time.Duration, happened int) ClockState {
	ph, early := t.physics, time.Duration(0)
	for e := happened; e < len(ph.Moments) && ph.Moments[e].True <= at; e++ {
		if ph.Moments[e].Corrects && t.Ref(e).Process == p {
			early = 1
		}
	}
	state := ClockState{Reading: ph.Clocks[p].Read(at-early) + early, Crashed: ph.Clocks[p].Crash >= 0 && t.Find(Ref{p, t.LaneLen(p) - 1}) < happened}
	if at == 0 && early > 0 { // nothing comes before the start
		state.Reading = ph.Clocks[p].Pieces[0].Reading
	}
	if !state.Crashed {
		state.Bound, state.Bounded = ph.Clocks[p].Bound(at - early)
	}
	return state
}

// Physics returns the run's real time, or nil if it has only logical clocks. The caller must not change it.
func (t *Trace) Physics() *Physics { return t.physics }

// UseClocks gives the trace physical clocks. Events and messages must have been added in order of time.
func (b *Builder) UseClocks(physics *Physics) { b.physics = physics }
