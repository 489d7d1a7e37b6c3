package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Editor changes a drawn scenario. Processes, events and messages are named as
// they were before the edit. See [Scenario.Edit].
type Editor struct {
	*draft
	trace  *engine.Trace
	events [][]*draftEvent // by the Ref that each had at first; new ones are added at the end
	err    error
}

// Edit returns the scenario after some changes. Its text keeps the comments and
// layout of this one. If the result would be illegal, such as a cycle, the error says why.
func (s *Scenario) Edit(change func(*Editor)) (*Scenario, error) {
	d, err := s.draft()
	if err != nil {
		return nil, err
	}
	e := &Editor{draft: d, trace: s.Trace}
	for _, lane := range d.lanes {
		e.events = append(e.events, slices.Clone(lane.events))
	}
	if change(e); e.err != nil {
		return nil, e.err
	}
	return reread(d.rewrite())
}

// reread reports a cause without its place, which is in a text that the user has not seen.
func reread(text string) (*Scenario, error) {
	s, err := Parse([]byte(text), Options{Format: Lanes})
	if located, ok := errors.AsType[*Error](err); ok {
		return nil, errors.New(located.Cause)
	}
	return s, err
}

func (e *Editor) event(ref engine.Ref) *draftEvent { return e.events[ref.Process][ref.Index] }

func (e *Editor) claimName(name, old string) string {
	if name = syntax.CleanName(name); name != old && name != "" && e.taken(name) {
		e.err = fmt.Errorf("the name %q is taken", syntax.Shorten(name))
	}
	return name
}

// AddProcess adds a process at the end, named after the pattern of the last.
func (e *Editor) AddProcess() {
	last := e.lanes[len(e.lanes)-1].name
	name := "P" + strconv.Itoa(len(e.lanes)+1)
	if len(last) == 1 && 'A' <= last[0] && last[0] < 'Z' {
		name = string(last[0] + 1)
	}
	for n := 1; e.taken(name); n++ {
		name = "P" + strconv.Itoa(n)
	}
	e.lanes = append(e.lanes, &draftLane{name: name})
}

// RenameProcess renames process p.
func (e *Editor) RenameProcess(p int, name string) {
	if e.written[p].name = e.claimName(name, e.written[p].name); e.written[p].name == "" {
		e.err = errors.New("a process needs a name")
	}
}

// RemoveProcess removes process p, with its events and all of their messages.
func (e *Editor) RemoveProcess(p int) {
	if len(e.lanes) == 1 {
		e.err = errors.New("a run needs at least one process")
	}
	e.written[p].removed = true
	e.lanes = slices.DeleteFunc(e.lanes, func(l *draftLane) bool { return l.removed })
}

// AddEvent adds an event with the first free name, at a place on a lane, and at
// a time or [engine.Anywhere]. The result stands for it in the rest of this edit.
func (e *Editor) AddEvent(at engine.Ref, time int64) engine.Ref {
	const letters = "abcdefghijkmnpqrstuvwxyz" // l and o read as digits
	used := map[string]bool{}
	for _, lane := range e.lanes {
		used[lane.name] = true
		for _, event := range lane.events {
			used[event.name] = true
		}
	}
	event := &draftEvent{name: "a", time: time}
	for n := 1; used[event.name]; n++ {
		if event.name = letters[n%len(letters):][:1]; n >= len(letters) {
			event.name += strconv.Itoa(n/len(letters) + 1)
		}
	}
	e.written[at.Process].insert(event, at.Index)
	e.events[at.Process] = append(e.events[at.Process], event)
	return engine.Ref{Process: at.Process, Index: len(e.events[at.Process]) - 1}
}

// RenameEvent renames an event. An empty name leaves it unnamed.
func (e *Editor) RenameEvent(ref engine.Ref, name string) {
	e.event(ref).name = e.claimName(name, e.event(ref).name)
}

// MoveEvent moves an event, with its messages. The index counts the other events of that lane.
func (e *Editor) MoveEvent(ref, to engine.Ref, time int64) {
	event := e.event(ref)
	event.detach()
	event.time = time
	e.written[to.Process].insert(event, to.Index)
}

// RemoveEvent removes an event, with its messages and notes.
func (e *Editor) RemoveEvent(ref engine.Ref) { e.event(ref).detach() }

// AddMessage adds a message between two events.
func (e *Editor) AddMessage(from, to engine.Ref) {
	added := &draftArrow{from: end{event: e.event(from)}, to: end{event: e.event(to)}}
	if slices.ContainsFunc(e.arrows, func(a *draftArrow) bool { return a.from == added.from && a.to == added.to }) {
		e.err = errors.New("that message is already there")
	}
	e.arrows = append(e.arrows, added)
}

// LabelMessage sets the label of message m.
func (e *Editor) LabelMessage(m int, label string) {
	arrow := e.arrow(e.trace, m)
	arrow.label, arrow.changed = strings.TrimSpace(label), true
}

// Undeliver makes message m one that is lost, or else one that is left waiting. Its receive stays, as an internal event.
func (e *Editor) Undeliver(m int, lost bool) {
	arrow := e.arrow(e.trace, m)
	arrow.to, arrow.lost, arrow.changed = end{lane: arrow.to.process()}, lost, true
}

// RemoveMessage removes message m, and leaves its events.
func (e *Editor) RemoveMessage(m int) { e.arrow(e.trace, m).removed = true }

// RemoveRemarks removes the claims, the notes and the intro, which other changes could make untrue.
func (e *Editor) RemoveRemarks() {
	e.silenced = true
	for _, claim := range e.claims {
		clear(claim.values)
	}
}

// PerProcess returns steps or start values as a setting spells them: "2", or "P1=6 P2=8".
func (s *Scenario) PerProcess(value func(p int) int64) string {
	var pairs []string
	uniform := true
	for p := range s.Trace.Processes() {
		pairs = append(pairs, syntax.WriteName(s.Trace.ProcessName(p))+"="+strconv.FormatInt(value(p), 10))
		uniform = uniform && value(p) == value(0)
	}
	if uniform {
		return strconv.FormatInt(value(0), 10)
	}
	return strings.Join(pairs, " ")
}

// WithSetting returns the scenario with a line such as "step 2" in place of those with that keyword. An empty value removes them.
func (s *Scenario) WithSetting(keyword, value string) (*Scenario, error) {
	file, p := syntax.Parse(s.Text), newPatcher(s.Text)
	if value = strings.Join(strings.Fields(value), " "); keyword == "title" {
		value = syntax.WriteText(value)
	}
	placed := value == ""
	for _, line := range file.Settings {
		if line.Keyword.Text == keyword && placed {
			p.remove(line.Span)
		} else if line.Keyword.Text == keyword {
			p.replace(line.Span, keyword+" "+value)
			placed = true
		}
	}
	if at := 0; !placed {
		if keyword != "title" && len(file.Lanes) > 0 {
			at = p.lineStart(file.Lanes[0].Start)
		}
		p.replace(syntax.Span{Start: at, End: at}, keyword+" "+value+"\n")
	}
	return reread(p.result())
}

// Fork returns a drawn scenario of the first so many events. A message that is
// in flight at that point is left waiting. A drawn scenario keeps its text.
func (s *Scenario) Fork(events int) (*Scenario, error) {
	whole := s
	if s.Simulated || s.Log != nil {
		var err error
		if whole, err = reread(s.drawing()); err != nil {
			return nil, err
		}
	}
	later := func(e int) bool { return e != engine.None && s.Trace.Find(whole.Trace.Ref(e)) >= events }
	return whole.Edit(func(editor *Editor) {
		for _, arrow := range editor.arrows {
			if to := arrow.to.event; to != nil && s.Trace.Find(engine.Ref{Process: slices.Index(editor.lanes, to.lane), Index: slices.Index(to.lane.events, to)}) >= events {
				arrow.to, arrow.changed = end{lane: to.lane}, true
			}
		}
		for e := range whole.Trace.Len() {
			if later(e) {
				editor.RemoveEvent(whole.Trace.Ref(e))
			}
		}
	})
}
