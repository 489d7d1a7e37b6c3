package scene

import (
	"slices"
	"testing"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

func inPlot(l *Layout, box Rect) bool {
	return Rect{Min: Point{Y: l.View.Y}, Max: l.View.Add(Point{Y: l.footer})}.Holds(box)
}

func TestThePlotShowsTheSawtoothAndTheDialsRun(t *testing.T) {
	options := Options{View: Point{X: 2000, Y: 420}, Clocks: Physical, Density: 1}
	l := NewLayout(timelineOf(t, "simulate active-server\nprocesses S C\nclock C drift=0.1%\nrounds 3"), options)
	drops := countDrops(draw(l, 6)) // 10 s at 0.1% is 10 ms, which is the whole scale
	shown := texts(l, 3)
	if drops != 2 || !slices.Contains(shown, "+10 ms") || !slices.Contains(shown, "10.010") {
		t.Errorf("the line drops %d times, want 2; before the second correction it shows %q", drops, shown)
	}
}

func TestEveryCurveIsNamedAndEveryLaneFitsAPhone(t *testing.T) {
	checked := 0
	for _, lesson := range assets.Lessons() {
		timeline := timelineOf(t, lesson.Text)
		for _, options := range windows {
			if options.Clocks, options.Density = Physical, 1; timeline.trace.Physics() == nil {
				break
			}
			l := NewLayout(timeline, options)
			if l.Down && l.Overflow().X > 0 {
				t.Errorf("%s is %v too wide for %v", lesson.Name, l.Overflow().X, options.View)
			}
			for step := 1; step <= l.trace.Len(); step++ {
				labels := labelsIn(l, draw(l, float64(step)))
				for p, clock := range l.trace.Physics().Clocks {
					named := slices.ContainsFunc(labels, func(a label) bool { return a.text == l.trace.ProcessName(p) && inPlot(l, a.box) })
					if checked++; !named && clock.Crash < 0 {
						t.Fatalf("%s at step %d in %v: the curve of %s has no name", lesson.Name, step, options.View, l.trace.ProcessName(p))
					}
				}
			}
		}
	}
	if checked < 1000 {
		t.Errorf("only %d curves were drawn", checked)
	}
}

func TestThePlotZoomsInOnceTheFirstCorrectionHasBeenSeen(t *testing.T) {
	options := Options{View: Point{X: 342, Y: 450}, Down: true, Clocks: Physical, Density: 1}
	l := NewLayout(timelineOf(t, "simulate active-server\nprocesses S C\nclock C offset=-5s drift=0.1%\nrounds 4"), options)
	for step, want := range map[int]string{0: "−5 s", 2: "−5 s", 3: "+10 ms", 8: "+10 ms"} {
		if shown := texts(l, float64(step)); !slices.Contains(shown, want) {
			t.Errorf("step %d shows %q, without %q", step, shown, want)
		}
	}
}

func TestTheLastStepShowsTheWholePlot(t *testing.T) {
	options := Options{View: Point{X: 718, Y: 400}, Clocks: Physical, Density: 1}
	l := NewLayout(timelineOf(t, "simulate active-server\nprocesses S C\nclock C drift=0.1%\nrounds 12"), options)
	if drops := countDrops(draw(l, 24)); drops != 11 || countDrops(draw(l, 23)) > 4 {
		t.Errorf("the last step shows %d of 11 corrections, and the one before %d", drops, countDrops(draw(l, 23)))
	}
}

// countDrops counts the corrections of the second clock that span the plot.
func countDrops(p *picture.Picture) (drops int) {
	for _, s := range p.Shapes {
		if s.Kind == picture.Line && s.Stroke == picture.ProcessInk(1) && s.A.X == s.B.X && s.B.Y-s.A.Y > leastPlotHeight-2*plotInset-axisHeight {
			drops++
		}
	}
	return drops
}
