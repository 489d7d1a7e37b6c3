package scene

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

func timelineOf(t testing.TB, text string) *Timeline {
	t.Helper()
	s, err := scenario.Parse([]byte(text), scenario.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return NewTimeline(s.Trace)
}

// untidyScenario has long names, captions, crowded positions, self-sends, losses and many messages at once.
func untidyScenario(r *rand.Rand) string {
	if r.IntN(3) == 0 {
		return fmt.Sprintf("simulate mailboxes\nprocesses %d\nrounds %d\nseed %d", 2+r.IntN(4), 3+r.IntN(12), r.Uint64())
	}
	lanes := make([]string, 1+r.IntN(5))
	text := []string{"", "step 97\n", "start -12\n", "tick after\n"}[r.IntN(4)]
	padding := strings.Repeat("w", r.IntN(2)*r.IntN(20))
	var names []string
	for e := range 4 + r.IntN(30) {
		name, p := fmt.Sprint("e", e, padding[:r.IntN(len(padding)+1)]), r.IntN(len(lanes))
		if lanes[p] += " " + name; r.IntN(4) == 0 {
			lanes[p] += fmt.Sprintf("@%.2f", r.Float64()*8)
		}
		label := []string{"", "", ": m", ": a rather long label, that is cut"}[r.IntN(4)]
		if len(names) > 0 && r.IntN(2) == 0 {
			text += names[r.IntN(len(names))] + " -> " + name + label + "\n"
		}
		if r.IntN(5) == 0 {
			text += fmt.Sprintf("%s %s P%d%s\n", name, []string{"->", "-x"}[r.IntN(2)], r.IntN(len(lanes)), label)
		}
		names = append(names, name)
	}
	for p, events := range lanes {
		text += fmt.Sprintf("P%d:%s\n", p, events)
	}
	return text
}

func draw(l *Layout, cursor float64) *picture.Picture {
	var p picture.Picture
	l.Draw(Moment{Cursor: cursor}, &p)
	return &p
}

type label struct {
	text string
	box  Rect
}

// labelsIn reads the labels back from the shapes alone: each text, with the box painted just before it.
func labelsIn(l *Layout, p *picture.Picture) []label {
	var labels []label
	var frame Rect
	for _, s := range p.Shapes {
		switch box := (Rect{Min: s.A, Max: s.B}); {
		case s.Kind == picture.Box && s.Fill == picture.Paper && (l.across(box.Size()) >= l.across(l.View)-1 || box.Min == Point{Y: l.View.Y}):
			labels = slices.DeleteFunc(labels, func(under label) bool { return under.box.Overlaps(box) }) // scrolled under the header or the plot
		case s.Kind == picture.Box && box.Size().Y >= oneLine-0.01 && box.Size().Y < 40 && s.Fade == 0:
			frame = box
		case s.Kind == picture.Text:
			box = picture.Around(s.A, Point{X: s.Font.Width(s.Text), Y: s.Font.Size})
			if last := len(labels) - 1; frame.Holds(box) && last >= 0 && labels[last].box == frame {
				labels[last].text += " " + s.Text
				continue
			} else if frame.Holds(box) {
				box = frame
			}
			labels = append(labels, label{s.Text, box})
		}
	}
	return slices.DeleteFunc(labels, func(a label) bool { return !a.box.Overlaps(Rect{Max: p.Size}) })
}

func texts(l *Layout, cursor float64) []string {
	var all []string
	for _, label := range labelsIn(l, draw(l, cursor)) {
		all = append(all, label.text)
	}
	slices.Sort(all)
	return all
}

func checkNoOverlap(t *testing.T, text string, options Options) (checked int) {
	t.Helper()
	l := NewLayout(timelineOf(t, text), options)
	for step := range l.trace.Len() + 1 {
		labels := labelsIn(l, draw(l, float64(step)))
		for i, a := range labels {
			for _, b := range labels[:i] {
				if a.box.Grow(-0.01).Overlaps(b.box) {
					t.Fatalf("step %d with %+v: %v overlaps %v in\n%s", step, options, a, b, text)
				}
			}
			if box := a.box.Move(l.Scroll(Moment{Cursor: float64(step)})); !inPlot(l, a.box) && !(Rect{Max: l.point(l.length, l.breadth)}).Grow(0.01).Holds(box) {
				t.Fatalf("step %d with %+v: %v is cut off for good in\n%s", step, options, a, text)
			}
		}
		for e := range l.trace.Len() {
			dot := l.dot(l.eventPoint(e)).Move(l.Scroll(Moment{Cursor: float64(step)}).Times(-1))
			for _, a := range labels {
				if l.along(dot.Min) > l.header+4 && !inPlot(l, a.box) && a.box.Grow(-0.01).Overlaps(dot) {
					t.Fatalf("step %d with %+v: %v hides %s in\n%s", step, options, a, l.trace.Label(e), text)
				}
			}
		}
		checked += len(labels)
	}
	return checked
}

var windows = []Options{
	{View: Point{X: 1200, Y: 420}}, {View: Point{X: 718, Y: 280}}, {View: Point{X: 342, Y: 450}, Down: true}, {View: Point{X: 900, Y: 700}, Down: true},
}

func TestLabelsNeverOverlap(t *testing.T) {
	checked := 0
	for seed := range uint64(1000) {
		r := rand.New(rand.NewPCG(seed, 0))
		options := windows[r.IntN(len(windows))]
		options.Clocks, options.Density = Clocks(1+r.IntN(3)), []float64{1, 1, 0.75, 0.5}[r.IntN(4)]
		checked += checkNoOverlap(t, untidyScenario(r), options)
	}
	for _, lesson := range assets.Lessons() {
		for _, options := range windows {
			for options.Clocks, options.Density = Lamport, 1; options.Clocks <= Both; options.Clocks++ {
				checked += checkNoOverlap(t, lesson.Text, options)
			}
			if options.Clocks = Protocol; strings.Contains(lesson.Text, "algorithm off") {
				checked += checkNoOverlap(t, lesson.Text, options) + checkNoOverlap(t, strings.Replace(lesson.Text, "algorithm off", "", 1), options)
			}
			for _, options.Clocks = range []Clocks{Physical, Hybrid} {
				if timelineOf(t, lesson.Text).trace.Physics() != nil {
					checked += checkNoOverlap(t, lesson.Text, options)
				}
			}
		}
	}
	if checked < 200_000 {
		t.Errorf("only %d labels were drawn", checked)
	}
}

var wide = Options{View: Point{X: 1000, Y: 330}, Clocks: Lamport, Density: 1}

func TestWhatEachStepShows(t *testing.T) {
	l := NewLayout(timelineOf(t, "start A=10\nA: a@1 b@2 c@3\nB: d@2.5 e@6\na -> e\nb -x B\nc -> B"), wide)
	always := []string{"A", "B", "a", "b", "c", "d", "e"}
	for step, want := range [][]string{
		{},                            // the future has no stamps
		{"11", "11"},                  // a and its token
		{"11", "11", "12", "12"},      // two tokens at once
		{"11", "11", "12", "12", "1"}, //
		{"11", "11", "12", "1", "13", "13", "lost"},
		{"11", "12", "1", "13", "13", "lost", "waiting for B", "max(1, 11) + 1 = 12"},
	} {
		want = slices.Sorted(slices.Values(append(want, always...)))
		if got := texts(l, float64(step)); !slices.Equal(got, want) {
			t.Errorf("step %d shows %q, want %q", step, got, want)
		}
	}
}

func TestMailboxesCountWhatWaits(t *testing.T) {
	timeline := timelineOf(t, "simulate mailboxes\nrounds 40")
	for step := range timeline.trace.Len() + 1 {
		want := make([]int, 3)
		for m := range timeline.trace.Messages() {
			if message := timeline.trace.Message(m); message.From < step && (message.To == engine.None || message.To >= step) {
				want[message.Target]++
			}
		}
		for p := range want {
			if got := timeline.Mailbox(p, step); got != want[p] {
				t.Fatalf("step %d: mailbox %d holds %d, want %d", step, p, got, want[p])
			}
		}
	}
}

func TestTokensMoveSmoothly(t *testing.T) {
	l := NewLayout(timelineOf(t, "start A=76\nA: a\nB: 6 events\na -> B.6"), wide)
	var last Point
	for cursor := 1.0; cursor < 6.7; cursor += 0.01 {
		var token Point
		for _, s := range draw(l, cursor).Shapes {
			if s.Text == "77" {
				token = s.A // it is drawn after the stamp
			}
		}
		if moved := token.Sub(last); last != (Point{}) && (moved.Length() > 6 || moved.X < 0) {
			t.Fatalf("at %.2f the token moved by %v", cursor, moved)
		}
		last = token
	}
	if distance := last.Sub(l.eventPoint(6)).Length(); distance > 1 {
		t.Errorf("the token ends %v from the receive", distance)
	}
}

func TestAFrameDependsOnTheCursorAlone(t *testing.T) {
	timeline := timelineOf(t, "simulate mailboxes\nrounds 300\nprocesses 4")
	used, r := NewLayout(timeline, wide), rand.New(rand.NewPCG(1, 1))
	for range 200 {
		cursor := r.Float64() * float64(timeline.trace.Len())
		if !reflect.DeepEqual(draw(used, cursor), draw(NewLayout(timeline, wide), cursor)) {
			t.Fatalf("the frame at %v depends on the frames before it", cursor)
		}
	}
}

func TestLongRunsFollowTheCursorAndDrawOnlyTheWindow(t *testing.T) {
	timeline := timelineOf(t, "simulate mailboxes\nprocesses 12\nrounds 2000")
	for _, options := range windows {
		options.Clocks, options.Density = Both, 1
		l := NewLayout(timeline, options)
		for step := 1; step < l.trace.Len(); step += 997 {
			moment := Moment{Cursor: float64(step)}
			at := l.eventPoint(step - 1).Sub(l.Scroll(moment))
			if !(Rect{Max: l.View}).Holds(l.dot(at)) || l.HitAt(moment, at).Event != step-1 {
				t.Fatalf("at step %d the event is at %v, out of view", step, at)
			}
			if shapes := len(draw(l, moment.Cursor).Shapes); shapes > 1500 {
				t.Fatalf("at step %d there are %d shapes", step, shapes)
			}
		}
	}
}

func TestArrowsInLessonsMissTheEventsOfLanesTheyCross(t *testing.T) {
	for _, lesson := range assets.Lessons() {
		l := NewLayout(timelineOf(t, lesson.Text), wide)
		if l.trace.Physics() != nil { // their timing is the simulator's
			continue
		}
		for m := range l.trace.Messages() {
			message := l.trace.Message(m)
			for e := range l.trace.Len() {
				if e != message.From && e != message.To && l.route(message).crosses(l.dot(l.eventPoint(e)).Grow(-1)) {
					t.Errorf("%s: the arrow from %s runs through %s", lesson.Name, l.trace.Label(message.From), l.trace.Label(e))
				}
			}
		}
	}
}

func TestTheHeaderNeverCutsAStampIntoAnotherNumber(t *testing.T) {
	l := NewLayout(timelineOf(t, "start 10000\nA:"+strings.Repeat(" _", 60)), Options{View: Point{X: 600, Y: 300}, Clocks: Lamport, Density: 1})
	for cursor := 30.0; cursor < 32; cursor += 0.05 {
		for _, s := range draw(l, cursor).Shapes {
			if s.Kind == picture.Text && strings.HasPrefix(s.Text, "100") && s.A.X-s.Font.Width(s.Text)/2 < l.header {
				t.Fatalf("at %.2f, %s is partly under the header", cursor, s.Text)
			}
		}
	}
}

func TestNoNameHidesAnArrowhead(t *testing.T) {
	l := NewLayout(timelineOf(t, "A: take charge paid\nB: check approve\ncharge -> check\napprove -> paid"), Options{View: Point{X: 420, Y: 260}, Clocks: Both, Density: 1})
	covered, visible := 0, map[Point]bool{} // by the middle of each head
	for _, s := range draw(l, 5).Shapes {
		if s.Kind == picture.Arrowhead {
			visible[s.A.Toward(s.B, 0.3)] = true
		}
		for at := range visible {
			if s.Kind == picture.Box && s.Radius == 4 && (Rect{Min: s.A, Max: s.B}).Holds(Rect{Min: at, Max: at}) {
				visible[at], covered = false, covered+1
			}
		}
	}
	if covered == 0 || slices.Contains(slices.Collect(maps.Values(visible)), false) {
		t.Errorf("%d heads were under a name, and these show: %v", covered, visible)
	}
}
