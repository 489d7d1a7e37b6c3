package scenario

import (
	"errors"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// draft is a drawn scenario as linked objects, each of which remembers where it
// is written. An edit changes the objects, and rewrite patches the text to match.
type draft struct {
	text     string
	file     *syntax.File
	lanes    []*draftLane
	written  []*draftLane // as read, removed ones included
	arrows   []*draftArrow
	mentions map[syntax.Span]end // what each reference in the text stands for
	claims   []draftClaim
	silenced bool // its notes and intro are removed
}

type draftLane struct {
	name    string
	events  []*draftEvent
	source  *syntax.Lane // nil for a new one
	removed bool
}

type draftEvent struct {
	name   string
	time   int64
	lane   *draftLane   // nil once it is removed
	source *syntax.Item // nil if it must be written anew
}

// end is an event, or with no event a process.
type end struct {
	lane  *draftLane
	event *draftEvent
}

func (e end) process() *draftLane {
	if e.event != nil {
		return e.event.lane
	}
	return e.lane
}

func (e end) gone() bool { return e.process() == nil || e.process().removed }

type draftArrow struct {
	from, to end
	lost     bool
	label    string
	source   *syntax.Arrow // nil for a new one
	changed  bool
	removed  bool
}

type draftClaim struct {
	source *syntax.Claim
	values map[*draftEvent]syntax.ClaimedValue
}

var errSimulated = errors.New("a simulated run cannot be edited; fork it into a drawing first")

func (s *Scenario) draft() (*draft, error) {
	if s.Simulated {
		return nil, errSimulated
	}
	r := reader{file: syntax.Parse(s.Text)}
	r.declare()
	d := &draft{text: s.Text, file: r.file, mentions: map[syntax.Span]end{}}
	for i := range d.file.Lanes {
		lane := &draftLane{name: d.file.Lanes[i].Name.Text, source: &d.file.Lanes[i]}
		for j, item := range lane.source.Items {
			for range item.Count {
				lane.events = append(lane.events, &draftEvent{item.Name, item.Time, lane, &lane.source.Items[j]})
			}
		}
		d.lanes = append(d.lanes, lane)
	}
	d.written = slices.Clone(d.lanes)
	mention := func(w syntax.Word, want wanted) end {
		ref, _ := r.lookUp(w, want) // the scenario has been read once, so this is found
		d.mentions[w.Span] = d.end(ref)
		return d.end(ref)
	}
	for i, arrow := range d.file.Arrows {
		receiver := either
		if arrow.Lost {
			receiver = aProcess
		}
		d.arrows = append(d.arrows, &draftArrow{from: mention(arrow.From, anEvent), to: mention(arrow.To, receiver), lost: arrow.Lost, label: arrow.Label, source: &d.file.Arrows[i]})
	}
	for _, note := range d.file.Notes {
		mention(note.Event, anEvent)
	}
	for _, setting := range d.file.Settings {
		for _, argument := range setting.Arguments {
			if keyword := setting.Keyword.Text; argument.Name.Text != "" && (keyword == "step" || keyword == "start") {
				mention(argument.Name, aProcess)
			}
		}
	}
	for i, claim := range d.file.Claims {
		values := map[*draftEvent]syntax.ClaimedValue{}
		for index, event := range mention(claim.Process, aProcess).lane.events {
			if index < len(claim.Values) {
				values[event] = claim.Values[index]
			}
		}
		d.claims = append(d.claims, draftClaim{&d.file.Claims[i], values})
	}
	return d, nil
}

func (d *draft) end(ref engine.Ref) end {
	if ref.Index == engine.None {
		return end{lane: d.lanes[ref.Process]}
	}
	return end{event: d.lanes[ref.Process].events[ref.Index]}
}

// arrow finds message m of the trace that the draft was read as. The trace keeps the messages of one event in written order.
func (d *draft) arrow(trace *engine.Trace, m int) *draftArrow {
	from, earlier := trace.Message(m).From, 0
	for other := range trace.Sent(from) {
		if other < m {
			earlier++
		}
	}
	sender := d.end(trace.Ref(from))
	return slices.DeleteFunc(slices.Clone(d.arrows), func(a *draftArrow) bool { return a.from != sender })[earlier]
}

func (d *draft) taken(name string) bool {
	return slices.ContainsFunc(d.lanes, func(l *draftLane) bool {
		return l.name == name || slices.ContainsFunc(l.events, func(e *draftEvent) bool { return e.name == name })
	})
}

func (e *draftEvent) detach() {
	e.lane.events = slices.DeleteFunc(e.lane.events, func(other *draftEvent) bool { return other == e })
	e.lane, e.source = nil, nil
}

func (l *draftLane) insert(e *draftEvent, index int) {
	e.lane, l.events = l, slices.Insert(l.events, max(0, min(index, len(l.events))), e)
}
