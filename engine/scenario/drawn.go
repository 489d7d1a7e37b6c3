package scenario

import (
	"errors"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

func (r *reader) declare() {
	if r.file.Simulated {
		r.simulate()
		return
	}
	if len(r.file.Lanes) == 0 {
		r.fail(0, "there are no processes; add a line such as %q, or %q", "P1: a b c", "simulate mailboxes")
	}
	for _, lane := range r.file.Lanes {
		r.addProcess(lane.Name)
	}
	if len(r.problems) > 0 {
		return
	}
	for p, lane := range r.file.Lanes {
		for _, item := range lane.Items {
			r.addEvents(p, item)
		}
	}
}

func (r *reader) addProcess(name syntax.Word) {
	if !r.names.add(name.Text, engine.Ref{Process: len(r.names.processes), Index: engine.None}) {
		r.fail(name.Start, "there is already a process named %q; give each process one line", syntax.Shorten(name.Text))
		return
	}
	r.builder.Process(name.Text)
}

func (r *reader) addEvents(p int, item syntax.Item) {
	var ref engine.Ref
	for range item.Count {
		ref = r.builder.Event(p, item.Name, item.Time)
	}
	r.names.lengths[p] += item.Count
	if item.Name == "" {
		return
	}
	name := syntax.Shorten(item.Name)
	if process, number, isID := splitID(item.Name); isID {
		owner, exists := r.names.exact[process]
		if exists && owner.Index == engine.None && ref != (engine.Ref{Process: owner.Process, Index: number - 1}) {
			r.fail(item.Start, "%q means event %d of %s, so another event cannot have that name", name, number, process)
		}
	}
	if r.names.add(item.Name, ref) {
		return
	}
	owner := r.names.exact[item.Name]
	if owner.Index == engine.None {
		r.fail(item.Start, "%q is already the name of a process", name)
	} else {
		r.fail(item.Start, "%s already has an event named %q; names must be unique", r.names.processes[owner.Process], name)
	}
}

// connect adds the arrows of a drawn scenario and the notes of any.
func (r *reader) connect() {
	for _, arrow := range r.file.Arrows {
		receiver := either
		if arrow.Lost {
			receiver = aProcess
		}
		from, fromFound := r.lookUp(arrow.From, anEvent)
		to, toFound := r.lookUp(arrow.To, receiver)
		switch {
		case !fromFound || !toFound:
		case arrow.Lost:
			r.builder.Lost(from, to.Process, arrow.Label)
		case to.Index == engine.None:
			r.builder.Waiting(from, to.Process, arrow.Label)
		default:
			r.builder.Message(from, to, arrow.Label)
		}
	}
	if r.reseeded {
		return
	}
	for _, note := range r.file.Notes {
		if ref, found := r.lookUp(note.Event, anEvent); found {
			r.builder.Note(ref, note.Text)
		}
	}
}

func (r *reader) build() {
	rules := r.readRules()
	if len(r.problems) > 0 {
		return
	}
	trace, err := r.builder.Build(rules)
	if err == nil {
		if r.scenario.Trace = trace; trace.Physics() == nil && (r.scenario.Show == "physical" || r.scenario.Show == "hybrid") {
			r.fail(r.settings["show"][0].Start, "this run has no physical clocks to show; those need a line such as %q", "simulate cristian")
		}
		if r.judge != nil {
			r.scenario.Protocol.Verdict = *r.judge(trace)
		} else if r.scenario.Show == "protocol" {
			r.fail(r.settings["show"][0].Start, "this run has no protocol to show; that needs a line such as %q", "simulate lamport-mutex")
		}
		return
	}
	offset := 0
	if cycle, ok := errors.AsType[*engine.CycleError](err); ok {
		offset = r.file.Arrows[cycle.Message].From.Start
	} else if culprits := slices.Concat(r.settings["step"], r.settings["start"]); len(culprits) > 0 {
		offset = culprits[0].Start
	}
	r.fail(offset, "%v", err)
}
