package scene

import (
	"math"
	"slices"
	"sort"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
)

// In columns.
const (
	longestGap  = 8
	leastFlight = 0.5
	stubLength  = 0.8 // of the arrow of a message that is never received
)

const messageBlock = 64

// Timeline gives each event and mark a column. It stretches the trace's time so
// that two things on one lane are at least a column apart, which is what lets
// every label have a slot of its own.
type Timeline struct {
	trace      *engine.Trace
	events     []float64
	marks      []float64
	end        float64
	blockEnds  []float64 // the last column that any message of each block reaches
	widestName float64

	// In a run with physical clocks: the flight of an average message, and the range of the plot before and from a step.
	flight                  time.Duration
	earlyErrors, lateErrors errorRange
	zoomStep                int
	squeezes                bool // some wait

	// In a protocol's run.
	tallies       []tally
	boarded       []int // the processes that have a state to show
	widestCaption float64

	// Of a run with claims, and of a log.
	claims  *check.Claims
	faults  []int
	bins    []bin
	whole   *engine.Trace // that this is a part of, or nil
	origins []int32

	// For each process, in rising order: the events that send to its mailbox, and those that empty it.
	deposits, withdrawals [][]int32
}

// NewTimeline takes time in proportion to the trace. Everything after it takes time in proportion to the window.
func NewTimeline(trace *engine.Trace) *Timeline {
	t := &Timeline{trace: trace, events: make([]float64, trace.Len()), marks: make([]float64, trace.Marks())}
	if ph := trace.Physics(); ph != nil {
		t.measurePhysics(ph)
	}
	if story := trace.Story(); story != nil && story.Kinds != nil {
		t.measureStory(story)
	}
	t.assignColumns()
	t.indexMessages()
	return t
}

func (t *Timeline) assignColumns() {
	trace := t.trace
	lanes := make([][]float64, trace.Processes()) // the columns taken so far
	column, last := 0.0, int64(engine.Column)
	advance := func(p int, to int64) {
		column, last = column+min(longestGap, float64(max(0, to-last))/engine.Column), to
		if taken := lanes[p]; len(taken) > 0 {
			column = max(column, taken[len(taken)-1]+1)
		}
	}
	mark := 0
	for e := 0; ; e++ {
		for ; mark < trace.Marks() && trace.Mark(mark).After == e; mark++ {
			p := trace.Mark(mark).Process
			advance(p, trace.Mark(mark).Time)
			t.marks[mark], lanes[p] = column, append(lanes[p], column)
		}
		if e == trace.Len() {
			break
		}
		event := trace.Event(e)
		if trace.Physics() != nil {
			column, event.Time = column+t.physicalGap(e), last
		}
		advance(event.Process, event.Time)
		for _, m := range trace.Received(e) {
			column = max(column, t.events[m.From]+leastFlight)
		}
		if trace.Receives(e) > 0 {
			column = t.dodge(e, column, lanes)
		}
		t.events[e], lanes[event.Process] = column, append(lanes[event.Process], column)
		if event.Name != "" && t.widestName < maxNameWidth {
			t.widestName = max(t.widestName, nameFont.Width(nameFont.Fit(event.Name, maxNameWidth)))
		}
	}
	t.end = column
	if ph := trace.Physics(); ph != nil && trace.Len() > 0 {
		if last := ph.Moments[trace.Len()-1]; ph.End > last.True {
			t.end += longestWait // a slew is still going on
		} else if last.Corrects {
			t.end += usualFlight // to show what came of it
		}
	}
}

// dodge delays a receive a little if its arrow would run through an event on a
// lane in between, where it would look as if that event received the message.
func (t *Timeline) dodge(e int, earliest float64, lanes [][]float64) float64 {
	const enough, stride, tries, mostLanes = 0.27, 0.1, 12, 4
	best, widest := earliest, -1.0
	for try := 0; try < tries && widest < enough; try++ {
		column, clearance := earliest+float64(try)*stride, math.Inf(1)
		for _, m := range t.trace.Received(e) {
			from, start := t.trace.Ref(m.From).Process, t.events[m.From]
			low, high := min(from, m.Target), max(from, m.Target)
			for p := low + 1; p < high && high-low <= mostLanes; p++ {
				crossing := start + (column-start)*float64(p-from)/float64(m.Target-from)
				next := sort.SearchFloat64s(lanes[p], crossing)
				for _, taken := range lanes[p][max(0, next-1):min(next+1, len(lanes[p]))] {
					clearance = min(clearance, math.Abs(taken-crossing))
				}
			}
		}
		if clearance > widest {
			best, widest = column, clearance
		}
	}
	return best
}

func (t *Timeline) indexMessages() {
	trace := t.trace
	t.blockEnds = make([]float64, (trace.Messages()+messageBlock-1)/messageBlock)
	t.deposits, t.withdrawals = make([][]int32, trace.Processes()), make([][]int32, trace.Processes())
	for m := range trace.Messages() {
		message := trace.Message(m)
		t.blockEnds[m/messageBlock] = max(t.blockEnds[m/messageBlock], t.arrival(message))
		t.end = max(t.end, t.arrival(message))
		if p := message.Target; trace.HasMailboxes() && !message.Lost {
			t.deposits[p] = append(t.deposits[p], int32(message.From))
			if message.To != engine.None {
				t.withdrawals[p] = append(t.withdrawals[p], int32(message.To))
			}
		}
	}
	for _, events := range t.withdrawals {
		slices.Sort(events)
	}
}

func (t *Timeline) arrival(m engine.Message) float64 {
	if m.To == engine.None {
		return t.events[m.From] + stubLength
	}
	return t.events[m.To]
}

// cursor returns the column of the cursor after a number of events. The last
// step takes it past whatever trails the last event.
func (t *Timeline) cursor(step int) float64 {
	switch {
	case step >= len(t.events):
		return t.end
	case step == 0:
		return startColumn
	default:
		return t.events[step-1]
	}
}

// Mailbox returns how many messages wait for process p after a number of events.
func (t *Timeline) Mailbox(p, step int) int {
	in, _ := slices.BinarySearch(t.deposits[p], int32(step))
	out, _ := slices.BinarySearch(t.withdrawals[p], int32(step))
	return in - out
}

// between returns the range of sorted columns that lie in [from, to).
func between(columns []float64, from, to float64) (first, end int) {
	return sort.SearchFloat64s(columns, from), sort.SearchFloat64s(columns, to)
}

// maxPassing bounds the arrows that only pass through a window. More could not be told apart.
const maxPassing = 400

// messagesOver returns the messages whose arrows touch the columns from..to, in the order they were sent.
func (t *Timeline) messagesOver(from, to float64) []int {
	var list []int
	passing := 0
	for block, end := range t.blockEnds {
		first := block * messageBlock
		if end < from {
			continue
		}
		if t.events[t.trace.Message(first).From] > to {
			break
		}
		for m := first; m < min(first+messageBlock, t.trace.Messages()); m++ {
			message := t.trace.Message(m)
			start, arrival := t.events[message.From], t.arrival(message)
			if start > to || arrival < from {
				continue
			}
			if start < from && arrival > to {
				if passing++; passing > maxPassing {
					continue
				}
			}
			list = append(list, m)
		}
	}
	return list
}
