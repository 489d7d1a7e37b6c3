package app

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/internal/scene"
)

// quizOverlay shows of a question's stamps only what the student has been told or has earned.
func (a *App) quizOverlay() scene.Overlay {
	m := a.quiz
	q, x := m.position.Question, m.exercise
	over := x == nil || x.closed && x.Part == len(q.Parts)-1
	stamps := scene.GivenStamps(q, over)
	o := scene.Overlay{Still: !m.playing, Rings: map[int]scene.Ring{}, Unlit: a.stage.unlit, Stamp: func(e int) scene.Stamp { return stamps[e] }}
	if x == nil {
		markReview(m.position, stamps)
		if len(q.Parts) == 1 {
			showProof(q, &q.Parts[0], &o)
		}
		return o
	}
	markBlanks(x, stamps)
	part := x.part()
	o.Cut = part.Cut
	if !m.playing {
		o.Focus = part.About
	}
	if x.closed {
		showProof(q, part, &o)
		return o
	}
	for _, e := range part.About {
		if part.Event == engine.None {
			o.Rings[e] = scene.Selected
		}
	}
	for _, option := range x.picked {
		if e := part.Options[option].Event; e != engine.None {
			o.Rings[e] = scene.Picked
		}
	}
	return o
}

func markBlanks(x *exercise, stamps []scene.Stamp) {
	q := x.Question
	verdicts := x.Verdicts()
	for i, part := range q.Parts {
		e := part.Event
		switch {
		case e == engine.None:
		case i == x.Part && x.refused != nil:
			stamps[e] = scene.Stamp{Look: scene.Incorrect, Text: q.Format(x.refused)}
		case i == x.Part && !x.closed:
			stamps[e] = scene.Stamp{Look: scene.Asked}
		case x.exam && i < len(x.Answers) && x.Answers[i] != nil:
			stamps[e] = scene.Stamp{Look: scene.Entered, Text: q.Format(x.Answers[i])}
		case x.exam || i > x.Part:
			stamps[e] = scene.Stamp{Look: scene.Blank}
		default:
			for cause := range e { // the working has used these
				if stamps[cause].Look == scene.Hidden && q.Trace.Relate(cause, e) == engine.Before {
					stamps[cause] = scene.Stamp{}
				}
			}
			if stamps[e] = (scene.Stamp{}); verdicts[i].Outcome == quiz.Right {
				stamps[e].Look = scene.Correct
			}
		}
	}
}

func markReview(reviewed quiz.Position, stamps []scene.Stamp) {
	q, answers := reviewed.Question, reviewed.Answers
	for i, verdict := range reviewed.Verdicts() {
		switch e := q.Parts[i].Event; {
		case e == engine.None:
		case verdict.Outcome == quiz.Right:
			stamps[e].Look = scene.Correct
		case verdict.Outcome == quiz.Wrong:
			stamps[e] = scene.Stamp{Look: scene.Incorrect, Text: q.Format(answers[i])}
		}
	}
}

func showProof(q *quiz.Question, part *quiz.Part, o *scene.Overlay) {
	if part.Event != engine.None {
		return
	}
	solution := part.Solution()
	if o.Chain = solution.Chain; len(o.Chain) == 1 {
		o.Rings[o.Chain[0]], o.Focus = scene.Selected, o.Chain
	}
	if solution.Cone {
		o.Past, o.Future = q.Trace.Cone(part.About[0])
	}
	for _, e := range part.About {
		o.Rings[e] = scene.Selected
	}
	if o.Cut = part.Cut; part.Cut != nil {
		o.Orphans, o.Lit = q.Trace.Crossings(part.Cut)
	}
}
