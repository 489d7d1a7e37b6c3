//go:build !js

package desktop

import (
	"bytes"
	"fmt"
	"image"
	"math"
	"os"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

// fonts are the faces of the widgets. With a font of the user's, they also set the labels that the bundled one cannot.
type fonts struct {
	regular, bold, extra *text.GoTextFaceSource
}

func loadFonts(path string) (*fonts, error) {
	var f fonts
	var err error
	if f.regular, err = text.NewGoTextFaceSource(bytes.NewReader(goregular.TTF)); err != nil {
		return nil, err
	}
	if f.bold, err = text.NewGoTextFaceSource(bytes.NewReader(gobold.TTF)); err != nil || path == "" {
		return &f, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	sources, err := text.NewGoTextFaceSourcesFromCollection(bytes.NewReader(data))
	if err != nil || len(sources) == 0 {
		return nil, fmt.Errorf("%s is not a TrueType or OpenType font", path)
	}
	f.extra = sources[0]
	typeface.SetFallback(&f)
	return &f, nil
}

func (f *fonts) face(font typeface.Font) text.Face {
	face := &text.GoTextFace{Source: f.regular, Size: font.Size}
	if font.Bold {
		face.Source = f.bold
	}
	if f.extra != nil {
		if both, err := text.NewMultiFace(face, &text.GoTextFace{Source: f.extra, Size: font.Size}); err == nil {
			return both
		}
	}
	return face
}

func (f *fonts) Width(line string, font typeface.Font) float64 {
	return text.Advance(line, f.face(font))
}

func (f *fonts) Render(line string, font typeface.Font) *image.Alpha {
	face, margin := f.face(font), int(font.Size/2)+1
	mask := image.NewAlpha(image.Rect(-margin, -3*margin, int(math.Ceil(text.Advance(line, face)))+margin, margin))
	scratch := ebiten.NewImage(mask.Rect.Dx(), mask.Rect.Dy())
	defer scratch.Deallocate()
	var options text.DrawOptions
	options.GeoM.Translate(float64(margin), float64(3*margin)-face.Metrics().HAscent)
	text.Draw(scratch, line, face, &options)
	rgba := make([]byte, 4*len(mask.Pix))
	scratch.ReadPixels(rgba)
	for i := range mask.Pix {
		mask.Pix[i] = rgba[4*i+3]
	}
	return mask
}
