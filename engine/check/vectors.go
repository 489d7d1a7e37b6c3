package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
)

type vectorJudge struct {
	trace   *engine.Trace
	claims  *Claims
	onSends bool
	filled  Claims // for events with no claim, what follows from the claims
	mended  Claims // what wrong claims should have been
	scratch engine.Vector
	holds   bool // the clock condition, throughout
}

// view copies someone's vector of an event.
type view func(e int, into engine.Vector)

func (j *vectorJudge) belief(e int, into engine.Vector) {
	if at := j.trace.Ref(e); !j.claims.Vector(at, into) && !j.filled.Vector(at, into) {
		j.truth(e, into)
	}
}

func (j *vectorJudge) mend(e int, into engine.Vector) {
	if !j.mended.Vector(j.trace.Ref(e), into) {
		j.belief(e, into)
	}
}

func (j *vectorJudge) truth(e int, into engine.Vector) { copy(into, j.trace.Vector(e)) }

func (j *vectorJudge) ticks(e int) bool { return !j.onSends || j.trace.Sends(e) > 0 }

// expect is the result of derive, without its garbage.
func (j *vectorJudge) expect(e int, own, sent view, into engine.Vector) {
	if clear(into); j.trace.Previous(e) != engine.None {
		own(j.trace.Previous(e), into)
	}
	for _, m := range j.trace.Received(e) {
		sent(m.From, j.scratch)
		for p, entry := range j.scratch {
			into[p] = max(into[p], entry)
		}
	}
	if j.ticks(e) {
		into[j.trace.Ref(e).Process]++
	}
}

func (j *vectorJudge) believed(e int) engine.Vector {
	v := make(engine.Vector, len(j.scratch))
	if e != engine.None {
		j.belief(e, v)
	}
	return v
}

func (j *vectorJudge) derive(e int) engine.VectorDerivation {
	d := engine.VectorDerivation{Own: j.believed(j.trace.Previous(e)), Process: j.trace.Ref(e).Process, Ticks: j.ticks(e)}
	for _, from := range senders(j.trace, e) {
		d.Sent = append(d.Sent, j.believed(from))
	}
	return d
}

func (j *vectorJudge) inherits(e int, claimed engine.Vector) bool {
	views, expected := [...]view{j.belief, j.mend, j.truth}, make(engine.Vector, len(claimed))
	for _, own := range views {
		for _, sent := range views[:1+2*min(1, j.trace.Receives(e))] {
			if j.expect(e, own, sent, expected); slices.Equal(expected, claimed) {
				return true
			}
		}
	}
	return false
}

// sweep visits each claim that does not follow from the earlier ones, for as long as visit returns true.
func (j *vectorJudge) sweep(visit func(e int, claimed, expected engine.Vector) bool) {
	claimed, expected := make(engine.Vector, len(j.scratch)), make(engine.Vector, len(j.scratch))
	belief := j.belief
	for e := range j.trace.Len() {
		at := j.trace.Ref(e)
		if j.expect(e, belief, belief, expected); !j.claims.Vector(at, claimed) {
			j.filled.AddVector(at, expected, 0)
		} else if !slices.Equal(claimed, expected) && !j.claims.at(at).excused && !visit(e, claimed, expected) {
			return
		}
	}
}

func judgeVectors(trace *engine.Trace, claims *Claims) Report {
	j := vectorJudge{trace: trace, claims: claims, onSends: trace.Rules().TickOnSends, scratch: make(engine.Vector, trace.Processes())}
	var wrong []int
	j.sweep(func(e int, claimed, expected engine.Vector) bool {
		if !j.inherits(e, claimed) {
			j.mended.AddVector(trace.Ref(e), expected, 0)
			wrong = append(wrong, e)
		}
		return true
	})
	if wrong == nil {
		return Report{}
	}
	j.holds = j.keepsClockCondition()
	report := reportSlips(trace, wrong, j.describe, j.fittingAt)
	other, fits := vectorJudge{trace: trace, claims: claims, onSends: !j.onSends, scratch: j.scratch}, report.Errors > 1
	if fits {
		other.sweep(func(int, engine.Vector, engine.Vector) bool { fits = false; return false })
	}
	switch {
	case fits && other.onSends:
		return underConvention(report, "vector", "Only a send adds 1 to the own entry.", "--vectors sends")
	case fits:
		return underConvention(report, "vector", "Every event adds 1 to the own entry.", "--vectors events")
	case j.logsMessageStamps():
		first := report.Findings[0]
		first.Code, first.Mistakes = MessageStamps, nil
		first.Message = "Every receive is logged with the vector of its message, and not with the receiver's new one. For one, " +
			trace.Label(trace.Find(first.At)) + " is given as " + first.Claimed + ", but should be " + first.Expected + "."
		return Report{Findings: []Finding{first}, Errors: 1}
	}
	return report
}

func (j *vectorJudge) keepsClockCondition() bool {
	later := make(engine.Vector, len(j.scratch))
	return everyLink(j.trace, func(cause, e int) bool {
		j.belief(cause, j.scratch)
		j.belief(e, later)
		order := j.scratch.Compare(later)
		return order == engine.Before || order == engine.Same && !j.ticks(e)
	})
}

func (j *vectorJudge) logsMessageStamps() bool {
	proven := false
	for e := range j.trace.Len() {
		source, previous := append(senders(j.trace, e), e)[0], j.trace.Previous(e)
		if !j.claims.Vector(j.trace.Ref(e), j.scratch) {
			continue
		}
		if !slices.Equal(j.scratch, j.trace.Vector(source)) {
			return false
		}
		proven = proven || previous != engine.None && j.trace.Receives(previous) > 0 && source == e
	}
	return proven
}

func (j *vectorJudge) fittingAt(e int) ([]*mistakes.Mistake, bool) {
	var later []engine.Vector
	var from []int
	for _, event := range mistakes.LaterSenderEvents(j.trace, e) {
		later = append(later, j.believed(event))
	}
	for _, event := range senders(j.trace, e) {
		from = append(from, j.trace.Ref(event).Process)
	}
	claimed := j.believed(e)
	return fitting(mistakes.Vector(j.derive(e), from, later), func(v engine.Vector) bool { return slices.Equal(v, claimed) }), j.claims.at(j.trace.Ref(e)).vector > 0
}

func (j *vectorJudge) describe(e int) slip {
	trace, d, claimed := j.trace, j.derive(e), j.believed(e)
	expected := d.Stamp()
	s := slip{Finding: wrongStamp(trace, j.claims, e, j.claims.at(trace.Ref(e)).vectorLine, claimed.String(), expected.String(), trace.Vector(e).String(), d.String())}
	if p := firstWhere(claimed, expected, func(a, b int) bool { return a != b }); len(claimed) > engine.WholeVector {
		s.Message = fmt.Sprintf("%s gives %s's entry as %d, but it should be %d. ", trace.Label(e), trace.ProcessName(p), claimed[p], expected[p])
	}
	s.fitting, _ = j.fittingAt(e)
	causes, vectors := append([]int{trace.Previous(e)}, senders(trace, e)...), append([]engine.Vector{d.Own}, d.Sent...)
	for i, cause := range vectors {
		switch p := firstWhere(claimed, cause, func(a, b int) bool { return a < b }); {
		case p >= 0 && i == 0:
			s.Code = EntryWentDown
			s.Message += fmt.Sprintf("That breaks the clock condition: %s's entry went down, from %d to %d", trace.ProcessName(p), cause[p], claimed[p])
		case p >= 0:
			s.Code = IncompleteMerge
			s.Message += fmt.Sprintf("That breaks the clock condition: the merge is incomplete, as %s sent %d for %s", trace.Label(causes[i]), cause[p], trace.ProcessName(p))
		case d.Ticks && causes[i] != engine.None && slices.Equal(claimed, cause):
			s.Code = ClockCondition
			s.Message += fmt.Sprintf("That breaks the clock condition: %s happened before it, and has the same vector", trace.Label(causes[i]))
		default:
			continue
		}
		s.Message += ending(causes[i] != engine.None && j.claims.at(trace.Ref(causes[i])).vector == 0 && !slices.Equal(cause, trace.Vector(causes[i])))
		return s
	}
	later := make(engine.Vector, len(claimed))
	for effect := range effects(trace, j.claims, e, func(e int) bool { return j.mended.Vector(trace.Ref(e), j.scratch) }) {
		if !j.claims.Vector(trace.Ref(effect), later) {
			continue
		}
		if p := firstWhere(later, claimed, func(a, b int) bool { return a < b }); p >= 0 {
			return s.overshoots(trace.Label(effect), fmt.Sprintf("%d for %s", later[p], trace.ProcessName(p)))
		} else if j.ticks(effect) && slices.Equal(later, claimed) {
			return s.overshoots(trace.Label(effect), "the same vector")
		}
	}
	s.Message += cmp.Or(j.falseOrder(e, claimed), notTheRule(j.holds))
	return s
}

var looks = [...]string{engine.Same: "the same as", engine.Before: "earlier than", engine.After: "later than"}

// falseOrder words how a vector puts its event in order with a concurrent one, if it does. On each lane, the first
// concurrent event is the likeliest to look earlier, and the last to look later.
func (j *vectorJudge) falseOrder(e int, claimed engine.Vector) string {
	past, future := j.trace.Cone(e)
	for p := range past {
		if past[p] >= future[p] {
			continue
		}
		for _, index := range [...]int{past[p], future[p] - 1} {
			other := j.trace.Find(engine.Ref{Process: p, Index: index})
			order := claimed.Compare(j.believed(other))
			if order != engine.Concurrent && j.trace.Vector(e).Compare(j.trace.Vector(other)) == engine.Concurrent {
				return fmt.Sprintf("That makes it look %s %s, but the two are concurrent.", looks[order], j.trace.Label(other))
			}
		}
	}
	return ""
}

// firstWhere returns the first entry at which two vectors pass a test, or engine.None.
func firstWhere(v, w engine.Vector, test func(a, b int) bool) int {
	for p := range v {
		if test(v[p], w[p]) {
			return p
		}
	}
	return engine.None
}
