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
