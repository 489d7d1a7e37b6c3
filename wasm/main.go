//go:build js

// Command wasm is the browser build of Clocklanes. The scripts in src load it.
package main

import (
	"github.com/clocklanes/clocklanes/game"
)

func main() {
	if err := game.Run(game.Options{}); err != nil {
		panic(err)
	}
}
