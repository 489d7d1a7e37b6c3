package quiz

import (
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

// shape fixes what makes a diagram hard, so that all questions of a level are alike.
type shape struct {
	processes, events, messages int
	jumps                       int // of the receives
	depth                       int // the most events on one path, which keeps the drawing short enough for a phone
}

var shapes = [Levels + 1]shape{1: {2, 8, 2, 1, 6}, 2: {3, 13, 5, 3, 7}, 3: {3, 16, 6, 3, 8}}

const (
	mostEvents = 16
	// longestFlight, in events of the whole run, keeps arrows from lying along the lanes.
	longestFlight = 7
	// eventNames leaves out l and o, which read as digits.
	eventNames = "abcdefghijkmnpqr"
)

var processNames = []string{"P1", "P2", "P3"}

// sketch is a run in a causal order. Most are thrown away, so it is much lighter than a trace.
type sketch struct {
	shape
	lane   [mostEvents]int
	sender [mostEvents]int // or engine.None
	// longJump asks for a send that is further along its lane than its receive. Only there does a misplaced tick differ from an ignored message.
	longJump bool
}

// drawDiagram returns a run in which each event sends or receives at most once.
// Some receives jump and one does not; with three processes, there is a chain through all of them.
// It returns nil if the rules seem to allow no such run.
func drawDiagram(stream *random.Stream, level int, rules engine.Rules) *engine.Trace {
	return (&sketch{shape: shapes[level]}).search(stream, rules)
}

func (s *sketch) search(stream *random.Stream, rules engine.Rules) *engine.Trace {
	for range 400 {
		if s.draw(stream) && s.teaches(rules) && s.hasChain() {
			return s.build(rules)
		}
	}
	return nil
}

func (s *sketch) draw(stream *random.Stream) bool {
	first := stream.Below(s.processes)
	for e := range s.events {
		s.lane[e], s.sender[e] = (first+e)%s.processes, engine.None
	}
	s.lane[0] = stream.Below(s.processes) // so that lanes differ in length
	random.Shuffle(stream, s.lane[:s.events])
	var used [mostEvents]bool
	var index [mostEvents]int
	var counts [3]int
	for e, p := range s.lane[:s.events] {
		index[e] = counts[p]
		counts[p]++
	}
	for placed, tries := 0, 0; placed < s.messages; tries++ {
		from := stream.Below(s.events - 1)
		to := from + stream.Between(1, longestFlight)
		if to < s.events && !used[from] && !used[to] && s.lane[from] != s.lane[to] && (placed > 0 || !s.longJump || index[from] > index[to]) {
			used[from], used[to], s.sender[to] = true, true, from
			placed++
		} else if tries > 12*s.messages {
			return false
		}
	}
	return true
}

// hasChain looks for news that reaches a third process before any message from its source does.
func (s *sketch) hasChain() bool {
	var heard [mostEvents][3]int // as a vector
	var current [3][3]int
	for e, p := range s.lane[:s.events] {
		if from := s.sender[e]; from != engine.None {
			for q, count := range heard[from] {
				if count > current[p][q] && q != s.lane[from] {
					return true
				}
				current[p][q] = max(current[p][q], count)
			}
		}
		current[p][p]++
		heard[e] = current[p]
	}
	return s.processes < 3
}

func (s *sketch) teaches(rules engine.Rules) bool {
	var stamps [mostEvents]int64
	var depths [mostEvents]int
	var clocks [3]int64
	var laneDepths [3]int
	for p := range s.processes {
		clocks[p] = rules.StartOf(p)
	}
	jumps, ahead := 0, false
	for e, p := range s.lane[:s.events] {
		d := engine.LamportDerivation{Own: clocks[p], Step: rules.StepOf(p), CatchUp: rules.CatchUp}
		if from := s.sender[e]; from != engine.None {
			d.Sent, laneDepths[p] = stamps[from:from+1], max(laneDepths[p], depths[from])
			if d.Jumps() {
				jumps++
			}
			ahead = ahead || d.Own > stamps[from] // only here does a missing maximum show
		}
		laneDepths[p]++
		stamps[e], clocks[p], depths[e] = d.Stamp(), d.Stamp(), laneDepths[p]
	}
	return jumps == s.jumps && ahead && slices.Max(laneDepths[:]) <= s.depth
}

func (s *sketch) build(rules engine.Rules) *engine.Trace {
	var b engine.Builder
	var refs [mostEvents]engine.Ref
	named := 0
	for p, name := range processNames[:s.processes] {
		b.Process(name)
		for e := range s.events {
			if s.lane[e] == p {
				refs[e] = b.Event(p, eventNames[named:named+1], engine.Anywhere)
				named++
			}
		}
	}
	for e, from := range s.sender[:s.events] {
		if from != engine.None {
			b.Message(refs[from], refs[e], "")
		}
	}
	return mustBuild(&b, rules)
}

func mustBuild(b *engine.Builder, rules engine.Rules) *engine.Trace {
	trace, err := b.Build(rules)
	if err != nil {
		panic(err) // every generator draws in causal order
	}
	return trace
}

// differentValues draws one of some values for each process of a level, no two the same.
func differentValues(stream *random.Stream, level int, values ...int64) []int64 {
	random.Shuffle(stream, values)
	return values[:shapes[level].processes]
}

// inLaneOrder returns the events that pass a test, lane by lane, which is the order of their names.
func inLaneOrder(trace *engine.Trace, keep func(e int) bool) []int {
	events := make([]int, 0, trace.Len())
	for p := range trace.Processes() {
		for e := trace.Find(engine.Ref{Process: p}); e != engine.None; e = trace.Next(e) {
			if keep(e) {
				events = append(events, e)
			}
		}
	}
	return events
}

func everyEvent(int) bool { return true }

func eventOptions(trace *engine.Trace, events []int) []Option {
	options := make([]Option, len(events))
	for i, e := range events {
		options[i] = Option{trace.Label(e), e}
	}
	return options
}

func pick[T any](stream *random.Stream, items []T) T { return items[stream.Below(len(items))] }
