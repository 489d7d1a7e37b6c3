package app

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// A drag, two clicks and the keyboard all come to the same edits.

func selectEvent(ref engine.Ref) func(*engine.Trace) selection {
	return func(trace *engine.Trace) selection { return selection{"event", trace.Find(ref)} }
}

func selectNothing(*engine.Trace) selection { return selection{} }

func addEvent(at spot) edit {
	return edit{func(e *scenario.Editor) { e.AddEvent(at.gap, at.time) }, "Added an event.", selectEvent(at.gap)}
}

// send makes an event at either end that is only a gap.
func (a *App) send(from, to spot) edit {
	trace := a.trace()
	return edit{func(e *scenario.Editor) {
		end := func(s spot) engine.Ref {
			if s.event != engine.None {
				return trace.Ref(s.event)
			}
			return e.AddEvent(s.gap, s.time)
		}
		sender := end(from)
		e.AddMessage(sender, end(to))
	}, "Added a message.", selectNothing}
}

func (a *App) move(event int, to spot) edit {
	ref := a.trace().Ref(event)
	if to.gap.Process == ref.Process && to.gap.Index > ref.Index {
		to.gap.Index--
	}
	return edit{func(e *scenario.Editor) { e.MoveEvent(ref, to.gap, to.time) }, "Moved " + a.trace().Label(event) + ".", selectEvent(to.gap)}
}

func (a *App) tapDrawing(hit scene.Hit) {
	d := a.drawing
	pending := d.pending
	switch d.pending, d.message = "", nil; {
	case pending != "" && hit.OnLane:
		a.finishPending(pending, spotOf(hit))
	case hit.Event != engine.None:
		d.selected = selection{"event", hit.Event}
	case hit.Name != engine.None:
		d.selected = selection{"process", hit.Name}
	case hit.Message != engine.None:
		d.selected = selection{"message", hit.Message}
	case hit.OnLane:
		a.apply(addEvent(spotOf(hit)))
	default:
		d.selected = selection{}
	}
}

func (a *App) finishPending(pending string, to spot) {
	if event := a.drawing.selected.number; pending == "send" {
		a.apply(a.send(spot{event: event}, to))
	} else {
		a.apply(a.move(event, to))
	}
}

// sketch follows a drag: along a lane it moves an event, and to another lane it draws a message.
// It tries the edit as it goes, so a cycle is refused before the pointer lifts.
func (a *App) sketch(from, to scene.Hit) {
	d, layout := a.drawing, a.layout()
	s := &sketch{Sketch: scene.Sketch{From: layout.PointOf(from), To: to.At, Arrow: true}, ends: [2]spot{spotOf(from), spotOf(to)}}
	switch {
	case !to.OnLane:
	case to.Gap.Process != from.Gap.Process:
		s.To, s.edit = layout.PointOf(to), a.send(spotOf(from), spotOf(to))
	case from.Event != engine.None:
		to.Event = engine.None
		s.To, s.Arrow, s.edit = layout.PointOf(to), false, a.move(from.Event, spotOf(to))
	}
	before := d.sketch
	if s.edit.change != nil && before != nil && before.edit.change != nil && before.ends[1].event == s.ends[1].event && before.ends[1].gap == s.ends[1].gap {
		s.result = before.result
	} else if s.edit.change != nil {
		_, s.result = a.try(s.edit.change)
	}
	s.Refused, d.sketch, a.stage.stale = s.result != nil, s, true
	if before == nil || before.result != s.result { //nolint:errorlint // the question is whether it is the very same result
		if d.message = ui.Plain("Let go on a lane, or anywhere else to give up."); s.Refused {
			d.message = refusal(s.result)
		}
		a.changed()
	}
}

func (a *App) finishSketch() {
	if s := a.drawing.sketch; s != nil && s.edit.change != nil {
		a.apply(s.edit)
	} else if s != nil {
		a.drawing.message = nil
	}
}

func (a *App) removeSelected() {
	trace, number := a.trace(), a.drawing.selected.number
	switch a.drawing.selected.kind {
	case "process":
		a.apply(edit{func(e *scenario.Editor) { e.RemoveProcess(number) }, "Removed " + trace.ProcessName(number) + ".", selectNothing})
	case "event":
		a.apply(edit{func(e *scenario.Editor) { e.RemoveEvent(trace.Ref(number)) }, "Removed " + trace.Label(number) + ".", selectNothing})
	case "message":
		a.apply(edit{func(e *scenario.Editor) { e.RemoveMessage(number) }, "Removed the message.", selectNothing})
	}
	a.focus("select", false)
}

// drawingKey reports whether a key is one of the editor's.
func (a *App) drawingKey(name string) bool {
	switch d := a.drawing; {
	case name == "Undo":
		a.undo()
	case name == "Redo":
		a.redo()
	case name == "Save":
		a.save()
	case (name == "Delete" || name == "Backspace") && d.selected.kind != "":
		a.removeSelected()
	case name == "Escape" && (d.sketch != nil || d.pending != "" || d.selected.kind != ""):
		if a.CancelPress(); d.pending == "" {
			d.selected = selection{}
		}
		d.pending, d.message = "", nil
	default:
		return false
	}
	return true
}
