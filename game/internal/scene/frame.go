package scene

import (
	"math"
	"strconv"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// Moment is the part of a picture that changes as a run plays.
type Moment struct {
	Cursor float64 // how many events have happened; a fraction is on the way to the next
	Pan    Point   // how far the user has scrolled away from the cursor
	Pixel  float64 // the size of a device pixel, to scroll by whole ones; 0 for any offset
	Slide  Slide
	Overlay
}

// ArrivalPhase is how far through a step its event happens. Before it things
// travel; after it the new stamp and tokens appear.
const ArrivalPhase = 0.7

func (m Moment) phases() (step int, travel, settle float64) {
	whole, fraction := math.Modf(m.Cursor)
	return int(whole), ease(fraction / ArrivalPhase), ease((fraction - ArrivalPhase) / (1 - ArrivalPhase))
}

func ease(t float64) float64 {
	t = max(0, min(1, t))
	return t * t * (3 - 2*t)
}

// frame draws one moment.
type frame struct {
	*Layout
	pen
	overlay    *Overlay
	step       int     // the whole step being left
	happened   int     // step, or step+1 once its event has happened
	travel     float64 // from 0 to 1
	settle     float64
	now        float64 // the cursor on the time axis
	from, to   float64 // the window on the time axis
	left, next *rest
	emphasis   float64 // of the latest event: it fades in, and out as the cursor leaves
}

// Draw replaces the shapes of a picture with those of a moment.
func (l *Layout) Draw(m Moment, into *picture.Picture) {
	offset := l.Scroll(m)
	if m.Pixel > 0 {
		offset = Point{X: math.Round(offset.X/m.Pixel) * m.Pixel, Y: math.Round(offset.Y/m.Pixel) * m.Pixel}
	}
	into.Size, into.Shapes = l.Size(), into.Shapes[:0]
	f := frame{Layout: l, pen: pen{picture: into, window: Rect{Min: offset, Max: offset.Add(l.View)}}}
	f.overlay = &m.Overlay
	l.hold(m.Overlay)
	f.from, f.to = l.along(f.window.Min), l.along(f.window.Max)
	if l.Order != nil || m.Slide.Left > 0 {
		f.drawSliding(m.Slide)
		f.drawScrollbars()
		return
	}
	f.step, f.travel, f.settle = m.phases()
	f.happened, f.emphasis = f.step, max(0, 1-3*f.travel)
	f.left = l.restAt(f.step)
	f.next, f.now = f.left, l.cursorAt(f.step)
	if f.travel > 0 {
		f.next = l.restAt(f.step + 1)
		f.now += (l.cursorAt(f.step+1) - f.now) * f.travel
	}
	if f.settle > 0 {
		f.happened, f.emphasis = f.step+1, f.settle
	}
	if m.Still {
		f.emphasis = 0
	}

	messages := l.messagesOver(l.columnAt(f.from)-1, l.columnAt(f.to)+1)
	f.drawLanes()
	f.drawPhases()
	f.drawCone()
	f.drawChain()
	f.drawCut()
	f.drawLit(messages)
	for _, message := range messages {
		f.drawArrow(message)
	}
	f.drawNameBackings()
	f.drawMarks()
	f.drawEvents()
	f.drawBareTokens(messages)
	f.drawLabels()
	f.drawFloats()
	f.drawTokens(messages)
	f.drawCallout()
	f.drawOrphans(messages)
	f.drawSketch()
	f.drawHeader()
	f.drawScrollbars()
	f.drawFooter()
}

// drawFooter comes last, as it moves the pen from the diagram to the window.
func (f *frame) drawFooter() {
	if f.footer == 0 {
		return
	}
	f.window = Rect{Max: f.picture.Size}
	strip := Rect{Min: Point{Y: f.View.Y}, Max: f.picture.Size}
	switch f.fill(strip, 0, picture.Paper); f.Clocks {
	case Physical:
		f.drawPlot(strip)
	case Protocol:
		f.drawBoard()
	default:
		f.drawOverview(strip)
	}
	f.line(strip.Min, Point{X: strip.Max.X, Y: strip.Min.Y}, picture.Rule, 1)
}

func (f *frame) inkOf(e int) picture.Ink { return picture.ProcessInk(f.trace.Ref(e).Process) }

// current returns the rest that the latest event belongs to.
func (f *frame) current() *rest {
	if f.happened > f.step {
		return f.next
	}
	return f.left
}

func (f *frame) drawLanes() {
	low, high := f.across(f.window.Min), f.across(f.window.Max)
	finished := f.happened == f.trace.Len()
	if !finished && f.now < f.to {
		f.fill(Rect{Min: f.point(max(f.now, f.from), low), Max: f.window.Max}, 0, picture.Future)
		f.dashes(f.point(f.now, low), f.point(f.now, high), picture.Faint, 1)
	}
	end := f.length - margin
	for p, band := range f.lanes {
		if f.trace.Crashes(p) { // its lane ends with its last event
			stop := f.alongOf(p, f.trace.LaneLen(p)-1)
			f.dashes(f.point(stop, band.at), f.point(end, band.at), picture.Faint, 1)
			f.line(f.point(min(f.now, stop), band.at), f.point(stop, band.at), picture.Faint, 1)
			f.line(f.point(f.header-4, band.at), f.point(min(f.now, stop), band.at), picture.ProcessInk(p), 2)
			continue
		}
		reached := f.now
		if finished {
			reached = end
		} else {
			f.line(f.point(f.now, band.at), f.point(end, band.at), picture.Faint, 1)
		}
		f.line(f.point(f.header-4, band.at), f.point(reached, band.at), picture.ProcessInk(p), 2)
	}
}

func (f *frame) drawMarks() {
	first, end := between(f.marks, f.columnAt(f.from)-1, f.columnAt(f.to)+1)
	for i := first; i < end; i++ {
		at, ink := f.markPoint(i), picture.Faint
		passed := f.along(at) <= f.now+0.01 && (f.trace.Mark(i).After <= f.step || f.happened == f.trace.Len())
		if passed {
			ink = picture.ProcessInk(f.trace.Mark(i).Process)
		}
		if f.dotRadius() < dotRadius {
			f.box(f.dot(at), 1, picture.Paper, ink, 1)
			continue
		}
		f.tray(at, picture.Paper, ink)
		if box, ok := f.markCaption(i); ok && passed {
			f.backing(box)
			f.text(box, emptyCaption, captionFont, picture.Muted)
		}
	}
}

func (f *frame) drawEvents() {
	radius := f.dotRadius()
	first, end := between(f.events, f.columnAt(f.from-2*radius), f.columnAt(f.to+2*radius))
	for e := first; e < end; e++ {
		at := f.eventPoint(e)
		if e == f.happened-1 {
			f.fade = 1 - 0.22*f.emphasis
			f.circle(at, radius+6, f.inkOf(e), picture.NoInk)
			f.fade = 0
		}
		switch role := f.trace.Act(e).Role; {
		case e >= f.happened:
			f.circle(at, radius*0.95, picture.Paper, picture.Faint)
		case role == engine.Commits:
			f.fill(f.dot(at), 1.5, f.inkOf(e))
		case role == engine.Queues && radius == dotRadius:
			f.tray(at, picture.Paper, f.inkOf(e))
		default:
			f.circle(at, radius, f.inkOf(e), picture.NoInk)
		}
		f.drawRing(f.ringOf(e), at)
	}
}

// backing hides the lines behind a bare word.
func (f *frame) backing(box Rect) {
	ink := picture.Paper
	if f.along(box.Centre()) > f.now+1 && f.happened < f.trace.Len() {
		ink = picture.Future
	}
	f.fill(box, 4, ink)
}

// drawNameBackings puts back any arrowhead that it would hide.
func (f *frame) drawNameBackings() {
	arrows := f.picture.Shapes
	f.eachEvent(f.from, f.to, func(_ int, labels *eventLabels) {
		box, before := labels.nameBox, len(f.picture.Shapes)
		if labels.name != "" && (labels.nameCrossed || f.along(box.Min) < f.now && f.now < f.along(box.Max)) {
			f.backing(box)
		}
		if !labels.nameCrossed || len(f.picture.Shapes) == before {
			return
		}
		backing := f.picture.Shapes[before]
		for i := range arrows {
			if arrows[i].Kind != picture.Arrowhead {
				continue
			}
			if _, _, hidden := (Rect{Min: backing.A, Max: backing.B}).Clip(arrows[i].A, arrows[i].B); hidden {
				f.picture.Shapes = append(f.picture.Shapes, arrows[i])
			}
		}
	})
}

func (f *frame) drawLabels() {
	callout := f.current().callout
	if f.emphasis == 0 {
		callout = Rect{}
	}
	f.eachEvent(f.from, f.to, func(e int, labels *eventLabels) {
		f.text(labels.nameBox, labels.name, nameFont, picture.Muted)
		if e >= f.happened || labels.stamp == (Rect{}) || !f.sees(labels.stamp) {
			return
		}
		if stamp := f.overlay.stampOf(e); stamp != (Stamp{}) {
			f.drawMaskedStamp(e, stamp, labels)
			return
		}
		// Cut short by the header, 10.030 would read as 0.030.
		if !f.Down && f.from > 0 && labels.stamp.Min.X < f.from+f.header && e != f.happened-1 {
			return
		}
		if f.overlay.Flashing[e] {
			f.fade = 1 - 0.6*f.overlay.Flash
			f.fill(labels.stamp.Grow(4), 10, picture.Focus)
			f.fade = 0
		}
		ink, latest := f.inkOf(e), e == f.happened-1
		if !latest || f.emphasis < 1 && f.happened == f.step {
			f.box(labels.stamp, 6, picture.Paper, ink, 1.2)
			f.lines(labels.stamp, labels.text, ink)
		}
		if latest && !labels.stamp.Overlaps(callout) {
			f.solid(labels.stamp, labels.text, ink)
		}
	})
}

func (f *frame) solid(box Rect, text lines, ink picture.Ink) {
	f.fade = 1 - f.emphasis
	f.fill(box, 6, ink)
	f.lines(box, text, picture.Paper)
	f.fade = 0
}

func (f *frame) drawCallout() {
	if r := f.current(); r.callout != (Rect{}) && f.overlay.stampOf(f.happened-1) == (Stamp{}) {
		f.solid(r.callout, r.calloutText, f.inkOf(f.happened-1))
	}
}

// drawHeader pins the process names, and their mailboxes, to the start of the window.
func (f *frame) drawHeader() {
	end := f.from + f.header
	strip := Rect{Min: f.window.Min, Max: f.point(end+4, f.across(f.window.Max))}
	if f.from > 0 {
		f.fill(strip, 0, picture.Paper)
		f.line(f.point(end+4, f.across(f.window.Min)), strip.Max, picture.Rule, 1)
	}
	pillEnd := end
	if f.gauge != (Point{}) {
		pillEnd -= f.along(f.gauge) + 4
	}
	for p, band := range f.lanes {
		ink := picture.ProcessInk(p)
		pill := picture.Around(f.point(pillEnd-f.along(f.pill)/2, band.at), f.pill)
		if !f.sees(pill) {
			continue
		}
		f.line(pill.Centre(), f.point(end+4, band.at), ink, 2)
		if f.fill(pill, pillHeight/2, ink); f.overlay.Process == p+1 {
			f.box(pill.Grow(4), pillHeight/2+4, picture.NoInk, picture.Strong, 2.4)
		}
		f.text(pill, f.processName(p), processFont, picture.Paper)
		box := picture.Around(f.point(end-f.along(f.gauge)/2, band.at), f.gauge)
		if f.Clocks.IsPhysical() {
			clock, dial := f.trace.ClockAt(p, f.trueTime(f.columnAt(f.now)), f.happened), lines{vector: "down"}
			if !clock.Crashed {
				dial = f.fold(lines{vector: f.trace.Physics().Dial(clock.Reading)})
			}
			f.box(box, 6, picture.Well, ink, 1.2)
			f.lines(box, dial, picture.Strong)
		} else if f.trace.HasMailboxes() {
			count := f.Mailbox(p, f.happened)
			f.box(box, 6, picture.Paper, ink, 1.2)
			f.tray(box.Centre().Add(Point{X: -10}), picture.Paper, ink)
			text := strconv.Itoa(count)
			if count > 99 {
				text = "…"
			}
			f.text(box.Move(Point{X: 10}), text, vectorFont, ink)
		}
	}
}

// drawScrollbars shows that there is more, and where the window is.
func (f *frame) drawScrollbars() {
	whole := f.point(f.length, f.breadth)
	thumb := func(start, view, whole float64) (from, to float64) {
		length := max(24, view*view/whole)
		from = start + 4 + (view-8-length)*start/(whole-view)
		return from, from + length
	}
	f.fade = 0.45
	if whole.X > f.View.X+0.5 {
		from, to := thumb(f.window.Min.X, f.View.X, whole.X)
		f.line(Point{X: from, Y: f.window.Max.Y - 3}, Point{X: to, Y: f.window.Max.Y - 3}, picture.Faint, 3)
	}
	if whole.Y > f.View.Y+0.5 {
		from, to := thumb(f.window.Min.Y, f.View.Y, whole.Y)
		f.line(Point{X: f.window.Max.X - 3, Y: from}, Point{X: f.window.Max.X - 3, Y: to}, picture.Faint, 3)
	}
	f.fade = 0
}
