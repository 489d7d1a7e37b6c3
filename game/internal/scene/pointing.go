package scene

import (
	"math"
	"sort"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// fingertip is how far from a thing a pointer may be and still mean it.
const fingertip = 22

// Hit is what lies at a point of the window. Each number may be engine.None.
type Hit struct {
	Event   int
	Message int
	Name    int // the process whose name is there
	Step    int // that a place on the overview stands for

	// The nearest lane, and the gap between its events that the point is in.
	Gap    engine.Ref
	Time   int64 // for an event that should be drawn there
	OnLane bool
	At     Point // in the whole diagram
}

// HitAt finds what is at a point of the window.
func (l *Layout) HitAt(m Moment, at Point) Hit {
	h := Hit{Event: engine.None, Message: engine.None, Name: engine.None, Step: engine.None, At: at.Add(l.Scroll(m))}
	if l.Overview && at.Y >= l.View.Y {
		h.Step = l.overviewStep(at.X)
	}
	if l.Order != nil || h.Step != engine.None {
		return h
	}
	away := func(p int) float64 { return math.Abs(l.lanes[p].at - l.across(h.At)) }
	for p := range l.lanes {
		if away(p) < away(h.Gap.Process) {
			h.Gap.Process = p
		}
	}
	column := l.columnAt(l.along(h.At))
	h.Gap.Index = sort.Search(l.trace.LaneLen(h.Gap.Process), func(index int) bool {
		return l.events[l.trace.Find(engine.Ref{Process: h.Gap.Process, Index: index})] > column
	})
	h.Time, h.OnLane = l.timeAt(column), away(h.Gap.Process) <= fingertip
	if l.along(at) < l.header {
		if h.OnLane {
			h.Name, h.OnLane = h.Gap.Process, false
		}
		return h
	}
	nearest := float64(fingertip)
	first, end := between(l.events, l.columnAt(l.along(h.At)-fingertip), l.columnAt(l.along(h.At)+fingertip))
	for e := first; e < end; e++ {
		if distance := l.eventPoint(e).Sub(h.At).Length(); distance < nearest {
			h.Event, nearest = e, distance
		}
	}
	for _, message := range l.messagesOver(column-1, column+1) {
		if away(h.Gap.Process) > dotRadius && l.route(l.trace.Message(message)).crosses(Rect{Min: h.At, Max: h.At}.Grow(12)) {
			h.Message = message
		}
	}
	return h
}

// timeAt undoes the stretching of the timeline, to a tenth of a column.
func (t *Timeline) timeAt(column float64) int64 {
	time, from := int64(engine.Column), 0.0
	if before := sort.SearchFloat64s(t.events, column) - 1; before >= 0 {
		time, from = t.trace.Event(before).Time, t.events[before]
	}
	const grain = engine.Column / 10
	return max(engine.Column, (time+int64((column-from)*engine.Column)+grain/2)/grain*grain)
}

// Sketch is a message or an event that the user is dragging.
type Sketch struct {
	From, To Point // in the whole diagram
	Arrow    bool
	Refused  bool
}

// PointOf returns where a hit's event is, or else the place on its lane.
func (l *Layout) PointOf(h Hit) Point {
	if h.Event != engine.None {
		return l.eventPoint(h.Event)
	}
	return l.point(max(l.along(h.At), l.origin), l.lanes[h.Gap.Process].at)
}

func (f *frame) drawSketch() {
	s := f.overlay.Sketch
	if s == nil {
		return
	}
	ink := picture.Focus
	if s.Refused {
		ink = picture.Wrong
	}
	if s.Arrow {
		f.dashes(s.From, s.To, ink, 2)
		f.arrowhead(s.From, s.To, 13, ink)
	}
	f.circle(s.To, dotRadius, picture.NoInk, ink)
	if s.Refused {
		f.cross(s.To, 4, 2, ink)
	}
}
