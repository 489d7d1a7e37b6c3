package scene

import (
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// Overlay is what a quiz or a tool adds to a run. The zero value adds nothing.
type Overlay struct {
	// Stamp says how the stamp of an event is shown, on its label and on its tokens. Nil shows them all.
	Stamp func(e int) Stamp
	Rings map[int]Ring
	Chain []int   // events joined by a bright path
	Unlit float64 // the share of the chain that is still dark, as it lights up
	// Past and Future are the cone of an event, as engine.Trace.Cone gives it.
	Past, Future engine.Cut
	Cut          engine.Cut
	// Lit and Orphans are messages, in rising order, that glow or are crossed out.
	Lit, Orphans []int
	Process      int          // the process whose name is ringed, counting from 1
	Flashing     map[int]bool // events whose stamps glow
	Flash        float64      // how brightly, from 0 to 1
	Sketch       *Sketch
	Still        bool // the run is a figure: no event is the latest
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
	Blamed                   // thick, and in the colour of errors
)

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
	if stamp.Look == Blank && f.Writable {
		text = lines{}
	} else if stamp.Look > Correct {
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
		if stroke, ink = picture.Faint, picture.Muted; f.Writable { // so that it hides no arrow
			fill = picture.NoInk
		}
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

// VerdictOverlay marks a protocol's snapshot and its breach, as far as they are known after so many events.
func VerdictOverlay(verdict *engine.Verdict, step int) (o Overlay) {
	if record := verdict.Record; record != nil && step > record.At {
		o.Cut, o.Lit = record.Cut, record.Messages
	}
	if breach := verdict.Breach; breach != nil && step > breach.At {
		o.Rings, o.Orphans = map[int]Ring{}, breach.Messages
		for _, e := range breach.Events {
			o.Rings[e] = Blamed
		}
	}
	return o
}

// GivenStamps hides the stamps of a question's diagram but those that it gives. Once it is solved,
// they show if it is about them, and a given one that is wrong is marked.
func GivenStamps(q *quiz.Question, solved bool) []Stamp {
	stamps := make([]Stamp, q.Trace.Len())
	if !solved || !q.UsesStamps() {
		stamps = slices.Repeat([]Stamp{{Look: Hidden}}, q.Trace.Len())
	}
	for _, given := range q.Given {
		if stamps[given.Event] = (Stamp{}); !slices.Equal(given.Stamp, q.Stamp(given.Event)) {
			if stamps[given.Event].Text = q.Format(given.Stamp); solved {
				stamps[given.Event].Look = Incorrect
			}
		}
	}
	return stamps
}
