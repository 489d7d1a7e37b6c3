package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/clocklanes/clocklanes/engine/internal/grow"
)

// Anywhere is a time for an event that leaves its position to the [Builder].
const Anywhere = -1

const maxTime = 1 << 60

// Builder collects a run and validates it. The zero value is ready to use.
// After a mistake the calls that follow do nothing, and Build reports the first one.
type Builder struct {
	lanes     []lane
	times     [][]int64
	arrows    []arrow
	marks     []Mark
	notes     map[Ref]string
	deeds     map[Ref]string
	events    int
	mailboxes bool
	physics   *Physics
	story     *Story
	err       error
}

// arrow is a message between lane positions. to.Index is None if it is never received.
type arrow struct {
	from, to Ref
	lost     bool
	label    string
}

// Process adds a process and returns its number, which is also its vector entry.
func (b *Builder) Process(name string) int {
	switch {
	case len(b.lanes) == MaxProcesses:
		b.fail(&LimitError{"processes", MaxProcesses})
	case name == "":
		b.fail(errors.New("a process needs a name"))
	case slices.ContainsFunc(b.lanes, func(l lane) bool { return l.name == name }):
		b.fail(fmt.Errorf("two processes are named %q", name))
	}
	if b.err != nil {
		return None
	}
	b.lanes = append(b.lanes, lane{name: name})
	b.times = append(b.times, nil)
	return len(b.lanes) - 1
}

// Event adds an event at the end of process p. The name may be empty. The time
// is [Anywhere] or a wish: an event is never placed before one of its causes.
func (b *Builder) Event(p int, name string, time int64) Ref {
	if b.events == MaxEvents() {
		b.fail(&LimitError{"events", MaxEvents()})
	}
	if time < Anywhere || time > maxTime {
		b.fail(fmt.Errorf("the time %d is out of range", time))
	}
	if !b.hasProcess(p) {
		return Ref{None, None}
	}
	ref := Ref{p, len(b.times[p])}
	b.times[p] = grow.Append(b.times[p], time)
	b.events++
	if name != "" {
		l := &b.lanes[p]
		l.names = append(l.names, make([]string, ref.Index-len(l.names))...)
		l.names = append(l.names, name)
	}
	return ref
}

// LaneLen returns how many events process p has so far.
func (b *Builder) LaneLen(p int) int { return len(b.times[p]) }

// Note attaches the author's comment to an event, after any that it has.
func (b *Builder) Note(at Ref, text string) {
	if !b.hasEvent(at) {
		return
	}
	if b.notes == nil {
		b.notes = map[Ref]string{}
	}
	if earlier := b.notes[at]; earlier != "" {
		text = earlier + " " + text
	}
	b.notes[at] = text
}

// Deed replaces what [Trace.Describe] says of an event, where its arrows do not tell all that it does.
func (b *Builder) Deed(at Ref, words string) {
	if b.deeds == nil {
		b.deeds = map[Ref]string{}
	}
	b.deeds[at] = words
}

// Reserve makes room for some more messages.
func (b *Builder) Reserve(messages int) {
	b.arrows = slices.Grow(b.arrows, min(messages, MaxMessages()))
}

// Message adds a message that is received.
func (b *Builder) Message(from, to Ref, label string) {
	if b.hasEvent(to) {
		b.send(arrow{from: from, to: to, label: label})
	}
}

// Waiting adds a message that process target has not received when the run ends.
func (b *Builder) Waiting(from Ref, target int, label string) {
	b.send(arrow{from: from, to: Ref{target, None}, label: label})
}

// Lost adds a message that never reaches process target.
func (b *Builder) Lost(from Ref, target int, label string) {
	b.send(arrow{from: from, to: Ref{target, None}, lost: true, label: label})
}

// UseMailboxes makes [Trace.HasMailboxes] true.
func (b *Builder) UseMailboxes() { b.mailboxes = true }

// EmptyMailbox adds a [Mark].
func (b *Builder) EmptyMailbox(p int, time int64) {
	if b.hasProcess(p) {
		b.marks = grow.Append(b.marks, Mark{Process: p, Time: time})
	}
}

// Build returns the trace, stamped by the given rules, and empties the Builder.
// The error may be a [*CycleError], a [*LimitError] or an [*OverflowError].
func (b *Builder) Build(rules Rules) (*Trace, error) {
	defer func() { *b = Builder{} }()
	if len(b.lanes) == 0 {
		b.fail(errors.New("a run needs at least one process"))
	}
	if b.err != nil {
		return nil, b.err
	}
	t := &Trace{lanes: b.lanes, notes: b.notes, deeds: b.deeds, marks: b.marks, mailboxes: b.mailboxes, physics: b.physics, story: b.story}
	if err := t.schedule(b.times, b.arrows); err != nil {
		return nil, err
	}
	t.indexMessages(b.arrows)
	t.placeMarks()
	if err := t.stamp(rules); err != nil {
		return nil, err
	}
	return t, nil
}

func (b *Builder) send(a arrow) {
	if len(b.arrows) == MaxMessages() {
		b.fail(&LimitError{"messages", MaxMessages()})
	}
	if b.hasEvent(a.from) && b.hasProcess(a.to.Process) {
		b.arrows = grow.Append(b.arrows, a)
	}
}

func (b *Builder) hasProcess(p int) bool {
	if b.err == nil && (p < 0 || p >= len(b.lanes)) {
		b.fail(fmt.Errorf("there is no process %d", p))
	}
	return b.err == nil
}

func (b *Builder) hasEvent(ref Ref) bool {
	if b.hasProcess(ref.Process) && (ref.Index < 0 || ref.Index >= len(b.times[ref.Process])) {
		b.fail(fmt.Errorf("there is no event %s", b.lanes[ref.Process].eventID(ref.Index)))
	}
	return b.err == nil
}

func (b *Builder) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}
