package markup

import (
	"math"

	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

func tenths(x float64) float64 { return math.Round(x*10)/10 + 0 } // adding 0 turns -0 into 0

// SVG returns a picture for use inside the page, whose style sheet gives the inks their colours.
func SVG(p *picture.Picture, class string) string {
	var w writer
	w.printf(`<svg class="picture %s" viewBox="0 0 %g %g" aria-hidden="true">`, class, tenths(p.Size.X), tenths(p.Size.Y))
	for i := range p.Shapes {
		w.shape(&p.Shapes[i], nil)
	}
	w.printf(`</svg>`)
	return w.String()
}

// Image returns a picture as an SVG that needs no style sheet.
func Image(p *picture.Picture, theme *picture.Theme, description string) string {
	var w writer
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" width="100%%" role="img" aria-label="%s"`, tenths(p.Size.X), tenths(p.Size.Y), description)
	w.printf(` font-family="system-ui, sans-serif" text-anchor="middle" stroke-linecap="round">`)
	w.shape(&picture.Shape{Kind: picture.Box, B: p.Size, Fill: picture.Paper}, theme)
	for i := range p.Shapes {
		w.shape(&p.Shapes[i], theme)
	}
	w.printf(`</svg>`)
	return w.String()
}

// inks names the colours by class, or with a theme, by value.
func (w *writer) inks(s *picture.Shape, theme *picture.Theme) {
	switch {
	case theme == nil && s.Stroke == picture.NoInk:
		w.printf(` class="fill-%s"`, s.Fill.String())
		return
	case theme == nil:
		w.printf(` class="fill-%s stroke-%s"`, s.Fill.String(), s.Stroke.String())
		return
	case s.Fill == picture.NoInk:
		w.printf(` fill="none"`)
	default:
		w.printf(` fill="#%06x"`, theme[s.Fill])
	}
	if s.Stroke != picture.NoInk {
		w.printf(` stroke="#%06x"`, theme[s.Stroke])
	}
}

func (w *writer) shape(s *picture.Shape, theme *picture.Theme) {
	switch s.Kind {
	case picture.Line:
		w.printf(`<path d="M%g %gL%g %g"`, tenths(s.A.X), tenths(s.A.Y), tenths(s.B.X), tenths(s.B.Y))
	case picture.Box:
		inset := s.Width / 2 // SVG centres a stroke on the edge
		if s.Stroke == picture.NoInk {
			inset = 0
		}
		box := picture.Rect{Min: s.A, Max: s.B}.Grow(-inset)
		w.printf(`<rect x="%g" y="%g" width="%g" height="%g" rx="%g"`,
			tenths(box.Min.X), tenths(box.Min.Y), tenths(box.Size().X), tenths(box.Size().Y), tenths(max(0, s.Radius-inset)))
	case picture.Arrowhead:
		axis := s.B.Sub(s.A)
		wing := picture.Point{X: -axis.Y, Y: axis.X}.Times(s.Radius / axis.Length())
		left, right := s.A.Add(wing), s.A.Sub(wing)
		w.printf(`<path d="M%g %gL%g %gL%g %gZ"`, tenths(left.X), tenths(left.Y), tenths(s.B.X), tenths(s.B.Y), tenths(right.X), tenths(right.Y))
	case picture.Text:
		// textLength holds the viewer's font to the width that the layout reserved.
		w.printf(`<text x="%g" y="%g" font-size="%g" textLength="%g" lengthAdjust="spacingAndGlyphs"%s`,
			tenths(s.A.X), tenths(s.A.Y+typeface.Baseline*s.Font.Size), s.Font.Size, tenths(s.Font.Width(s.Text)), when(s.Font.Bold, ` font-weight="700"`))
	}
	w.inks(s, theme)
	if s.Stroke != picture.NoInk {
		w.printf(` stroke-width="%g"`, tenths(s.Width))
	}
	if s.Dashed {
		w.printf(` stroke-dasharray="%g %g"`, tenths(picture.Dash/2-s.Width), tenths(picture.Dash/2+s.Width))
	}
	if s.Fade > 0 {
		w.printf(` opacity="%.2f"`, 1-s.Fade)
	}
	if s.Kind == picture.Text {
		w.printf(`>%s</text>`, s.Text)
	} else {
		w.printf(`/>`)
	}
}

// InkStyles returns the style rules that give every ink its colour in both themes.
func InkStyles() string {
	var w writer
	theme := func(selector, scheme raw, theme *picture.Theme) {
		w.printf(`%s{color-scheme:%s`, selector, scheme)
		for ink := picture.Paper; ink < picture.Inks; ink++ {
			w.printf(`;--%s:#%06x`, ink.String(), theme[ink])
		}
		w.printf("}\n")
	}
	theme(":root", "light", picture.Light)
	w.printf("@media screen{\n")
	theme(":root[data-theme=dark]", "dark", picture.Dark)
	w.printf("}\n@media screen and (prefers-color-scheme:dark){\n")
	theme(":root:not([data-theme=light])", "dark", picture.Dark)
	w.printf("}\n.fill-none{fill:none}\n")
	for ink := picture.Paper; ink < picture.Inks; ink++ {
		w.printf(".ink-%s{color:var(--%[1]s)}.fill-%[1]s{fill:var(--%[1]s)}.stroke-%[1]s{stroke:var(--%[1]s)}\n", ink.String())
	}
	return w.String()
}
