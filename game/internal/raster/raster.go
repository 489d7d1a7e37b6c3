// Package raster paints a picture into a PNG, with no display.
package raster

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"slices"

	"golang.org/x/image/vector"

	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

type point = picture.Point

// mostPixels take 400 MB to paint.
const mostPixels = 80e6

// Painter keeps its glyphs and buffers from one picture to the next. The zero value is ready to use.
type Painter struct {
	setter typeface.Setter
	filler vector.Rasterizer
	canvas image.RGBA
	scale  float64
}

// PNG paints a picture with so many pixels to a scene unit.
func (p *Painter) PNG(pic *picture.Picture, theme *picture.Theme, scale float64) ([]byte, error) {
	size := pic.Size.Times(scale)
	if !(size.X >= 1 && size.Y >= 1 && size.X*size.Y <= mostPixels) {
		return nil, fmt.Errorf("at this scale the picture would be %.0f by %.0f pixels; it must have from 1 to %.0f million, so choose another scale or SVG", size.X, size.Y, mostPixels/1e6)
	}
	bounds := image.Rect(0, 0, int(math.Round(size.X)), int(math.Round(size.Y)))
	length := 4 * bounds.Dx() * bounds.Dy()
	p.canvas, p.scale = image.RGBA{Pix: slices.Grow(p.canvas.Pix[:0], length)[:length], Stride: 4 * bounds.Dx(), Rect: bounds}, scale
	draw.Draw(&p.canvas, bounds, image.NewUniform(theme.Color(picture.Paper)), image.Point{}, draw.Src)
	for i := range pic.Shapes {
		p.paint(&pic.Shapes[i], theme)
	}
	var encoded bytes.Buffer
	err := png.Encode(&encoded, withPalette(&p.canvas))
	return encoded.Bytes(), err
}

func (p *Painter) paint(s *picture.Shape, theme *picture.Theme) {
	ink := func(i picture.Ink) *image.Uniform {
		c := theme.Color(i)
		return image.NewUniform(color.NRGBA{c.R, c.G, c.B, uint8(255 * (1 - s.Fade))})
	}
	box := picture.Rect{Min: s.A, Max: s.B}
	switch s.Kind {
	case picture.Text:
		font := typeface.Font{Size: s.Font.Size * p.scale, Bold: s.Font.Bold}
		mask, at := p.setter.Render(s.Text, font), s.A.Times(p.scale).Add(point{X: -font.Width(s.Text) / 2, Y: typeface.Baseline * font.Size})
		draw.DrawMask(&p.canvas, mask.Rect.Add(image.Pt(int(math.Round(at.X)), int(math.Round(at.Y)))), ink(s.Fill), image.Point{}, mask, mask.Rect.Min, draw.Over)
	case picture.Arrowhead:
		left, right := s.Wings()
		p.fill(ink(s.Fill), []point{left, s.B, right})
	case picture.Line:
		p.stroke(ink(s.Stroke), s, s.A, s.B)
	case picture.Box:
		if s.Fill != picture.NoInk {
			p.fill(ink(s.Fill), p.outline(box, s.Radius))
		}
		if s.Stroke != picture.NoInk && s.Dashed {
			path := p.outline(box.Grow(-s.Width/2), s.Radius-s.Width/2)
			p.stroke(ink(s.Stroke), s, append(path, path[0])...)
		} else if s.Stroke != picture.NoInk {
			hole := p.outline(box.Grow(-s.Width), s.Radius-s.Width)
			slices.Reverse(hole)
			p.fill(ink(s.Stroke), p.outline(box, s.Radius), hole)
		}
	}
}

// arc appends a part of a circle, in pieces too short to be seen.
func (p *Painter) arc(path []point, centre point, radius, from, sweep float64) []point {
	pieces := math.Ceil(sweep * math.Sqrt(radius*p.scale+1) * 1.2)
	for i := 0.0; i <= pieces; i++ {
		sin, cos := math.Sincos(from + sweep*i/pieces)
		path = append(path, centre.Add(point{X: cos, Y: sin}.Times(radius)))
	}
	return path
}

func (p *Painter) outline(box picture.Rect, radius float64) (path []point) {
	radius = max(0, min(radius, box.Size().X/2, box.Size().Y/2))
	inner := box.Grow(-radius)
	for quarter, corner := range [...]point{inner.Max, {X: inner.Min.X, Y: inner.Max.Y}, inner.Min, {X: inner.Max.X, Y: inner.Min.Y}} {
		path = p.arc(path, corner, radius, float64(quarter)*math.Pi/2, math.Pi/2)
	}
	return path
}

// stroke draws a path with round ends, whole or in dashes.
func (p *Painter) stroke(ink *image.Uniform, s *picture.Shape, path ...point) {
	var pieces [][]point
	add := func(a, b point, angle float64) {
		pieces = append(pieces, p.arc(p.arc(nil, b, s.Width/2, angle-math.Pi/2, math.Pi), a, s.Width/2, angle+math.Pi/2, math.Pi))
	}
	travelled := 0.0
	for i := 1; i < len(path); i++ {
		a, b := path[i-1], path[i]
		length, angle := b.Sub(a).Length(), math.Atan2(b.Y-a.Y, b.X-a.X)
		if !s.Dashed {
			add(a, b, angle)
		}
		for start := -math.Mod(travelled, picture.Dash); s.Dashed && start < length; start += picture.Dash {
			if end := start + picture.Dash/2 - s.Width; end >= 0 && length > 0 {
				add(a.Toward(b, max(0, start)/length), a.Toward(b, min(end, length)/length), angle)
			}
		}
		travelled += length
	}
	p.fill(ink, pieces...)
}

func (p *Painter) fill(ink *image.Uniform, polygons ...[]point) {
	var bounds image.Rectangle
	for _, polygon := range polygons {
		for _, at := range polygon {
			x, y := int(math.Floor(at.X*p.scale)), int(math.Floor(at.Y*p.scale))
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if bounds = bounds.Intersect(p.canvas.Rect); bounds.Empty() {
		return
	}
	p.filler.Reset(bounds.Dx(), bounds.Dy())
	for _, polygon := range polygons {
		for i, at := range polygon {
			if x, y := float32(at.X*p.scale-float64(bounds.Min.X)), float32(at.Y*p.scale-float64(bounds.Min.Y)); i == 0 {
				p.filler.MoveTo(x, y)
			} else {
				p.filler.LineTo(x, y)
			}
		}
		p.filler.ClosePath()
	}
	p.filler.Draw(&p.canvas, bounds, ink, image.Point{})
}
