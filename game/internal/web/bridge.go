//go:build js

package web

import (
	"errors"
	"syscall/js"
	"time"

	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/markup"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

type bridge struct {
	app   *app.App
	ratio float64
	shown *ui.View
}

type arguments = []js.Value

func point(args arguments) picture.Point {
	return picture.Point{X: args[0].Float(), Y: args[1].Float()}
}

func bytesOf(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func (b *bridge) methods() map[string]any {
	a := b.app
	commands := map[string]func(arguments){
		"setPreferences": func(args arguments) { a.SetPreferences(args[0].Bool(), args[1].Bool()) },
		"configure":      func(args arguments) { a.Configure(args[0].String()) },
		"act":            func(args arguments) { a.Do(args[0].String(), args[1].String()) },
		"command":        func(args arguments) { a.Command(args[0].String(), args[1].String()) },
		"press":          func(args arguments) { a.Press(point(args)) },
		"drag":           func(args arguments) { a.Drag(point(args)) },
		"release":        func(arguments) { a.Release() },
		"cancelPress":    func(arguments) { a.CancelPress() },
		"tick":           func(args arguments) { a.Tick(time.Duration(args[0].Float() * float64(time.Millisecond))) },
		"fail":           func(args arguments) { a.Fail(errors.New(args[0].String())) },
		"notify":         func(args arguments) { a.Notify(args[0].String()) },
		"resize": func(args arguments) {
			b.ratio = args[2].Float()
			a.Resize(args[0].Float(), args[1].Float(), b.ratio)
		},
		"open":    func(args arguments) { a.Open(args[0].String(), bytesOf(args[1])) },
		"opening": func(args arguments) { a.Opening(args[0].String()) },
		"openFiles": func(args arguments) {
			files := make([]scenario.File, args[0].Length())
			for i := range files {
				files[i] = scenario.File{Name: args[0].Index(i).String(), Data: bytesOf(args[1].Index(i))}
			}
			a.OpenFiles(files)
		},
	}
	queries := map[string]func(arguments) any{
		"key":        func(args arguments) any { return a.Key(args[0].String()) },
		"takesPaste": func(args arguments) any { return a.TakesPaste(args[0].String()) },
		"scroll":     func(args arguments) any { return a.Scroll(point(args)) },
		"moving":     func(arguments) any { return a.Moving() },
		"stale":      func(arguments) any { return a.PictureIsStale() },
		"maxBytes":   func(arguments) any { return scenario.MaxBytes() },
		"update":     func(arguments) any { return b.update() },
		"figure":     func(arguments) any { return a.Figure() },
		"svg":        func(arguments) any { return markup.SVG(a.Picture(), "") },
	}
	methods := map[string]any{}
	for name, command := range commands {
		methods[name] = js.FuncOf(func(_ js.Value, args arguments) any { command(args); return nil })
	}
	for name, query := range queries {
		methods[name] = js.FuncOf(func(_ js.Value, args arguments) any { return query(args) })
	}
	return methods
}

// update returns what the page must show and do, or nil if that has not changed.
func (b *bridge) update() any {
	view := b.app.View()
	if view == b.shown {
		return nil
	}
	b.shown = view
	state := "ready"
	if view.Stage.Loading {
		state = "loading"
	} else if view.Stage.Failed {
		state = "error"
	}
	effects := []any{}
	for _, effect := range b.app.Effects() {
		data := js.Global().Get("Uint8Array").New(len(effect.Data))
		js.CopyBytesToJS(data, effect.Data)
		effects = append(effects, map[string]any{"kind": string(effect.Kind), "text": effect.Text, "data": data, "detail": effect.Detail})
	}
	update := map[string]any{
		"html": markup.View(view, ""), "title": view.Title, "state": state, "dark": view.Dark, "embedded": view.Embedded, "effects": effects,
		"focus": map[string]any{"serial": view.Focus.Serial, "key": view.Focus.Key, "select": view.Focus.Select},
	}
	update["step"], update["steps"] = b.app.Position()
	update["predicting"] = b.app.Predicting()
	if address, ok := b.app.Address(); ok {
		update["address"] = address
	}
	return update
}
