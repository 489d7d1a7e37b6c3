package app

import (
	"math"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

const (
	greatestMagnification = 2.2
	effectTime            = 1.3 // seconds for a chain to light up, a flash to fade, or events to slide
)

// stage is the window onto the diagram.
type stage struct {
	size    picture.Point // in CSS pixels
	ratio   float64       // device pixels to a CSS pixel
	pan     picture.Point
	unlit   float64 // as in scene.Overlay
	flash   float64 // likewise
	slide   scene.Slide
	press   *press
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
	options  scene.Options
}

// timeline is the diagram on the stage, or nil.
func (a *App) timeline() *scene.Timeline {
	if a.quiz != nil {
		return a.quiz.timeline
	} else if sifted := a.doc.sifting.sifted; sifted != nil && a.inPlayer() && !a.predict.on {
		return sifted
	}
	return a.doc.timeline
}

// Resize gives the size of the stage in CSS pixels, and the device pixels in one of them.
func (a *App) Resize(width, height, ratio float64) {
	if size := (picture.Point{X: width, Y: height}); width >= 1 && height >= 1 && (size != a.stage.size || ratio != a.stage.ratio) {
		a.stage.size, a.stage.ratio = size, ratio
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

func (s *stage) animating() bool { return s.unlit+s.flash+s.slide.Left > 0 }

func (s *stage) animate(seconds float64) {
	s.stale = s.stale || s.animating()
	for _, level := range [...]*float64{&s.unlit, &s.flash, &s.slide.Left} {
		*level = max(0, *level-seconds/effectTime)
	}
	if s.slide.Left == 0 {
		s.slide = scene.Slide{}
	}
}

// bringIntoView scrolls no further than it must.
func (a *App) bringIntoView(e int) {
	if layout := a.layout(); layout != nil && e != engine.None {
		offset := layout.Scroll(a.moment())
		a.Scroll(layout.ScrollTo(offset, e).Sub(offset).Times(a.stage.scale))
	}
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

// replay animates the way to the present step again, from an earlier cursor.
func (a *App) replay(from, seconds float64) {
	if p := &a.playback; !a.platform.ReducedMotion {
		p.cursor, p.pace = from, (float64(p.step)-from)/seconds
	}
}

// returnToCursor gives up the user's scrolling in step with the cursor's glide.
func (s *stage) returnToCursor(p playback, before float64) {
	left, whole := math.Abs(float64(p.step)-p.cursor), math.Abs(float64(p.step)-before)
	s.pan, s.stale = s.pan.Times(min(1, left/max(whole, 1e-9))), true
}

func (a *App) moment() scene.Moment {
	m := scene.Moment{Cursor: a.drawnCursor(), Pan: a.stage.pan, Pixel: 1 / (a.stage.scale * a.stage.ratio)}
	switch m.Slide = a.stage.slide; {
	case a.quiz != nil:
		m.Overlay = a.quizOverlay()
	case a.drawing != nil:
		m.Overlay = a.drawingOverlay()
	case a.explore != nil:
		m.Overlay = a.exploreOverlay()
	case a.predict.on:
		m.Overlay = a.predictionOverlay()
	case a.protocol() != nil:
		m.Overlay = scene.VerdictOverlay(&a.protocol().Verdict, a.playback.step)
	}
	return m
}

// sceneOptions are those of a stage of some width, but for the window.
func (a *App) sceneOptions(width float64) scene.Options {
	options := scene.Options{Clocks: a.look.clocks, Down: a.timeRunsDown(width), Density: 1, EvenStamps: a.predict.on, Roomy: a.drawing != nil, DimAcks: a.look.dimAcks}
	options.Overview = a.isLog() && a.inPlayer() && !a.predict.on && a.trace().Len() >= longLog
	if a.quiz != nil {
		if options.Clocks, options.EvenStamps = scene.Lamport, true; a.quiz.position.Question.Vectors {
			options.Clocks = scene.Vector
		}
	}
	return options
}

func (a *App) timeRunsDown(width float64) bool {
	return a.look.direction == "down" || a.look.direction == "auto" && width < ui.NarrowWidth
}

// layout is nil while there is no diagram, or no size to fit it to.
func (a *App) layout() *scene.Layout {
	s := &a.stage
	if a.timeline() == nil || s.size.X == 0 {
		return nil
	}
	if wanted := (fitting{a.timeline(), s.size, a.look, a.sceneOptions(s.size.X)}); wanted != s.fitted {
		// A projector's worth of room is spent on larger text, as long as what fitted still fits.
		unfitted, down := a.unfitted(s.size.X), a.timeRunsDown(s.size.X)
		least, length := unfitted.Overflow(), s.size.X
		room := min(s.size.X/ui.ComfortWidth, s.size.Y/unfitted.Natural().Y)
		if down {
			least.X, length = least.Y, s.size.Y
			room = min(s.size.X/unfitted.Natural().X, s.size.Y/560)
		}
		if least.X <= length && a.drawing == nil { // a drawing keeps its scale as it grows
			room = min(room, length/least.X)
		}
		s.scale = max(1, min(room, greatestMagnification)) * max(1, a.look.zoom)
		options := wanted.options
		if options.View = s.size.Times(1 / s.scale); a.quiz == nil && !a.predict.on && a.drawing == nil { // a question needs its labels
			options.Density = min(1, a.look.zoom)
		}
		s.layout, s.fitted = a.newLayout(options), wanted
	}
	return s.layout
}

func (a *App) newLayout(options scene.Options) *scene.Layout {
	layout := scene.NewLayout(a.timeline(), options)
	if a.explore != nil && a.explore.tool == "order" {
		return layout.InOneLine(a.explore.order)
	}
	return layout
}

// unfitted is the layout for a stage of some width, in a window of no size: all of it overflows.
func (a *App) unfitted(width float64) *scene.Layout {
	return scene.NewLayout(a.timeline(), a.sceneOptions(width))
}

// wantedHeight is how tall a page should make a stage of some width, before any magnification.
func (a *App) wantedHeight(width float64) int {
	const least, most = 230, 620
	return int(max(least, min(a.unfitted(width).Natural().Y, most)))
}
