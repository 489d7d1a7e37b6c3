package scene

import (
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// maxTokens bounds the tokens that carry their stamps. Any more travel as dots.
const maxTokens = 48

// rest is where the moving labels stand at a whole step: clear of everything
// else. Between two steps they glide from one rest to the next.
type rest struct {
	callout     Rect // empty if there is none
	calloutText lines
	tokens      map[int]token // by message
}

type token struct {
	share float64
	aside Point // off its arrow, where that is the only room
	text  lines // empty if it found no room
}

func (l *Layout) restAt(step int) *rest {
	if r, ok := l.rests[step]; ok {
		return r
	}
	if len(l.rests) > 4 {
		clear(l.rests)
	}
	r := &rest{tokens: map[int]token{}}
	l.rests[step] = r
	if step > 0 && l.showStamps && l.hasArithmetic(step-1) && step != l.heldStep {
		l.placeCallout(r, step)
	}
	l.placeTokens(r, step)
	return r
}

// inFlight reports whether a message has a moving token after a number of events.
func (l *Layout) inFlight(m engine.Message, step int) bool {
	if m.To == engine.None {
		return m.From < step && l.cursor(step) < l.arrival(m)
	}
	return m.From < step && (step <= m.To || step == l.heldStep && m.To == l.heldStep-1)
}

func (l *Layout) hold(o Overlay) {
	step := 0
	if o.Held {
		step = o.HeldEvent + 1
	}
	if step != l.heldStep {
		l.heldStep = step
		clear(l.rests)
	}
}

// shown reports whether a float is on screen after a number of events.
func (l *Layout) shown(f float, step int) bool {
	message := l.trace.Message(f.message)
	return message.From < step && (f.kind == authorCaption || !l.inFlight(message, step))
}

func (l *Layout) obstaclesAt(step int, from, to float64) obstacles {
	o := l.fixedObstacles(from, to, step)
	l.eachFloat(from, to, func(f float) {
		if l.shown(f, step) {
			o = append(o, f.box)
		}
	})
	return o
}

func (l *Layout) labelsOf(e int) *eventLabels {
	index := chunkAt(l.atColumn(l.events[e]))
	for _, c := range [...]*chunk{l.chunk(index), l.chunk(index - 1), l.chunk(index + 1)} { // rounding may file it next door
		if i := e - c.first; i >= 0 && i < len(c.labels) {
			return &c.labels[i]
		}
	}
	return nil
}

// placeCallout finds room for the arithmetic of a receive: in place of its
// stamp if it can, or else as near as it fits. It hides no event and not the arriving
// arrow; with no such room, the arithmetic is left to the narration.
func (l *Layout) placeCallout(r *rest, step int) {
	e := step - 1
	text := l.arithmetic(e)
	size, stamp, at := text.size().Add(Point{X: 8}), l.labelsOf(e).stamp, l.eventPoint(e)
	offset := l.follow(step)
	window := Rect{Min: offset.Add(l.point(l.header, 0)), Max: offset.Add(l.View)}.Grow(-4)
	reach := l.along(size) + 100
	taken := l.obstaclesAt(step, l.along(at)-reach, l.along(at)+reach)
	others := slices.DeleteFunc(slices.Clone(taken), func(box Rect) bool { return box == stamp && (!l.Down || l.Clocks != Physical) })

	arrows := l.arrowsAbout(e)
	lean := (size.X - stamp.Size().X) / 2
	var centres []Point
	if l.Down { // beside the event, on the side that the message does not come from
		centres = append(centres, at.Add(Point{X: labelOffset + size.X/2}), at.Sub(Point{X: labelOffset + size.X/2}))
	} else {
		centres = append(centres, stamp.Centre().Add(Point{X: lean}), stamp.Centre(), stamp.Centre().Sub(Point{X: lean}))
	}
	for distance := size.Y/2 + dotRadius + 6; distance < size.Y/2+50; distance += 4 {
		for _, away := range [...]Point{{Y: distance}, {X: lean, Y: distance}, {X: -lean, Y: distance}, {Y: -distance}, {X: lean, Y: -distance}} {
			centres = append(centres, at.Add(away))
		}
	}
	for _, centre := range centres {
		centre.X = max(window.Min.X+size.X/2, min(centre.X, window.Max.X-size.X/2))
		box := picture.Around(centre, size)
		if !window.Grow(0.01).Holds(box) || !taken.clear(box) && !(box.Grow(0.01).Holds(stamp) && others.clear(box)) {
			continue
		}
		if !slices.ContainsFunc(arrows, func(r route) bool { return r.crosses(box) }) {
			r.callout, r.calloutText = box, text
			return
		}
	}
}

// arrowsAbout returns the arrows that an event is about. A correction follows from the event before it.
func (l *Layout) arrowsAbout(e int) (arrows []route) {
	about := []int{e}
	if previous := l.trace.Previous(e); l.Clocks == Physical && previous != engine.None {
		about = append(about, previous)
	}
	for _, e := range about {
		for _, m := range l.trace.Received(e) {
			arrows = append(arrows, l.route(m))
		}
		for _, m := range l.trace.Sent(e) {
			if l.Clocks == Physical {
				arrows = append(arrows, l.route(m))
			}
		}
	}
	return arrows
}

func (l *Layout) placeTokens(r *rest, step int) {
	cursor := l.cursorAt(step)
	reach := 160 + 2*(l.along(l.stamp)+envelopeWidth)
	var taken obstacles
	bounds := Rect{Min: l.point(l.header, 0), Max: l.point(l.length, l.breadth)}
	labelled, lastFrom, lastText := 0, engine.None, lines{}
	// Newest first: the message just sent is the one that the narration is about.
	from := l.cursor(step)
	if step > 0 {
		from = l.events[step-1]
	}
	for _, m := range slices.Backward(l.messagesOver(from, l.cursor(step))) {
		message := l.trace.Message(m)
		if !l.inFlight(message, step) {
			continue
		}
		path, furthest := l.route(message), 1.0
		if message.To == engine.None {
			end, _ := l.endingOf(m)
			furthest = end.share
		}
		t := token{share: l.progress(path, cursor) * min(1, furthest)}
		text := l.tokenText(m)
		size := l.tokenSize(message, text)
		// Between narrow lanes there is room for only one of a broadcast's wide tokens.
		repeats := l.Down && size.X > size.Y && message.From == lastFrom && text == lastText
		if l.showStamps && labelled < maxTokens && !repeats && text != (lines{}) {
			if taken == nil {
				taken = append(l.obstaclesAt(step, cursor-reach, cursor+reach), r.callout)
			}
			for _, aside := range [...]Point{{}, l.point(l.along(size)/2, 0), l.point(l.along(size), 0)} {
				if share, ok := path.slide(t.share, 0, furthest, func(at Point) bool {
					box := picture.Around(at.Add(aside), size)
					return bounds.Holds(box) && taken.clear(box)
				}); ok {
					t = token{share, aside, text}
					taken = append(taken, picture.Around(path.at(share).Add(aside), size))
					labelled, lastFrom, lastText = labelled+1, message.From, text
					break
				}
			}
		}
		r.tokens[m] = t
	}
}
