package scene

import (
	"math"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// Slide is a move from one arrangement of the same events to another.
type Slide struct {
	From   *Layout
	Scroll Point   // of that layout's window
	Left   float64 // from 1 down to 0
}

// lineUp stands the events in one line, in the order that the options give.
func (l *Layout) lineUp() {
	l.rank = make([]int32, len(l.Order))
	for place, e := range l.Order {
		l.rank[e] = int32(place)
	}
	slot := max(l.along(l.stamp), l.along(l.name), l.along(l.orderCaptionSize())) + 2*labelGap
	count := float64(len(l.Order))
	l.unit = max(slot, min((l.along(l.View)-2*margin)/max(1, count), 90))
	l.header, l.length, l.breadth = 0, max(l.along(l.View), count*l.unit+2*margin), l.across(l.View)
	l.origin = (l.length-count*l.unit)/2 + l.unit/2
	l.showStamps, l.showNames = true, true
}

func (l *Layout) orderCaptionSize() Point { return Point{X: min(l.pill.X-22, 56), Y: nameHeight} }

// placed is an event's dot and labels in a window.
type placed struct {
	dot         Point
	stamp, name Rect
}

func (l *Layout) placeOf(ref engine.Ref, scroll Point) placed {
	e := l.trace.Find(ref)
	p := placed{dot: l.eventPoint(e)}
	beside := func(size Point, side float64) Rect {
		return picture.Around(p.dot.Add(l.point(0, side*(labelOffset+3+l.across(size)/2))), size)
	}
	p.stamp, p.name = beside(l.stampText(e).size(), -1), beside(l.name, 1)
	if near := (Rect{Min: scroll, Max: scroll.Add(l.View)}).Grow(chunkLength); l.Order == nil && l.showStamps && near.Holds(l.dot(p.dot)) {
		if labels := l.labelsOf(e); labels.name != "" {
			p.stamp, p.name = labels.stamp, labels.nameBox
		} else {
			p.stamp = labels.stamp
		}
	}
	back := scroll.Times(-1)
	return placed{p.dot.Add(back), p.stamp.Move(back), p.name.Move(back)}
}

// inWindow returns the events that a window shows.
func (l *Layout) inWindow(scroll Point) []engine.Ref {
	from, to := l.columnAt(l.along(scroll))-1, l.columnAt(l.along(scroll.Add(l.View)))+1
	first, end := between(l.events, from, to)
	if l.Order != nil {
		first, end = max(0, int(from)), min(len(l.Order), int(to)+1)
	}
	var refs []engine.Ref
	for e := first; e < end; e++ {
		if l.Order != nil {
			refs = append(refs, l.trace.Ref(l.Order[e]))
		} else {
			refs = append(refs, l.trace.Ref(e))
		}
	}
	return refs
}

// drawSliding draws the events on their way, or at rest in one line.
func (f *frame) drawSliding(slide Slide) {
	scroll := f.window.Min
	if slide.From == nil {
		slide = Slide{From: f.Layout, Scroll: scroll}
	}
	left := ease(slide.Left)
	place := func(ref engine.Ref) placed {
		to, from := f.placeOf(ref, scroll), slide.From.placeOf(ref, slide.Scroll)
		shift := func(a, b Rect) Rect { return a.Move(b.Centre().Sub(a.Centre()).Times(left).Add(scroll)) }
		return placed{to.dot.Toward(from.dot, left).Add(scroll), shift(to.stamp, from.stamp), shift(to.name, from.name)}
	}
	refs := f.inWindow(scroll)
	for _, ref := range slide.From.inWindow(slide.Scroll) {
		if !slices.Contains(refs, ref) {
			refs = append(refs, ref)
		}
	}
	lined := 0.0 // how far the picture is the single line and not the lanes
	if f.Order != nil {
		lined = 1 - left
	}
	if slide.From.Order != nil {
		lined += left
	}
	f.fade = lined
	f.drawSlidingLanes(slide, refs, place)
	f.fade = 1 - lined
	middle := f.across(f.window.Centre())
	f.line(f.point(f.from+margin, middle), f.point(f.to-margin, middle), picture.Faint, 1.5)
	if f.fade = left; f.Order != nil {
		f.drawTies(refs)
	}
	f.fade = 0
	for _, ref := range refs {
		e, at, ink := f.trace.Find(ref), place(ref), picture.ProcessInk(ref.Process)
		f.circle(at.dot, f.dotRadius(), ink, picture.NoInk)
		if f.showStamps {
			f.box(at.stamp, 6, picture.Paper, ink, 1.2)
			f.lines(at.stamp, f.stampText(e), ink)
			f.text(at.name, nameFont.Fit(f.trace.Event(e).Name, maxNameWidth), nameFont, picture.Muted)
		}
	}
}

func (f *frame) drawSlidingLanes(slide Slide, refs []engine.Ref, place func(engine.Ref) placed) {
	lanes := f.Layout
	if f.Order != nil {
		lanes = slide.From
	}
	for p, band := range lanes.lanes {
		pill := picture.Around(f.point(f.from+lanes.header-f.along(lanes.pill)/2, band.at), lanes.pill)
		f.line(pill.Centre(), f.point(f.to-margin, band.at), picture.ProcessInk(p), 2)
		f.fill(pill, pillHeight/2, picture.ProcessInk(p))
		f.text(pill, lanes.processName(p), processFont, picture.Paper)
	}
	for _, ref := range refs {
		for _, m := range f.trace.Received(f.trace.Find(ref)) {
			from, to := place(f.trace.Ref(m.From)).dot, place(ref).dot
			tip := to.Toward(from, (dotRadius+2.5)/max(dotRadius+2.5, from.Sub(to).Length()))
			f.line(from, tip, f.inkOf(m.From), 1.7)
			f.arrowhead(from, tip, 11, f.inkOf(m.From))
		}
	}
}

// drawTies names each event's process, and outlines the events that share a stamp.
func (f *frame) drawTies(refs []engine.Ref) {
	caption := f.orderCaptionSize()
	reach := labelOffset + 3 + f.across(f.name) + 4
	for _, ref := range refs {
		e := f.trace.Find(ref)
		at, place := f.eventPoint(e), int(f.rank[e])
		box := picture.Around(at.Add(f.point(0, reach+f.across(caption)/2)), caption)
		f.text(box, captionFont.Fit(f.trace.ProcessName(ref.Process), math.Ceil(caption.X)), captionFont, f.inkOf(e))
		tied := func(other int) bool {
			return other >= 0 && other < len(f.Order) && f.trace.Lamport(f.Order[other]) == f.trace.Lamport(e)
		}
		if tied(place-1) || !tied(place+1) {
			continue
		}
		last := place
		for tied(last + 1) {
			last++
		}
		low := at.Sub(f.point(f.unit/2-1.5, labelOffset+3+f.across(f.stamp)+7))
		high := f.eventPoint(f.Order[last]).Add(f.point(f.unit/2-1.5, reach+f.across(caption)+6))
		f.add(picture.Shape{Kind: picture.Box, A: low, B: high, Radius: 9, Stroke: picture.Muted, Width: 1.3, Dashed: true})
		word := Point{X: captionFont.Width("tie"), Y: nameHeight}
		f.text(picture.Around(f.point((f.along(low)+f.along(high))/2, f.across(low)-f.across(word)/2-4), word), "tie", captionFont, picture.Muted)
	}
}
