package scene

import (
	"slices"
	"sort"

	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// The overview is a strip under a long log. It shows how busy each stretch is, in the colour of its busiest process, and where the errors are.

const (
	overviewHeight = 30
	overviewBins   = 96
)

type bin struct {
	share   float64 // of the fullest bin's events
	process int
	faulty  bool
}

func (t *Timeline) binAt(column float64) int {
	return max(0, min(overviewBins-1, int(column/max(t.end, 1)*overviewBins)))
}

func (t *Timeline) overview() []bin {
	if t.bins != nil {
		return t.bins
	}
	t.bins = make([]bin, overviewBins)
	counts, fullest := make([]int, t.trace.Processes()), 1.0
	for e := 0; e < len(t.events); {
		at, first := t.binAt(t.events[e]), e
		for clear(counts); e < len(t.events) && t.binAt(t.events[e]) == at; e++ {
			counts[t.trace.Ref(e).Process]++
		}
		t.bins[at], fullest = bin{share: float64(e - first), process: slices.Index(counts, slices.Max(counts))}, max(fullest, float64(e-first))
	}
	for i := range t.bins {
		t.bins[i].share /= fullest
	}
	for _, e := range t.faults {
		t.bins[t.binAt(t.events[e])].faulty = true
	}
	return t.bins
}

func (l *Layout) overviewX(column float64) float64 {
	return margin + max(0, min(1, column/max(l.end, 1)))*(l.View.X-2*margin)
}

// overviewStep returns the step at a place across the strip.
func (l *Layout) overviewStep(x float64) int {
	return sort.SearchFloat64s(l.events, (x-margin)/(l.View.X-2*margin)*max(l.end, 1))
}

func (f *frame) drawOverview(strip Rect) {
	top, bottom, width := strip.Min.Y+5, strip.Max.Y-4, (f.View.X-2*margin)/overviewBins
	for i, b := range f.overview() {
		left := margin + float64(i)*width
		if f.fade = 0.45; b.share > 0 {
			f.fill(Rect{Min: Point{X: left, Y: bottom - max(1, b.share*(bottom-top-4))}, Max: Point{X: left + width - 1, Y: bottom}}, 0, picture.ProcessInk(b.process))
		}
		if f.fade = 0; b.faulty {
			f.circle(Point{X: left + width/2, Y: top + 4}, 5.5, picture.Wrong, picture.NoInk)
			f.cross(Point{X: left + width/2, Y: top + 4}, 2, 1.4, picture.Paper)
		}
	}
	from, to := f.overviewX(f.columnAt(f.from+f.header)), f.overviewX(f.columnAt(f.to))
	f.box(Rect{Min: Point{X: from - 3, Y: top - 3}, Max: Point{X: to + 3, Y: bottom + 3}}, 3, picture.NoInk, picture.Strong, 1.6)
}
