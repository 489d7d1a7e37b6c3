//go:build !js

package desktop

import (
	"fmt"
	"math"
	"strconv"

	"github.com/ebitenui/ebitenui/widget"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/sheet"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

const handleSize = 18

type focusable interface {
	widget.PreferredSizeLocateableWidget
	Focus(focused bool)
	IsFocused() bool
}

// part is a widget and the slot that it last showed.
type part struct {
	focusable
	shape string
	slot  sheet.Slot
}

// identify returns what a slot is, and everything about it that a widget cannot change once it is made.
func identify(slot sheet.Slot) (key, shape string) {
	switch {
	case slot.Option != nil:
		return slot.Key + "=" + slot.Option.Value, fmt.Sprint(slot.Option.Label, slot.Option.Value == slot.Value)
	case slot.Kind == ui.Choice:
		return slot.Key, fmt.Sprint(slot.Value, slot.Options, slot.Box.Size())
	default:
		return slot.Key, fmt.Sprint(slot.Kind, slot.Label, slot.Style, slot.Icon, slot.Max)
	}
}

func (p *part) update(slot sheet.Slot) {
	switch w := p.focusable.(type) {
	case *widget.Slider:
		w.Current, _ = strconv.Atoi(slot.Value)
	case *widget.TextInput:
		if (slot.Value != p.slot.Value || slot.Is(ui.Live)) && slot.Value != w.GetText() { // else the user's typing stays
			w.SetText(slot.Value)
			w.CursorMoveEnd()
		}
	}
	p.slot = slot
}

func (p *part) box(slot sheet.Slot) picture.Rect {
	if slot.Kind == ui.Slider {
		return picture.Around(slot.Box.Centre(), picture.Point{X: slot.Box.Size().X, Y: handleSize})
	}
	return slot.Box
}

func (c *chrome) newPart(slot sheet.Slot) *part {
	p := &part{}
	send := func(value string) func() { return func() { c.app.Do(slot.Key, value) } }
	width := slot.Box.Size().X
	switch {
	case slot.Kind == ui.Slider:
		p.focusable = c.newSlider(p, slot)
	case slot.Kind == ui.Field:
		p.focusable = c.newField(slot)
	case slot.Option != nil && slot.Option.Value == slot.Value:
		p.focusable = c.newButton(slot.Option.Label, width, chosenLook, send(slot.Option.Value))
	case slot.Option != nil:
		p.focusable = c.newButton(slot.Option.Label, width, segmentLook, send(slot.Option.Value))
	case slot.Kind == ui.Choice:
		label := ""
		for _, option := range slot.Options {
			if option.Value == slot.Value {
				label = option.Label
			}
		}
		p.focusable = c.newButton(label+sheet.MenuMark, width, plainLook, func() { c.openMenu(p.slot) })
	case slot.Icon != ui.NoIcon:
		icon := &widget.GraphicImage{Idle: c.icon(slot.Icon, lookOf(slot.Control).text)}
		p.focusable = c.newButton("", width, lookOf(slot.Control), send(""), widget.ButtonOpts.Graphic(icon))
	default:
		p.focusable = c.newButton(slot.Label, width, lookOf(slot.Control), send(""))
	}
	return p
}

func lookOf(c ui.Control) look {
	switch {
	case c.Is(ui.Disabled):
		return disabledLook
	case c.Is(ui.Pressed):
		return pressedLook
	case c.Is(ui.Primary):
		return primaryLook
	case c.Is(ui.Expanded):
		return openLook
	default:
		return plainLook
	}
}

func (c *chrome) newButton(label string, width float64, colours look, clicked func(), more ...widget.ButtonOpt) *widget.Button {
	options := widget.ButtonOpts
	more = append(more, options.Image(c.button(colours)), options.DisableDefaultKeys(), options.ClickedHandler(func(*widget.ButtonClickedEventArgs) { clicked() }))
	if label != "" {
		font := typeface.Font{Size: sheet.ControlFont.Size, Bold: colours.bold}
		label = font.Fit(label, width-16)
		font.Size *= c.scale
		more = append(more, options.Text(label, c.fonts.face(font), &widget.ButtonTextColor{Idle: c.theme.Color(colours.text)}))
	}
	return widget.NewButton(more...)
}

func (c *chrome) newSlider(p *part, slot sheet.Slot) *widget.Slider {
	options, handle := widget.SliderOpts, c.pane(picture.Strong, picture.NoInk, handleSize/2-2)
	return widget.NewSlider(
		options.MinMax(0, max(1, slot.Max)), options.FixedHandleSize(c.pixels(handleSize)), options.DisableDefaultKeys(true),
		options.Images(&widget.SliderTrackImage{Idle: c.pane(picture.NoInk, picture.NoInk, 0)}, &widget.ButtonImage{Idle: handle, Pressed: handle}),
		options.PageSizeFunc(func() int { return c.stepsToPointer(p.slot) }),
		options.ChangedHandler(func(args *widget.SliderChangedEventArgs) {
			// It also reports the values that the app gave it, which must not pause playback.
			if value := strconv.Itoa(args.Current); value != p.slot.Value && args.Current == args.Slider.Current {
				c.app.Do(slot.Key, value)
			}
		}),
	)
}

func (c *chrome) newField(slot sheet.Slot) *widget.TextInput {
	options, face := widget.TextInputOpts, c.fonts.face(typeface.Font{Size: sheet.BodyFont.Size * c.scale})
	ink, outline := c.theme.Color(picture.Strong), picture.Faint
	if slot.Is(ui.Invalid) {
		outline = picture.Wrong
	}
	return widget.NewTextInput(
		options.Image(&widget.TextInputImage{Idle: c.pane(picture.Paper, outline, 8)}),
		options.Color(&widget.TextInputColor{Idle: ink, Disabled: ink, Caret: ink, DisabledCaret: ink}),
		options.Face(face), options.CaretOpts(widget.CaretOpts.Size(face, c.pixels(1.5))),
		options.Padding(widget.Insets{Left: c.pixels(9), Right: c.pixels(6), Top: c.pixels(9), Bottom: c.pixels(9)}),
		options.SubmitOnEnter(false),
	)
}

// track is the line that a slider's handle runs on, dark as far as the handle.
func track(slot sheet.Slot) []picture.Shape {
	value, _ := strconv.Atoi(slot.Value)
	y := slot.Box.Centre().Y
	start, end := picture.Point{X: slot.Box.Min.X + 3, Y: y}, picture.Point{X: slot.Box.Max.X - 3, Y: y}
	return []picture.Shape{
		{Kind: picture.Line, A: start, B: end, Stroke: picture.Rule, Width: 6},
		{Kind: picture.Line, A: start, B: start.Toward(end, float64(value)/float64(max(1, slot.Max))), Stroke: picture.Strong, Width: 6},
	}
}

// stepsToPointer makes a click on the track go to that place, where ebitenui would go a fixed page.
func (c *chrome) stepsToPointer(slot sheet.Slot) int {
	x, _ := ebiten.CursorPosition()
	value, _ := strconv.Atoi(slot.Value)
	share := (float64(x)/c.scale - slot.Box.Min.X - handleSize/2) / (slot.Box.Size().X - handleSize)
	return max(1, int(math.Round(math.Abs(share*float64(slot.Max)-float64(value)))))
}
