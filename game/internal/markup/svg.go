package markup

import (
	"math"
	"strconv"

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

// Image returns a picture as an SVG that needs no style sheet. It has a size of its own, or else fills the width that it is given.
func Image(p *picture.Picture, theme *picture.Theme, description string, sized bool) string {
	var w writer
	w.openImage(p.Size, theme, description, sized)
	for i := range p.Shapes {
		w.shape(&p.Shapes[i], theme)
	}
	w.printf(`</svg>`)
	return w.String()
}

func (w *writer) openImage(size picture.Point, theme *picture.Theme, description string, sized bool) {
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %s %s"`, decimal(size.X), decimal(size.Y))
	if sized {
		w.printf(` width="%.0f" height="%.0f"`, size.X, size.Y)
	} else {
		w.printf(` width="100%%"`)
	}
	w.printf(` role="img" aria-label="%s" font-family="system-ui, sans-serif" text-anchor="middle" stroke-linecap="round">`, description)
	w.shape(&picture.Shape{Kind: picture.Box, B: size, Fill: picture.Paper}, theme)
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

type attribute struct{ name, value string }

func decimal(x float64) string { return strconv.FormatFloat(tenths(x), 'f', -1, 64) }

func pair(p picture.Point) string { return decimal(p.X) + " " + decimal(p.Y) }

// geometry is what can change as a shape moves.
func geometry(s *picture.Shape) []attribute {
	switch s.Kind {
	case picture.Line:
		return []attribute{{"d", "M" + pair(s.A) + "L" + pair(s.B)}}
	case picture.Arrowhead:
		left, right := s.Wings()
		return []attribute{{"d", "M" + pair(left) + "L" + pair(s.B) + "L" + pair(right) + "Z"}}
	case picture.Text:
		return []attribute{{"x", decimal(s.A.X)}, {"y", decimal(s.A.Y + typeface.Baseline*s.Font.Size)}}
	}
	inset := s.Width / 2 // SVG centres a stroke on the edge
	if s.Stroke == picture.NoInk {
		inset = 0
	}
	box := picture.Rect{Min: s.A, Max: s.B}.Grow(-inset)
	return []attribute{{"x", decimal(box.Min.X)}, {"y", decimal(box.Min.Y)}, {"width", decimal(box.Size().X)}, {"height", decimal(box.Size().Y)}, {"rx", decimal(max(0, s.Radius-inset))}}
}

func (w *writer) shape(s *picture.Shape, theme *picture.Theme) {
	if w.openShape(s, theme); s.Kind == picture.Text {
		w.printf(`>%s</text>`, s.Text)
	} else {
		w.printf(`/>`)
	}
}

// openShape writes a tag up to, but not including, its closing bracket, and returns its name.
func (w *writer) openShape(s *picture.Shape, theme *picture.Theme) string {
	tag := [...]string{picture.Line: "path", picture.Box: "rect", picture.Arrowhead: "path", picture.Text: "text"}[s.Kind]
	w.WriteString("<" + tag)
	for _, a := range geometry(s) {
		w.WriteString(" " + a.name + `="` + a.value + `"`)
	}
	if s.Kind == picture.Text {
		// textLength holds the viewer's font to the width that the layout reserved.
		w.printf(` font-size="%g" textLength="%g" lengthAdjust="spacingAndGlyphs"%s`, s.Font.Size, tenths(s.Font.Width(s.Text)), when(s.Font.Bold, ` font-weight="700"`))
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
	return tag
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
