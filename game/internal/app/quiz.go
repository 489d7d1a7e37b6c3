package app

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

const (
	defaultQuestions = 10
	mostQuestions    = 100
)

// quizMode takes the place of the player. With no session it shows the set-up,
// with an exercise a question, and otherwise the results or a review.
type quizMode struct {
	settings quiz.Settings
	seedText string // typed in the set-up: a number or a name
	notice   string
	session  *quiz.Session
	position quiz.Position // of the exercise or the review
	exercise *exercise
	timeline *scene.Timeline
	playing  bool // "Show me" is running the diagram
}

func (a *App) openQuizSetup() {
	settings := quiz.Settings{Kind: quiz.Mixed, Level: 1, Count: defaultQuestions, Practice: true}
	if a.quiz != nil && a.quiz.settings.ID == "" {
		settings = a.quiz.settings
	}
	a.leaveTools()
	a.quiz, a.playback, a.more, a.pasting = &quizMode{settings: settings}, playback{}, false, false
	a.focus("start", false)
}

func (a *App) startQuiz(settings quiz.Settings) error {
	settings.Corrected = true
	session, err := quiz.Start(settings, a.progress)
	if err != nil {
		return err
	}
	a.quiz, a.more = &quizMode{settings: session.Settings(), session: session}, false
	a.ask()
	return nil
}

// seedFrom takes a number as it is, and anything else as a name.
func seedFrom(typed string) uint64 {
	if strings.TrimSpace(typed) == "" {
		return scenario.RandomSeed()
	}
	if seed, err := scenario.ParseSeed(typed); err == nil {
		return seed
	}
	return quiz.SeedFor(typed, 0)
}

// looksLikeID tells a question's id, even a mistyped one, from a kind or a student's name.
func looksLikeID(text string) bool {
	return strings.Count(text, "-") >= 3 && strings.ContainsAny(text, "0123456789")
}

func (a *App) configureQuiz(p params) error {
	kind, id := p["quiz"], p["id"]
	if looksLikeID(kind) {
		id = kind
	}
	if kind == "" && id == "" {
		a.openQuizSetup()
		return nil
	}
	if err := p.checkGenerator(); err != nil {
		return err
	}
	settings := quiz.Settings{Kind: kind, ID: id, Seed: seedFrom(p["seed"]), Exam: p.flag("exam"), Practice: p.flag("practice")}
	if name := p["name"]; name != "" {
		settings.Seed = quiz.SeedFor(name, seedFrom(cmp.Or(p["seed"], "0")))
	}
	settings.Level, _ = strconv.Atoi(cmp.Or(p["level"], "1"))
	settings.Count, _ = strconv.Atoi(cmp.Or(p["count"], strconv.Itoa(defaultQuestions)))
	if settings.Count < 1 || settings.Count > mostQuestions {
		return errors.New(`"count" takes a number of questions from 1 to ` + strconv.Itoa(mostQuestions))
	}
	return a.startQuiz(settings)
}

func (m *quizMode) address(b *addressBuilder) {
	s := m.settings
	switch {
	case m.session == nil:
		b.flag("quiz", true)
		return
	case s.ID != "":
		b.add("id", s.ID)
	default:
		b.add("quiz", s.Kind)
		b.add("level", strconv.Itoa(s.Level))
		b.add("seed", strconv.FormatUint(s.Seed, 10))
		b.add("generator", strconv.Itoa(scenario.Generator))
		b.addUnless("count", strconv.Itoa(s.Count), strconv.Itoa(defaultQuestions))
	}
	b.flag("exam", s.Exam)
	b.flag("practice", s.Practice)
}

func (a *App) showPosition(position quiz.Position) {
	m := a.quiz
	if position.Question != m.position.Question {
		m.timeline = nil
		if position.Question != nil && position.Question.Trace != nil {
			m.timeline = scene.NewQuestionTimeline(position.Question.Trace)
		}
	}
	m.position, m.exercise, m.playing, m.notice, a.playback = position, nil, false, "", playback{}
	if m.timeline != nil {
		a.playback.steps = position.Question.Trace.Len()
	}
	a.jump(a.playback.steps)
	a.stage.unlit = 0
}

// ask shows the session's next part, or its results.
func (a *App) ask() {
	m := a.quiz
	if m.session.Finished() {
		a.showPosition(quiz.Position{})
		a.focus("review-0", false)
		return
	}
	a.showPosition(m.session.Now())
	x := newExercise(m.position, m.settings.Exam)
	x.message = ui.Plain(x.Question.Task).Then(x.prompt())
	x.record = func(answer quiz.Answer) {
		if m.session.Answer(answer); m.session.Finished() {
			score, total := m.session.Score()
			a.announce("complete", map[string]any{"score": score, "total": total})
		}
	}
	x.then = func() { a.answered(x) }
	m.exercise = x
	a.focus(x.firstKey(), true)
}

func (a *App) answered(x *exercise) {
	m, e := a.quiz, x.part().Event
	switch {
	case x.exam:
		a.ask()
	case x.right && e != engine.None && x.Part+1 < len(x.Question.Parts):
		a.ask()
		m.exercise.message = x.message.Then(m.exercise.prompt())
	case !x.right && e != engine.None:
		from := e
		for _, message := range x.Question.Trace.Received(e) {
			from = message.From + 1
		}
		m.playing = true
		a.jump(e + 1)
		a.replay(float64(from), 1.8)
		a.focus("next", false)
	default:
		if !a.platform.ReducedMotion && len(x.part().Solution().Chain) > 1 {
			a.stage.unlit = 1
		}
		a.focus("next", false)
	}
}

func (a *App) quizView(v *ui.View) {
	switch m := a.quiz; {
	case m.session == nil:
		a.setupView(v)
	case m.exercise != nil:
		a.questionView(v)
	case m.position.Question != nil:
		a.reviewView(v)
	default:
		a.resultsView(v)
	}
}

func (a *App) questionCaption(v *ui.View) {
	m := a.quiz
	v.Status = fmt.Sprintf("Question %d", m.position.Number)
	if count := m.session.Len(); count > 0 {
		v.Status += fmt.Sprintf(" of %d", count)
	}
	if parts := len(m.position.Question.Parts); parts > 1 && m.exercise != nil {
		v.Status += fmt.Sprintf(", part %d of %d", m.position.Part+1, parts)
	}
	v.Caption = ui.Prose{{Text: v.Status + ".", Strong: true}, {Text: " " + m.position.Question.Conventions}}
	if m.timeline != nil {
		a.describeStage(v, m.position.Question.Describe())
		v.Stage.Whole, v.Transcript = true, a.transcript(m.position.Question.Trace)
	}
}

func (a *App) questionView(v *ui.View) {
	m, x := a.quiz, a.quiz.exercise
	a.questionCaption(v)
	v.Title, v.Narration, v.Longest = strings.TrimSuffix(x.part().Prompt, "."), x.message, longFeedback
	v.Header = []ui.Control{a.moreButton("more")}
	for i, card := range x.part().Cards {
		prose := ui.Prose{{Text: card.Event + ": ", Ink: picture.Muted}, {Text: card.Stamp, Strong: true}}
		if len(x.part().Cards) < 5 { // more colours would suggest a meaning
			prose[1].Ink = picture.ProcessInk(i)
		}
		v.Stage.Form = append(v.Stage.Form, text("card-"+strconv.Itoa(i), prose).When(len(x.part().Cards) == 2 && x.part().Form != quiz.Amount, ui.Large))
	}
	if x.closed {
		v.Bar = []ui.Control{button("next", "Next", a.ask).With(ui.Primary | ui.Default)}
	} else {
		v.Bar = a.answerControls(x)
	}
	if m.session.CanGoBack() {
		v.Bar = append(v.Bar, button("previous", "Previous", func() { m.session.Back(); a.ask() }))
	}
	if a.more {
		v.Panels = append([]ui.Control{a.questionPanel()}, a.viewPanels()...)
	}
}

func (a *App) questionPanel() ui.Control {
	m := a.quiz
	q := m.position.Question
	panel := group("question", "This question")
	if marks, parts := m.session.Score(); m.settings.Exam { // the id would give the key
		panel.Children = append(panel.Children, text("question-id", ui.Plain("Its id comes with the results.")))
	} else {
		panel.Children = append(panel.Children, text("question-id", ui.Prose{{Text: "Its id is "}, {Text: q.ID, Strong: true, Unbroken: true}, {Text: "."}}), text("score", ui.Plain(fmt.Sprintf("So far: %d of %s.", marks, counted(parts, "mark", "marks")))))
	}
	if q.Trace != nil {
		panel.Children = append(panel.Children, text("in-words", ui.Plain(q.Describe())).With(ui.Quiet))
	}
	panel.Children = append(panel.Children, a.progressNotes()...)
	return panel.With(ui.Broad)
}

func (a *App) progressNotes() []ui.Control {
	var notes []ui.Control
	if weak := a.progress.Weaknesses(); len(weak) > 0 && a.quiz.settings.Practice {
		var names []string
		for _, m := range weak[:min(3, len(weak))] {
			names = append(names, m.Name)
		}
		notes = append(notes, text("weaknesses", ui.Plain("Practice leans toward: "+strings.Join(names, "; ")+".")).With(ui.Quiet))
	}
	if !a.progress.Saved() {
		notes = append(notes, text("unsaved", ui.Plain("Progress cannot be saved here, so it lasts only while this is open.")).With(ui.Quiet))
	}
	return notes
}
