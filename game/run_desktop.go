//go:build !js

package game

import "github.com/clocklanes/clocklanes/game/internal/desktop"

// Run starts the app, and returns when its window is closed.
func Run(options Options) error { return desktop.Run(options.File, options.Font) }
