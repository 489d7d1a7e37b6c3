// Package paint draws pictures with Ebitengine, each in a single batch.
package paint

import (
	_ "embed"
	"fmt"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

//go:embed shapes.kage
var shaderSource []byte

// The modes of the shader.
const (
	fillMode      = 0
	glyphMode     = -1
	arrowheadMode = -2
	dashedStroke  = 1000
)

// batchQuads is what 16-bit indices can reach.
const batchQuads = 1 << 14

// Painter keeps the shader, the glyphs and its buffers from frame to frame.
type Painter struct {
	shader   *ebiten.Shader
	atlas    *atlas
	vertices []ebiten.Vertex
	indices  []uint16

	origin picture.Point
	scale  float64
	colour [4]float32
}

// New compiles the shader.
func New() (*Painter, error) {
	shader, err := ebiten.NewShader(shaderSource)
	if err != nil {
		return nil, fmt.Errorf("compiling the shader: %w", err)
	}
	return &Painter{shader: shader, atlas: newAtlas()}, nil
}

// Paint draws a picture over what target holds. ratio is the device pixels in a CSS pixel.
func (p *Painter) Paint(target *ebiten.Image, pic *picture.Picture, theme *picture.Theme, ratio float64) {
	corner := target.Bounds().Min
	p.origin, p.scale = picture.Point{X: float64(corner.X), Y: float64(corner.Y)}, pic.Scale*ratio
	p.build(pic, theme)
	// A full atlas starts afresh. It takes its largest size only if a single picture needs that.
	for side := min(2*p.atlas.side(), usualAtlasSide); p.atlas.full && side <= lastAtlasSide; side *= 2 {
		p.atlas.allocate(side)
		p.build(pic, theme)
	}
	p.atlas.upload()
	options := ebiten.DrawTrianglesShaderOptions{Images: [4]*ebiten.Image{p.atlas.texture}}
	for vertices := p.vertices; len(vertices) > 0; {
		quads := min(len(vertices)/4, batchQuads)
		for i := uint16(len(p.indices) / 6 * 4); len(p.indices) < 6*quads; i += 4 {
			p.indices = append(p.indices, i, i+1, i+2, i+1, i+3, i+2)
		}
		target.DrawTrianglesShader(vertices[:4*quads], p.indices[:6*quads], p.shader, &options)
		vertices = vertices[4*quads:]
	}
}

func (p *Painter) build(pic *picture.Picture, theme *picture.Theme) {
	p.vertices = p.vertices[:0]
	for i := range pic.Shapes {
		s := &pic.Shapes[i]
		if s.Fill != picture.NoInk {
			p.dip(theme, s.Fill, s.Fade)
			switch s.Kind {
			case picture.Text:
				p.text(s)
			case picture.Arrowhead:
				p.along(p.device(s.A), p.device(s.B), 0, s.Radius*p.scale, arrowheadMode)
			default:
				p.box(s, fillMode)
			}
		}
		if s.Stroke != picture.NoInk {
			p.dip(theme, s.Stroke, s.Fade)
			switch width := max(1, s.Width*p.scale); {
			case s.Kind == picture.Line:
				p.line(s, width)
			case s.Dashed:
				p.box(s, width+dashedStroke)
			default:
				p.box(s, width)
			}
		}
	}
}

func (p *Painter) dip(theme *picture.Theme, ink picture.Ink, fade float64) {
	c, alpha := theme.Color(ink), float32(1-fade)
	p.colour = [4]float32{float32(c.R) / 255 * alpha, float32(c.G) / 255 * alpha, float32(c.B) / 255 * alpha, alpha}
}

func (p *Painter) device(at picture.Point) picture.Point { return at.Times(p.scale).Add(p.origin) }

func snap(x float64) float64 { return math.Floor(x + 0.5) }

// box puts the edges of a label on whole pixels. A dot stays where it is, so that it moves smoothly.
func (p *Painter) box(s *picture.Shape, mode float64) {
	low, high := p.device(s.A), p.device(s.B)
	if s.B.X-s.A.X > 2*s.Radius+0.01 {
		low, high = picture.Point{X: snap(low.X), Y: snap(low.Y)}, picture.Point{X: snap(high.X), Y: snap(high.Y)}
	}
	half := high.Sub(low).Times(0.5)
	p.quad(low.Add(half), picture.Point{X: 1}, half, min(s.Radius*p.scale, half.X, half.Y), mode)
}

// line puts a level or upright line on whole pixels, so that it is sharp.
func (p *Painter) line(s *picture.Shape, width float64) {
	a, b := p.device(s.A), p.device(s.B)
	if a.X == b.X || a.Y == b.Y {
		width = snap(width)
	}
	if a.X == b.X {
		a.X = snap(a.X-width/2) + width/2
		b.X = a.X
	} else if a.Y == b.Y {
		a.Y = snap(a.Y-width/2) + width/2
		b.Y = a.Y
	}
	mode := float64(fillMode)
	if s.Dashed {
		mode = -max(3, picture.Dash*p.scale)
	}
	p.along(a, b, width/2, width/2, mode)
}

// along adds a shape that lies from a to b, and reaches past both by its radius.
func (p *Painter) along(a, b picture.Point, radius, halfWidth, mode float64) {
	if length := b.Sub(a).Length(); length > 0 {
		p.quad(a.Toward(b, 0.5), b.Sub(a).Times(1/length), picture.Point{X: length/2 + radius, Y: halfWidth}, radius, mode)
	}
}

func (p *Painter) quad(centre, axis, half picture.Point, radius, mode float64) {
	v := p.vertex(mode)
	v.Custom0, v.Custom1, v.Custom2 = float32(half.X), float32(half.Y), float32(radius)
	for corner := range 4 {
		x, y := (half.X+1)*float64(corner&1*2-1), (half.Y+1)*float64(corner&2-1) // a pixel more, for the soft edge
		v.DstX, v.DstY = float32(centre.X+x*axis.X-y*axis.Y), float32(centre.Y+x*axis.Y+y*axis.X)
		v.SrcX, v.SrcY = float32(x), float32(y)
		p.vertices = append(p.vertices, v)
	}
}

func (p *Painter) vertex(mode float64) ebiten.Vertex {
	return ebiten.Vertex{ColorR: p.colour[0], ColorG: p.colour[1], ColorB: p.colour[2], ColorA: p.colour[3], Custom3: float32(mode)}
}

func (p *Painter) text(s *picture.Shape) {
	font := typeface.Font{Size: s.Font.Size * p.scale, Bold: s.Font.Bold}
	word, centre := p.atlas.word(s.Text, font), p.device(s.A)
	x, y := float32(snap(centre.X-word.width/2)), float32(snap(centre.Y+typeface.Baseline*font.Size))
	v := p.vertex(glyphMode)
	for _, g := range word.sprites {
		for corner := range 4 {
			dx, dy := g.width*float32(corner&1), g.height*float32(corner>>1)
			v.DstX, v.DstY, v.SrcX, v.SrcY = x+g.left+dx, y+g.top+dy, g.atlasX+dx, g.atlasY+dy
			p.vertices = append(p.vertices, v)
		}
	}
}
