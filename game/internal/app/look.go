package app

import (
	"slices"
	"strconv"

	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// look is how the user wants a run shown.
type look struct {
	clocks    scene.Clocks
	setAside  scene.Clocks
	direction string
	theme     string
	zoom      float64
	speed     float64
	dimAcks   bool
	embedded  bool
	once      bool // a quiz cannot be started again
	noTools   bool // no exploring or drawing
}

var defaultLook = look{clocks: scene.Lamport, direction: "auto", theme: "auto", zoom: 1, speed: 1}

var (
	clockOptions     = []ui.Option{{Value: "lamport", Label: "Lamport"}, {Value: "vector", Label: "Vector"}, {Value: "both", Label: "Both"}, {Value: "physical", Label: "Physical"}, {Value: "hybrid", Label: "Hybrid"}, {Value: "protocol", Label: "Protocol"}}
	directionOptions = []ui.Option{{Value: "auto", Label: "Auto"}, {Value: "across", Label: "Across"}, {Value: "down", Label: "Down"}}
	themeOptions     = []ui.Option{{Value: "light", Label: "Light"}, {Value: "dark", Label: "Dark"}}

	speeds = []float64{0.5, 1, 2, 4, 16}
	zooms  = []float64{0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2}
)

func optionIndex(options []ui.Option, value string) int {
	return slices.IndexFunc(options, func(o ui.Option) bool { return o.Value == value })
}

func (l *look) setClocks(name string) {
	if clocks := scene.ClocksNamed(name); clocks != 0 {
		l.clocks, l.setAside = clocks, 0
	}
}

// stepZoom goes to the next zoom level in a direction, and reports whether there is one.
func (l *look) stepZoom(direction int) bool {
	at, exact := slices.BinarySearch(zooms, l.zoom)
	if direction < 0 || exact {
		at += direction
	}
	if at < 0 || at >= len(zooms) {
		return false
	}
	l.zoom = zooms[at]
	return true
}

func (a *App) dark() bool { return a.look.theme == "dark" || a.look.theme == "auto" && a.platform.Dark }

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// canShow leaves only logical stamps where the run has no others, or where the question is about causality.
func (a *App) canShow(clocks scene.Clocks) bool {
	if clocks <= scene.Both || a.doc.pending != nil {
		return true
	}
	return a.inPlayer() && !a.predict.on && (clocks.IsPhysical() && a.physics() != nil || clocks == scene.Protocol && a.protocol() != nil)
}

// keepClocksPossible sets the user's choice aside for as long as it cannot be shown.
func (a *App) keepClocksPossible() {
	switch l := &a.look; {
	case a.quiz != nil:
	case !a.canShow(l.clocks):
		l.clocks, l.setAside = scene.Lamport, l.clocks
	case l.setAside != 0 && a.canShow(l.setAside):
		l.clocks, l.setAside = l.setAside, 0
	}
}
