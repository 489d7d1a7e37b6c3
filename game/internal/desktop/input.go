//go:build !js

package desktop

import (
	"image"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/clocklanes/clocklanes/game/internal/picture"
)

const (
	repeatDelay    = 400 * time.Millisecond
	repeatInterval = 70 * time.Millisecond
	wheelStep      = 40
)

// keyNames are the DOM's names, which the app uses on every platform.
var keyNames = map[ebiten.Key]string{
	ebiten.KeySpace: " ", ebiten.KeyArrowLeft: "ArrowLeft", ebiten.KeyArrowRight: "ArrowRight",
	ebiten.KeyArrowUp: "ArrowUp", ebiten.KeyArrowDown: "ArrowDown", ebiten.KeyHome: "Home", ebiten.KeyEnd: "End",
	ebiten.KeyPageUp: "PageUp", ebiten.KeyPageDown: "PageDown", ebiten.KeyDelete: "Delete", ebiten.KeyBackspace: "Backspace",
}

type input struct {
	pointer  image.Point
	held     ebiten.Key
	repeatAt time.Time // zero if no key repeats
	tabbed   bool      // the focus was last moved by keyboard
}

// handleInput takes what the widgets do not, and reports whether the user is doing anything.
func (w *window) handleInput() bool {
	pointer := image.Pt(ebiten.CursorPosition())
	wheelX, wheelY := ebiten.Wheel()
	busy := pointer != w.input.pointer || wheelX != 0 || wheelY != 0 || ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft) ||
		len(inpututil.AppendPressedKeys(nil)) > 0
	w.input.pointer = pointer
	w.handleKeys()
	if w.chrome.menu == nil {
		at := picture.Point{X: float64(pointer.X), Y: float64(pointer.Y)}.Times(1 / w.scale)
		w.handleWheel(at, picture.Point{X: -wheelX, Y: -wheelY}.Times(wheelStep))
		w.handleButton(at)
	}
	return busy
}

func (w *window) handleKeys() {
	in := &w.input
	keys := inpututil.AppendJustPressedKeys(nil)
	if len(keys) == 0 && !in.repeatAt.IsZero() && ebiten.IsKeyPressed(in.held) && time.Now().After(in.repeatAt) {
		in.repeatAt = time.Now().Add(repeatInterval)
		w.sendKey(in.held)
	}
	command := ebiten.IsKeyPressed(ebiten.KeyControl) || ebiten.IsKeyPressed(ebiten.KeyMeta)
	for _, key := range keys {
		in.repeatAt = time.Time{}
		switch {
		case key == ebiten.KeyTab:
			in.tabbed = true
			w.chrome.commit()
		case key == ebiten.KeyF11:
			ebiten.SetFullscreen(!ebiten.IsFullscreen())
		case key == ebiten.KeyEscape:
			w.escape()
		case command && key == ebiten.KeyO:
			w.files.choose()
		case command && key == ebiten.KeyV:
			w.chrome.paste()
		case command && key == ebiten.KeyS:
			w.app.Key("Save")
		case command && (key == ebiten.KeyY || key == ebiten.KeyZ && ebiten.IsKeyPressed(ebiten.KeyShift)):
			w.app.Key("Redo")
		case command && key == ebiten.KeyZ:
			w.app.Key("Undo")
		case command:
		case key == ebiten.KeyEnter || key == ebiten.KeyNumpadEnter:
			if in.tabbed = true; w.chrome.typing() && !w.chrome.typingLive() {
				w.chrome.commit()
			} else if !w.chrome.pressFocused() {
				w.app.Do(w.app.View().DefaultKey(), "")
			}
		case key == ebiten.KeySpace:
			if !(in.tabbed && w.chrome.pressFocused()) {
				w.sendKey(key)
			}
		default:
			in.held, in.repeatAt = key, time.Now().Add(repeatDelay)
			w.sendKey(key)
		}
	}
	w.chrome.showFocus = in.tabbed
	if !w.chrome.typing() && !command {
		for _, r := range slices.DeleteFunc(ebiten.AppendInputChars(nil), func(r rune) bool { return r == ' ' }) {
			w.app.Key(string(r))
		}
	}
}

func (w *window) sendKey(key ebiten.Key) {
	isRemote := key == ebiten.KeyPageUp || key == ebiten.KeyPageDown
	if name, ok := keyNames[key]; ok && (isRemote || !w.chrome.typing()) {
		w.app.Key(name)
	}
}

// escape backs out of the innermost thing that is open.
func (w *window) escape() {
	switch {
	case w.chrome.menu != nil:
		w.chrome.closeMenu()
	case w.chrome.typing():
		w.chrome.ui.ClearFocus()
	case !w.app.Key("Escape"):
		ebiten.SetFullscreen(false)
	}
}

func (w *window) handleWheel(at, by picture.Point) {
	switch {
	case by == picture.Point{}:
	case contains(w.chrome.panel, at):
		w.chrome.scrollPanel(by.Y)
	case ebiten.IsKeyPressed(ebiten.KeyShift) || !w.app.Scroll(by):
		// Most mice have one wheel, so it moves along whichever way there is more to see.
		w.app.Scroll(picture.Point{X: by.Y})
	}
}

func (w *window) handleButton(at picture.Point) {
	switch local := at.Sub(w.chrome.stage.Min); {
	case inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft):
		if w.chrome.typing() && !contains(w.chrome.focused().slot.Box, at) {
			w.chrome.commit()
		}
		if w.input.tabbed = false; contains(w.chrome.stage, at) {
			w.app.Press(local)
		}
	case ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft):
		w.app.Drag(local)
	default:
		w.app.Release()
	}
}

func contains(r picture.Rect, at picture.Point) bool { return r.Holds(picture.Rect{Min: at, Max: at}) }
