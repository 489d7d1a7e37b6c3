//go:build js

// Package web joins the app to the page. The page's script takes all input and
// decides when there is a frame; Ebitengine only paints. wasm/src/bridge.js has the types of both sides.
package web

import (
	"errors"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/paint"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

// Run serves the page for as long as it is open.
func Run() error {
	host := js.Global().Get("clocklanesHost")
	if !host.Truthy() {
		return errors.New("this module must be loaded by the Clocklanes page")
	}
	typeface.SetFallback(&browserText{host: host})
	b := &bridge{app: app.New(app.Platform{Store: browserStore{host, "progress"}, Drafts: browserStore{host, "drawings"}, Site: host.Get("site").String()}), ratio: 1}
	// Ebitengine's first frame waits until the stage has its size, as resizing a canvas stalls until all earlier painting is done.
	methods, fitted := b.methods(), make(chan struct{})
	methods["startPainting"] = js.FuncOf(func(js.Value, []js.Value) any { close(fitted); return nil })
	host.Call("connect", methods)
	<-fitted

	painter, err := paint.New()
	if err == nil {
		ebiten.SetTPS(ebiten.SyncWithFPS)
		ebiten.SetScreenClearedEveryFrame(false)
		err = ebiten.RunGameWithOptions(&canvas{bridge: b, host: host, painter: painter}, &ebiten.RunGameOptions{InitUnfocused: true, DisableHiDPI: true})
	}
	host.Call("painterFailed", err.Error())
	select {} // the page goes on, with SVG
}

type canvas struct {
	*bridge
	host    js.Value
	painter *paint.Painter
}

func (c *canvas) Update() error { return nil }

func (c *canvas) Draw(screen *ebiten.Image) {
	screen.Fill(c.app.Theme().Color(picture.Paper))
	c.painter.Paint(screen, c.app.Picture(), c.app.Theme(), c.ratio)
	c.host.Call("painted")
}

func (c *canvas) Layout(width, height int) (int, int) { return width, height }

// browserStore is the page's local storage.
type browserStore struct {
	host js.Value
	name string
}

var errDenied = errors.New("storage is denied")

func (s browserStore) Load() (string, error) {
	text := s.host.Call("loadStored", s.name)
	if text.IsNull() {
		return "", errDenied
	}
	return text.String(), nil
}

func (s browserStore) Save(text string) error {
	if !s.host.Call("saveStored", s.name, text).Bool() {
		return errDenied
	}
	return nil
}
