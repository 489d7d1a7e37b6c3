package typeface

import (
	"image"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

const (
	phases     = 3 // positions of a glyph within a pixel, which keep small text evenly spaced
	keptGlyphs = 2048
)

// Setter turns lines of text into pixels, and remembers the glyphs. The zero value is ready to use.
type Setter struct {
	glyphs map[glyphKey]*image.Alpha
}

type glyphKey struct {
	r     rune
	font  Font
	phase int
}

// Render returns the coverage of a line, at a size in pixels. The image's origin is the start of the baseline.
func (s *Setter) Render(text string, f Font) *image.Alpha {
	if other := FallbackFor(text); other != nil {
		return other.Render(text, f)
	}
	var glyphs []image.Alpha
	var bounds image.Rectangle
	pen := 0.0
	for _, r := range text {
		position := int(pen*phases + 0.5)
		glyph := *s.glyph(glyphKey{r, f, position % phases})
		glyph.Rect = glyph.Rect.Add(image.Pt(position/phases, 0))
		glyphs, bounds = append(glyphs, glyph), bounds.Union(glyph.Rect)
		pen += f.Advance(r)
	}
	line := image.NewAlpha(bounds)
	for _, glyph := range glyphs {
		for y := range glyph.Rect.Dy() {
			row := line.Pix[line.PixOffset(glyph.Rect.Min.X, glyph.Rect.Min.Y+y):]
			for x, alpha := range glyph.Pix[y*glyph.Stride:][:glyph.Rect.Dx()] {
				row[x] = max(row[x], alpha)
			}
		}
	}
	return line
}

func (s *Setter) glyph(key glyphKey) *image.Alpha {
	if s.glyphs == nil || len(s.glyphs) == keptGlyphs {
		s.glyphs = map[glyphKey]*image.Alpha{}
	}
	if s.glyphs[key] == nil {
		s.glyphs[key] = rasterise(key.font.family().Font, key.r, key.font.Size, float64(key.phase)/phases)
	}
	return s.glyphs[key]
}

// rasterise returns the coverage of one character, shifted right by a part of a pixel.
func rasterise(outlines *sfnt.Font, r rune, size, shift float64) *image.Alpha {
	index, _ := outlines.GlyphIndex(nil, r)
	segments, err := outlines.LoadGlyph(nil, index, fixed.Int26_6(size*64+0.5), nil)
	if err != nil || len(segments) == 0 {
		return &image.Alpha{}
	}
	extent := segments.Bounds()
	bounds := image.Rect(extent.Min.X.Floor(), extent.Min.Y.Floor(), extent.Max.X.Ceil()+1, extent.Max.Y.Ceil())
	raster := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	for _, segment := range segments {
		var x, y [3]float32
		for i, point := range segment.Args {
			x[i], y[i] = float32(point.X)/64+float32(shift)-float32(bounds.Min.X), float32(point.Y)/64-float32(bounds.Min.Y)
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			raster.MoveTo(x[0], y[0])
		case sfnt.SegmentOpLineTo:
			raster.LineTo(x[0], y[0])
		case sfnt.SegmentOpQuadTo:
			raster.QuadTo(x[0], y[0], x[1], y[1])
		case sfnt.SegmentOpCubeTo:
			raster.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	mask := image.NewAlpha(bounds)
	raster.Draw(mask, bounds, image.Opaque, image.Point{})
	return mask
}
