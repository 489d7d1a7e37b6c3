package sheet

import (
	"cmp"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

func fontOf(c ui.Control) typeface.Font {
	if c.Is(ui.Quiet) {
		return quietFont
	}
	if c.Is(ui.Large) {
		return largeFont
	}
	return BodyFont
}

func styled(font typeface.Font, span ui.Span) typeface.Font {
	font.Bold = font.Bold || span.Strong
	return font
}

func lineHeight(font typeface.Font) float64 { return math.Round(1.45 * font.Size) }

func proseWidth(prose ui.Prose, font typeface.Font) float64 {
	width := 1.0
	for _, span := range prose {
		width += styled(font, span).Width(span.Text)
	}
	return width
}

// word sets one line from its left end, at the height of its middle.
func (b *builder) word(text string, font typeface.Font, ink picture.Ink, at point) {
	b.shapes = append(b.shapes, picture.Shape{Kind: picture.Text, A: at.Add(point{X: font.Width(text) / 2}), Text: text, Font: font, Fill: ink})
}

func (b *builder) text(c ui.Control, at point, width float64) float64 {
	if c.Is(ui.Code) {
		return b.code(c.Prose.String(), at, width)
	}
	prose := append(ui.Prose(nil), c.Prose...)
	for i := range prose {
		if c.Is(ui.Quiet) {
			prose[i].Ink = cmp.Or(prose[i].Ink, picture.Muted)
		}
	}
	return b.prose(prose, fontOf(c), at, width)
}

// code gives every character the same room, so that a caret stands under its column.
func (b *builder) code(text string, at point, width float64) float64 {
	const cell = 9
	lines := strings.Split(text, "\n")
	height := float64(len(lines))*lineHeight(quietFont) + 2*gap
	b.fill(rect{Min: at, Max: at.Add(point{X: width, Y: height})}, 8, picture.Well)
	for row, line := range lines {
		for column, r := range []rune(line) {
			if x := margin + cell*float64(column); x < width-gap {
				centre := at.Add(point{X: x, Y: gap + (float64(row)+0.5)*lineHeight(quietFont)})
				b.shapes = append(b.shapes, picture.Shape{Kind: picture.Text, A: centre, Text: string(r), Font: quietFont, Fill: picture.Strong})
			}
		}
	}
	return height
}

// prose wraps styled text, and returns its height.
func (b *builder) prose(prose ui.Prose, base typeface.Font, at point, width float64) float64 {
	if prose.String() == "" {
		return 0
	}
	x, y := 0.0, 0.0
	newLine := func() { x, y = 0, y+lineHeight(base) }
	for _, span := range prose {
		font := styled(base, span)
		if x > 0 && (span.NewLine || span.Unbroken && x+font.Width(span.Text+".") > width) {
			newLine()
		}
		for rest := span.Text; rest != ""; {
			if x == 0 {
				rest = strings.TrimLeft(rest, " ")
			}
			line := rest[:fitting(rest, font, width-x, x == 0)]
			if line != "" {
				b.word(line, font, cmp.Or(span.Ink, picture.Strong), at.Add(point{X: x, Y: y + lineHeight(base)/2}))
			}
			if x, rest = x+font.Width(line), rest[len(line):]; rest != "" {
				newLine()
			}
		}
	}
	return y + lineHeight(base)
}

// fitting returns how many bytes of text go on a line: whole words, or if it must, part of one.
func fitting(text string, font typeface.Font, width float64, must bool) int {
	lastBreak, used := 0, 0.0
	for i, r := range text {
		if r == ' ' {
			lastBreak = i
		}
		if used += font.Advance(r); used <= width || r == ' ' {
			continue
		}
		if lastBreak == 0 && must {
			return max(i, utf8.RuneLen(r))
		}
		return lastBreak
	}
	return len(text)
}

// table gives each column its natural width, and squeezes the widest until they fit.
func (b *builder) table(c ui.Control, at point, width float64) float64 {
	const pad = 12
	header := make([]ui.Span, len(c.Columns))
	for i, column := range c.Columns {
		header[i] = ui.Span{Text: column, Ink: picture.Muted}
	}
	rows := append([][]ui.Span{header}, c.Rows...)
	widths, total := make([]float64, len(header)), 0.0
	for i := range widths {
		for _, cells := range rows {
			widths[i] = max(widths[i], min(width, proseWidth(cells[i:i+1], quietFont)+pad))
		}
		total += widths[i]
	}
	for ; total > width; total -= 4 {
		widest := 0
		for i := range widths {
			if widths[i] > widths[widest] {
				widest = i
			}
		}
		widths[widest] -= 4
	}
	y := at.Y
	for _, cells := range rows {
		x, height := at.X, lineHeight(quietFont)
		for i := range cells {
			height = max(height, b.prose(cells[i:i+1], quietFont, point{X: x, Y: y + 3}, widths[i]-pad))
			x += widths[i] + (width-total)/float64(len(widths))
		}
		y += height + 6
		b.rule(point{X: at.X, Y: y}, point{X: at.X + width, Y: y})
	}
	return y - at.Y
}
