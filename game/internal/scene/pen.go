package scene

import (
	"math"

	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

// pen adds shapes to a picture. It takes positions in the whole diagram, and drops what is out of the window.
type pen struct {
	picture *picture.Picture
	window  Rect
	fade    float64
}

func (p *pen) add(s picture.Shape) {
	s.A, s.B, s.Fade = s.A.Sub(p.window.Min), s.B.Sub(p.window.Min), max(s.Fade, p.fade)
	if s.Fade < 1 {
		p.picture.Shapes = append(p.picture.Shapes, s)
	}
}

func (p *pen) sees(box Rect) bool { return p.window.Overlaps(box.Grow(1)) }

func (p *pen) line(a, b Point, ink picture.Ink, width float64) {
	if from, to, ok := p.window.Grow(4).Clip(a, b); ok {
		p.add(picture.Shape{Kind: picture.Line, A: a.Toward(b, from), B: a.Toward(b, to), Stroke: ink, Width: width})
	}
}

// dashes keeps its pattern fixed to a, however much of the line is clipped.
func (p *pen) dashes(a, b Point, ink picture.Ink, width float64) {
	if from, to, ok := p.window.Grow(4).Clip(a, b); ok {
		period := picture.Dash / b.Sub(a).Length()
		from = math.Floor(from/period) * period
		p.add(picture.Shape{Kind: picture.Line, A: a.Toward(b, from), B: a.Toward(b, to), Stroke: ink, Width: width, Dashed: true})
	}
}

func (p *pen) box(box Rect, radius float64, fill, stroke picture.Ink, width float64) {
	if p.sees(box) {
		p.add(picture.Shape{Kind: picture.Box, A: box.Min, B: box.Max, Radius: radius, Fill: fill, Stroke: stroke, Width: width})
	}
}

func (p *pen) fill(box Rect, radius float64, ink picture.Ink) {
	p.box(box, radius, ink, picture.NoInk, 0)
}

func (p *pen) circle(at Point, radius float64, fill, stroke picture.Ink) {
	p.box(Rect{Min: at, Max: at}.Grow(radius), radius, fill, stroke, min(1.6, radius/2))
}

func (p *pen) arrowhead(from, tip Point, length float64, ink picture.Ink) {
	if distance := tip.Sub(from).Length(); distance > 0 && p.sees(Rect{Min: tip, Max: tip}.Grow(length)) {
		p.add(picture.Shape{Kind: picture.Arrowhead, A: tip.Toward(from, length/distance), B: tip, Radius: 0.45 * length, Fill: ink})
	}
}

// text centres text in a box.
func (p *pen) text(box Rect, text string, font typeface.Font, ink picture.Ink) {
	if text != "" && p.sees(box) {
		p.add(picture.Shape{Kind: picture.Text, A: box.Centre(), Text: text, Font: font, Fill: ink})
	}
}

func (p *pen) lines(box Rect, text lines, ink picture.Ink) {
	var apart Point
	if text.struck != "" {
		p.struck(Point{X: box.Centre().X, Y: box.Min.Y + 3 + struckLine/2}, text, ink)
		box.Min.Y += struckLine
	}
	if text.lamport != "" && text.vector != "" {
		apart.Y = 8
	}
	p.text(box.Move(apart.Times(-1)), text.lamport, numberFont, ink)
	p.text(box.Move(apart), text.vector, vectorFont, ink)
}

func (p *pen) strokes(at Point, ink picture.Ink, width float64, points ...Point) {
	for i := 1; i < len(points); i++ {
		p.line(at.Add(points[i-1]), at.Add(points[i]), ink, width)
	}
}

func (p *pen) cross(at Point, half, width float64, ink picture.Ink) {
	p.strokes(at, ink, width, Point{X: -half, Y: -half}, Point{X: half, Y: half})
	p.strokes(at, ink, width, Point{X: -half, Y: half}, Point{X: half, Y: -half})
}

func (p *pen) envelope(at Point, fill, ink picture.Ink) {
	p.box(picture.Around(at, Point{X: 15, Y: 11}), 2, fill, ink, 1.3)
	p.strokes(at, ink, 1.3, Point{X: -6, Y: -4}, Point{Y: 1}, Point{X: 6, Y: -4})
}

// tray is a mailbox: an in-tray seen from the front.
func (p *pen) tray(at Point, fill, ink picture.Ink) {
	p.box(picture.Around(at, Point{X: 16, Y: 14}), 3, fill, ink, 1.4)
	p.strokes(at, ink, 1.3, Point{X: -7}, Point{X: -3.5}, Point{X: -2, Y: 2.5}, Point{X: 2, Y: 2.5}, Point{X: 3.5}, Point{X: 7})
}
