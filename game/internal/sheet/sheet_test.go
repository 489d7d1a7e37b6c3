package sheet

import (
	"testing"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// checkFits holds widgets and words inside the window and apart from one another.
func checkFits(t *testing.T, name string, s *Sheet, size point) {
	t.Helper()
	type item struct {
		name string
		box  rect
	}
	items := []item{{"the stage", s.Stage}}
	for _, slot := range s.Slots {
		items = append(items, item{slot.Key, slot.Box})
	}
	for _, shape := range s.Back.Shapes {
		if shape.Kind == picture.Text {
			items = append(items, item{shape.Text, picture.Around(shape.A, point{X: shape.Font.Width(shape.Text), Y: shape.Font.Size})})
		}
	}
	for i, a := range items {
		if !(rect{Max: size}).Grow(0.01).Holds(a.box) {
			t.Fatalf("%s at %v: %v is outside the window", name, size, a)
		}
		for _, b := range items[:i] {
			if a.box.Grow(-0.01).Overlaps(b.box) {
				t.Fatalf("%s at %v: %v overlaps %v", name, size, a, b)
			}
		}
	}
}

var sizes = []point{{X: 360, Y: 640}, {X: 760, Y: 520}, {X: 1280, Y: 720}}

func TestControlsFitAndStayStillThroughEveryLesson(t *testing.T) {
	for _, lesson := range assets.Lessons() {
		for _, size := range sizes {
			a := app.New(app.Platform{Desktop: true})
			a.OpenLesson(lesson.Name)
			a.Do("more", "")
			first := New(a.View(), size, 0)
			for a.Key("ArrowRight") {
				s := New(a.View(), size, 0)
				if checkFits(t, lesson.Name, s, size); s.Stage != first.Stage {
					t.Fatalf("%s at %v: the stage changed from %v to %v", lesson.Name, size, first.Stage, s.Stage)
				}
			}
		}
	}
}

func TestQuizControlsFit(t *testing.T) {
	for _, size := range sizes {
		a := app.New(app.Platform{Desktop: true})
		for a.Configure("quiz=mixed&level=3&seed=1&count=9"); a.View().Title != "Results"; a.Do("next", "") {
			checkFits(t, a.View().Title, New(a.View(), size, 0), size)
			a.Do("show", "")
			checkFits(t, a.View().Title, New(a.View(), size, 0), size)
		}
	}
}
