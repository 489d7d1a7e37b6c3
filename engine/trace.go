// Package engine holds a run of a distributed system, the [Trace], and derives
// its Lamport stamps, vector stamps and happened-before relation.
//
// Processes, events and messages are numbered from 0. Events are numbered in
// play order, which is a causal order: a cause always has the smaller number.
package engine

import (
	"iter"
	"strconv"
	"sync"
)

// None stands for an event that does not exist.
const None = -1

// Column is the distance in [Event.Time] between neighbouring events of a
// process when the author gave them no position.
const Column = 1000

// Ref names an event by its place on a lane, whatever the play order.
type Ref struct {
	Process int
	Index   int // 0 for the first event of the process
}

// Event is one tick of one process.
type Event struct {
	Ref
	Name string // empty for an unnamed event
	Note string // the author's comment
	Time int64  // where it is drawn; never smaller than that of the event before
}

// Message is one arrow. A broadcast is one Message for each receiver.
type Message struct {
	From   int // the sending event
	To     int // the receiving event, or None
	Target int // the process that it is addressed to
	Lost   bool
	Label  string
}

// Waiting reports whether the message is still unread when the run ends.
func (m Message) Waiting() bool { return m.To == None && !m.Lost }

// Mark is a look into an empty mailbox: it is shown, but ticks no clock.
type Mark struct {
	Process int
	Time    int64
	After   int // how many events of the trace come before it
}

// Trace is an immutable run. It is safe for concurrent use. Make one with a [Builder].
type Trace struct {
	lanes     []lane
	events    []event // has one extra entry, which closes the last ranges of messages
	messages  []Message
	receipts  []int32 // message numbers, in the order of their receiving events
	marks     []Mark
	notes     map[Ref]string
	deeds     map[Ref]string
	mailboxes bool
	rules     Rules
	lamport   []int64

	physics *Physics
	story   *Story

	hybridOnce sync.Once
	hybrid     []Hybrid
	pastOnce   sync.Once
	past       *pastTable
}

type lane struct {
	name   string
	names  []string // may be shorter than events: the rest are unnamed
	events []int32
	sends  []int32 // sends[k] of the first k events send; only for TickOnSends
}

type event struct {
	time                    int64
	process, index          int32
	firstSent, firstReceipt int32
}

// Processes returns the number of processes.
func (t *Trace) Processes() int { return len(t.lanes) }

// ProcessName returns the name of process p.
func (t *Trace) ProcessName(p int) string { return t.lanes[p].name }

// Len returns the number of events.
func (t *Trace) Len() int { return len(t.events) - 1 }

// LaneLen returns the number of events of process p.
func (t *Trace) LaneLen(p int) int { return len(t.lanes[p].events) }

// Find returns the number of the event at ref, or None.
func (t *Trace) Find(ref Ref) int {
	if ref.Process < 0 || ref.Process >= len(t.lanes) || ref.Index < 0 || ref.Index >= t.LaneLen(ref.Process) {
		return None
	}
	return int(t.lanes[ref.Process].events[ref.Index])
}

// Ref returns the place of event e on its lane.
func (t *Trace) Ref(e int) Ref {
	return Ref{Process: int(t.events[e].process), Index: int(t.events[e].index)}
}

// Event returns event e.
func (t *Trace) Event(e int) Event {
	ref := t.Ref(e)
	return Event{Ref: ref, Name: t.lanes[ref.Process].eventName(ref.Index), Note: t.notes[ref], Time: t.events[e].time}
}

// Previous returns the event before e on its process, or None.
func (t *Trace) Previous(e int) int {
	ref := t.Ref(e)
	return t.Find(Ref{ref.Process, ref.Index - 1})
}

// Next returns the event after e on its process, or None.
func (t *Trace) Next(e int) int {
	ref := t.Ref(e)
	return t.Find(Ref{ref.Process, ref.Index + 1})
}

// ID returns event e as PROCESS.N, counting from 1.
func (t *Trace) ID(e int) string {
	ref := t.Ref(e)
	return t.lanes[ref.Process].eventID(ref.Index)
}

// Label returns the name of event e, or its [Trace.ID] if it has none.
func (t *Trace) Label(e int) string {
	ref := t.Ref(e)
	return t.lanes[ref.Process].eventLabel(ref.Index)
}

// Messages returns the number of messages. They are numbered in the order they are sent.
func (t *Trace) Messages() int { return len(t.messages) }

// Message returns message m.
func (t *Trace) Message(m int) Message { return t.messages[m] }

// Sent yields the messages that event e sends, with their numbers.
func (t *Trace) Sent(e int) iter.Seq2[int, Message] {
	return func(yield func(int, Message) bool) {
		for m := int(t.events[e].firstSent); m < int(t.events[e+1].firstSent); m++ {
			if !yield(m, t.messages[m]) {
				return
			}
		}
	}
}

// Received yields the messages that event e receives, with their numbers.
func (t *Trace) Received(e int) iter.Seq2[int, Message] {
	return func(yield func(int, Message) bool) {
		for _, m := range t.receiptsOf(e) {
			if !yield(int(m), t.messages[m]) {
				return
			}
		}
	}
}

// Sends returns how many messages event e sends.
func (t *Trace) Sends(e int) int { return int(t.events[e+1].firstSent - t.events[e].firstSent) }

// Receives returns how many messages event e receives.
func (t *Trace) Receives(e int) int { return len(t.receiptsOf(e)) }

func (t *Trace) receiptsOf(e int) []int32 {
	return t.receipts[t.events[e].firstReceipt:t.events[e+1].firstReceipt]
}

// Marks returns the number of marks. They are numbered in order of time.
func (t *Trace) Marks() int { return len(t.marks) }

// Mark returns mark i.
func (t *Trace) Mark(i int) Mark { return t.marks[i] }

// HasMailboxes reports whether a message waits in its target's mailbox from
// the moment it is sent, as opposed to spending that time on the wire.
func (t *Trace) HasMailboxes() bool { return t.mailboxes }

func (l *lane) eventName(index int) string {
	if index < len(l.names) {
		return l.names[index]
	}
	return ""
}

func (l *lane) eventID(index int) string { return l.name + "." + strconv.Itoa(index+1) }

func (l *lane) eventLabel(index int) string {
	if name := l.eventName(index); name != "" {
		return name
	}
	return l.eventID(index)
}
