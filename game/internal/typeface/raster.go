package typeface

import (
	"image"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// Rasterise returns the coverage of one character, shifted right by a part of a
// pixel. The image's origin is the character's place on the baseline.
func Rasterise(outlines *sfnt.Font, r rune, size, shift float64) *image.Alpha {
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
