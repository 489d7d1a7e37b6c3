package paint

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

const (
	firstAtlasSide = 512
	usualAtlasSide = 2048
	lastAtlasSide  = 4096
)

// atlas packs whole labels into one texture, in rows, as they are first needed.
// A quad for a label, not one for each glyph, is what keeps long vectors cheap.
type atlas struct {
	texture *ebiten.Image
	pixels  *image.Alpha
	dirty   image.Rectangle
	next    image.Point
	bottom  int // of the row being filled
	full    bool
	words   map[wordKey]word
	setter  typeface.Setter
}

type wordKey struct {
	text string
	font typeface.Font
}

type word struct {
	width   float64
	sprites []sprite
}

// sprite is a place in the atlas, and where it goes relative to the start of the baseline.
type sprite struct {
	atlasX, atlasY, width, height, left, top float32
}

func newAtlas() *atlas {
	a := &atlas{}
	a.allocate(firstAtlasSide)
	return a
}

func (a *atlas) side() int { return a.pixels.Rect.Dx() }

// allocate forgets every label.
func (a *atlas) allocate(side int) {
	texture, pixels := a.texture, a.pixels
	if pixels == nil || a.side() != side {
		if texture != nil {
			texture.Deallocate()
		}
		bounds := image.Rect(0, 0, side, side)
		texture, pixels = ebiten.NewImageWithOptions(bounds, &ebiten.NewImageOptions{Unmanaged: true}), image.NewAlpha(bounds)
	}
	*a = atlas{texture: texture, pixels: pixels, words: map[wordKey]word{}, setter: a.setter}
}

func (a *atlas) word(text string, font typeface.Font) word {
	key := wordKey{text, font}
	if w, ok := a.words[key]; ok {
		return w
	}
	w, mask := word{width: font.Width(text)}, a.setter.Render(text, font)
	for piece := mask.Rect; !piece.Empty(); piece.Min.X += firstAtlasSide { // a line may be wider than the atlas
		w.sprites = append(w.sprites, a.pack(mask, piece.Intersect(image.Rect(piece.Min.X, piece.Min.Y, piece.Min.X+firstAtlasSide, piece.Max.Y))))
	}
	a.words[key] = w
	return w
}

func (a *atlas) pack(mask *image.Alpha, piece image.Rectangle) sprite {
	size := piece.Size()
	if a.next.X+size.X > a.side() {
		a.next = image.Pt(0, a.bottom)
	}
	place := image.Rectangle{Min: a.next, Max: a.next.Add(size)}
	if !place.In(a.pixels.Rect) {
		a.full = true
		return sprite{}
	}
	for y := range size.Y {
		copy(a.pixels.Pix[a.pixels.PixOffset(place.Min.X, place.Min.Y+y):], mask.Pix[mask.PixOffset(piece.Min.X, piece.Min.Y+y):][:size.X])
	}
	a.next.X, a.bottom, a.dirty = place.Max.X, max(a.bottom, place.Max.Y), a.dirty.Union(place)
	return sprite{float32(place.Min.X), float32(place.Min.Y), float32(size.X), float32(size.Y), float32(piece.Min.X), float32(piece.Min.Y)}
}

// upload sends the new labels of a frame to the texture in one write.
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
