// Package picture is the display list that every painter takes, and its colours.
package picture

import "github.com/clocklanes/clocklanes/game/internal/typeface"

// Picture is a list of shapes, back to front, on Paper.
type Picture struct {
	Size   Point   // in scene units
	Scale  float64 // CSS pixels to a scene unit
	Shapes []Shape
}

// Kind says how to read a Shape.
type Kind uint8

// The kinds of shape.
const (
	Line      Kind = iota // from A to B, with round ends
	Box                   // with corners A and B, rounded by Radius; the stroke lies inside
	Arrowhead             // from the middle of its base, A, to its tip, B; Radius is half the base
	Text                  // centred on A
)

// Dash is the length of one dash and its gap.
const Dash = 7.0

// Shape is one thing to paint.
type Shape struct {
	Kind         Kind
	Fill, Stroke Ink
	Dashed       bool
	A, B         Point
	Radius       float64
	Width        float64 // of the stroke
	Fade         float64 // 0 is opaque and 1 invisible
	Text         string
	Font         typeface.Font
}

// Wings returns the ends of an arrowhead's base.
func (s *Shape) Wings() (left, right Point) {
	axis := s.B.Sub(s.A)
	wing := Point{X: -axis.Y, Y: axis.X}.Times(s.Radius / axis.Length())
	return s.A.Add(wing), s.A.Sub(wing)
}
