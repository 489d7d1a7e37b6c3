// Package page holds the parts of the web page that come from Go. It needs no display.
package page

import "github.com/clocklanes/clocklanes/game/internal/markup"

// Colours returns the style rules that define both themes.
func Colours() string { return markup.InkStyles() }
