package scene

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// flight is how far a message has come in a frame.
type flight struct {
	share    float64
	aside    Point
	furthest float64
	text     lines
	moving   bool
	fade     float64
}

func (f *frame) flightOf(m int) flight {
	message := f.trace.Message(m)
	state := flight{furthest: 1}
	if message.To == engine.None {
		end, _ := f.endingOf(m)
		state.furthest = end.share
	}
	left, wasFlying := f.left.tokens[m]
	next, willFly := f.next.tokens[m]
	if state.aside = left.aside.Toward(next.aside, f.travel); !wasFlying {
		state.aside = next.aside.Times(f.settle)
	}
	switch {
	case message.From >= f.happened:
	case wasFlying && willFly:
		state.share, state.text, state.moving = left.share+(next.share-left.share)*f.travel, left.text, true
		if left.text == (lines{}) && f.travel > 0.5 {
			state.text = next.text
		}
	case wasFlying:
		state.share, state.text = left.share+(state.furthest-left.share)*f.travel, left.text
		state.moving, state.fade = true, f.settle
	case willFly:
		state.share, state.text, state.moving, state.fade = next.share*f.settle, next.text, true, 1-f.settle
	case f.inFlight(message, f.happened): // one of too many to have a token
		state.share = f.progress(f.route(message), f.now)
	default:
		state.share = state.furthest
	}
	return state
}

func (f *frame) drawArrow(m int) {
	message, state := f.trace.Message(m), f.flightOf(m)
	path, ink := f.route(message), f.inkOf(message.From)
	width, head := 1.7, 11.0
	if !f.showStamps {
		width, head = 1.1, 6
	}
	weight := f.weightOf(message)
	if weight == engine.Acknowledgement {
		head *= 0.75
		if f.DimAcks {
			f.fade = dimmed
			defer func() { f.fade = 0 }()
		}
	}
	// The tip stops at the edge of the dot, token or cross.
	stop := f.dotRadius() + 2.5
	if message.To == engine.None {
		stop = 0
		if end, ok := f.endingOf(m); ok && message.Waiting() {
			enter, _, _ := end.box.Grow(1).Clip(path.start, end.box.Centre())
			stop = (1 - enter) * end.box.Centre().Sub(path.start).Length()
		}
	}
	tip := max(0, state.furthest-stop/path.length())
	shaft := max(0, tip-0.8*head/path.length())
	if message.Lost {
		shaft = tip
	}
	if state.share < tip {
		// Drawn from the far end, so that the dashes stand still as the token eats them.
		f.segments(path, shaft, min(state.share, shaft), func(a, b Point) { f.dashes(a, b, picture.Faint, 1.1) })
	}
	f.segments(path, 0, min(state.share, shaft), f.stroke(weight, ink, width))
	if state.share < tip {
		ink, head = picture.Faint, 0.75*head
	}
	if !message.Lost {
		f.arrowhead(path.at(shaft), path.at(tip), head, ink)
	}
	if message.To != engine.None {
		return
	}
	if _, hasRoom := f.endingOf(m); message.Lost {
		f.cross(path.at(state.furthest), min(5, f.dotRadius()), 2.6, ink)
	} else if !hasRoom || state.share < tip && !state.moving {
		f.envelope(path.at(state.furthest), picture.Paper, ink)
	}
}

const dimmed = 0.78

// stroke draws a line in the style of a weight of message.
func (p *pen) stroke(weight engine.Weight, ink picture.Ink, width float64) func(a, b Point) {
	switch weight {
	case engine.Signal:
		return func(a, b Point) { p.dashes(a, b, ink, width+0.3) }
	case engine.Acknowledgement:
		return func(a, b Point) { p.line(a, b, ink, width/2) }
	default:
		return func(a, b Point) { p.line(a, b, ink, width) }
	}
}

func (f *frame) segments(path route, from, to float64, draw func(a, b Point)) {
	switch {
	case from == to:
	case path.bent && min(from, to) < 0.5 && 0.5 < max(from, to):
		draw(path.at(from), path.middle)
		draw(path.middle, path.at(to))
	default:
		draw(path.at(from), path.at(to))
	}
}

func (f *frame) drawFloats() {
	f.eachFloat(f.from, f.to, func(item float) {
		message := f.trace.Message(item.message)
		switch {
		case !f.shown(item, f.happened):
		case item.kind != ending:
			f.backing(item.box)
			f.text(item.box, item.caption, captionFont, f.inkOf(message.From))
		case message.Waiting():
			f.drawToken(item.box, message, f.tokenText(item.message))
		}
	})
}

// drawBareTokens draws, under the labels, the tokens that found no room for their stamps.
func (f *frame) drawBareTokens(messages []int) {
	for _, m := range messages {
		if state := f.flightOf(m); state.moving && state.text == (lines{}) {
			message := f.trace.Message(m)
			if f.fade = state.fade; f.DimAcks && f.weightOf(message) == engine.Acknowledgement {
				f.fade = max(f.fade, dimmed/2)
			}
			f.circle(f.route(message).at(state.share), 5, f.inkOf(message.From), picture.Paper)
		}
	}
	f.fade = 0
}

func (f *frame) drawTokens(messages []int) {
	for _, m := range messages {
		if state := f.flightOf(m); state.moving && state.text != (lines{}) {
			message := f.trace.Message(m)
			f.fade = state.fade
			f.drawToken(picture.Around(f.route(message).at(state.share).Add(state.aside), f.tokenSize(message, state.text)), message, state.text)
		}
	}
	f.fade = 0
}

func (f *frame) drawToken(box Rect, message engine.Message, text lines) {
	ink := f.inkOf(message.From)
	f.fill(box, min(box.Size().Y/2, 14), ink)
	if f.inEnvelope(message) {
		f.envelope(Point{X: box.Min.X + 15, Y: box.Centre().Y}, picture.NoInk, picture.Paper)
		box.Min.X += envelopeWidth - 1
	}
	f.lines(box, f.carried(message, text), picture.Paper)
}
