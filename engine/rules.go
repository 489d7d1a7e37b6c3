package engine

import (
	"fmt"
	"slices"
)

// Rules are the conventions by which a trace is stamped. The zero value is the
// usual one: clocks start at 0, every event adds 1, and a receive takes the maximum first.
type Rules struct {
	// Step is what each event adds to the Lamport clock of each process. Nil means 1.
	Step []int64
	// Start is each Lamport clock before the first event. Nil means 0.
	Start []int64
	// CatchUp makes a receive max(own + step, sent + 1) and not max(own, sent) + step.
	CatchUp bool
	// TickAfter stamps an event with the Lamport clock as it stands and ticks
	// afterwards, so that the first event gets the start value. Vectors are not affected.
	TickAfter bool
	// TickOnSends counts only sending events in a vector.
	TickOnSends bool
}

// StepOf returns the step of process p.
func (r Rules) StepOf(p int) int64 {
	if r.Step == nil {
		return 1
	}
	return r.Step[p]
}

// StartOf returns the start value of process p.
func (r Rules) StartOf(p int) int64 {
	if r.Start == nil {
		return 0
	}
	return r.Start[p]
}

func (r Rules) clone() Rules {
	r.Step, r.Start = slices.Clone(r.Step), slices.Clone(r.Start)
	return r
}

func (r Rules) validate(processes int) error {
	if r.Step != nil && len(r.Step) != processes || r.Start != nil && len(r.Start) != processes {
		return fmt.Errorf("steps and start values need one entry for each of the %d processes", processes)
	}
	for p := range processes {
		if step := r.StepOf(p); step < 1 || step > MaxClock {
			return fmt.Errorf("a step must be from 1 to %d, not %d", int64(MaxClock), step)
		}
		if start := r.StartOf(p); start < -MaxClock || start > MaxClock {
			return fmt.Errorf("a start value must be within %d of 0, not %d", int64(MaxClock), start)
		}
	}
	return nil
}

// Rules returns the conventions that the trace is stamped by.
func (t *Trace) Rules() Rules { return t.rules.clone() }

// WithRules returns the same run, stamped by other conventions.
func (t *Trace) WithRules(rules Rules) (*Trace, error) {
	other := &Trace{
		lanes: slices.Clone(t.lanes), events: t.events, messages: t.messages, receipts: t.receipts, marks: t.marks,
		notes: t.notes, deeds: t.deeds, mailboxes: t.mailboxes, physics: t.physics, story: t.story,
	}
	if err := other.stamp(rules); err != nil {
		return nil, err
	}
	return other, nil
}

// OverflowError says that a Lamport clock would pass [MaxClock].
type OverflowError struct {
	Event string
}

func (e *OverflowError) Error() string {
	return fmt.Sprintf("the Lamport clock would pass its limit of %d at %s; use a smaller step or start", int64(MaxClock), e.Event)
}

func (t *Trace) stamp(rules Rules) error {
	if err := rules.validate(len(t.lanes)); err != nil {
		return err
	}
	t.rules = rules.clone()
	if rules.TickOnSends {
		t.countSends()
	}
	t.lamport = make([]int64, t.Len())
	var sent []int64
	for e := range t.lamport {
		d := t.deriveLamport(e, sent[:0])
		t.lamport[e], sent = d.Stamp(), d.Sent
		if d.ClockAfter() > MaxClock {
			return &OverflowError{t.Label(e)}
		}
	}
	return nil
}
