package scene

import (
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// What an overlay draws over the lanes: rings, a cone, a chain and a cut.

const ringRadius = dotRadius + 4.5

func (f *frame) drawRing(ring Ring, at Point) {
	box := Rect{Min: at, Max: at}.Grow(f.dotRadius() + ringRadius - dotRadius)
	shape := picture.Shape{Kind: picture.Box, A: box.Min, B: box.Max, Radius: box.Size().X / 2, Stroke: picture.Strong, Width: 2.4}
	switch ring {
	case Picked:
		shape.Dashed, shape.Width = true, 2
	case Blamed:
		shape.Stroke, shape.Width = picture.Wrong, 3.2
	}
	if ring != 0 && f.sees(box) {
		f.add(shape)
	}
}

// ringOf also rings the events that a cone leaves out: the concurrent ones.
func (f *frame) ringOf(e int) Ring {
	if o := f.overlay; o.Rings[e] == 0 && o.Future != nil && !f.trace.Inside(o.Past, e) && f.trace.Inside(o.Future, e) {
		return Picked
	} else if o.Rings == nil && !f.EvenStamps && e < f.happened && f.isFault(e) {
		return Blamed
	}
	return f.overlay.Rings[e]
}

func (f *frame) alongOf(p, index int) float64 {
	return f.along(f.eventPoint(f.trace.Find(engine.Ref{Process: p, Index: index})))
}

// band is a strip along a lane.
func (f *frame) band(p int, from, to float64, shape picture.Shape) {
	if from, to = max(from, f.from-40), min(to, f.to+40); from < to {
		shape.Kind, shape.Radius = picture.Box, ringRadius
		shape.A, shape.B = f.point(from, f.lanes[p].at-ringRadius), f.point(to, f.lanes[p].at+ringRadius)
		f.add(shape)
	}
}

var shaded = picture.Shape{Fill: picture.Strong, Fade: 0.85}

// drawCone shades the past along each lane, and outlines the future.
func (f *frame) drawCone() {
	for p, count := range f.overlay.Past {
		if count > 0 {
			f.band(p, f.header-pillHeight/2, f.alongOf(p, count-1)+ringRadius, shaded)
		}
		if first := f.overlay.Future[p]; first < f.trace.LaneLen(p) {
			f.band(p, f.alongOf(p, first)-ringRadius, f.length-edge, picture.Shape{Stroke: picture.Muted, Width: 1.2})
		}
	}
}

func (f *frame) drawChain() {
	chain := f.overlay.Chain
	lit := (1 - f.overlay.Unlit) * float64(len(chain)-1)
	f.fade = 0.7
	for i := 1; i < len(chain) && lit > float64(i-1); i++ {
		from, to := f.eventPoint(chain[i-1]), f.eventPoint(chain[i])
		f.line(from, from.Toward(to, min(1, lit-float64(i-1))), picture.Focus, 11)
	}
	f.fade = 0
}

// drawLit puts a glow under the messages that the overlay points at.
func (f *frame) drawLit(messages []int) {
	f.fade = 0.72
	for _, m := range messages {
		ink := picture.Focus
		if _, orphan := slices.BinarySearch(f.overlay.Orphans, m); orphan {
			ink = picture.Wrong
		} else if _, lit := slices.BinarySearch(f.overlay.Lit, m); !lit {
			continue
		}
		f.segments(f.route(f.trace.Message(m)), 0, 1, func(a, b Point) { f.line(a, b, ink, 10) })
	}
	f.fade = 0
}

// cutPoint is where a cut crosses lane p: half a column after its last event, which is short of the next.
func (f *frame) cutPoint(p int) Point {
	along := f.header + 12
	if count := f.overlay.Cut[p]; count > 0 {
		along = f.alongOf(p, count-1) + min(f.unit/2, 30)
	}
	return f.point(along, f.lanes[p].at)
}

func (f *frame) drawCut() {
	if f.overlay.Cut == nil {
		return
	}
	from := f.point(f.along(f.cutPoint(0)), 2)
	for p := range f.lanes {
		f.band(p, f.header-pillHeight/2, f.along(f.cutPoint(p)), shaded)
		// It crosses each lane squarely, so that it is plain which side an event is on.
		enter, leave := f.cutPoint(p).Sub(f.point(0, 18)), f.cutPoint(p).Add(f.point(0, 18))
		f.strokes(Point{}, picture.Strong, 2.5, from, enter, leave)
		from = leave
	}
	f.line(from, f.point(f.along(from), f.breadth-2), picture.Strong, 2.5)
}

// drawOrphans crosses out, near its receive, each message that is received before the cut and sent after it.
func (f *frame) drawOrphans(messages []int) {
	for _, m := range messages {
		if _, orphan := slices.BinarySearch(f.overlay.Orphans, m); orphan {
			path := f.route(f.trace.Message(m))
			at := path.at(max(0.5, 1-46/path.length()))
			f.circle(at, 8, picture.Wrong, picture.NoInk)
			f.cross(at, 3, 1.8, picture.Paper)
		}
	}
}
