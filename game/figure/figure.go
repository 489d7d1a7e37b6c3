// Package figure draws a run or a question as SVG, PNG or TikZ, from the same scene as the player. It needs no display.
package figure

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/markup"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/raster"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/tikz"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

// Options choose what a figure shows. The zero value is the whole run, as its scenario shows it.
type Options struct {
	Clocks    string // "lamport", "vector", "both", "physical", "hybrid", "protocol" or "none"
	Blank     bool   // empty boxes in place of the stamps
	At        *int   // the run after so many events
	Highlight []int  // one event, for its past and future; or two, for the path between them
	Down      bool   // time runs down
	Theme     string // "light", "dark" or "mono"
}

// Figure is a diagram that is laid out.
type Figure struct {
	trace       *engine.Trace
	layout      *scene.Layout
	moment      scene.Moment
	theme       *picture.Theme
	description string
}

const mostEvents = 200_000

var themes = map[string]*picture.Theme{"": picture.Light, "light": picture.Light, "dark": picture.Dark, "mono": picture.Mono}

// New lays out a scenario.
func New(s *scenario.Scenario, o Options) (*Figure, error) {
	trace := s.Trace
	name := strings.ToLower(cmp.Or(o.Clocks, s.Show, "lamport"))
	shown := scene.ClocksNamed(name)
	switch {
	case shown == 0 && name != "none":
		return nil, fmt.Errorf("there are no clocks named %q; choose lamport, vector, both, physical, hybrid, protocol or none", o.Clocks)
	case shown.IsPhysical() && trace.Physics() == nil || shown == scene.Protocol && s.Protocol == nil:
		return nil, fmt.Errorf("this run has no %s stamps", o.Clocks)
	case o.Blank && (shown == 0 || shown > scene.Both):
		return nil, errors.New("only Lamport stamps and vectors can be left blank; choose those clocks")
	case themes[o.Theme] == nil:
		return nil, fmt.Errorf("there is no theme %q; choose light, dark or mono", o.Theme)
	case trace.Len() > mostEvents:
		return nil, &engine.LimitError{What: "events in a figure", Limit: mostEvents}
	case o.At != nil && (*o.At < 0 || *o.At > trace.Len()):
		return nil, fmt.Errorf("the step must be from 0 to %d", trace.Len())
	case len(o.Highlight) > 2 || slices.ContainsFunc(o.Highlight, func(e int) bool { return e < 0 || e >= trace.Len() }):
		return nil, errors.New("highlight one event of the run, or two")
	}
	f := &Figure{trace: trace, theme: themes[o.Theme], moment: scene.Moment{Cursor: float64(trace.Len())}}
	if p := s.Protocol; p != nil && shown == scene.Protocol && o.Highlight == nil {
		f.moment.Overlay = scene.VerdictOverlay(&p.Verdict, *cmp.Or(o.At, new(trace.Len())))
	}
	if f.moment.Still = o.At == nil; o.At != nil {
		f.moment.Cursor = float64(*o.At)
	}
	if o.Blank {
		f.moment.Stamp = func(int) scene.Stamp { return scene.Stamp{Look: scene.Blank} }
	}
	f.highlight(o.Highlight)
	timeline := scene.NewTimeline(trace)
	timeline.ShowErrors(s.Claims, s.Check())
	f.layout = scene.Whole(timeline, scene.Options{Clocks: shown, Down: o.Down, EvenStamps: o.Blank, Writable: o.Blank})
	f.description = strings.TrimPrefix(s.Title+". ", ". ") + describe(trace)
	return f, nil
}

func (f *Figure) highlight(events []int) {
	if len(events) == 0 {
		return
	}
	f.moment.Rings = map[int]scene.Ring{events[0]: scene.Selected, events[len(events)-1]: scene.Selected}
	if len(events) == 2 {
		f.moment.Chain = f.trace.Chain(slices.Min(events), slices.Max(events))
	}
	if f.moment.Chain == nil {
		f.moment.Past, f.moment.Future = f.trace.Cone(events[0])
	}
}

// describe gives the structure, and no stamp.
func describe(trace *engine.Trace) string {
	const spelled = 40
	if trace.Len() > spelled {
		return fmt.Sprintf("A diagram of %d processes, %d events and %d messages.", trace.Processes(), trace.Len(), trace.Messages())
	}
	return trace.Outline()
}

// Description returns alternative text for the figure. It gives no stamp that is asked for.
func (f *Figure) Description() string { return f.description }

// Size returns the width and height in pixels, at a scale of 1.
func (f *Figure) Size() (width, height float64) {
	size := f.layout.Size()
	return size.X, size.Y
}

func (f *Figure) picture() *picture.Picture {
	p := &picture.Picture{Scale: 1}
	f.layout.Draw(f.moment, p)
	return p
}

// SVG returns an image whose labels are text.
func (f *Figure) SVG() []byte {
	return []byte(markup.Image(f.picture(), f.theme, f.description, true) + "\n")
}

var painters = sync.Pool{New: func() any { return new(raster.Painter) }}

// PNG returns an image of scale times the figure's size.
func (f *Figure) PNG(scale float64) ([]byte, error) {
	painter, _ := painters.Get().(*raster.Painter)
	defer painters.Put(painter)
	return painter.PNG(f.picture(), f.theme, scale)
}

// TikZ returns a LaTeX file that compiles alone, and that another document can input.
func (f *Figure) TikZ() ([]byte, error) {
	anchors := make([]tikz.Anchor, f.trace.Len())
	for e := range anchors {
		at := f.trace.Ref(e)
		anchors[e] = tikz.Anchor{Name: fmt.Sprintf("e%d-%d", at.Process+1, at.Index+1), Label: f.trace.Label(e), At: f.layout.EventPoint(e)}
	}
	return tikz.Write(f.picture(), f.theme, anchors, f.description)
}

// Unprintable returns a label that has a character which the PNG's font lacks, and one that pdfLaTeX lacks. Either may be "".
func (f *Figure) Unprintable() (inPNG, inTikZ string) {
	for _, s := range f.picture().Shapes {
		if !typeface.Covers(s.Text) {
			inPNG = s.Text
		}
		if !tikz.Covers(s.Text) {
			inTikZ = s.Text
		}
	}
	return inPNG, inTikZ
}
