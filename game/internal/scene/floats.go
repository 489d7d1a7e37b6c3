package scene

import (
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

const (
	envelopeWidth   = 19 // what the icon adds to a token
	crossSize       = 14
	maxCaptionWidth = 170
	// floatReach is how far from its chunk a float may lie. Under half a chunk, so only neighbours can collide.
	floatReach = chunkLength/2 - labelGap
)

// float is a label that belongs to a message and stays put.
type float struct {
	message int
	kind    floatKind
	box     Rect
	share   float64 // of an ending: how far along the route it is
	caption string
}

type floatKind uint8

const (
	ending        floatKind = iota // the cross of a lost message, or the parked token of a waiting one
	endingCaption                  // the words beside it
	authorCaption                  // the label from the scenario
)

// floatsOf places the floats of a chunk, first come first served. Even chunks go
// first and odd ones fit around them, so the result is the same in any order of viewing.
func (l *Layout) floatsOf(index int) []float {
	c := l.chunk(index)
	if c.floatsReady || !l.showStamps {
		return c.floats
	}
	c.floatsReady = true
	from, to := l.chunkColumns(index)
	var endings, labelled []int
	var routes []route
	for _, m := range l.messagesOver(from-1, to+1) {
		message := l.trace.Message(m)
		routes = append(routes, l.route(message))
		if message.To == engine.None && l.endingChunk(message) == index {
			endings = append(endings, m)
		}
		if _, isKind := l.kindOf(message); message.Label != "" && !isKind && chunkAt(l.along(l.route(message).middle)) == index {
			labelled = append(labelled, m)
		}
	}
	if len(endings)+len(labelled) == 0 {
		return nil
	}
	low, high := float64(index)*chunkLength-floatReach, float64(index+1)*chunkLength+floatReach
	p := floatPlacer{
		Layout: l, routes: routes, taken: l.fixedObstacles(low, high, l.trace.Len()),
		bounds: Rect{Min: l.point(max(low, l.header+labelGap), 2), Max: l.point(min(high, l.length-2), l.breadth-2)},
	}
	if index%2 != 0 {
		for _, f := range slices.Concat(l.floatsOf(index-1), l.floatsOf(index+1)) {
			p.taken = append(p.taken, f.box)
		}
	}
	for _, m := range endings {
		p.placeEnding(m)
	}
	placed := slices.Clone(p.floats)
	for _, m := range labelled {
		p.placeAuthorCaption(m)
	}
	for _, f := range placed {
		p.placeEndingCaption(f)
	}
	c.floats = p.floats
	return c.floats
}

func (l *Layout) endingChunk(m engine.Message) int { return chunkAt(l.atColumn(l.arrival(m))) }

// endingOf returns the ending of a message that is never received, if it found room.
func (l *Layout) endingOf(m int) (float, bool) {
	for _, f := range l.floatsOf(l.endingChunk(l.trace.Message(m))) {
		if f.message == m && f.kind == ending {
			return f, true
		}
	}
	return float{message: m, share: 1}, false
}

func (l *Layout) eachFloat(from, to float64, visit func(float)) {
	for index := chunkAt(from - floatReach); index <= chunkAt(to+floatReach); index++ {
		for _, f := range l.floatsOf(index) {
			visit(f)
		}
	}
}

type floatPlacer struct {
	*Layout
	bounds Rect
	routes []route
	taken  obstacles
	floats []float
}

func (p *floatPlacer) free(box Rect) bool { return p.bounds.Holds(box) && p.taken.clear(box) }

func (p *floatPlacer) add(f float) {
	p.floats, p.taken = append(p.floats, f), append(p.taken, f.box)
}

func (p *floatPlacer) placeEnding(m int) {
	message := p.trace.Message(m)
	r, size := p.route(message), Point{X: crossSize, Y: crossSize}
	if !message.Lost {
		size = p.tokenSize(message, p.tokenText(m))
	}
	if share, ok := r.slide(1, 0.3, 1.3, func(at Point) bool { return p.free(picture.Around(at, size)) }); ok {
		p.add(float{message: m, kind: ending, box: picture.Around(r.at(share), size), share: share})
	}
}

func (p *floatPlacer) placeAuthorCaption(m int) {
	r := p.route(p.trace.Message(m))
	var anchors []Rect
	for _, share := range [...]float64{0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75} {
		anchors = append(anchors, picture.Around(r.at(share), Point{X: 12, Y: 6}))
	}
	p.placeCaption(m, authorCaption, p.trace.Message(m).Label, anchors)
}

func (p *floatPlacer) placeEndingCaption(f float) {
	message := p.trace.Message(f.message)
	switch {
	case message.Lost:
		p.placeCaption(f.message, endingCaption, "lost", []Rect{f.box})
	case !p.trace.HasMailboxes():
		p.placeCaption(f.message, endingCaption, "waiting for "+p.trace.ProcessName(message.Target), []Rect{f.box})
	}
}

// placeCaption puts text beside one of the anchors, clear of arrows if it can. With no room it is left out.
func (p *floatPlacer) placeCaption(m int, kind floatKind, text string, anchors []Rect) {
	text = captionFont.Fit(text, maxCaptionWidth)
	size := Point{X: captionFont.Width(text) + 4, Y: nameHeight}
	var fallback []Rect
	for _, anchor := range anchors {
		reach := anchor.Size().Add(size).Times(0.5).Add(Point{X: labelGap, Y: labelGap})
		for _, side := range [...]Point{{X: 1}, {X: -1}, {X: 1, Y: -0.7}, {X: -1, Y: 0.7}, {X: 1, Y: 0.7}, {X: -1, Y: -0.7}, {Y: 1}, {Y: -1}} {
			box := picture.Around(anchor.Centre().Add(Point{X: side.X * reach.X, Y: side.Y * reach.Y}), size)
			if !p.free(box) || p.onLane(box) {
				continue
			}
			if !slices.ContainsFunc(p.routes, func(r route) bool { return r.crosses(box) }) {
				p.add(float{message: m, kind: kind, box: box, caption: text})
				return
			}
			fallback = append(fallback, box)
		}
	}
	if len(fallback) > 0 {
		p.add(float{message: m, kind: kind, box: fallback[0], caption: text})
	}
}

func (l *Layout) onLane(box Rect) bool {
	return slices.ContainsFunc(l.lanes, func(band laneBand) bool {
		return l.across(box.Min)-2 < band.at && band.at < l.across(box.Max)+2
	})
}

// inEnvelope reports whether a message's token is drawn as one that waits.
func (l *Layout) inEnvelope(m engine.Message) bool { return m.Waiting() || l.trace.HasMailboxes() }

func (l *Layout) tokenSize(m engine.Message, text lines) Point {
	size := text.size()
	if l.inEnvelope(m) {
		size.X += envelopeWidth
	} else if size.X < oneLine+4 && size.Y == oneLine {
		size.Y = size.X
	}
	return size
}
