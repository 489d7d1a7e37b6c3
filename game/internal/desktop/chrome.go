//go:build !js

package desktop

import (
	"image"
	"math"
	"slices"
	"strings"

	"github.com/atotto/clipboard"
	"github.com/ebitenui/ebitenui"
	uiimage "github.com/ebitenui/ebitenui/image"
	"github.com/ebitenui/ebitenui/widget"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/paint"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/sheet"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// chrome is everything in the window but the diagram. It keeps a widget for each slot of the sheet.
type chrome struct {
	skin
	app   *app.App
	fonts *fonts
	ui    *ebitenui.UI
	menu  widget.RemoveWindowFunc // nil unless a menu is open

	view         *ui.View
	size         image.Point
	sheet        *sheet.Sheet
	stage, panel picture.Rect
	scroll       float64
	parts        map[string]*part
	showFocus    bool
	focusSerial  int
}

// placed is a layout that puts each widget at the rectangle in its LayoutData.
type placed struct{}

func (placed) PreferredSize([]widget.PreferredSizeLocateableWidget) (int, int) { return 0, 0 }

func (placed) Layout(widgets []widget.PreferredSizeLocateableWidget, _ image.Rectangle) {
	for _, w := range widgets {
		box, _ := w.GetWidget().LayoutData.(image.Rectangle)
		w.SetLocation(box)
	}
}

func newChrome(a *app.App, painter *paint.Painter, fonts *fonts) *chrome {
	root := widget.NewContainer(widget.ContainerOpts.Layout(placed{}))
	return &chrome{skin: skin{painter: painter}, app: a, fonts: fonts, ui: &ebitenui.UI{Container: root}}
}

func (c *chrome) device(r picture.Rect) image.Rectangle {
	return image.Rect(c.pixels(r.Min.X), c.pixels(r.Min.Y), c.pixels(r.Max.X), c.pixels(r.Max.Y))
}

func (c *chrome) scrollPanel(by float64) { c.scroll, c.view = c.scroll+by, nil }

// sync brings the widgets and the stage's size up to date with the app.
func (c *chrome) sync(size image.Point, scale float64) {
	if theme := c.app.Theme(); theme != c.theme || scale != c.scale {
		c.closeMenu()
		c.theme, c.scale, c.panes, c.parts, c.view = theme, scale, map[pane]*uiimage.NineSlice{}, nil, nil
	}
	if c.app.View() == c.view && size == c.size {
		return
	}
	c.view, c.size = c.app.View(), size
	c.sheet = sheet.New(c.view, picture.Point{X: float64(size.X), Y: float64(size.Y)}.Times(1/scale), c.scroll)
	c.stage, c.panel, c.scroll = c.sheet.Stage, c.sheet.Panel, c.sheet.Scroll
	stage := c.device(c.stage)
	c.app.Resize(float64(stage.Dx())/scale, float64(stage.Dy())/scale, scale)
	c.placeParts()
}

func (c *chrome) placeParts() {
	parts, root := map[string]*part{}, c.ui.Container
	var children []widget.PreferredSizeLocateableWidget
	var refocus *part
	for _, slot := range c.sheet.Slots {
		key, shape := identify(slot)
		p := c.parts[key]
		if p == nil || p.shape != shape {
			hadFocus := p != nil && p.IsFocused()
			if p = c.newPart(slot); hadFocus {
				refocus = p
			}
			p.shape = shape
		}
		p.update(slot)
		p.GetWidget().LayoutData = c.device(p.box(slot))
		parts[key], children = p, append(children, p.focusable)
	}
	if c.parts = parts; !slices.Equal(children, root.Children()) {
		focused := c.focused()
		root.RemoveChildren()
		root.AddChild(children...)
		if focused == nil && c.menu == nil {
			c.ui.ClearFocus()
		}
	}
	if wanted := c.view.Focus; wanted.Serial != c.focusSerial && parts[wanted.Key] != nil {
		c.focusSerial = wanted.Serial
		c.focus(parts[wanted.Key], wanted.Select)
	} else if refocus != nil {
		c.focus(refocus, false)
	}
	root.RequestRelayout()
}

func (c *chrome) focus(p *part, selected bool) {
	if other := c.focused(); other != nil && other != p {
		other.Focus(false)
	}
	p.Focus(true)
	if field, ok := p.focusable.(*widget.TextInput); ok && selected {
		field.SelectAll()
	}
}

// commit tells the app what is in the focused field, as when the user leaves it.
func (c *chrome) commit() {
	if p := c.focused(); p != nil {
		if field, ok := p.focusable.(*widget.TextInput); ok && field.GetText() != p.slot.Value {
			c.app.Do(p.slot.Key, field.GetText())
		}
	}
}

func (c *chrome) typingLive() bool { return c.typing() && c.focused().slot.Is(ui.Live) }

// paste puts the clipboard's text in the focused field, or else opens it.
func (c *chrome) paste() {
	text, err := clipboard.ReadAll()
	if err != nil {
		c.app.Notify(noClipboard)
		return
	}
	if field, ok := c.ui.GetFocusedWidget().(*widget.TextInput); ok {
		field.Insert(strings.Join(strings.Fields(text), " "))
	} else if c.app.TakesPaste(text) {
		c.app.Open(app.PastedName, []byte(text))
	}
}

func (c *chrome) focused() *part {
	for _, p := range c.parts {
		if p.IsFocused() {
			return p
		}
	}
	return nil
}

func (c *chrome) typing() bool {
	p := c.focused()
	return p != nil && p.slot.Kind == ui.Field
}

// pressFocused clicks the focused button, if there is one.
func (c *chrome) pressFocused() bool {
	button, ok := c.ui.GetFocusedWidget().(*widget.Button)
	if ok {
		button.Click()
	}
	return ok
}

func (c *chrome) draw(screen *ebiten.Image) {
	back := c.sheet.Back
	back.Shapes = slices.Clip(back.Shapes)
	for _, slot := range c.sheet.Slots {
		if slot.Kind == ui.Slider {
			back.Shapes = append(back.Shapes, track(slot)...)
		}
	}
	if p := c.focused(); p != nil && (c.showFocus || c.typing()) {
		ring := p.slot.Box.Grow(3)
		back.Shapes = append(back.Shapes, picture.Shape{Kind: picture.Box, A: ring.Min, B: ring.Max, Radius: 10, Stroke: picture.Focus, Width: 2})
	}
	if panel := c.device(c.panel); !panel.Empty() {
		c.painter.Paint(paint.Region(screen, panel), &c.sheet.Inside, c.theme, c.scale)
	}
	c.painter.Paint(screen, &back, c.theme, c.scale)
	c.ui.Draw(screen)
}

// openMenu lists a choice's options beside its button, in as many columns as the window's height needs.
func (c *chrome) openMenu(slot sheet.Slot) {
	const rowHeight, pad = 30.0, 4.0
	window := picture.Point{X: float64(c.size.X), Y: float64(c.size.Y)}.Times(1 / c.scale)
	above, below := slot.Box.Min.Y-2*pad, window.Y-slot.Box.Max.Y-2*pad
	rows := min(len(slot.Options), max(1, int((max(above, below)-2*pad)/rowHeight)))
	columns := math.Ceil(float64(len(slot.Options)) / float64(rows))
	cell := picture.Point{X: min(slot.Box.Size().X, (window.X-4*pad)/columns), Y: rowHeight}
	size := picture.Point{X: cell.X*columns + 2*pad, Y: rowHeight*float64(rows) + 2*pad}
	corner := picture.Point{X: max(pad, min(slot.Box.Min.X, window.X-size.X-pad)), Y: slot.Box.Max.Y + pad}
	if above > below {
		corner.Y = slot.Box.Min.Y - pad - size.Y
	}
	list := widget.NewContainer(widget.ContainerOpts.Layout(placed{}), widget.ContainerOpts.BackgroundImage(c.pane(picture.Paper, picture.Faint, 10)))
	for i, option := range slot.Options {
		colours := segmentLook
		if option.Value == slot.Value {
			colours = chosenLook
		}
		button := c.newButton(option.Label, cell.X, colours, func() {
			c.closeMenu()
			c.app.Do(slot.Key, option.Value)
		}, widget.ButtonOpts.TextPosition(widget.TextPositionStart, widget.TextPositionCenter), widget.ButtonOpts.TextPadding(widget.Insets{Left: c.pixels(10)}))
		at := corner.Add(picture.Point{X: pad + cell.X*float64(i/rows), Y: pad + rowHeight*float64(i%rows)})
		button.GetWidget().LayoutData = c.device(picture.Rect{Min: at, Max: at.Add(cell)})
		list.AddChild(button)
	}
	c.menu = c.ui.AddWindow(widget.NewWindow(
		widget.WindowOpts.Contents(list), widget.WindowOpts.Modal(), widget.WindowOpts.CloseMode(widget.CLICK_OUT),
		widget.WindowOpts.Location(c.device(picture.Rect{Min: corner, Max: corner.Add(size)})),
		widget.WindowOpts.ClosedHandler(func(*widget.WindowClosedEventArgs) { c.menu = nil }),
	))
}

func (c *chrome) closeMenu() {
	if remove := c.menu; remove != nil {
		c.menu = nil
		remove()
	}
}
