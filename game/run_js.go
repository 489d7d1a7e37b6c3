package game

import "github.com/clocklanes/clocklanes/game/internal/web"

// Run starts the app. In a browser it returns only if it cannot start.
func Run(Options) error { return web.Run() }
