package sim

import (
	"slices"
	"time"

	"github.com/clocklanes/clocklanes/engine"
)

// A node's physical clock.

// Instant is a moment that a node can measure from. Only its own oscillator tells it how long ago that was.
type Instant struct {
	at time.Duration
}

func (s *Self) clock() *engine.Clock { return &s.run.physics.Clocks[s.id] }

func (s *Self) drift() engine.Rate { return s.run.Processes[s.id].Drift }

func (s *Self) moment() *engine.Moment { return &s.run.physics.Moments[len(s.run.physics.Moments)-1] }

// Write returns a reading as the scenario writes them.
func (s *Self) Write(reading time.Duration) string { return s.run.physics.Write(reading) }

// Read returns the node's clock.
func (s *Self) Read() time.Duration { return s.clock().Read(s.run.now) }

// Now returns the present instant.
func (s *Self) Now() Instant { return Instant{s.run.now} }

// Since measures by the oscillator, which drifts but is not moved by corrections.
func (s *Self) Since(then Instant) time.Duration {
	elapsed := s.run.now - then.at
	return elapsed + s.drift().Of(elapsed)
}

func (s *Self) dropSlew() {
	s.clock().Pieces = slices.DeleteFunc(s.clock().Pieces, func(p engine.Piece) bool { return p.From > s.run.now })
}

// crash stops the node. Its oscillator runs on, with no more slewing and no promise.
func (s *Self) crash() {
	s.Event("crashes")
	s.Act().Tags, s.Act().Caption, s.Act().Phase = []string{"crash"}, "crash", engine.Idle
	clock, reading := s.clock(), s.Read()
	s.dropSlew()
	clock.Pieces, clock.Crash = append(clock.Pieces, engine.Piece{From: s.run.now, Reading: reading, Rate: s.drift()}), s.run.now
}

// Adjust corrects the clock, by a step or a slew. It replaces what is left of an earlier slew.
func (s *Self) Adjust(by time.Duration) {
	r, clock, reading := s.run, s.clock(), s.Read()
	s.dropSlew()
	s.moment().Corrects, s.moment().Adjusts = true, by
	if r.SlewOver == 0 || by.Abs() < time.Microsecond {
		clock.Pieces = append(clock.Pieces, engine.Piece{From: r.now, Reading: reading + by, Rate: s.drift()})
		if s.moment().Reading = reading + by; by <= -time.Microsecond {
			s.Explain("It steps back by %s, so some times repeat.", engine.Span(-by))
		}
		return
	}
	// The clock never runs at less than half its own speed, so a large correction takes longer.
	const whole = time.Duration(engine.Whole)
	length := max(r.SlewOver, engine.Share(2*by.Abs(), whole, whole+time.Duration(s.drift())))
	clock.Pieces = append(clock.Pieces,
		engine.Piece{From: r.now, Reading: reading, Rate: s.drift() + engine.Rate(engine.Share(by, whole, length))},
		engine.Piece{From: r.now + length, Reading: reading + length + s.drift().Of(length) + by, Rate: s.drift()})
	r.physics.End = max(r.physics.End, r.now+length)
	s.Explain("It slews by %s over %s, and never runs backwards.", engine.SignedSpan(by), engine.Span(length.Round(time.Millisecond)))
}

// apart is how fast this clock and another can separate, as their makers' data sheets would say.
func (s *Self) apart() engine.Rate {
	var other engine.Rate
	for p, process := range s.run.Processes {
		if p != s.id {
			other = max(other, process.Drift, -process.Drift)
		}
	}
	return other + max(s.drift(), -s.drift())
}

// Wander returns how far this clock and another can have separated since an instant.
func (s *Self) Wander(since Instant) time.Duration { return s.apart().Of(s.run.now - since.at) }

// Promise records, after Adjust, that the clock is within a bound of the first process's, plus its Wander since an instant.
func (s *Self) Promise(bound time.Duration, since Instant) {
	const rounding = time.Microsecond / 4
	clock := s.clock()
	b := engine.Bound{From: s.run.now, Base: bound + rounding, Since: since.at, Rate: s.apart()}
	if last := clock.Pieces[len(clock.Pieces)-1]; last.From > s.run.now {
		b.Slew, b.SlewEnd = s.moment().Adjusts.Abs(), last.From
	}
	clock.Bounds = append(clock.Bounds, b)
}

// Bound returns what the node can promise now. The first process is the reference, so its bound is 0.
func (s *Self) Bound() (time.Duration, bool) {
	if s.id == 0 {
		return 0, true
	}
	return s.clock().Bound(s.run.now)
}
