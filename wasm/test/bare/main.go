//go:build js

// Command bare is the least Ebitengine app that draws. It is the baseline for the player's size and start-up.
package main

import (
	"image/color"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"
)

type game struct{}

func (game) Update() error { return nil }

func (game) Layout(width, height int) (int, int) { return width, height }

func (game) Draw(screen *ebiten.Image) {
	screen.Fill(color.White)
	js.Global().Get("document").Get("documentElement").Get("dataset").Set("state", "ready")
}

func main() {
	if err := ebiten.RunGame(game{}); err != nil {
		panic(err)
	}
}
