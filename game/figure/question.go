package figure

import (
	"cmp"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
)

// QuestionOptions choose how a question's diagram is drawn.
type QuestionOptions struct {
	Part     int  // whose cut is drawn, if it has one
	Solved   bool // with the answers
	Writable bool // blanks are empty boxes for a pen
	Theme    string
}

// pageWidth is about that of the text on A4 paper.
const pageWidth = 690

// OfQuestion lays out the diagram of a question, or returns nil if it has none.
func OfQuestion(q *quiz.Question, o QuestionOptions) *Figure {
	if q.Trace == nil {
		return nil
	}
	stamps := scene.GivenStamps(q, o.Solved)
	part := q.Parts[o.Part]
	overlay := scene.Overlay{Still: true, Cut: part.Cut, Rings: map[int]scene.Ring{}, Stamp: func(e int) scene.Stamp { return stamps[e] }}
	for _, each := range q.Parts {
		if each.Event != engine.None {
			stamps[each.Event].Look = map[bool]scene.StampLook{false: scene.Blank, true: scene.Correct}[o.Solved]
		}
	}
	if part.Event == engine.None && !slices.ContainsFunc(q.Parts, func(other quiz.Part) bool { return !slices.Equal(other.About, part.About) }) {
		for _, e := range part.About {
			overlay.Rings[e] = scene.Selected
		}
	}
	options := scene.Options{View: picture.Point{X: pageWidth}, Clocks: scene.Lamport, EvenStamps: true, Writable: o.Writable && part.Event != engine.None}
	if q.Vectors {
		options.Clocks = scene.Vector
	}
	return &Figure{
		trace: q.Trace, layout: scene.Whole(scene.NewQuestionTimeline(q.Trace), options), theme: cmp.Or(themes[o.Theme], picture.Light),
		moment: scene.Moment{Cursor: float64(q.Trace.Len()), Overlay: overlay}, description: q.Describe(),
	}
}
