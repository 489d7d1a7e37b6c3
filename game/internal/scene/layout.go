// Package scene turns a trace and a cursor into a picture. It knows no painter.
//
// Positions are along the time axis or across the lanes, so one layout serves
// time running to the right and time running down.
package scene

import (
	"math"
	"slices"
	"time"

	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// Point is a position or a size in scene units.
type Point = picture.Point

// Rect is a rectangle in scene units.
type Rect = picture.Rect

// In scene units.
const (
	margin       = 16
	edge         = 6 // between the outermost labels and the side of the view
	dotRadius    = 8
	labelOffset  = 13 // from a lane to the near side of its labels
	labelGap     = 3  // the least space between two labels
	nameHeight   = 16
	maxNameWidth = 110
	pillHeight   = 30
	pillText     = 80 // the least that a process's name is cut to
	mailboxWidth = 44
	phoneWidth   = 342
)

// startColumn is where the cursor stands before the first event.
const startColumn = -0.3

// Options are everything but the cursor that a picture depends on.
type Options struct {
	View    Point // the size of the window
	Clocks  Clocks
	Down    bool    // time runs down the page
	Density float64 // 1, or less to squeeze the time axis and drop the labels that no longer fit
	// EvenStamps makes every stamp as large as the largest, so that a box says nothing about what belongs in it.
	EvenStamps bool
	Writable   bool // and large enough to write in by hand
	// Roomy keeps the scale fixed and leaves columns free at the end, for drawing.
	Roomy bool

	Overview bool // a strip under the lanes shows the whole run
	DimAcks  bool // acknowledgements are faint, and their tokens bare
	// EmptyPlot leaves out the curves of the error plot, which would be most of the bytes of a preview.
	EmptyPlot bool
}

// Layout is a trace fitted to a window. It caches labels as they come into view.
type Layout struct {
	Options
	*Timeline
	// Order, if it is set, lists all events in the order in which they stand in one line.
	Order []int
	rank  []int32

	stamp, name Point // the largest of each
	pill        Point
	gauge       Point   // the mailbox or the running clock beside each name, if there is one
	header      float64 // the length of the pinned strip that holds the process names
	origin      float64 // where column 0 is
	unit        float64 // the length of a column
	length      float64
	lanes       []laneBand
	breadth     float64
	footer      float64 // the height of the plot or the board under the lanes, which View leaves out
	showStamps  bool
	folded      bool // times of day take two lines, for want of room between the lanes
	showNames   bool

	chunks   map[int]*chunk
	rests    map[int]*rest
	heldStep int // what rests was made for; 0 for none
}

// laneBand is a lane and the room for labels on its low and high sides.
type laneBand struct {
	at        float64
	room      [2]float64
	stampSide int
}

// NewLayout fits a timeline to a window. What does not fit scrolls: text never shrinks.
func NewLayout(timeline *Timeline, options Options) *Layout {
	l := &Layout{Options: options, Timeline: timeline, chunks: map[int]*chunk{}, rests: map[int]*rest{}}
	switch l.Clocks {
	case Physical:
		l.footer = max(leastPlotHeight, min(0.3*l.View.Y, plotHeight))
	case Protocol:
		l.footer = l.boardHeight()
	default:
		if l.Overview {
			l.footer = overviewHeight
		}
	}
	l.View.Y -= l.footer
	l.fit()
	if l.Down && l.Clocks.IsPhysical() && l.trace.Physics().OfDay && l.breadth > max(l.View.X, phoneWidth) {
		l.folded, l.gauge = true, Point{}
		l.fit()
	}
	return l
}

func (l *Layout) fit() {
	l.stamp = Point{} // which leaves claims uncut as they are measured
	if l.stamp = l.largestStamp(); l.Writable {
		l.stamp = Point{X: 1.3*l.stamp.X + 4, Y: 1.25 * l.stamp.Y}
	}
	if l.widestName > 0 || l.Roomy {
		l.name = Point{X: max(l.widestName, 8) + 2, Y: nameHeight}
	} else if l.Clocks == Protocol && !l.Down {
		l.name = Point{X: l.widestCaption + 2, Y: nameHeight}
	}
	if l.trace.Marks() > 0 && l.Down {
		l.stamp.X = max(l.stamp.X, math.Ceil(captionFont.Width(emptyCaption)))
	}
	l.pill = Point{X: 48, Y: pillHeight}
	for p := range l.trace.Processes() {
		l.pill.X = max(l.pill.X, math.Ceil(processFont.Width(l.processName(p)))+22)
	}
	l.fitTime()
	l.fitLanes()
}

// InOneLine returns the layout with the events standing in one line, in an order.
func (l *Layout) InOneLine(order []int) *Layout {
	lined := *l
	lined.Order = append([]int{}, order...)
	lined.lineUp()
	return &lined
}

// processName is cut to its share of the window.
func (l *Layout) processName(p int) string {
	if l.Down {
		return processFont.Fit(l.trace.ProcessName(p), max(pillText, l.View.X/float64(l.trace.Processes())-40))
	}
	return processFont.Fit(l.trace.ProcessName(p), max(pillText, l.View.X/4))
}

func (l *Layout) fitTime() {
	l.header = margin + l.along(l.pill)
	least, most := 44.0, 140.0
	if l.Down {
		l.header, least, most = edge+pillHeight, 34, 84
	}
	if l.trace.HasMailboxes() {
		l.gauge = Point{X: mailboxWidth, Y: oneLine}
	} else if l.Clocks.IsPhysical() {
		ph := l.trace.Physics()
		for p := range ph.Clocks {
			for _, at := range [...]time.Duration{0, ph.End} {
				size := l.fold(lines{vector: ph.Dial(ph.Clocks[p].Read(at))}).size()
				l.gauge = Point{X: max(l.gauge.X, size.X), Y: size.Y}
			}
		}
	}
	if l.gauge != (Point{}) {
		l.header += l.along(l.gauge) + 4
	}
	slot := max(l.along(l.stamp), l.along(l.name)) + 2*labelGap
	if least = max(least, slot+2); l.Down && l.Clocks > Both && l.trace.Processes() > 2 && l.stamp.Y == oneLine {
		least += oneLine // a wide stamp between lanes must be able to slide clear of an arrowhead
	}
	lead, tail := max(slot/2+edge, 30), l.tail(slot)
	fit := (l.along(l.View) - l.header - lead - tail) / max(l.end, 1)
	l.unit = max(least, min(fit, most)) * l.Density
	if l.Roomy {
		l.unit = max(least, l.along(Point{X: 58, Y: 42}))
		tail += 2 * l.unit
	}
	l.showStamps = l.unit >= l.along(l.stamp)+labelGap
	l.showNames = l.unit >= l.along(l.name)+labelGap && l.showStamps
	l.origin = l.header + lead
	l.length = max(l.along(l.View), l.origin+l.end*l.unit+tail)
}

// tail is the room after the last column: for its labels, a parked token, or the names in the plot.
func (l *Layout) tail(slot float64) float64 {
	tail := margin + slot/2 + envelopeWidth/2
	if l.Clocks == Physical && !l.Down {
		return max(tail, l.tagRoom())
	}
	return tail
}

func (l *Layout) fitLanes() {
	view, count := l.across(l.View), l.trace.Processes()
	stamp, name := labelOffset+l.across(l.stamp), labelOffset+l.across(l.name)
	if !l.showStamps {
		stamp, name = labelOffset, labelOffset
	}
	// Labels change sides to dodge arrows if there is room for either on both. Inner lanes need that most.
	either, tight := [2]float64{max(stamp, name), max(stamp, name)}, [2]float64{stamp, name}
	needed := 0.0
	for _, rooms := range [...][2][2]float64{{either, either}, {tight, either}, {tight, tight}} {
		if needed = l.bandLanes(rooms[0], rooms[1]); needed <= view {
			break
		}
	}
	if needed > view && l.name == (Point{}) {
		needed = l.packLanes(stamp)
	}
	widest := 150.0
	if l.Down {
		widest = 220
	}
	spread := 0.0
	if count > 1 {
		spread = max(0, min((view-needed)/float64(count-1), widest-(l.lanes[1].at-l.lanes[0].at)))
	}
	needed += spread * float64(count-1)
	l.breadth = max(view, needed)
	for p := range l.lanes {
		l.lanes[p].at = math.Round(l.lanes[p].at + spread*float64(p) + (l.breadth-needed)/2)
	}
}

// bandLanes packs the lanes as tightly as their labels allow, and returns the breadth that takes.
// The outer and the inner lanes each get room for a stamp and for a name.
func (l *Layout) bandLanes(outer, inner [2]float64) float64 {
	l.lanes = make([]laneBand, l.trace.Processes())
	at := float64(edge)
	for p := range l.lanes {
		band := &l.lanes[p]
		if p > 0 && p == len(l.lanes)-1 {
			band.stampSide = 1
		}
		pill, room := max(l.across(l.pill), l.across(l.gauge))/2, inner
		if p == 0 || p == len(l.lanes)-1 {
			room = outer
		}
		band.room[band.stampSide], band.room[1-band.stampSide] = max(room[0], pill), max(room[1], pill)
		band.at = at + band.room[0]
		at = band.at + band.room[1] + labelGap + 1
	}
	return at - labelGap - 1 + edge
}

// packLanes is the last resort for events with no names. Every stamp goes on the same side, and reaches nearly to the lane before.
func (l *Layout) packLanes(stamp float64) float64 {
	const bare = dotRadius + 1
	pill := max(l.across(l.pill), l.across(l.gauge))
	pitch := max(stamp+bare, pill) + labelGap
	for p := range l.lanes {
		l.lanes[p] = laneBand{at: edge + max(stamp, pill/2) + float64(p)*pitch, room: [2]float64{stamp, bare}}
	}
	return l.lanes[len(l.lanes)-1].at + pill/2 + edge
}

// Natural returns the size at which the whole run shows in comfort. The view's own length or breadth is not part of it.
func (l *Layout) Natural() Point {
	reach := labelOffset + max(l.across(l.stamp), l.across(l.name))
	corridor := l.across(l.stamp) + 2*labelGap + 2
	count := float64(l.trace.Processes())
	breadth := 2*margin + count*2*reach + (count-1)*min(corridor, 32)
	slot := max(l.along(l.stamp), l.along(l.name)) + 2*labelGap
	roomToDodge := min(2*l.along(l.name), 100) // a name can then stand beside its event's arrow
	size := l.point(l.origin+l.end*max(52, slot+8, roomToDodge)+l.tail(slot), breadth)
	if size.Y += l.footer; l.Clocks == Physical {
		size.Y += plotHeight - l.footer
	}
	return size
}

// Overflow returns how much of the run is out of view.
func (l *Layout) Overflow() Point { return l.point(l.length, l.breadth).Sub(l.View) }

func (l *Layout) along(p Point) float64 {
	if l.Down {
		return p.Y
	}
	return p.X
}

func (l *Layout) across(p Point) float64 {
	if l.Down {
		return p.X
	}
	return p.Y
}

func (l *Layout) point(along, across float64) Point {
	if l.Down {
		return Point{X: across, Y: along}
	}
	return Point{X: along, Y: across}
}

func (l *Layout) atColumn(column float64) float64 { return l.origin + column*l.unit }

func (l *Layout) columnAt(along float64) float64 { return (along - l.origin) / l.unit }

func (l *Layout) cursorAt(step int) float64 { return max(l.header+6, l.atColumn(l.cursor(step))) }

func (l *Layout) eventPoint(e int) Point {
	if l.Order != nil {
		return l.point(l.atColumn(float64(l.rank[e])), l.breadth/2)
	}
	return l.point(l.atColumn(l.events[e]), l.lanes[l.trace.Ref(e).Process].at)
}

func (l *Layout) markPoint(i int) Point {
	return l.point(l.atColumn(l.marks[i]), l.lanes[l.trace.Mark(i).Process].at)
}

func (l *Layout) dotRadius() float64 { return max(2, min(dotRadius, l.unit*0.3)) }

func (l *Layout) dot(at Point) Rect { return picture.Around(at, Point{}).Grow(l.dotRadius()) }

// follow returns the scroll offset that keeps a step in view, with more of the past than the future.
func (l *Layout) follow(step int) Point {
	along := l.cursorAt(step) - l.header - 0.6*(l.along(l.View)-l.header)
	across := 0.0
	if step > 0 {
		across = l.across(l.eventPoint(step-1)) - l.across(l.View)/2
	}
	return l.clampScroll(l.point(along, across))
}

func (l *Layout) clampScroll(offset Point) Point {
	most := l.Overflow()
	return Point{X: max(0, min(offset.X, most.X)), Y: max(0, min(offset.Y, most.Y))}
}

// Scroll returns the offset of the window at a moment.
func (l *Layout) Scroll(m Moment) Point {
	step, travel, _ := m.phases()
	followed := l.follow(step).Toward(l.follow(min(step+1, l.trace.Len())), travel)
	if len(m.Focus) > 0 {
		middle := l.eventPoint(slices.Min(m.Focus)).Toward(l.eventPoint(slices.Max(m.Focus)), 0.5)
		followed = l.clampScroll(middle.Sub(l.View.Add(l.point(l.header, 0)).Times(0.5)))
	} else if m.Still {
		followed = Point{}
	}
	return l.clampScroll(followed.Add(m.Pan))
}

// ScrollTo returns the offset nearest to a given one at which an event is in view.
func (l *Layout) ScrollTo(offset Point, e int) Point {
	const room = 50
	at := l.eventPoint(e)
	low, high := at.Sub(l.View).Add(Point{X: room, Y: room}), at.Sub(l.point(l.header+room/2, room))
	return l.clampScroll(Point{X: min(max(offset.X, low.X), high.X), Y: min(max(offset.Y, low.Y), high.Y)})
}
