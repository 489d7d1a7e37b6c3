package engine

import (
	"fmt"
	"time"
)

// Hybrid is a hybrid logical clock's stamp (Kulkarni and others, 2014), compared by Time and then by Count.
type Hybrid struct {
	Time  time.Duration // the largest physical reading heard of
	Count int
}

// next returns the stamp of an event that follows h, at a physical reading, with the stamps of the messages that it receives.
func (h Hybrid) next(physical time.Duration, received ...Hybrid) Hybrid {
	next := Hybrid{Time: physical}
	for _, known := range append([]Hybrid{h}, received...) {
		if known.Time > next.Time || known.Time == next.Time && known.Count >= next.Count {
			next = Hybrid{known.Time, known.Count + 1}
		}
	}
	return next
}

// Hybrid returns the hybrid stamp of event e, from readings to the millisecond. The trace must have [Physics].
func (t *Trace) Hybrid(e int) Hybrid {
	t.hybridOnce.Do(func() {
		t.hybrid = make([]Hybrid, t.Len())
		for e := range t.hybrid {
			own, physical, received := t.hybridInputs(e)
			t.hybrid[e] = own.next(physical, received...)
		}
	})
	return t.hybrid[e]
}

func (t *Trace) hybridInputs(e int) (own Hybrid, physical time.Duration, received []Hybrid) {
	if previous := t.Previous(e); previous != None {
		own = t.hybrid[previous]
	}
	for _, m := range t.Received(e) {
		received = append(received, t.hybrid[m.From])
	}
	return own, t.physics.Moments[e].Reading.Round(time.Millisecond), received
}

// WriteHybrid returns a stamp as "(12.010, 2)".
func (ph *Physics) WriteHybrid(h Hybrid) string {
	return fmt.Sprintf("(%s, %d)", ph.Dial(h.Time), h.Count)
}

// ExplainHybrid says in a sentence how event e gets its hybrid stamp.
func (t *Trace) ExplainHybrid(e int) string {
	stamp, ph := t.Hybrid(e), t.physics
	own, physical, received := t.hybridInputs(e)
	known := "its last stamp " + ph.WriteHybrid(own)
	for _, h := range received {
		known += " and the message's " + ph.WriteHybrid(h)
	}
	if stamp.Count == 0 {
		return fmt.Sprintf("Its clock, %s, is past %s, so the count starts again: %s.", ph.Dial(physical), known, ph.WriteHybrid(stamp))
	}
	if len(received) == 0 {
		return fmt.Sprintf("Its clock, %s, is not past %s, so it keeps that time and adds 1 to the count: %s.", ph.Dial(physical), known, ph.WriteHybrid(stamp))
	}
	return fmt.Sprintf("Its clock, %s, is not past the latest of %s, so it takes that one and adds 1 to the count: %s.", ph.Dial(physical), known, ph.WriteHybrid(stamp))
}
