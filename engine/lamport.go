package engine

import (
	"slices"
	"strconv"
	"strings"
)

// LamportDerivation is the arithmetic behind one Lamport stamp. Change a field
// to learn what the same rule gives from other numbers.
type LamportDerivation struct {
	Own       int64   // the process's clock just before the event
	Sent      []int64 // the stamps of the messages received, if any
	Step      int64
	CatchUp   bool // as in Rules
	TickAfter bool // as in Rules
}

// Lamport returns the Lamport stamp of event e.
func (t *Trace) Lamport(e int) int64 { return t.lamport[e] }

// DeriveLamport returns how event e gets its Lamport stamp.
func (t *Trace) DeriveLamport(e int) LamportDerivation { return t.deriveLamport(e, nil) }

func (t *Trace) deriveLamport(e int, sent []int64) LamportDerivation {
	p := int(t.events[e].process)
	d := LamportDerivation{Own: t.rules.StartOf(p), Step: t.rules.StepOf(p), CatchUp: t.rules.CatchUp, TickAfter: t.rules.TickAfter}
	if previous := t.Previous(e); previous != None {
		d.Own = t.lamport[previous]
		if d.TickAfter {
			d.Own += d.Step
		}
	}
	for _, m := range t.receiptsOf(e) {
		sent = append(sent, t.lamport[t.messages[m].From])
	}
	d.Sent = sent
	return d
}

// Stamp returns the result.
func (d LamportDerivation) Stamp() int64 {
	if len(d.Sent) == 0 {
		return d.Alone()
	}
	return max(d.Alone(), slices.Max(d.Sent)+d.margin())
}

// Alone returns the stamp that the event would get if it received nothing.
func (d LamportDerivation) Alone() int64 {
	if d.TickAfter {
		return d.Own
	}
	return d.Own + d.Step
}

// Jumps reports whether a message pushes the clock further than a plain tick.
func (d LamportDerivation) Jumps() bool { return d.Stamp() > d.Alone() }

// ClockAfter returns the process's clock once the event is over.
func (d LamportDerivation) ClockAfter() int64 {
	if d.TickAfter {
		return d.Stamp() + d.Step
	}
	return d.Stamp()
}

// margin is how far a receive must be ahead of its send.
func (d LamportDerivation) margin() int64 {
	if d.CatchUp {
		return 1
	}
	return d.Step
}

// String returns the arithmetic, such as "max(2, 4) + 1 = 5".
func (d LamportDerivation) String() string {
	number := func(n int64) string { return strconv.FormatInt(n, 10) }
	own, tick, result := number(d.Own), " + "+number(d.Step), " = "+number(d.Stamp())
	terms := func(suffix string) string {
		var b strings.Builder
		for _, sent := range d.Sent {
			b.WriteString(", " + number(sent) + suffix)
		}
		return b.String()
	}
	switch {
	case len(d.Sent) == 0 && d.TickAfter:
		return own + ", then tick to " + number(d.ClockAfter())
	case len(d.Sent) == 0:
		return own + tick + result
	case d.TickAfter:
		return "max(" + own + terms(" + "+number(d.margin())) + ")" + result + ", then tick to " + number(d.ClockAfter())
	case d.CatchUp:
		return "max(" + own + tick + terms(" + 1") + ")" + result
	default:
		return "max(" + own + terms("") + ")" + tick + result
	}
}
