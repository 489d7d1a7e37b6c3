// Package page holds the parts of the web page that come from Go. It needs no display.
package page

import (
	"errors"

	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/markup"
)

// Colours returns the style rules that define both themes.
func Colours() string { return markup.InkStyles() }

// Still is a page before any script has run.
type Still struct {
	Title  string
	HTML   string // the content of the main element, with the diagram as SVG
	Figure string // the diagram alone, as an SVG file; empty if there is none
}

// Render returns the page that an address opens. An address with a mistake is an error.
func Render(address string) (Still, error) {
	a := app.New(app.Platform{})
	a.Configure(address)
	switch view := a.View(); {
	case view.Stage.Failed:
		return Still{}, errors.New(view.Stage.Form[0].Prose.String())
	case view.Stage.Loading:
		return Still{}, errors.New(`a still page cannot fetch "src"`)
	case view.Notice != "":
		return Still{}, errors.New(view.Notice)
	default:
		return Still{Title: view.Title, HTML: a.Preview(), Figure: a.Figure()}, nil
	}
}
