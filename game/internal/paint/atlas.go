package paint

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

const (
	firstAtlasSide = 512
	lastAtlasSide  = 4096
	phases         = 3 // positions of a glyph within a pixel, which keep small text evenly spaced
	keptWords      = 4096
)

// atlas packs glyphs into one texture, in rows, as they are first needed.
type atlas struct {
	texture *ebiten.Image
	pixels  *image.Alpha
	dirty   image.Rectangle
	next    image.Point
	bottom  int // of the row being filled
	full    bool
	glyphs  map[glyphKey]glyph
	words   map[wordKey]word
}

type wordKey struct {
	text string
	font typeface.Font
}

type glyphKey struct {
	wordKey
	phase int
}

// glyph is a place in the atlas, and where it goes relative to the start of the baseline.
type glyph struct {
	atlasX, atlasY, width, height, left, top float32
}

type word struct {
	width  float64
	glyphs []glyph
}

func newAtlas() *atlas {
	a := &atlas{}
	a.allocate(firstAtlasSide)
	return a
}

func (a *atlas) allocate(side int) {
	if a.texture != nil {
		a.texture.Deallocate()
	}
	bounds := image.Rect(0, 0, side, side)
	*a = atlas{
		texture: ebiten.NewImageWithOptions(bounds, &ebiten.NewImageOptions{Unmanaged: true}), pixels: image.NewAlpha(bounds),
		glyphs: map[glyphKey]glyph{}, words: map[wordKey]word{},
	}
}

// reset forgets every glyph, and makes more room while it may.
func (a *atlas) reset() { a.allocate(min(2*a.pixels.Rect.Dx(), lastAtlasSide)) }

func (a *atlas) word(text string, font typeface.Font) word {
	key := wordKey{text, font}
	if w, ok := a.words[key]; ok {
		return w
	}
	if len(a.words) == keptWords {
		clear(a.words)
	}
	w := word{width: font.Width(text)}
	if fallback := typeface.FallbackFor(text); fallback != nil {
		w.glyphs = []glyph{a.glyph(glyphKey{wordKey: key}, func() *image.Alpha { return fallback.Render(text, font) })}
	} else {
		pen := 0.0
		for _, r := range text {
			whole, part := math.Modf(math.Round(pen*phases) / phases)
			g := a.glyph(glyphKey{wordKey{string(r), font}, int(part*phases + 0.5)}, func() *image.Alpha {
				return typeface.Rasterise(font.Outlines(), r, font.Size, part)
			})
			if g.left += float32(whole); g.width > 0 {
				w.glyphs = append(w.glyphs, g)
			}
			pen += font.Advance(r)
		}
	}
	a.words[key] = w
	return w
}

func (a *atlas) glyph(key glyphKey, render func() *image.Alpha) glyph {
	if g, ok := a.glyphs[key]; ok {
		return g
	}
	mask := render()
	size := mask.Rect.Size()
	if a.next.X+size.X > a.pixels.Rect.Dx() {
		a.next = image.Pt(0, a.bottom+1)
	}
	place := image.Rectangle{Min: a.next, Max: a.next.Add(size)}
	if !place.In(a.pixels.Rect) {
		a.full = true
		return glyph{}
	}
	for y := range size.Y {
		copy(a.pixels.Pix[a.pixels.PixOffset(place.Min.X, place.Min.Y+y):], mask.Pix[y*mask.Stride:][:size.X])
	}
	a.next.X, a.bottom, a.dirty = a.next.X+size.X+1, max(a.bottom, place.Max.Y), a.dirty.Union(place)
	g := glyph{float32(place.Min.X), float32(place.Min.Y), float32(size.X), float32(size.Y), float32(mask.Rect.Min.X), float32(mask.Rect.Min.Y)}
	a.glyphs[key] = g
	return g
}

// upload sends the new glyphs of a frame to the texture in one write.
func (a *atlas) upload() {
	if a.dirty.Empty() {
		return
	}
	rgba := make([]byte, 0, 4*a.dirty.Dx()*a.dirty.Dy())
	for y := a.dirty.Min.Y; y < a.dirty.Max.Y; y++ {
		for _, alpha := range a.pixels.Pix[a.pixels.PixOffset(a.dirty.Min.X, y):][:a.dirty.Dx()] {
			rgba = append(rgba, alpha, alpha, alpha, alpha)
		}
	}
	Region(a.texture, a.dirty).WritePixels(rgba)
	a.dirty = image.Rectangle{}
}

// Region returns a part of an image to draw on.
func Region(whole *ebiten.Image, part image.Rectangle) *ebiten.Image {
	region, _ := whole.SubImage(part).(*ebiten.Image)
	return region
}
