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
	plotHeight      = 124
	leastPlotHeight = 96
	plotInset       = 14
	plottedClocks   = 16
	tagHeight       = 13
	scaleWidth      = 62
	overviewColumns = 100 // the most that an overview shows
)

// plot draws in the positions of the window.
type plot struct {
	*frame
	area         Rect    // for the curves
	column, unit float64 // the column at the left of the area, and the width of one
	overview     float64 // from 0, on the lanes' axis, to 1
	errors       errorRange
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

// newPlot shares the lanes' time axis. Under lanes that run down, and at the end of
// a run that is longer than the window, it shows the same columns as an overview.
func (f *frame) newPlot() plot {
	p := plot{frame: f, unit: f.unit, column: f.columnAt(f.from + f.header)}
	p.area = Rect{Min: Point{X: f.header, Y: f.View.Y + plotInset}, Max: Point{X: f.View.X, Y: f.View.Y + f.plotHeight - plotInset}}
	if f.Down {
		p.area.Min.X, p.overview = scaleWidth+edge, 1
	} else if f.length > f.View.X {
		p.overview = max(0, float64(f.step+1-f.trace.Len())+f.travel)
	}
	span, now := max(1, min(f.end, overviewColumns))-startColumn, f.columnAt(f.now)
	unit, first := (p.area.Size().X-f.tagRoom())/span, max(startColumn, min(now-0.8*span, f.end-span))
	before := (now - p.column) * p.unit // the width of the past
	before += ((now-first)*unit - before) * p.overview
	p.unit += (unit - p.unit) * p.overview
	p.column = now - before/p.unit
	from, to := f.errorsAt(f.step), f.errorsAt(f.step+1)
	p.errors = errorRange{from.low + time.Duration(float64(to.low-from.low)*f.travel), from.high + time.Duration(float64(to.high-from.high)*f.travel)}
	return p
}

func (p plot) x(column float64) float64 { return p.area.Min.X + (column-p.column)*p.unit }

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

func (p plot) samples() []plotSample {
	stride := 5 / p.unit
	var samples []plotSample
	column, end := max(p.column, p.columnAt(p.header)), min(p.columnAt(p.now), p.column+p.area.Size().X/p.unit)
	first, _ := between(p.events, column, math.Inf(1))
	for e := first; end >= column-stride; e++ {
		stop := end
		if e < p.happened {
			stop = min(end, p.events[e])
		}
		for ; column < stop; column += stride {
			samples = append(samples, plotSample{p.x(column), p.trueTime(column), e})
		}
		samples = append(samples, plotSample{p.x(stop), p.trueTime(stop), e})
		if e >= p.happened || p.events[e] > end+1e-4 {
			break
		}
		samples, column = append(samples, plotSample{p.x(stop), p.trace.Physics().Moments[e].True, e + 1}), stop+stride*0.999
	}
	return samples
}

// drawPlot comes last, as it moves the pen from the diagram to the window.
func (f *frame) drawPlot() {
	if f.plotHeight == 0 {
		return
	}
	p := f.newPlot()
	f.window = Rect{Min: Point{}, Max: f.picture.Size}
	strip := Rect{Min: Point{Y: f.View.Y}, Max: f.picture.Size}
	f.fill(strip, 0, picture.Paper)
	if now := max(p.area.Min.X, p.x(f.columnAt(f.now))); f.happened < f.trace.Len() && now < strip.Max.X {
		f.fill(Rect{Min: Point{X: now, Y: strip.Min.Y}, Max: strip.Max}, 0, picture.Future)
		f.dashes(Point{X: now, Y: strip.Min.Y}, Point{X: now, Y: strip.Max.Y}, picture.Faint, 1)
	}
	f.line(strip.Min, Point{X: strip.Max.X, Y: strip.Min.Y}, picture.Rule, 1)
	f.dashes(Point{X: p.area.Min.X, Y: p.y(0)}, Point{X: strip.Max.X - edge, Y: p.y(0)}, picture.Faint, 1)
	p.drawScale()
	p.drawExtent()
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
	clock := &ph.Clocks[process]
	for i, s := range samples {
		if clock.Crash >= 0 && s.at > clock.Crash {
			break
		}
		value := p.Reading(process, s.at, s.happened) - ph.Origin - s.at
		here := Point{X: s.x, Y: p.y(value)}
		if i > 0 {
			before := samples[i-1]
			if bound, known := clock.Bound(before.at); known && s.x > before.x && p.Reading(process, before.at, before.happened) == clock.Read(before.at) {
				centre := ph.Error(0, before.at)
				p.add(picture.Shape{Kind: picture.Box, A: Point{X: before.x, Y: p.y(centre + bound)}, B: Point{X: s.x, Y: p.y(centre - bound)}, Fill: ink, Fade: 0.87})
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
	top, bottom := p.View.Y+tagHeight/2+2, p.picture.Size.Y-tagHeight/2-2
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
	from, to := max(p.area.Min.X, p.x(p.columnAt(p.from+p.header))), p.x(min(p.end, p.columnAt(p.to)))
	p.fade = 1 - p.overview
	p.strokes(Point{Y: p.View.Y}, picture.Muted, 1.5, Point{X: from, Y: 1}, Point{X: from, Y: 5}, Point{X: to, Y: 5}, Point{X: to, Y: 1})
	p.fade = 0
}

func (p plot) drawScale() {
	errors := p.errorsAt(p.step + int(math.Round(p.travel)))
	var taken obstacles
	for _, value := range [...]time.Duration{errors.low, errors.high, 0} {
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
