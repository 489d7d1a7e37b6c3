// Package typeface measures text in the bundled Go fonts, with no display.
package typeface

import (
	"image"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Font is a size in scene units and a weight.
type Font struct {
	Size float64
	Bold bool
}

// Baseline is how far below the middle of a line its baseline lies, as a share of the size.
const Baseline = 0.36

// Fallback sets text that the bundled fonts cannot.
type Fallback interface {
	Width(text string, f Font) float64
	// Render returns the text's coverage. The image's origin is the start of the baseline.
	Render(text string, f Font) *image.Alpha
}

var fallback Fallback

// SetFallback must be called before anything is measured.
func SetFallback(f Fallback) { fallback = f }

// FallbackFor returns the fallback if text needs it and there is one.
func FallbackFor(text string) Fallback {
	if fallback == nil || Covers(text) {
		return nil
	}
	return fallback
}

type family struct {
	*sfnt.Font
	ascii [utf8.RuneSelf]float64
}

var regular, bold = load(goregular.TTF), load(gobold.TTF)

func load(ttf []byte) func() *family {
	return sync.OnceValue(func() *family {
		parsed, err := sfnt.Parse(ttf)
		if err != nil {
			panic(err) // the font is compiled in
		}
		f := &family{Font: parsed}
		for r := range f.ascii {
			f.ascii[r] = f.lookUpAdvance(rune(r))
		}
		return f
	})
}

// lookUpAdvance is in ems. A character that the font lacks gets the width that most scripts need.
func (f *family) lookUpAdvance(r rune) float64 {
	const em = 1024
	index, _ := f.GlyphIndex(nil, r)
	advance, err := f.GlyphAdvance(nil, index, fixed.I(em), font.HintingNone)
	if index == 0 || err != nil {
		if unicode.Is(unicode.Mn, r) {
			return 0
		}
		return 1
	}
	return float64(advance) / 64 / em
}

func (f Font) family() *family {
	if f.Bold {
		return bold()
	}
	return regular()
}

// Advance returns the width of one character.
func (f Font) Advance(r rune) float64 {
	if r < utf8.RuneSelf {
		return f.family().ascii[r] * f.Size
	}
	return f.family().lookUpAdvance(r) * f.Size
}

// Width returns the width of one line of text.
func (f Font) Width(text string) float64 {
	if other := FallbackFor(text); other != nil {
		return other.Width(text, f)
	}
	width := 0.0
	for _, r := range text {
		width += f.Advance(r)
	}
	return width
}

// Covers reports whether the bundled fonts have every character of text.
func Covers(text string) bool {
	for _, r := range text {
		if r < utf8.RuneSelf {
			continue
		}
		if index, _ := regular().GlyphIndex(nil, r); index == 0 {
			return false
		}
	}
	return true
}

// Fit cuts text so that it is no wider than width. It cuts the middle, because names often differ only at the end.
func (f Font) Fit(text string, width float64) string {
	// No character is narrower than a fifth of the size, so more than this cannot fit.
	most := int(5*max(0, width)/f.Size) + 1
	if len(text) <= utf8.UTFMax*most && f.Width(text) <= width {
		return text
	}
	runes := []rune(text)
	for kept := min(most, len(runes)-1); kept > 0; kept-- {
		cut := strings.TrimSpace(string(runes[:kept-kept/2])) + "…" + strings.TrimSpace(string(runes[len(runes)-kept/2:]))
		if f.Width(cut) <= width {
			return cut
		}
	}
	return "…"
}
