package scene

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// The plot of each clock's error against true time. It is pinned under the lanes, and time runs to the right in it.

const (
	plotHeight      = 136
	leastPlotHeight = 106
	plotInset       = 12
	axisHeight      = 12
	plottedClocks   = 16
	tagHeight       = 13
	scaleWidth      = 62
	overviewColumns = 100 // the most that an overview shows
)

// plot draws in the positions of the window. It shares the lanes' time axis, on which waits are squeezed.
// Under lanes that run down, and at the end of a long run, it is an overview on an even axis of true time.
type plot struct {
	*frame
	area        Rect    // for the curves
	overview    float64 // from 0, on the lanes' axis, to 1
	first, last float64 // the columns of the overview
	errors      errorRange
}

func (l *Layout) tag(p int) string { return captionFont.Fit(l.trace.ProcessName(p), 70) }

// tagRoom is what the names at the ends of the curves need.
func (l *Layout) tagRoom() float64 {
	widest := 0.0
	for p := range min(l.trace.Processes(), plottedClocks) {
		widest = max(widest, captionFont.Width(l.tag(p)))
	}
	return widest + 12
}

func (f *frame) newPlot() plot {
	p := plot{frame: f}
	p.area = Rect{Min: Point{X: f.header, Y: f.View.Y + plotInset}, Max: Point{X: f.View.X, Y: f.View.Y + f.footer - plotInset - axisHeight}}
	if f.Down {
		p.area.Min.X, p.overview = scaleWidth+edge, 1
	} else if f.length > f.View.X || f.squeezes {
		p.overview = max(0, float64(f.step+1-f.trace.Len())+f.travel)
	}
	span := min(f.end, overviewColumns)
	p.first = max(0, min(f.columnAt(f.now)-0.8*span, f.end-span))
	p.last = p.first + span
	from, to := f.errorsAt(f.step), f.errorsAt(f.step+1)
	p.errors = errorRange{from.low + time.Duration(float64(to.low-from.low)*f.travel), from.high + time.Duration(float64(to.high-from.high)*f.travel)}
	return p
}

func (p plot) x(column float64) float64 {
	shared := p.atColumn(column) - p.from
	if p.overview == 0 {
		return shared
	}
	// A little of the lanes' axis is mixed in, so that the events of one instant stay apart.
	const mixed = 0.06
	start := p.trueTime(p.first)
	share := (1-mixed)*float64(p.trueTime(column)-start)/float64(max(1, p.trueTime(p.last)-start)) + mixed*(max(0, column)-p.first)/max(1, p.last-p.first)
	return shared + (p.area.Min.X+share*(p.area.Size().X-p.tagRoom())-shared)*p.overview
}

// columns returns the stretch that is in view.
func (p plot) columns() (from, to float64) {
	from, to = p.columnAt(p.from+p.header), p.columnAt(p.to)
	if p.overview == 1 {
		return p.first, p.last
	} else if p.overview > 0 {
		return min(from, p.first), max(to, p.last)
	}
	return from, to
}

// y puts a clock that is ahead higher up.
func (p plot) y(value time.Duration) float64 {
	share := max(-0.08, min(1.08, float64(value-p.errors.low)/float64(p.errors.high-p.errors.low)))
	return p.area.Max.Y - share*p.area.Size().Y
}

// plotSample is a place on the time axis. At an event there are two: before and after it.
type plotSample struct {
	x        float64
	at       time.Duration
	happened int
}

func (p plot) samples() (samples []plotSample) {
	const stride = 4
	column, end := p.columns()
	end = min(end, p.columnAt(p.now))
	add := func(column float64, happened int) {
		if x := p.x(column); x >= p.area.Min.X-0.01 {
			samples = append(samples, plotSample{x, p.trueTime(column), happened})
		}
	}
	first, _ := between(p.events, column, math.Inf(1))
	for e := min(first, p.happened); column <= end+1e-4; e++ {
		stop := end
		if e < p.happened {
			stop = min(end, p.events[e])
		}
		pieces := max(1, math.Ceil((p.x(stop)-p.x(column))/stride))
		for i := 0.0; i <= pieces; i++ {
			add(column+(stop-column)*i/pieces, e)
		}
		if column = stop; e >= p.happened || p.events[e] > end+1e-4 {
			break
		}
	}
	return samples
}

func (f *frame) drawPlot(strip Rect) {
	p := f.newPlot()
	if now := max(p.area.Min.X, p.x(f.columnAt(f.now))); f.happened < f.trace.Len() && now < strip.Max.X {
		f.fill(Rect{Min: Point{X: now, Y: strip.Min.Y}, Max: strip.Max}, 0, picture.Future)
		f.dashes(Point{X: now, Y: strip.Min.Y}, Point{X: now, Y: strip.Max.Y - axisHeight - 3}, picture.Faint, 1)
	}
	f.dashes(Point{X: p.area.Min.X, Y: p.y(0)}, Point{X: strip.Max.X - edge, Y: p.y(0)}, picture.Faint, 1)
	p.drawScale()
	p.drawExtent()
	p.drawAxis()
	if f.EmptyPlot {
		return
	}
	samples := p.samples()
	var ends []curveEnd
	for process := range min(f.trace.Processes(), plottedClocks) {
		if last := p.drawCurve(process, samples); last != (Point{}) {
			ends = append(ends, curveEnd{process, last})
		}
	}
	p.drawTags(ends)
}

func (p plot) drawCurve(process int, samples []plotSample) (last Point) {
	ph, ink := p.trace.Physics(), picture.ProcessInk(process)
	for i, s := range samples {
		clock := p.trace.ClockAt(process, s.at, s.happened)
		if clock.Crashed {
			if i > 0 { // its name goes to the top, clear of the curves that go on
				p.cross(last, 3.5, 2, ink)
				return Point{X: last.X - 8, Y: p.View.Y}
			}
			break
		}
		value := clock.Reading - ph.Origin - s.at
		here := Point{X: s.x, Y: p.y(value)}
		if i > 0 {
			if centre := ph.Error(0, s.at); clock.Bounded && s.x > last.X {
				p.add(picture.Shape{Kind: picture.Box, A: Point{X: last.X, Y: p.y(centre + clock.Bound)}, B: Point{X: s.x, Y: p.y(centre - clock.Bound)}, Fill: ink, Fade: 0.87})
			}
			if here.Y == last.Y && (value < p.errors.low || value > p.errors.high) {
				p.circle(here, 1, ink, picture.NoInk) // off the scale
			} else {
				p.line(last, here, ink, 1.8)
			}
		}
		last = here
	}
	return last
}

type curveEnd struct {
	process int
	at      Point
}

// drawTags names the curves, for those who cannot tell the colours apart. Names that
// would collide are spread out, in the order of their curves; with too many for the height, the first keep theirs.
func (p plot) drawTags(ends []curveEnd) {
	top, bottom := p.View.Y+tagHeight/2+2, p.picture.Size.Y-axisHeight-tagHeight/2-4
	ends = ends[:min(len(ends), 1+int((bottom-top)/tagHeight))]
	slices.SortStableFunc(ends, func(a, b curveEnd) int { return cmp.Compare(a.at.Y, b.at.Y) })
	for i := range ends {
		ends[i].at.Y = max(ends[i].at.Y, top)
		top = ends[i].at.Y + tagHeight
	}
	for _, end := range slices.Backward(ends) {
		name, y := p.tag(end.process), min(end.at.Y, bottom)
		size := Point{X: captionFont.Width(name) + 4, Y: tagHeight}
		box := picture.Around(Point{X: min(end.at.X+4, p.area.Max.X-size.X-2) + size.X/2, Y: y}, size)
		ink := picture.Paper // hides the dashes of true time
		if box.Min.X > p.x(p.columnAt(p.now)) && p.happened < p.trace.Len() {
			ink = picture.Future
		}
		p.fill(box, 3, ink)
		p.text(box, name, captionFont, picture.ProcessInk(end.process))
		bottom = y - tagHeight
	}
}

// drawExtent marks, along the top of an overview, the stretch that the lanes show.
func (p plot) drawExtent() {
	from, to := p.x(max(p.first, p.columnAt(p.from+p.header))), p.x(min(p.last, p.columnAt(p.to)))
	if p.along(p.Overflow()) <= 0 {
		return
	}
	p.fade = 1 - p.overview
	p.strokes(Point{Y: p.View.Y}, picture.Muted, 1.5, Point{X: from, Y: 1}, Point{X: from, Y: 5}, Point{X: to, Y: 5}, Point{X: to, Y: 1})
	p.fade = 0
}

func (p plot) drawScale() {
	errors := p.errorsAt(p.step + int(math.Round(p.travel)))
	var taken obstacles
	for _, value := range [...]time.Duration{0, errors.low, errors.high} {
		text := captionFont.Fit(engine.SignedSpan(value), p.area.Min.X-edge)
		if value == 0 {
			text = "true time"
		}
		size := Point{X: captionFont.Width(text), Y: 12}
		if box := picture.Around(Point{X: p.area.Min.X - 4 - size.X/2, Y: p.y(value)}, size); taken.clear(box) {
			p.text(box, text, captionFont, picture.Muted)
			taken = append(taken, box)
		}
	}
}

// drawAxis says what the plot is, and how much time an overview covers or a squeezed wait takes.
func (p plot) drawAxis() {
	y, left := p.picture.Size.Y-axisHeight/2-3, float64(edge)
	write := func(text string, centre float64) {
		size := Point{X: captionFont.Width(text), Y: axisHeight}
		if box := picture.Around(Point{X: max(centre, edge+size.X/2), Y: y}, size); box.Min.X >= left-0.01 && box.Max.X < p.View.X {
			p.text(box, text, captionFont, picture.Muted)
			left = box.Max.X + margin
		}
	}
	rough := func(d time.Duration) string {
		if d > time.Second {
			return engine.Span(d.Round(100 * time.Millisecond))
		}
		return engine.Span(d.Round(time.Millisecond))
	}
	if p.overview > 0.5 {
		write("Clock error over "+rough(p.trueTime(p.last)-p.trueTime(p.first)), p.area.Centre().X-p.tagRoom()/2)
		return
	}
	write("Clock error", p.header/2)
	from, to := p.columns()
	first, end := between(p.events, from, to+longestWait)
	for e, moments := max(1, first), p.trace.Physics().Moments; e < end; e++ {
		if p.physicalGap(e) == longestWait {
			write("← "+rough(moments[e].True-moments[e-1].True)+" →", p.x((p.events[e-1]+p.events[e])/2))
		}
	}
}
