package picture

import "math"

// Point is a position, or a size.
type Point struct {
	X, Y float64
}

// Add returns p moved by q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns the offset from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times scales p.
func (p Point) Times(k float64) Point { return Point{p.X * k, p.Y * k} }

// Length returns the distance from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

// Toward returns the point a share of the way from p to q.
func (p Point) Toward(q Point, share float64) Point { return p.Add(q.Sub(p).Times(share)) }

// Rect is an upright rectangle.
type Rect struct {
	Min, Max Point
}

// Around returns the rectangle of a size with its middle at centre.
func Around(centre, size Point) Rect {
	half := size.Times(0.5)
	return Rect{centre.Sub(half), centre.Add(half)}
}

// Centre returns the middle of r.
func (r Rect) Centre() Point { return r.Min.Toward(r.Max, 0.5) }

// Size returns the width and height of r.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Move returns r moved by an offset.
func (r Rect) Move(by Point) Rect { return Rect{r.Min.Add(by), r.Max.Add(by)} }

// Grow returns r with a margin on every side.
func (r Rect) Grow(margin float64) Rect {
	return Rect{r.Min.Sub(Point{margin, margin}), r.Max.Add(Point{margin, margin})}
}

// Overlaps reports whether the two share any area.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}

// Holds reports whether s lies wholly inside r.
func (r Rect) Holds(s Rect) bool {
	return r.Min.X <= s.Min.X && s.Max.X <= r.Max.X && r.Min.Y <= s.Min.Y && s.Max.Y <= r.Max.Y
}

// Clip returns the part of the segment from a to b that lies inside r, as shares of its length.
func (r Rect) Clip(a, b Point) (from, to float64, crosses bool) {
	from, to = 0, 1
	for _, axis := range [2][4]float64{{a.X, b.X - a.X, r.Min.X, r.Max.X}, {a.Y, b.Y - a.Y, r.Min.Y, r.Max.Y}} {
		start, delta, low, high := axis[0], axis[1], axis[2], axis[3]
		if delta == 0 {
			if start < low || start > high {
				return 0, 0, false
			}
			continue
		}
		enter, leave := (low-start)/delta, (high-start)/delta
		if delta < 0 {
			enter, leave = leave, enter
		}
		if enter > from {
			from = enter
		}
		if leave < to {
			to = leave
		}
	}
	return from, to, from < to
}
