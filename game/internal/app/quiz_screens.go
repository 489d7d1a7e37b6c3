package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// The screens around the questions: set-up, results and review.

var (
	levelOptions = []ui.Option{{Value: "1", Label: "1"}, {Value: "2", Label: "2"}, {Value: "3", Label: "3"}}
	modeOptions  = []ui.Option{{Value: "practice", Label: "Practice"}, {Value: "set", Label: "Set"}, {Value: "exam", Label: "Exam"}}
	modeWords    = []string{
		"Practice never ends, and leans toward the mistakes that you make.",
		"A set is scored, with hints and feedback as you go. The same seed or name gives the same questions.",
		"An exam has no hints, and shows the answers only at the end.",
	}
)

func (a *App) setupView(v *ui.View) {
	m, s := a.quiz, &a.quiz.settings
	kinds := []ui.Option{{Value: quiz.Mixed, Label: "A mix on logical clocks"}}
	if s.Practice {
		kinds[0].Label = "A mix of all kinds"
	}
	for _, kind := range quiz.Kinds() {
		kinds = append(kinds, ui.Option{Value: kind.Name, Label: kind.Title})
	}
	mode := "set"
	if s.Practice {
		mode = "practice"
	} else if s.Exam {
		mode = "exam"
	}
	v.Title, v.Narration = "Quiz", ui.Plain(modeWords[optionIndex(modeOptions, mode)])
	v.Stage.Form = []ui.Control{
		choice("kind", "Kind", s.Kind, kinds, func(value string) { s.Kind = value }).With(ui.Captioned | ui.Menu),
		choice("level", "Level", strconv.Itoa(s.Level), levelOptions, func(value string) { s.Level, _ = strconv.Atoi(value) }).With(ui.Captioned),
		choice("mode", "Mode", mode, modeOptions, func(value string) { s.Practice, s.Exam = value == "practice", value == "exam" }).With(ui.Captioned),
	}
	if !s.Practice {
		field := ui.Control{Kind: ui.Field, Key: "quiz-seed", Label: "Name, seed or id", Value: m.seedText, Max: 16, Style: ui.Captioned | ui.Live}
		field.Do = func(typed string) { m.seedText = typed }
		v.Stage.Form = append(v.Stage.Form, row("quiz-seed-row", "", field))
	}
	v.Stage.Form = append(v.Stage.Form, a.progressNotes()...)
	v.Bar = []ui.Control{button("start", "Start", func() {
		settings := *s
		if settings.Seed = seedFrom(m.seedText); looksLikeID(m.seedText) && !s.Practice {
			settings.ID = m.seedText
		}
		if err := a.startQuiz(settings); err != nil {
			m.notice = err.Error()
		}
	}).With(ui.Primary | ui.Default)}
}

func (a *App) resultsView(v *ui.View) {
	m := a.quiz
	marks, parts := m.session.Score()
	v.Title, v.Status = "Results", fmt.Sprintf("%d of %d", marks, parts)
	v.Narration = ui.Prose{{Text: fmt.Sprintf("You scored %d of %d.", marks, parts), Strong: true}}
	var named []string
	for i := range m.session.Len() {
		position := m.session.Review(i)
		q := position.Question
		verdicts := position.Verdicts()
		for _, verdict := range verdicts {
			if verdict.Mistake != nil && !slices.Contains(named, verdict.Mistake.Name) {
				named = append(named, verdict.Mistake.Name)
			}
		}
		score := ui.Span{Text: fmt.Sprintf("%d of %d", quiz.Marks(verdicts), len(q.Parts)), Strong: true, Ink: picture.Wrong, Unbroken: true}
		if quiz.Marks(verdicts) == len(q.Parts) {
			score.Ink = picture.Right
		}
		key := strconv.Itoa(i)
		v.Stage.Form = append(v.Stage.Form, row("result-"+key, "",
			button("review-"+key, fmt.Sprintf("Review %d", i+1), func() { a.review(i) }),
			text("result-text-"+key, ui.Prose{score, {Text: " · " + q.Title()}}),
		).With(ui.Unwrapped))
	}
	if named != nil {
		v.Narration = append(v.Narration, ui.Span{Text: " Your mistakes: " + strings.Join(named, "; ") + "."})
	}
	if a.look.once {
		return
	}
	v.Bar = []ui.Control{button("again", "Start again", func() { m.session.Restart(); a.ask() })}
	if m.settings.ID == "" {
		v.Bar = append(v.Bar, button("new-set", "New questions", func() {
			settings := m.settings
			settings.Seed = scenario.RandomSeed()
			_ = a.startQuiz(settings) // these settings have started once
		}).With(ui.Primary))
	}
}

func (a *App) review(i int) {
	a.showPosition(a.quiz.session.Review(i))
	a.focus("results", false)
}

func (a *App) reviewView(v *ui.View) {
	m := a.quiz
	q, i := m.position.Question, m.position.Number-1
	verdicts := m.position.Verdicts()
	a.questionCaption(v)
	v.Title = q.Title()
	v.Narration = ui.Prose{{Text: fmt.Sprintf("Question %d: %d of %d.", i+1, quiz.Marks(verdicts), len(q.Parts)), Strong: true}, {Text: " Its id is " + q.ID + "."}}
	var slips, others []ui.Control
	for j, verdict := range verdicts {
		part := &q.Parts[j]
		prose := ui.Prose{judgement(part, m.position.Answers[j], verdict)}
		if verdict.Mistake != nil {
			prose = append(prose, ui.Span{Text: " " + verdict.Mistake.Advice})
		}
		line := text("verdict-"+strconv.Itoa(j), append(prose, ui.Span{Text: " " + part.Solution().Working}))
		if verdict.EarnsMark() {
			others = append(others, line)
		} else {
			slips = append(slips, line)
		}
	}
	if q.Trace == nil {
		v.Stage.Form = slices.Concat(slips, others)
	} else {
		v.Panels = []ui.Control{group("verdicts", "Your answers", slices.Concat(slips, others)...)}
	}
	v.Bar = []ui.Control{
		button("results", "Results", a.ask).With(ui.Primary),
		button("review-previous", "Previous", func() { a.showPosition(m.session.Review(i - 1)) }).When(i == 0, ui.Disabled),
		button("review-next", "Next", func() { a.showPosition(m.session.Review(i + 1)) }).When(i+1 == m.session.Len(), ui.Disabled),
	}
}
