package scene

import (
	"sort"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// Overlay is what a quiz or a tool adds to a run. The zero value adds nothing.
type Overlay struct {
	// Stamp says how the stamp of an event is shown, on its label and on its tokens. Nil shows them all.
	Stamp func(e int) Stamp
	Rings map[int]Ring
	Chain []int   // events joined by a bright path
	Unlit float64 // the share of the chain that is still dark, as it lights up
	Cone  *Cone
	Still bool // the run is a figure: no event is the latest
	// Held keeps the messages that HeldEvent receives waiting beside it, with no arithmetic.
	Held      bool
	HeldEvent int
	Focus     []int // events to keep in view, in place of the cursor
}

// Stamp is how one stamp is shown.
type Stamp struct {
	Look StampLook
	Text string // in place of the right one; it needs Options.EvenStamps
}

// StampLook is the state of a stamp.
type StampLook uint8

// The looks. Tokens show a stamp only if it is Plain or Correct.
const (
	Plain StampLook = iota
	Correct
	Hidden
	Blank     // to be filled in later
	Asked     // being filled in
	Entered   // an answer not yet judged
	Incorrect // crossed out
)

// Ring is a mark around an event.
type Ring uint8

// The rings.
const (
	Selected Ring = iota + 1 // solid
	Picked                   // dashed
)

// Cone is the causal past and future of an event.
type Cone struct {
	// For each process, how many of its events are in the past, and the index of the first in the future. The event itself is in both.
	Past, Future []int
}

// NewCone finds the past and future of an event.
func NewCone(trace *engine.Trace, e int) *Cone {
	var c Cone
	for p := range trace.Processes() {
		first := func(holds func(engine.Relation) bool) int {
			return sort.Search(trace.LaneLen(p), func(index int) bool { return holds(trace.Relate(trace.Find(engine.Ref{Process: p, Index: index}), e)) })
		}
		c.Past = append(c.Past, first(func(r engine.Relation) bool { return r == engine.After || r == engine.Concurrent }))
		c.Future = append(c.Future, first(func(r engine.Relation) bool { return r == engine.After || r == engine.Same }))
	}
	return &c
}

func (o *Overlay) stampOf(e int) Stamp {
	if o.Stamp == nil {
		return Stamp{}
	}
	return o.Stamp(e)
}

// Spoken returns a stamp in words, and keeps the same secrets as the picture.
func (o *Overlay) Spoken(trace *engine.Trace, clocks Clocks, e int) string {
	switch stamp := o.stampOf(e); {
	case stamp.Look == Incorrect:
		return stamp.Text + ", wrong"
	case stamp.Text != "":
		return stamp.Text
	case stamp.Look == Hidden:
		return "not shown"
	case stamp.Look > Correct:
		return "to be filled in"
	}
	text := stampLines(trace, clocks, e)
	return strings.TrimSpace(text.lamport + " " + text.vector)
}

var unknown = lines{lamport: "?"}

// carried returns what a token may show of its stamp.
func (f *frame) carried(m engine.Message, text lines) lines {
	if f.overlay.stampOf(m.From).Look > Correct {
		return unknown
	}
	return text
}

func (f *frame) drawMaskedStamp(e int, stamp Stamp, labels *eventLabels) {
	box, text := labels.stamp, labels.text
	if stamp.Look > Correct {
		text = unknown
	}
	if room := box.Size().X - 4; stamp.Text != "" && f.Clocks == Vector {
		text = lines{vector: vectorFont.Fit(stamp.Text, room)}
	} else if stamp.Text != "" {
		text = lines{lamport: numberFont.Fit(stamp.Text, room)}
	}
	fill, stroke, ink, width := picture.Paper, f.inkOf(e), f.inkOf(e), 1.2
	switch stamp.Look {
	case Hidden:
		return
	case Correct:
		fill, stroke, ink = picture.RightTint, picture.Right, picture.Right
	case Blank:
		stroke, ink = picture.Faint, picture.Muted
	case Asked:
		stroke, ink, width = picture.Focus, picture.Strong, 2.5
	case Entered:
		fill, stroke, ink = picture.Well, picture.Faint, picture.Strong
	case Incorrect:
		fill, stroke, ink = picture.WrongTint, picture.Wrong, picture.Wrong
	}
	f.add(picture.Shape{Kind: picture.Box, A: box.Min, B: box.Max, Radius: 6, Fill: fill, Stroke: stroke, Width: width, Dashed: stamp.Look == Blank})
	f.lines(box, text, ink)

	corner := Point{X: box.Max.X - 1, Y: box.Min.Y + 1}
	switch stamp.Look {
	case Correct:
		f.circle(corner, 5.5, ink, picture.NoInk)
		f.strokes(corner, picture.Paper, 1.4, Point{X: -2.5}, Point{X: -0.7, Y: 2}, Point{X: 2.5, Y: -2})
	case Incorrect:
		f.circle(corner, 5.5, ink, picture.NoInk)
		f.cross(corner, 2, 1.4, picture.Paper)
	}
}

const ringRadius = dotRadius + 4.5

func (f *frame) drawRing(ring Ring, at Point) {
	box := Rect{Min: at, Max: at}.Grow(f.dotRadius() + ringRadius - dotRadius)
	shape := picture.Shape{Kind: picture.Box, A: box.Min, B: box.Max, Radius: box.Size().X / 2, Stroke: picture.Strong, Width: 2.4}
	if ring == Picked {
		shape.Dashed, shape.Width = true, 2
	}
	if ring != 0 && f.sees(box) {
		f.add(shape)
	}
}

// drawCone shades the past along each lane, and outlines the future.
func (f *frame) drawCone() {
	cone := f.overlay.Cone
	if cone == nil {
		return
	}
	band := func(p int, from, to float64) picture.Shape {
		across, from, to := f.lanes[p].at, max(from, f.from-40), min(to, f.to+40)
		if from >= to {
			return picture.Shape{Fade: 1}
		}
		return picture.Shape{Kind: picture.Box, A: f.point(from, across-ringRadius), B: f.point(to, across+ringRadius), Radius: ringRadius}
	}
	at := func(p, index int) float64 {
		return f.along(f.eventPoint(f.trace.Find(engine.Ref{Process: p, Index: index})))
	}
	for p := range f.lanes {
		if count := cone.Past[p]; count > 0 {
			past := band(p, f.header-pillHeight/2, at(p, count-1)+ringRadius)
			past.Fill, past.Fade = picture.Strong, max(past.Fade, 0.85)
			f.add(past)
		}
		if first := cone.Future[p]; first < f.trace.LaneLen(p) {
			future := band(p, at(p, first)-ringRadius, f.length-edge)
			future.Stroke, future.Width = picture.Muted, 1.2
			f.add(future)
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
