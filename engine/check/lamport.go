package check

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
)

type lamportJudge struct {
	trace    *engine.Trace
	claims   *Claims
	rules    engine.Rules
	believed []int64       // the claim, or else what follows from the claims
	mended   map[int]int64 // what a wrong claim should have been
	sent     []int64
	holds    bool // the clock condition, throughout
}

// derive applies the rules to anyone's stamps for the process's last event and for the senders.
func (j *lamportJudge) derive(e int, own, sent func(e int) int64) engine.LamportDerivation {
	p := j.trace.Ref(e).Process
	d := engine.LamportDerivation{Own: j.rules.StartOf(p), Step: j.rules.StepOf(p), CatchUp: j.rules.CatchUp, TickAfter: j.rules.TickAfter}
	if previous := j.trace.Previous(e); previous != engine.None {
		if d.Own = own(previous); d.TickAfter {
			d.Own += d.Step
		}
	}
	j.sent = j.sent[:0]
	for _, m := range j.trace.Received(e) {
		j.sent = append(j.sent, sent(m.From))
	}
	d.Sent = j.sent
	return d
}

func (j *lamportJudge) belief(e int) int64 { return j.believed[e] }

func (j *lamportJudge) mend(e int) int64 {
	if stamp, ok := j.mended[e]; ok {
		return stamp
	}
	return j.believed[e]
}

// inherits reports whether a stamp follows from the earlier ones, whether or not their slips were passed on.
func (j *lamportJudge) inherits(e int, stamp int64) bool {
	views := [...]func(int) int64{j.belief, j.mend, j.trace.Lamport}
	for _, own := range views {
		for _, sent := range views {
			if j.derive(e, own, sent).Stamp() == stamp {
				return true
			}
		}
	}
	return false
}

func judgeLamport(trace *engine.Trace, claims *Claims) Report {
	j := lamportJudge{trace: trace, claims: claims, rules: trace.Rules(), believed: make([]int64, trace.Len()), mended: map[int]int64{}}
	var wrong []int
	differing, atPlainEvents := 0, 0
	for e := range trace.Len() {
		claim, expected := claims.at(trace.Ref(e)), j.derive(e, j.belief, j.belief).Stamp()
		if j.believed[e] = claim.lamport; !claim.hasLamport {
			j.believed[e] = min(expected, engine.MaxClock)
			continue
		}
		if claim.lamport != trace.Lamport(e) {
			differing++
		}
		if claim.lamport != expected && !claim.excused && !j.inherits(e, claim.lamport) {
			if wrong, j.mended[e] = append(wrong, e), expected; trace.Receives(e) == 0 {
				atPlainEvents++
			}
		}
	}
	if wrong == nil {
		return Report{}
	}
	j.holds = everyLink(trace, func(cause, e int) bool { return j.believed[cause] < j.believed[e] })
	report := reportSlips(trace, wrong, j.describe, j.fittingAt)
	whole := func(code Code, message string) Report {
		first := report.Findings[0]
		first.Code, first.Mistakes = code, nil
		first.Message = fmt.Sprintf("%s For one, %s is given as %s, but should be %s.", message, trace.Label(wrong[0]), first.Claimed, j.derive(wrong[0], j.belief, j.belief))
		return Report{Findings: []Finding{first}, Errors: 1}
	}
	if atPlainEvents > 1 && j.sharesOneCounter() {
		return whole(SharedCounter, "The processes share one counter: every event of any process takes the next number. Each needs a clock of its own.")
	}
	// A single stamp can be fitted by too many conventions for one to be worth naming.
	if rules, ok := j.otherConvention(); ok && differing > 1 {
		if other, err := trace.WithRules(rules); err == nil {
			return underConvention(report, "Lamport stamp", other.DescribeLamport(), flagsFor(trace, rules))
		}
	}
	if j.logsMessageStamps() {
		return whole(MessageStamps, "Every receive is logged with the stamp of its message, and not with the receiver's new clock.")
	}
	return report
}

func (j *lamportJudge) fittingAt(e int) ([]*mistakes.Mistake, bool) {
	var later []int64
	for _, event := range mistakes.LaterSenderEvents(j.trace, e) {
		later = append(later, j.believed[event])
	}
	guesses := mistakes.Lamport(j.derive(e, j.belief, j.belief), later)
	return fitting(guesses, func(stamp int64) bool { return stamp == j.believed[e] }), j.claims.at(j.trace.Ref(e)).hasLamport
}

func (j *lamportJudge) describe(e int) slip {
	number := func(n int64) string { return strconv.FormatInt(n, 10) }
	d, claimed := j.derive(e, j.belief, j.belief), j.believed[e]
	s := slip{Finding: wrongStamp(j.trace, j.claims, e, j.claims.at(j.trace.Ref(e)).line, number(claimed), number(d.Stamp()), number(j.trace.Lamport(e)), d.String())}
	s.fitting, _ = j.fittingAt(e)
	causes := append(senders(j.trace, e), j.trace.Previous(e))
	if at := slices.IndexFunc(causes, func(cause int) bool { return cause != engine.None && j.believed[cause] >= claimed }); at >= 0 {
		cause := causes[at]
		s.Code = ClockCondition
		s.Message += fmt.Sprintf("That breaks the clock condition: %s happened before it, and has %d", j.trace.Label(cause), j.believed[cause]) +
			ending(!j.claims.at(j.trace.Ref(cause)).hasLamport && j.believed[cause] != j.trace.Lamport(cause))
		return s
	}
	for effect := range effects(j.trace, j.claims, e, func(e int) bool { _, wrong := j.mended[e]; return wrong }) {
		if j.believed[effect] <= claimed && j.claims.at(j.trace.Ref(effect)).hasLamport {
			return s.overshoots(j.trace.Label(effect), number(j.believed[effect]))
		}
	}
	s.Message += notTheRule(j.holds)
	return s
}

func senders(trace *engine.Trace, e int) (events []int) {
	for _, m := range trace.Received(e) {
		events = append(events, m.From)
	}
	return events
}
