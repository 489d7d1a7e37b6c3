package app

import (
	"math"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

const greatestMagnification = 2.2

// stage is the window onto the diagram.
type stage struct {
	size    picture.Point // in CSS pixels
	ratio   float64       // device pixels to a CSS pixel
	pan     picture.Point
	scale   float64
	layout  *scene.Layout
	fitted  fitting // what layout and scale were made for
	picture picture.Picture
	stale   bool
}

type fitting struct {
	timeline *scene.Timeline
	size     picture.Point
	look     look
}

// Resize gives the size of the stage in CSS pixels, and the device pixels in one of them.
func (a *App) Resize(width, height, ratio float64) {
	if size := (picture.Point{X: width, Y: height}); width >= 1 && height >= 1 && (size != a.stage.size || ratio != a.stage.ratio) {
		a.stage.size, a.stage.ratio, a.stage.pan = size, ratio, picture.Point{}
		a.changed()
	}
}

// PictureIsStale reports whether Picture would return something new.
func (a *App) PictureIsStale() bool { return a.stage.stale }

// Picture returns the diagram. It is valid until the next call.
func (a *App) Picture() *picture.Picture {
	s := &a.stage
	if layout := a.layout(); layout == nil {
		s.picture = picture.Picture{Size: s.size, Scale: 1}
	} else if s.stale {
		layout.Draw(a.moment(), &s.picture)
		s.picture.Scale = s.scale
	}
	s.stale = false
	return &s.picture
}

// Theme returns the colours to paint with.
func (a *App) Theme() *picture.Theme {
	if a.dark() {
		return picture.Dark
	}
	return picture.Light
}

// Scroll moves the window by CSS pixels, and reports whether it could move.
func (a *App) Scroll(by picture.Point) bool {
	layout := a.layout()
	if layout == nil {
		return false
	}
	moment := a.moment()
	before := layout.Scroll(moment)
	moment.Pan = picture.Point{}
	followed := layout.Scroll(moment)
	moment.Pan = before.Sub(followed).Add(by.Times(1 / a.stage.scale))
	after := layout.Scroll(moment)
	a.stage.pan, a.stage.stale = after.Sub(followed), true
	return after.Sub(before).Length() > 0.01
}

// Tap is a click or touch on the stage, in CSS pixels. On an event, it goes there.
func (a *App) Tap(at picture.Point) {
	if e := a.eventAt(at); e != engine.None {
		a.seekInPlace(e + 1)
		a.changed()
	}
}

func (a *App) eventAt(at picture.Point) int {
	if layout := a.layout(); layout != nil {
		return layout.EventAt(a.moment(), at.Times(1/a.stage.scale))
	}
	return engine.None
}

// seekInPlace goes to a step and leaves the window where it is, so the tapped event stays under the finger.
func (a *App) seekInPlace(step int) {
	before := a.layout().Scroll(a.moment())
	a.playback.jump(step)
	a.stage.pan = picture.Point{}
	a.stage.pan = before.Sub(a.layout().Scroll(a.moment()))
}

func (a *App) jump(step int) {
	a.playback.jump(step)
	a.stage.pan = picture.Point{}
}

func (a *App) glide(step int) bool {
	moved := a.playback.glide(step)
	if a.platform.ReducedMotion || !a.playback.moving() {
		a.jump(step)
	}
	return moved
}

// returnToCursor gives up the user's scrolling in step with the cursor's glide.
func (s *stage) returnToCursor(p playback, before float64) {
	left, whole := math.Abs(float64(p.step)-p.cursor), math.Abs(float64(p.step)-before)
	s.pan, s.stale = s.pan.Times(min(1, left/max(whole, 1e-9))), true
}

func (a *App) moment() scene.Moment {
	return scene.Moment{Cursor: a.playback.cursor, Pan: a.stage.pan, Pixel: 1 / (a.stage.scale * a.stage.ratio)}
}

func (a *App) timeRunsDown(width float64) bool {
	return a.look.direction == "down" || a.look.direction == "auto" && width < ui.NarrowWidth
}

// layout is nil while there is no diagram, or no size to fit it to.
func (a *App) layout() *scene.Layout {
	s := &a.stage
	if a.doc.timeline == nil || s.size.X == 0 {
		return nil
	}
	if wanted := (fitting{a.doc.timeline, s.size, a.look}); wanted != s.fitted {
		// A projector's worth of room is spent on larger text, as long as what fitted still fits.
		unfitted, down := a.unfitted(s.size.X), a.timeRunsDown(s.size.X)
		least, length := unfitted.Overflow(), s.size.X
		room := min(s.size.X/ui.ComfortWidth, s.size.Y/unfitted.Natural().Y)
		if down {
			least.X, length = least.Y, s.size.Y
			room = min(s.size.X/unfitted.Natural().X, s.size.Y/560)
		}
		if least.X <= length {
			room = min(room, length/least.X)
		}
		s.scale = max(1, min(room, greatestMagnification)) * max(1, a.look.zoom)
		s.layout = scene.NewLayout(a.doc.timeline, scene.Options{View: s.size.Times(1 / s.scale), Clocks: a.look.clocks, Down: down, Density: min(1, a.look.zoom)})
		s.fitted = wanted
	}
	return s.layout
}

// unfitted is the layout for a stage of some width, in a window of no size: all of it overflows.
func (a *App) unfitted(width float64) *scene.Layout {
	return scene.NewLayout(a.doc.timeline, scene.Options{Clocks: a.look.clocks, Down: a.timeRunsDown(width), Density: 1})
}

// wantedHeight is how tall a page should make a stage of some width, before any magnification.
func (a *App) wantedHeight(width float64) int {
	const least, most = 230, 620
	return int(max(least, min(a.unfitted(width).Natural().Y, most)))
}
