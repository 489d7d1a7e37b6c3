package check

import (
	"iter"

	"github.com/clocklanes/clocklanes/engine"
)

// Whether a wrong stamp of either kind breaks the clock condition, and the words for that.

// followed is how many of the events after a slip are compared with it.
const followed = 500

// effects visits the nearest events that e happened before. It goes no further than one at fault, which has its own finding.
func effects(trace *engine.Trace, claims *Claims, e int, isSlip func(e int) bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		queue, seen := []int{e}, map[int]bool{engine.None: true}
		for i := 0; i < min(len(queue), followed); i++ {
			next := []int{trace.Next(queue[i])}
			for _, m := range trace.Sent(queue[i]) {
				next = append(next, m.To)
			}
			for _, effect := range next {
				if seen[effect] || isSlip(effect) || claims.at(trace.Ref(effect)).excused {
					continue
				} else if !yield(effect) {
					return
				}
				queue, seen[effect] = append(queue, effect), true
			}
		}
	}
}

// overshoots words a stamp that is not below that of a later event.
func (s *slip) overshoots(effect, has string) slip {
	s.Code = ClockCondition
	s.Message += "That breaks the clock condition: it happened before " + effect + ", which has " + has + "."
	return *s
}

// notTheRule calls a stamp legal only if the whole run keeps the clock condition, as a break takes two stamps.
func notTheRule(conditionHolds bool) string {
	if conditionHolds {
		return "That is legal, but not what the rule gives."
	}
	return "That is not what the rule gives."
}

// everyLink reports whether a test holds for each event and each of its direct causes.
func everyLink(trace *engine.Trace, test func(cause, e int) bool) bool {
	for e := range trace.Len() {
		if previous := trace.Previous(e); previous != engine.None && !test(previous, e) {
			return false
		}
		for _, m := range trace.Received(e) {
			if !test(m.From, e) {
				return false
			}
		}
	}
	return true
}

// ending closes a sentence that quotes a stamp, which may be neither given nor right.
func ending(inferred bool) string {
	if inferred {
		return ", as follows from the stamps given."
	}
	return "."
}
