// Package sheet lays a view out for a window. It turns text and tables into a
// picture, and says where each widget goes. It needs no display.
package sheet

import (
	"math"

	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

type (
	point = picture.Point
	rect  = picture.Rect
)

const (
	margin     = 14
	gap        = 8
	rowHeight  = 36
	panelWidth = 380
	// besideWidth is the window width from which the panels stand beside the diagram and not under it.
	besideWidth = 900
)

// The fonts of the controls.
var (
	BodyFont    = typeface.Font{Size: 15}
	ControlFont = typeface.Font{Size: 14}
	quietFont   = typeface.Font{Size: 13}
	titleFont   = typeface.Font{Size: 17, Bold: true}
	largeFont   = typeface.Font{Size: 24}
	headingFont = typeface.Font{Size: 14, Bold: true}
)

// Slot is the place of one widget.
type Slot struct {
	ui.Control
	Option *ui.Option // if the widget is one segment of a choice
	Box    rect
}

// Sheet is a laid-out view.
type Sheet struct {
	Stage, Panel rect
	Slots        []Slot
	Back         picture.Picture // everything but the widgets, the stage and the inside of the panel
	Inside       picture.Picture // the panel, from its own corner
	Scroll       float64         // of the panel, within its range
}

// builder collects the shapes and slots of one region.
type builder struct {
	window float64 // its width
	shapes []picture.Shape
	slots  []Slot
}

// New lays out a view in a window of some size.
func New(v *ui.View, size point, scroll float64) *Sheet {
	s, b := &Sheet{}, &builder{window: size.X}
	width, top := size.X-2*margin, 0.0
	if len(v.Toolbar) > 0 {
		top = b.band(picture.Page, top, size.X, func(y float64) float64 { return b.row(v.Toolbar, point{X: margin, Y: y}, width) })
	}
	top += b.header(v, point{X: margin, Y: top + gap}, width) + 2*gap
	if v.Caption != nil {
		top += b.text(ui.Control{Prose: v.Caption, Style: ui.Quiet}, point{X: margin, Y: top - 4}, width)
	}
	if v.Notice != "" {
		top = b.band(picture.WrongTint, top, size.X, func(y float64) float64 {
			return b.prose(ui.Prose{{Text: v.Notice, Ink: picture.Wrong}}, BodyFont, point{X: margin, Y: y}, width)
		})
	}

	footer := &builder{window: b.window}
	spoken := footer.prose(v.Narration, BodyFont, point{X: margin, Y: gap + 2}, width)
	for _, prose := range v.Longest {
		spoken = max(spoken, (&builder{}).prose(prose, BodyFont, point{}, width))
	}
	bottom := size.Y - (spoken + footer.row(v.Bar, point{X: margin, Y: spoken + 2*gap + 2}, width) + 3*gap + 6)
	s.Stage = rect{Min: point{Y: top}, Max: point{X: size.X, Y: max(top, bottom)}}
	b.adopt(footer, point{Y: bottom})
	b.rule(point{Y: bottom}, point{X: size.X, Y: bottom})

	if len(v.Stage.Form) > 0 {
		s.Panel = s.Stage
		s.fillPanel(b, v.Stage.Form, scroll)
	} else if len(v.Panels) > 0 {
		if s.Panel = s.Stage; size.X >= besideWidth {
			s.Stage.Max.X, s.Panel.Min.X = size.X-panelWidth, size.X-panelWidth
			b.rule(s.Panel.Min, point{X: s.Panel.Min.X, Y: bottom})
		} else {
			s.Stage.Max.Y = math.Round(s.Stage.Centre().Y)
			s.Panel.Min.Y = s.Stage.Max.Y
		}
		b.rule(s.Panel.Min, point{X: size.X, Y: s.Panel.Min.Y})
		s.fillPanel(b, v.Panels, scroll)
	}
	s.Slots, s.Back = b.slots, picture.Picture{Size: size, Scale: 1, Shapes: b.shapes}
	return s
}

func (s *Sheet) fillPanel(outer *builder, controls []ui.Control, scroll float64) {
	size, content := s.Panel.Size(), &builder{window: outer.window}
	height := content.column(controls, point{X: margin, Y: margin}, size.X-2*margin) + 2*margin
	s.Scroll = max(0, min(scroll, height-size.Y))
	scrolled := &builder{}
	scrolled.adopt(content, point{Y: -s.Scroll})
	if height > size.Y {
		thumb := size.Y * size.Y / height
		start := point{X: size.X - 4, Y: s.Scroll * size.Y / height}
		scrolled.shapes = append(scrolled.shapes, picture.Shape{Kind: picture.Line, A: start, B: start.Add(point{Y: thumb}), Stroke: picture.Faint, Width: 3, Fade: 0.45})
	}
	s.Inside = picture.Picture{Size: size, Scale: 1, Shapes: scrolled.shapes}
	for _, slot := range scrolled.slots {
		if slot.Box = slot.Box.Move(s.Panel.Min); s.Panel.Holds(slot.Box) {
			outer.slots = append(outer.slots, slot)
		}
	}
}

func (b *builder) header(v *ui.View, at point, width float64) float64 {
	controls := 0.0
	for _, c := range b.visible(v.Header) {
		controls += min(b.width(c), width/2) + gap
	}
	height := max(rowHeight, b.row(v.Header, at.Add(point{X: width - controls + gap}), controls-gap))
	inset := (rowHeight - lineHeight(titleFont)) / 2
	title := ui.Plain(titleFont.Fit(v.Title, 1.7*(width-controls))) // two lines at most
	return max(height, inset+b.prose(title, titleFont, at.Add(point{Y: inset}), width-controls))
}

// band puts content on a coloured strip, and returns where the strip ends.
func (b *builder) band(ink picture.Ink, top, width float64, content func(y float64) float64) float64 {
	index := len(b.shapes)
	b.shapes = append(b.shapes, picture.Shape{})
	bottom := top + content(top+gap) + 2*gap
	b.shapes[index] = picture.Shape{Kind: picture.Box, A: point{Y: top}, B: point{X: width, Y: bottom}, Fill: ink}
	return bottom
}

func (b *builder) adopt(other *builder, by point) {
	for _, shape := range other.shapes {
		shape.A, shape.B = shape.A.Add(by), shape.B.Add(by)
		b.shapes = append(b.shapes, shape)
	}
	for _, slot := range other.slots {
		slot.Box = slot.Box.Move(by)
		b.slots = append(b.slots, slot)
	}
}

func (b *builder) rule(from, to point) {
	b.shapes = append(b.shapes, picture.Shape{Kind: picture.Line, A: from, B: to, Stroke: picture.Rule, Width: 1})
}

func (b *builder) fill(box rect, radius float64, ink picture.Ink) {
	b.shapes = append(b.shapes, picture.Shape{Kind: picture.Box, A: box.Min, B: box.Max, Radius: radius, Fill: ink})
}
