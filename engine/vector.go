package engine

import (
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Vector is a vector stamp, with one entry for each process in the order they were added.
type Vector []int

// String returns the vector as "(1,0,2)".
func (v Vector) String() string {
	text := append(make([]byte, 0, 3*len(v)+2), '(')
	for i, entry := range v {
		if i > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(entry), 10)
	}
	return string(append(text, ')'))
}

// WholeVector is the most entries that a label or a sentence spells out.
const WholeVector = 8

// Brief is String, but of a longer vector than [WholeVector] it gives one entry alone: "(…,3,…)".
func (v Vector) Brief(entry int) string {
	if len(v) <= WholeVector {
		return v.String()
	}
	before, after := "(…,", ",…)"
	if entry == 0 {
		before = "("
	}
	if entry == len(v)-1 {
		after = ")"
	}
	return before + strconv.Itoa(v[entry]) + after
}

// Compare orders two vectors entry by entry. An entry that one of them lacks counts as 0.
func (v Vector) Compare(w Vector) Relation {
	var smaller, larger bool
	for i := range max(len(v), len(w)) {
		smaller = smaller || v.entry(i) < w.entry(i)
		larger = larger || v.entry(i) > w.entry(i)
	}
	switch {
	case smaller && larger:
		return Concurrent
	case smaller:
		return Before
	case larger:
		return After
	default:
		return Same
	}
}

func (v Vector) entry(i int) int {
	if i < len(v) {
		return v[i]
	}
	return 0
}

// VectorDerivation is the arithmetic behind one vector stamp. Change a field
// to learn what the same rule gives from other numbers.
type VectorDerivation struct {
	Own     Vector   // the process's vector just before the event
	Sent    []Vector // the vectors of the messages received, if any
	Process int
	Ticks   bool // false only for an event that sends nothing, under Rules.TickOnSends
}

// Merged returns the entry-wise maximum, before the tick.
func (d VectorDerivation) Merged() Vector {
	merged := slices.Clone(d.Own)
	for _, sent := range d.Sent {
		for i := range merged {
			merged[i] = max(merged[i], sent[i])
		}
	}
	return merged
}

// Stamp returns the result.
func (d VectorDerivation) Stamp() Vector {
	stamp := d.Merged()
	if d.Ticks {
		stamp[d.Process]++
	}
	return stamp
}

// String returns the arithmetic, such as "max((0,2), (4,0)) + (0,1) = (4,3)".
func (d VectorDerivation) String() string {
	if len(d.Sent) == 0 && !d.Ticks {
		return d.Own.String() + ", no tick"
	}
	terms := []string{d.Own.String()}
	for _, sent := range d.Sent {
		terms = append(terms, sent.String())
	}
	text := strings.Join(terms, ", ")
	if len(d.Sent) > 0 {
		text = "max(" + text + ")"
	}
	if d.Ticks {
		tick := make(Vector, len(d.Own))
		tick[d.Process] = 1
		text += " + " + tick.String()
	}
	return text + " = " + d.Stamp().String()
}

// Vector returns the vector stamp of event e. For None it is all zeros.
func (t *Trace) Vector(e int) Vector {
	if e == None {
		return make(Vector, len(t.lanes))
	}
	return t.asVector(t.pastOf(e))
}

// DeriveVector returns how event e gets its vector stamp.
func (t *Trace) DeriveVector(e int) VectorDerivation {
	d := t.startDerivation(e, t.Vector(t.Previous(e)))
	for _, m := range t.Received(e) {
		d.Sent = append(d.Sent, t.Vector(m.From))
	}
	return d
}

// Vectors yields the derivation of every event in order. On long runs it is
// much faster than DeriveVector, and it keeps only the messages in flight.
func (t *Trace) Vectors() iter.Seq2[int, VectorDerivation] {
	return func(yield func(int, VectorDerivation) bool) {
		t.sweep(func(e int, own []int32, sent [][]int32) bool {
			d := t.startDerivation(e, t.asVector(own))
			for _, past := range sent {
				d.Sent = append(d.Sent, t.asVector(past))
			}
			return yield(e, d)
		}, t.pastOf)
	}
}

func (t *Trace) startDerivation(e int, own Vector) VectorDerivation {
	return VectorDerivation{Own: own, Process: int(t.events[e].process), Ticks: !t.rules.TickOnSends || t.Sends(e) > 0}
}

// asVector turns counts of events into the counts that the rules ask for.
func (t *Trace) asVector(past []int32) Vector {
	v := make(Vector, len(past))
	for p, count := range past {
		if t.rules.TickOnSends {
			count = t.lanes[p].sends[count]
		}
		v[p] = int(count)
	}
	return v
}

func (t *Trace) countSends() {
	for p := range t.lanes {
		l := &t.lanes[p]
		l.sends = make([]int32, len(l.events)+1)
		for k, e := range l.events {
			l.sends[k+1] = l.sends[k] + int32(min(1, t.Sends(int(e))))
		}
	}
}
