package sheet

import (
	"fmt"
	"slices"

	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

const (
	buttonPad    = 14
	segmentInset = 3
	leastSlider  = 110
	captionWidth = 50
)

// MenuMark follows the value of a choice that drops down.
const MenuMark = "  ▼"

func (b *builder) visible(controls []ui.Control) []ui.Control {
	return slices.DeleteFunc(slices.Clone(controls), func(c ui.Control) bool {
		narrow := b.window < ui.NarrowWidth
		return c.Is(ui.WideOnly) && narrow || c.Is(ui.NarrowOnly) && !narrow || c.Is(ui.RoomyOnly) && b.window < ui.RoomyWidth
	})
}

// LabelWidth returns the width of a button for a label.
func LabelWidth(label string) float64 { return headingFont.Width(label) + 2*buttonPad }

func captionRoom(c ui.Control) float64 {
	switch {
	case !c.Is(ui.Captioned):
		return 0
	case c.Kind == ui.Field:
		return quietFont.Width(c.Label) + 6
	default:
		return max(captionWidth, quietFont.Width(c.Label)) + gap
	}
}

func readingRoom(slider ui.Control) float64 {
	return quietFont.Width(fmt.Sprintf("%d / %[1]d", slider.Max)) + 12
}

// width is what a control would like. A slider takes what is left over as well.
func (b *builder) width(c ui.Control) float64 {
	width := 0.0
	switch c.Kind {
	case ui.Button:
		if width = rowHeight + 2; c.Icon == ui.NoIcon {
			width = LabelWidth(c.Label)
		}
	case ui.Choice:
		for _, option := range c.Options {
			if c.Is(ui.Menu) {
				width = max(width, LabelWidth(option.Label+MenuMark))
			} else {
				width += LabelWidth(option.Label)
			}
		}
		if width += 2 * segmentInset; c.Is(ui.Menu) && c.Max > 0 {
			width = min(width, float64(c.Max))
		}
	case ui.Slider:
		width = leastSlider + readingRoom(c)
	case ui.Field:
		width = float64(c.Max)*BodyFont.Advance('0') + 26
	case ui.Group:
		for _, child := range b.visible(c.Children) {
			width += b.width(child) + gap
		}
		if width -= gap; c.Is(ui.Broad) {
			width = b.window
		}
	default:
		width = proseWidth(c.Prose, fontOf(c))
	}
	return captionRoom(c) + width
}

// squeezeMenu narrows a menu that starts a row, if that keeps the row on one line.
func (b *builder) squeezeMenu(controls []ui.Control, width float64) []ui.Control {
	const least = 140
	for _, c := range controls[1:] {
		width -= b.width(c) + gap
	}
	if controls[0].Is(ui.Menu) && width >= least {
		controls[0].Max = int(width)
	}
	return controls
}

// row sets controls side by side, wraps what does not fit, and returns the height.
func (b *builder) row(controls []ui.Control, at point, width float64) float64 {
	height := 0.0
	for controls = b.visible(controls); len(controls) > 0; {
		controls = b.squeezeMenu(controls, width)
		count, used := 1, min(width, b.width(controls[0]))
		for ; count < len(controls) && used+gap+b.width(controls[count]) <= width+0.5; count++ {
			used += gap + b.width(controls[count])
		}
		x, tallest, spare := at.X, float64(rowHeight), width-used
		for _, c := range controls[:count] {
			w := min(width, b.width(c))
			if c.Kind == ui.Slider {
				w, spare = w+spare, 0
			} else if c.Is(ui.Trailing) {
				x, spare = x+spare, 0
			}
			y := at.Y + height
			if c.Kind == ui.Text && b.width(c) <= width {
				y += (rowHeight - lineHeight(fontOf(c))) / 2
			}
			tallest = max(tallest, b.control(c, point{X: x, Y: y}, w))
			x += w + gap
		}
		height, controls = height+tallest+gap, controls[count:]
	}
	return max(0, height-gap)
}

// column stacks controls, and returns the height.
func (b *builder) column(controls []ui.Control, at point, width float64) float64 {
	height := 0.0
	for _, c := range b.visible(controls) {
		w := width
		if c.Kind == ui.Button || c.Kind == ui.Choice {
			w = min(width, b.width(c))
		}
		height += b.control(c, at.Add(point{Y: height}), w) + gap
	}
	return max(0, height-gap)
}

func (b *builder) control(c ui.Control, at point, width float64) float64 {
	if room := captionRoom(c); room > 0 {
		b.word(c.Label, quietFont, picture.Muted, at.Add(point{Y: rowHeight / 2}))
		at.X, width = at.X+room, width-room
	}
	box := rect{Min: at, Max: at.Add(point{X: width, Y: rowHeight})}
	switch {
	case c.Kind == ui.Text:
		return b.text(c, at, width)
	case c.Kind == ui.Table:
		return b.table(c, at, width)
	case c.Kind == ui.Group && c.Is(ui.Row):
		if c.Is(ui.Unwrapped) {
			lead := b.width(c.Children[0])
			return max(b.control(c.Children[0], at, lead), b.row(c.Children[1:], at.Add(point{X: lead + gap}), width-lead-gap))
		}
		return b.row(c.Children, at, width)
	case c.Kind == ui.Group:
		heading := b.prose(ui.Plain(c.Label), headingFont, at, width) + 4
		return heading + b.column(c.Children, at.Add(point{Y: heading}), width) + gap
	case c.Kind == ui.Choice && !c.Is(ui.Menu):
		return b.segments(c, box)
	case c.Kind == ui.Slider:
		reading := c.Prose.String()
		b.word(reading, quietFont, picture.Muted, point{X: box.Max.X - quietFont.Width(reading), Y: box.Centre().Y})
		box.Min.X, box.Max.X = box.Min.X+6, box.Max.X-readingRoom(c)
	}
	b.slots = append(b.slots, Slot{Control: c, Box: box})
	return rowHeight
}

func (b *builder) segments(c ui.Control, box rect) float64 {
	const height = rowHeight - 2*segmentInset
	inner := box.Grow(-segmentInset)
	at := inner.Min
	for i := range c.Options {
		width := LabelWidth(c.Options[i].Label)
		if at.X > inner.Min.X && at.X+width > inner.Max.X+0.5 {
			at = point{X: inner.Min.X, Y: at.Y + height}
			box.Max.Y += height
		}
		b.slots = append(b.slots, Slot{Control: c, Option: &c.Options[i], Box: rect{Min: at, Max: at.Add(point{X: width, Y: height})}})
		at.X += width
	}
	b.fill(box, 10, picture.Well)
	return box.Size().Y
}
