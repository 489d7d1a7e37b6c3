//go:build !js

package desktop

import (
	"image"
	"math"

	uiimage "github.com/ebitenui/ebitenui/image"
	"github.com/ebitenui/ebitenui/widget"
	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/image/vector"

	"github.com/clocklanes/clocklanes/game/internal/paint"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// skin makes the images of widgets for one theme and scale, so that they match the page's controls.
type skin struct {
	painter *paint.Painter
	theme   *picture.Theme
	scale   float64
	panes   map[pane]*uiimage.NineSlice
}

type pane struct {
	fill, stroke picture.Ink
	radius       float64
}

func (s *skin) pixels(units float64) int { return int(math.Round(units * s.scale)) }

func (s *skin) pane(fill, stroke picture.Ink, radius float64) *uiimage.NineSlice {
	key := pane{fill, stroke, radius}
	if s.panes[key] == nil {
		corner := s.pixels(radius) + 1
		side := 2*corner + 1
		texture := ebiten.NewImage(side, side)
		box := picture.Shape{Kind: picture.Box, B: picture.Point{X: float64(side), Y: float64(side)}, Radius: float64(corner - 1), Fill: fill, Stroke: stroke, Width: s.scale}
		s.painter.Paint(texture, &picture.Picture{Scale: 1, Shapes: []picture.Shape{box}}, s.theme, 1)
		s.panes[key] = uiimage.NewNineSliceSimple(texture, corner, 1)
	}
	return s.panes[key]
}

// look is the colours of a button.
type look struct {
	fill, hover, stroke, text picture.Ink
	bold                      bool
}

var (
	plainLook    = look{picture.Paper, picture.Well, picture.Faint, picture.Strong, false}
	primaryLook  = look{picture.Strong, picture.Muted, picture.NoInk, picture.Paper, true}
	openLook     = look{picture.Well, picture.Well, picture.Faint, picture.Strong, false}
	pressedLook  = look{picture.Focus, picture.Focus, picture.NoInk, picture.Paper, true}
	disabledLook = look{picture.Paper, picture.Paper, picture.Rule, picture.Faint, false}
	segmentLook  = look{picture.NoInk, picture.Rule, picture.NoInk, picture.Strong, false}
	chosenLook   = look{picture.Paper, picture.Paper, picture.Faint, picture.Strong, true}
)

func (s *skin) button(l look) *widget.ButtonImage {
	hover := s.pane(l.hover, l.stroke, 8)
	return &widget.ButtonImage{Idle: s.pane(l.fill, l.stroke, 8), Hover: hover, Pressed: hover}
}

func (s *skin) icon(icon ui.Icon, ink picture.Ink) *ebiten.Image {
	side := s.pixels(14)
	raster, unit := vector.NewRasterizer(side, side), float32(side)/16
	for _, polygon := range icon.Outline() {
		raster.MoveTo(polygon[0]*unit, polygon[1]*unit)
		for i := 2; i < len(polygon); i += 2 {
			raster.LineTo(polygon[i]*unit, polygon[i+1]*unit)
		}
		raster.ClosePath()
	}
	pixels := image.NewRGBA(raster.Bounds())
	raster.Draw(pixels, pixels.Rect, image.NewUniform(s.theme.Color(ink)), image.Point{})
	return ebiten.NewImageFromImage(pixels)
}
