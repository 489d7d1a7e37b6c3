package app

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
)

// tapSlop is how far a pointer may wander and still be a tap, in CSS pixels.
const tapSlop = 6

// press is a pointer that is down on the stage.
type press struct {
	at      picture.Point
	hit     scene.Hit
	dragged bool
}

func (a *App) hitAt(at picture.Point) scene.Hit {
	return a.layout().HitAt(a.moment(), at.Times(1/a.stage.scale))
}

// Press is a pointer going down on the stage, in CSS pixels. Nothing happens until it moves or lifts.
func (a *App) Press(at picture.Point) {
	if a.CancelPress(); a.layout() != nil {
		a.stage.press = &press{at: at, hit: a.hitAt(at)}
	}
}

// Drag is that pointer moving. From a lane it draws or moves a cut, if those tools are out; otherwise it scrolls.
func (a *App) Drag(at picture.Point) {
	p := a.stage.press
	if p == nil || a.layout() == nil || !p.dragged && at.Sub(p.at).Length() < tapSlop {
		return
	}
	switch p.dragged = true; {
	case p.hit.Step != engine.None:
		a.tap(a.hitAt(picture.Point{X: at.X, Y: p.at.Y}))
		a.changed()
	case a.drawing != nil && p.hit.OnLane:
		a.sketch(p.hit, a.hitAt(at))
	case a.cutting() && p.hit.OnLane:
		a.moveCut(p.hit)
		a.moveCut(a.hitAt(at))
	default:
		a.Scroll(p.at.Sub(at))
		p.at = at
	}
}

// Release is that pointer lifting.
func (a *App) Release() {
	p := a.stage.press
	if p == nil || a.layout() == nil {
		return
	}
	switch {
	case !p.dragged:
		a.tap(p.hit)
	case a.drawing != nil:
		a.finishSketch()
	}
	a.CancelPress()
	a.changed()
}

// CancelPress forgets the pointer, and what it was drawing.
func (a *App) CancelPress() {
	if a.stage.press = nil; a.drawing != nil && a.drawing.sketch != nil {
		a.drawing.sketch = nil
		a.changed()
	}
}

func (a *App) tap(hit scene.Hit) {
	switch {
	case hit.Step != engine.None:
		a.jump(a.timeline().Origin(min(hit.Step, a.timeline().Len()-1)) + 1)
	case a.drawing != nil:
		a.tapDrawing(hit)
	case a.cutting():
		a.moveCut(hit)
	case a.explore != nil:
		a.explore.pick(hit.Event)
		a.lightChain()
	case hit.Event == engine.None:
	case a.quiz == nil:
		a.seekInPlace(a.timeline().Origin(hit.Event) + 1)
	case a.quiz.exercise != nil:
		a.quiz.exercise.tapOption(hit.Event)
	}
}
