package scene

import (
	"math"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

const (
	chunkLength = 512
	keptChunks  = 48
)

// chunk holds the labels of one stretch of the time axis. They do not depend on
// the cursor or the scroll offset, so nothing shifts as the run plays.
type chunk struct {
	first       int // the event of labels[0]
	labels      []eventLabels
	floats      []float
	floatsReady bool
}

type eventLabels struct {
	text        lines
	stamp       Rect
	name        string
	nameBox     Rect
	nameCrossed bool
}

func chunkAt(along float64) int { return int(math.Floor(along / chunkLength)) }

func (l *Layout) chunkColumns(index int) (from, to float64) {
	return l.columnAt(float64(index) * chunkLength), l.columnAt(float64(index+1) * chunkLength)
}

func (l *Layout) chunk(index int) *chunk {
	if c, ok := l.chunks[index]; ok {
		return c
	}
	if len(l.chunks) >= keptChunks+int(l.along(l.View))/chunkLength {
		clear(l.chunks)
	}
	from, to := l.chunkColumns(index)
	first, end := between(l.events, from, to)
	c := &chunk{first: first}
	l.chunks[index] = c
	if !l.showStamps {
		return c
	}
	var routes, near []route
	for _, m := range l.messagesOver(from-2, to+2) {
		routes = append(routes, l.route(l.trace.Message(m)))
	}
	for e := first; e < end; e++ {
		band := l.lanes[l.trace.Ref(e).Process]
		surroundings := picture.Around(l.eventPoint(e), l.point(3*l.unit, 2*max(band.room[0], band.room[1])))
		near = near[:0]
		for _, r := range routes {
			if r.crosses(surroundings) {
				near = append(near, r)
			}
		}
		c.labels = append(c.labels, l.placeLabels(e, near))
	}
	return c
}

// eachEvent visits the events between two positions on the time axis, and a chunk's worth around them, with their labels.
func (l *Layout) eachEvent(from, to float64, visit func(e int, labels *eventLabels)) {
	reach := max(l.along(l.stamp), l.along(l.name))
	for index := chunkAt(from - reach); index <= chunkAt(to+reach); index++ {
		c := l.chunk(index)
		for i := range c.labels {
			visit(c.first+i, &c.labels[i])
		}
	}
}

// What a label pays for each compromise.
const (
	stampCrossedCost = 10
	nameCrossedCost  = 6
	otherSideCost    = 5
	shiftCost        = 0.08 // for each scene unit
)

// placeLabels puts the stamp on one side of the lane and the name on the other,
// inside the event's own slot, where the fewest arrows cross them.
func (l *Layout) placeLabels(e int, routes []route) eventLabels {
	band := l.lanes[l.trace.Ref(e).Process]
	labels := eventLabels{text: l.stampText(e)}
	stampSize := labels.text.size()
	if l.EvenStamps {
		stampSize = l.stamp
	}
	var nameSize Point
	if name := l.eventName(e); name != "" && l.showNames {
		labels.name = nameFont.Fit(name, maxNameWidth)
		nameSize = Point{X: nameFont.Width(labels.name) + 2, Y: nameHeight}
	}
	stampShift := stampSize.X/2 - 6 // still over its dot
	if l.Down {
		stampShift = stampSize.Y/2 + 2
	}
	least := math.Inf(1)
	for i, side := range [2]int{band.stampSide, 1 - band.stampSide} {
		if i > 0 && (labelOffset+l.across(stampSize) > band.room[side] || labelOffset+l.across(nameSize) > band.room[1-side]) {
			break
		}
		stamp, cost, _ := l.bestSpot(e, side, stampSize, stampShift, stampCrossedCost, routes)
		name, nameCost, crossed := Rect{}, 0.0, false
		if labels.name != "" {
			name, nameCost, crossed = l.bestSpot(e, 1-side, nameSize, l.along(nameSize)/2+6, nameCrossedCost, routes)
		}
		if cost += nameCost + float64(i*otherSideCost); cost < least {
			least, labels.stamp, labels.nameBox, labels.nameCrossed = cost, stamp, name, crossed
		}
	}
	if labels.text == (lines{}) {
		labels.stamp = Rect{}
	}
	return labels
}

func (l *Layout) bestSpot(e, side int, size Point, mostShift, crossedCost float64, routes []route) (best Rect, least float64, crossed bool) {
	at := l.eventPoint(e)
	across := l.across(at) + float64(2*side-1)*(labelOffset+l.across(size)/2)
	before, after := l.slot(e)
	half := l.along(size)/2 + labelGap/2.0
	least = math.Inf(1)
	for _, share := range [...]float64{0, 0.5, -0.5, 1, -1} {
		shift := max(half-before, min(share*mostShift, after-half))
		box := picture.Around(l.point(l.along(at)+shift, across), size)
		crossings := 0
		for _, r := range routes {
			if !r.crosses(box.Grow(1.5)) {
				continue
			}
			if crossings++; r.end == at { // it could hide which way the arrow points
				crossings++
			}
		}
		if cost := float64(crossings)*crossedCost + math.Abs(shift)*shiftCost; cost < least {
			best, least, crossed = box, cost, crossings > 0
		}
		if least == 0 {
			break
		}
	}
	return best, least, crossed
}

// slot returns how far the labels of an event may reach each way: half way to its neighbours.
func (l *Layout) slot(e int) (before, after float64) {
	at := l.atColumn(l.events[e])
	before, after = at-l.header-labelGap, l.length-at
	if l.trace.Marks() > 0 { // a neighbour may be a mark, which is a column away or more
		return min(before, l.unit/2), min(after, l.unit/2)
	}
	if previous := l.trace.Previous(e); previous != engine.None {
		before = (l.events[e] - l.events[previous]) * l.unit / 2
	}
	if next := l.trace.Next(e); next != engine.None {
		after = (l.events[next] - l.events[e]) * l.unit / 2
	}
	return before, after
}

const emptyCaption = "empty"

// markCaption returns where the word beside an empty mailbox goes, if it has room.
func (l *Layout) markCaption(i int) (Rect, bool) {
	band := l.lanes[l.trace.Mark(i).Process]
	size := Point{X: captionFont.Width(emptyCaption), Y: nameHeight}
	for _, side := range [2]int{band.stampSide, 1 - band.stampSide} {
		if l.showStamps && l.along(size)+labelGap <= l.unit && labelOffset+l.across(size) <= band.room[side] {
			offset := float64(2*side-1) * (labelOffset + l.across(size)/2)
			return picture.Around(l.markPoint(i).Add(l.point(0, offset)), size), true
		}
	}
	return Rect{}, false
}

// obstacles are boxes that a floating label must keep clear of.
type obstacles []Rect

func (o obstacles) clear(box Rect) bool {
	box = box.Grow(labelGap - 1)
	for i := range o {
		if o[i].Overlaps(box) {
			return false
		}
	}
	return true
}

// fixedObstacles returns the dots, marks and event labels near a stretch of the
// time axis. Only events before step have stamps.
func (l *Layout) fixedObstacles(from, to float64, step int) obstacles {
	var o obstacles
	stretch := Rect{Min: l.point(from, 0), Max: l.point(to, l.breadth)}
	add := func(box Rect) {
		if box.Overlaps(stretch) {
			o = append(o, box)
		}
	}
	l.eachEvent(from, to, func(e int, labels *eventLabels) {
		if e < step {
			add(labels.stamp)
		}
		add(l.dot(l.eventPoint(e)))
		add(labels.nameBox)
	})
	first, end := between(l.marks, l.columnAt(from)-1, l.columnAt(to)+1)
	for i := first; i < end; i++ {
		add(l.dot(l.markPoint(i)))
		if box, ok := l.markCaption(i); ok {
			add(box)
		}
	}
	return o
}
