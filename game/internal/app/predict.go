package app

import (
	"fmt"

	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// prediction stops playback at each stamp that the student is to work out.
type prediction struct {
	on, everyEvent bool
	gate           int // the event asked next, or the length of the trace. Playback cannot pass it.
	exercise       *exercise
	lamportDone    bool // with both clocks shown, the vector is asked second
	wasPlaying     bool
	feedback       ui.Span
	feedbackStep   int
	marks, asked   int
}

// restartPrediction asks from the present step on.
func (a *App) restartPrediction() {
	a.predict = prediction{on: a.predict.on, everyEvent: a.predict.everyEvent}
	a.moveGate(a.playback.step)
}

func (a *App) togglePrediction() {
	a.leaveTools()
	if a.predict.on = !a.predict.on; a.predict.on && a.playback.step == a.playback.steps {
		a.jump(0)
	}
	a.restartPrediction()
}

func (a *App) moveGate(from int) {
	p, steps := &a.predict, a.playback.steps
	for p.gate = from; p.gate < steps && !(p.on && (p.everyEvent || a.trace().Receives(p.gate) > 0)); {
		p.gate++
	}
	a.playback.withheld = max(0, steps-p.gate-1)
}

// held reports whether playback stands at an event whose stamp is still a secret.
func (a *App) held() bool { return a.quiz == nil && a.predict.on && a.playback.step > a.predict.gate }

// knownSteps is how many events the log and the clocks may tell of.
func (a *App) knownSteps() int {
	if a.held() {
		return a.predict.gate
	}
	return a.playback.step
}

// followPrediction sets the question when playback reaches it.
func (a *App) followPrediction() {
	p := &a.predict
	if !a.held() {
		return
	}
	if a.playback.playing {
		p.wasPlaying, a.playback.playing = true, false
	}
	vector := a.look.clocks == scene.Vector || a.look.clocks == scene.Both && p.lamportDone
	if p.exercise != nil && p.exercise.Question.Vectors == vector {
		return
	}
	x := newExercise(quiz.Position{Question: quiz.Predict(a.trace(), p.gate, vector)}, false)
	x.record = func(quiz.Answer) {
		a.progress.Learn(x.Position)
		p.asked, p.marks = p.asked+1, p.marks+quiz.Marks(x.Verdicts())
	}
	x.then = func() { a.predicted(x) }
	x.message = a.predictionPrompt(x)
	p.exercise = x
	a.focus(x.firstKey(), true)
}

func (a *App) predictionPrompt(x *exercise) ui.Prose {
	trace, e, prompt := a.trace(), a.predict.gate, x.part().Prompt
	if trace.Receives(e) > 0 && trace.Sends(e) > 0 {
		prompt = "That is one event, which receives and sends. " + prompt
	}
	return ui.Prose{{Text: headline(trace, e), Strong: true}, {Text: " " + prompt}}
}

func (a *App) predicted(x *exercise) {
	p := &a.predict
	if a.look.clocks == scene.Both && !x.Question.Vectors {
		p.lamportDone = true
		a.followPrediction()
		p.exercise.message = x.message.Then(p.exercise.prompt())
		return
	}
	p.exercise, p.lamportDone, p.feedback, p.feedbackStep = nil, false, x.message[0], a.playback.step
	a.replay(float64(p.gate)+scene.ArrivalPhase, 0.5)
	a.moveGate(p.gate + 1)
	a.focus("forward", false)
	if p.wasPlaying {
		p.wasPlaying, a.playback.playing, a.playback.rested = false, true, -1 // a second more, to read the feedback
		a.focus("play", false)
	}
	if p.gate == a.playback.steps {
		a.announce("complete", map[string]any{"score": p.marks, "total": p.asked})
	}
}

func (a *App) predictionOverlay() scene.Overlay {
	// The cursor may still be gliding back from the gate, so its stamp is masked at every step.
	gate := a.predict.gate
	return scene.Overlay{Held: true, HeldEvent: gate, Stamp: func(e int) scene.Stamp {
		if e >= gate {
			return scene.Stamp{Look: scene.Asked}
		}
		return scene.Stamp{}
	}}
}

// predictionView takes the secrets out of the player's view, and puts the question in.
func (a *App) predictionView(v *ui.View) {
	p := &a.predict
	v.Longest = longFeedback
	lead := "Predict. "
	if a.look.setAside != 0 {
		lead = "Predict this run's Lamport stamps. "
	}
	score := "Play or step, and it will stop to ask."
	if p.asked > 0 {
		score = fmt.Sprintf("%d of %d right.", p.marks, p.asked)
	} else if p.gate == a.playback.steps {
		score = "No message arrives from here on."
	}
	v.Caption = ui.Prose{{Text: lead + score, Strong: true}, {Text: " " + conventions(a.trace(), a.look.clocks)}}
	switch {
	case a.held():
		v.Narration = p.exercise.message
		v.Bar = append([]ui.Control{a.transport()[0]}, append(a.answerControls(p.exercise), a.moreButton("more").With(ui.WideOnly))...)
	case p.feedback.Text != "" && p.feedbackStep == a.playback.step:
		v.Narration = append(ui.Prose{p.feedback, {Text: " "}}, v.Narration...)
	}
}

func (a *App) predictButton(key string) ui.Control {
	return button(key, "Predict", a.togglePrediction).With(ui.Toggles).When(a.predict.on, ui.Pressed)
}
