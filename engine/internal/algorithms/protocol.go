package algorithms

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// Protocol is a problem of ordering, and the algorithm that solves it.
type Protocol struct {
	Promise string
	Verb    string // the keyword of its script
	// Kinds lists its messages with the algorithm off, and on.
	Kinds [2][]engine.MessageKind
	// Events is how many events a cue leads to at the least, among some processes, with the algorithm on and no faults.
	Events func(processes int) int
	// Improvise adds the cues of one round that starts at a time.
	Improvise func(task *Task, stream *random.Stream, start time.Duration)
	Node      func(task *Task, p int) Waiter
	// Judge looks only at the run's events, tags and messages, and never at a node.
	Judge func(task *Task, trace *engine.Trace, verdict *engine.Verdict)
}

// Protocols holds each protocol under its name in a scenario.
var Protocols = map[string]*Protocol{
	"disk": &sharedDisk, "lamport-mutex": &lamportMutex, "ricart-agrawala": &ricartAgrawala,
	"causal-broadcast": &causalBroadcast, "total-order": &totalOrder, "snapshot": &chandyLamport,
}

// Waiter is a node that can say what it is left waiting for, as words that follow "waits for". It is "" if nothing.
type Waiter interface {
	sim.Node
	Awaits() string
}

// Cue is one thing that a process is to do.
type Cue struct {
	Name    string
	Process int
	At      time.Duration
	After   int // the cue that it answers, in place of a time; or engine.None

	To       int   // of a transfer
	Amount   int64 // in dollars, or in percent
	Percent  bool
	Snapshot bool // it starts a snapshot, and transfers nothing
}

// Task is what the nodes of a protocol are given to do.
type Task struct {
	Names    []string // of the processes
	On       bool     // the algorithm; off, the nodes do the naive thing
	Cues     []Cue
	Scripted bool
	Flight   time.Duration // of a usual message
	Hold     time.Duration // in a critical section

	byName    map[string]int
	timed     [][]int // for each process
	followers map[int][]int
	issued    [][]int // for each process, in the order in which it carried them out; only the narration may look
	waiters   []Waiter
}

// Improvise draws the cues of a run with no script. They are the same with the algorithm off and on.
func (t *Task) Improvise(protocol *Protocol, rounds int, seed uint64) {
	stream := random.New(seed, "protocol/cues")
	for round := range rounds {
		protocol.Improvise(t, stream, time.Duration(round)*t.RoundLength())
	}
	if protocol == &chandyLamport {
		t.cue("s", Cue{Process: stream.Below(len(t.Names)), At: t.moment(stream, time.Duration(rounds/2)*t.RoundLength()), After: engine.None, Snapshot: true})
	}
}

// RoundLength is the time from the start of one round to that of the next.
func (t *Task) RoundLength() time.Duration { return time.Duration(len(t.Names)) * (t.Flight + t.Hold) }

func (t *Task) cue(prefix string, c Cue) {
	c.Name = prefix + strconv.Itoa(len(t.Cues)+1)
	t.Cues = append(t.Cues, c)
}

// moment is a time within two usual flights of a start.
func (t *Task) moment(stream *random.Stream, start time.Duration) time.Duration {
	return start + t.Flight*time.Duration(stream.Below(64))/32
}

// inAnyOrder returns the processes from the first given on, shuffled.
func (t *Task) inAnyOrder(stream *random.Stream, first int) []int {
	var order []int
	for p := first; p < len(t.Names); p++ {
		order = append(order, p)
	}
	random.Shuffle(stream, order)
	return order
}

// Nodes returns the program of each process.
func (t *Task) Nodes(protocol *Protocol) (nodes []sim.Node) {
	t.byName, t.followers = map[string]int{}, map[int][]int{}
	t.timed, t.issued = make([][]int, len(t.Names)), make([][]int, len(t.Names))
	for i, c := range t.Cues {
		if t.byName[c.Name] = i; c.After == engine.None {
			t.timed[c.Process] = append(t.timed[c.Process], i)
		} else {
			t.followers[c.After] = append(t.followers[c.After], i)
		}
	}
	for p := range t.Names {
		t.waiters = append(t.waiters, protocol.Node(t, p))
		nodes = append(nodes, t.waiters[p])
	}
	return nodes
}

// Judge returns the verdict on the finished run.
func (t *Task) Judge(protocol *Protocol, trace *engine.Trace) *engine.Verdict {
	verdict := &engine.Verdict{Promise: protocol.Promise}
	for p, waiter := range t.waiters {
		if what := waiter.Awaits(); what != "" && !trace.Crashes(p) {
			verdict.Stalls = append(verdict.Stalls, t.Names[p]+" waits for "+what+".")
		}
	}
	if protocol.Judge(t, trace, verdict); verdict.Breach != nil || verdict.Stalls != nil {
		verdict.Summary = ""
	}
	if verdict.Breach != nil && t.On {
		verdict.Breach.Reason += failedAssumption(trace, verdict.Breach.At)
	}
	return verdict
}

// failedAssumption names the first message, of those sent up to an event, that was overtaken on its channel or lost.
func failedAssumption(trace *engine.Trace, until int) string {
	last, lost := map[[2]int]engine.Message{}, ""
	for m := 0; m < trace.Messages() && trace.Message(m).From <= until; m++ {
		message := trace.Message(m)
		channel := [2]int{trace.Ref(message.From).Process, message.Target}
		ends := " from " + trace.ProcessName(channel[0]) + " to " + trace.ProcessName(channel[1])
		if earlier, ok := last[channel]; message.Lost {
			lost = cmp.Or(lost, " The algorithm assumes no loss, but a message"+ends+" was lost.")
		} else if ok && message.To < earlier.To && message.To <= until {
			return " The algorithm assumes FIFO channels, but one message" + ends + " overtook another."
		} else if message.To > earlier.To {
			last[channel] = message
		}
	}
	return lost
}

// crashed returns the processes that crash.
func crashed(trace *engine.Trace) (processes []int) {
	for p := range trace.Processes() {
		if trace.Crashes(p) {
			processes = append(processes, p)
		}
	}
	return processes
}

// tagged returns the cue that an event has a tag about.
func (t *Task) tagged(trace *engine.Trace, e int, verb string) (cue int, ok bool) {
	for _, tag := range trace.Act(e).Tags {
		if name, found := strings.CutPrefix(tag, verb); found && strings.HasPrefix(name, " ") {
			return t.byName[name[1:]], true
		}
	}
	return engine.None, false
}

// due is the tag of the timer of a cue.
type due int

// actor is the part of a node that follows its cues.
type actor struct {
	*Task
	id int
}

func (a actor) Start(self *sim.Self) {
	for _, cue := range a.timed[a.id] {
		self.After(a.Cues[cue].At, due(cue))
	}
}

// others returns the other processes that pass a test.
func (a actor) others(keep func(p int) bool) (list []int) {
	for p := range a.Names {
		if p != a.id && keep(p) {
			list = append(list, p)
		}
	}
	return list
}

func (a actor) postToAll(self *sim.Self, kind engine.MessageKind, content any, shown string) {
	for p := range a.Names {
		if p != a.id {
			self.Post(p, kind, content, shown)
		}
	}
}

func (t *Task) mark(self *sim.Self, verb string, cue int) {
	self.Act().Tags = append(self.Act().Tags, verb+" "+t.Cues[cue].Name)
}

// shelved is the most items that a shelf or a sentence lists.
const shelved = 6

func shelf[T any](name string, items []T, write func(T) string) engine.Shelf {
	s := engine.Shelf{Name: name, More: max(0, len(items)-shelved)}
	for _, item := range items[:len(items)-s.More] {
		s.Items = append(s.Items, write(item))
	}
	return s
}

// latest is a shelf of the last cues of a list that only grows.
func (t *Task) latest(name string, cues []int) engine.Shelf {
	if len(cues) > shelved {
		name = "last " + name
	}
	return shelf(name, cues[max(0, len(cues)-shelved):], t.cueName)
}

func (t *Task) cueName(cue int) string { return t.Cues[cue].Name }

func (t *Task) processName(p int) string { return t.Names[p] }

// list joins the first few items as a sentence does.
func list[T any](items []T, write func(T) string) string {
	s := shelf("", items, write)
	if s.More > 0 {
		s.Items = append(s.Items, strconv.Itoa(s.More)+" more")
	}
	return engine.JoinWithAnd(s.Items)
}

// ticket is a place in the total order: by Lamport stamp, and then by process.
type ticket struct {
	stamp   int64
	process int
	cue     int
}

func (a ticket) before(b ticket) bool {
	return a.stamp < b.stamp || a.stamp == b.stamp && a.process < b.process
}

func enqueue(queue []ticket, t ticket) []ticket {
	at := len(queue)
	for at > 0 && t.before(queue[at-1]) {
		at--
	}
	return slices.Insert(queue, at, t)
}

func (t *Task) writeTicket(k ticket) string {
	return fmt.Sprintf("(%d, %s)", k.stamp, t.Names[k.process])
}

// showStamp puts the Lamport stamp on the present event, and returns it.
func showStamp(self *sim.Self) string {
	self.Act().Stamp = strconv.FormatInt(self.Stamp(), 10)
	return self.Act().Stamp
}

func waitingIf(waits bool) engine.Phase {
	if waits {
		return engine.Waiting
	}
	return engine.Idle
}

// hearsay is the largest stamp that a node has had from each process. Over FIFO channels, nothing smaller can follow.
type hearsay map[int]int64

func (h hearsay) note(from int, stamp int64) {
	if !h.past(from, stamp) {
		h[from] = stamp
	}
}

func (h hearsay) past(p int, stamp int64) bool {
	heard, ok := h[p]
	return ok && heard > stamp
}

var (
	requestKind = engine.MessageKind{Name: "request"}
	ackKind     = engine.MessageKind{Name: "ack", Weight: engine.Acknowledgement}
)
