package mistakes

import (
	"slices"

	"github.com/clocklanes/clocklanes/engine"
)

// laterEvents is how far past a send a student is taken to look for the sender's clock.
const laterEvents = 6

// LaterSenderEvents returns the sender's events whose clock a student could take for that of the one message that e receives.
func LaterSenderEvents(trace *engine.Trace, e int) []int {
	var later []int
	for _, m := range trace.Received(e) {
		if trace.Receives(e) > 1 || trace.Ref(m.From).Process == m.Target {
			break
		}
		if next := trace.Next(m.From); next == engine.None || next > e {
			later = append(later, m.From) // as drawn, the sender has not moved on, so such a student is right here
		}
		for next := trace.Next(m.From); next != engine.None && len(later) < laterEvents && trace.Relate(e, next) != engine.Before; next = trace.Next(next) {
			later = append(later, next)
		}
	}
	return later
}

// Lamport returns what each misconception makes of a derivation. later holds the sender's later stamps.
func Lamport(d engine.LamportDerivation, later []int64) []Guess[int64] {
	if len(d.Sent) == 0 {
		if d.TickAfter {
			return nil
		}
		return []Guess[int64]{{ForgotTick, d.Own}}
	}
	sent := slices.Max(d.Sent)
	behind := d
	behind.Own = -engine.MaxClock
	guesses := []Guess[int64]{
		{IgnoredMessage, d.Alone()}, {NoMaximum, behind.Stamp()}, {NoMaximum, sent + 1},
		{ForgotTick, max(d.Own, sent)}, {Added, d.Own + sent}, {Added, d.Alone() + sent},
	}
	if d.CatchUp {
		guesses = append(guesses, Guess[int64]{WholeStep, max(d.Alone(), sent+d.Step)})
	} else if !d.TickAfter { // under the other rules, this is not what such a student got wrong
		guesses = append(guesses, Guess[int64]{TickedFirst, max(d.Alone(), sent)})
	}
	for _, stamp := range later {
		d.Sent = []int64{stamp}
		guesses = append(guesses, Guess[int64]{LaterClock, d.Stamp()})
	}
	return guesses
}

// Vector returns what each misconception makes of a derivation. senders are the
// processes that the messages come from, and later holds the sender's later vectors.
func Vector(d engine.VectorDerivation, senders []int, later []engine.Vector) []Guess[engine.Vector] {
	var guesses []Guess[engine.Vector]
	guess := func(m *Mistake, base engine.Vector, ticked ...int) {
		v := slices.Clone(base)
		for _, p := range ticked {
			v[p]++
		}
		guesses = append(guesses, Guess[engine.Vector]{m, v})
	}
	merged := d.Merged()
	var own []int
	if d.Ticks {
		own = []int{d.Process}
		everyone := make([]int, len(merged))
		for p := range everyone {
			everyone[p] = p
		}
		guess(ForgotTick, merged)
		guess(TickedAll, merged, everyone...)
	}
	if len(d.Sent) == 0 {
		return guesses
	}
	guess(IgnoredMessage, d.Own, own...)
	sum := slices.Clone(d.Own)
	for i, sent := range d.Sent {
		copied := slices.Clone(sent)
		guess(NoMaximum, copied, own...)
		copied[d.Process] = d.Own[d.Process]
		guess(NoMaximum, copied, own...)
		guess(TickedSender, merged, senders[i])
		guess(TickedSender, d.Stamp(), senders[i])
		for p := range sum {
			sum[p] += sent[p]
		}
	}
	guess(Added, sum, own...)
	for _, vector := range later {
		d.Sent = []engine.Vector{vector}
		guess(LaterClock, d.Stamp())
	}
	return guesses
}
