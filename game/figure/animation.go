package figure

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/markup"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

const (
	mostAnimated  = 200
	framesAStep   = 10
	captionHeight = 30

	// In seconds.
	moving, resting, restingLonger, ending = 0.9, 0.5, 1.6, 3.0
)

var captionFont = typeface.Font{Size: 14}

// AnimatedSVG returns an image that plays the run in a loop, up to the figure's step. It has no script.
func (f *Figure) AnimatedSVG() ([]byte, error) {
	steps := int(f.moment.Cursor)
	if f.trace.Len() > mostAnimated {
		return nil, &engine.LimitError{What: "events in an animation", Limit: mostAnimated}
	}
	var film markup.Film
	var p picture.Picture
	now := 0.0
	shoot := func(cursor float64, after float64) {
		moment := scene.Moment{Cursor: cursor, Overlay: scene.Overlay{Stamp: f.moment.Stamp}}
		if cursor == f.moment.Cursor {
			moment.Overlay, moment.Still = f.moment.Overlay, false
		}
		f.layout.Draw(moment, &p)
		if e := int(cursor+1-scene.ArrivalPhase-0.01) - 1; e >= 0 {
			caption := captionFont.Fit(f.trace.ProcessName(f.trace.Ref(e).Process)+" "+f.trace.Describe(e)+".", p.Size.X-16)
			p.Shapes = append(p.Shapes, picture.Shape{Kind: picture.Text, A: picture.Point{X: p.Size.X / 2, Y: p.Size.Y + captionHeight/2}, Text: caption, Font: captionFont, Fill: picture.Strong})
		}
		now, p.Size.Y = now+after, p.Size.Y+captionHeight
		film.Add(now, &p)
	}
	shoot(0, 0)
	for step := range steps {
		if step > 0 && f.trace.Receives(step-1) > 0 { // there is arithmetic to read
			shoot(float64(step), restingLonger)
		} else {
			shoot(float64(step), resting)
		}
		for frame := 1; frame <= framesAStep; frame++ {
			shoot(float64(step)+float64(frame)/framesAStep, moving/framesAStep)
		}
	}
	return []byte(film.SVG(now+ending, f.picture(), f.theme, f.description)), nil
}
