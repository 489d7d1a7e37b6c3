package engine

import (
	"fmt"
	"strings"
)

// Prove says, in whole sentences, how event a stands to event b and why: by
// the chain of events between them, or by two vector entries that disagree.
func (t *Trace) Prove(a, b int) string {
	switch t.Relate(a, b) {
	case Same:
		return t.Label(a) + " is one and the same event."
	case Concurrent:
		return t.proveConcurrent(a, b)
	}
	first, last := min(a, b), max(a, b)
	if p := t.Ref(a).Process; p == t.Ref(b).Process {
		return fmt.Sprintf("%s happened before %s: both are on %s, in that order.", t.Label(first), t.Label(last), t.ProcessName(p))
	}
	var labels []string
	for _, e := range t.Chain(first, last) {
		labels = append(labels, t.Label(e))
	}
	return fmt.Sprintf("%s happened before %s, along %s.", t.Label(first), t.Label(last), strings.Join(labels, " → "))
}

func (t *Trace) proveConcurrent(a, b int) string {
	text := fmt.Sprintf("%s and %s are concurrent: no path of lanes and arrows leads from one to the other.", t.Label(a), t.Label(b))
	if t.rules.TickOnSends { // such vectors prove nothing
		return text
	}
	v, w, p, q := t.Vector(a), t.Vector(b), t.Ref(a).Process, t.Ref(b).Process
	if len(v) <= listedProcesses {
		text += fmt.Sprintf(" In their vectors, %v and %v,", v, w)
	} else {
		text += " In their vectors,"
	}
	return text + fmt.Sprintf(" %s is ahead in %s's entry (%d > %d) and %s in %s's (%d > %d).",
		t.Label(a), t.ProcessName(p), v[p], w[p], t.Label(b), t.ProcessName(q), w[q], v[q])
}

// LamportCaveat says how the Lamport stamps of two events would mislead someone
// who reads "smaller" as "before". It is empty if they would not.
func (t *Trace) LamportCaveat(a, b int) string {
	if t.lamport[a] > t.lamport[b] {
		a, b = b, a
	}
	if t.lamport[a] == t.lamport[b] || t.Relate(a, b) != Concurrent {
		return ""
	}
	return fmt.Sprintf("The Lamport stamps would mislead: %s has %d and %s has %d, yet %[1]s did not happen before %[3]s.", t.Label(a), t.lamport[a], t.Label(b), t.lamport[b])
}

// DescribeCut says whether a cut is consistent, and why, and which messages are in flight across it.
func (t *Trace) DescribeCut(c Cut) string {
	orphans, inFlight := t.Crossings(c)
	list := func(messages []int) string {
		var arrows []string
		for _, m := range messages[:min(len(messages), listedProcesses+1)] {
			message := t.messages[m]
			to := t.ProcessName(message.Target)
			if message.To != None {
				to = t.Label(message.To)
			}
			arrows = append(arrows, t.Label(message.From)+" → "+to)
		}
		return listed(arrows)
	}
	text := "The cut is consistent: everything received before it was sent before it."
	if orphans != nil {
		text = "The cut is not consistent. Received before it, but sent after it: " + list(orphans) + "."
	}
	if inFlight == nil {
		return text + " Nothing is in flight."
	}
	return text + " In flight: " + list(inFlight) + "."
}
