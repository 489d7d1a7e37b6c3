package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// exercise is the student's work on one part of a question, in a quiz or in a prediction.
type exercise struct {
	quiz.Position // its answers are first attempts, which are the ones that count
	exam          bool

	entries   []string    // in the boxes
	picked    quiz.Answer // among the options
	attempted bool
	refused   quiz.Answer // the last wrong answer, while it may be tried again
	hints     int
	closed    bool // the answer is known
	right     bool // at the last attempt
	message   ui.Prose

	record func(answer quiz.Answer) // is given the first attempt
	then   func()                   // is called once it is closed, or in an exam once it is answered
}

func newExercise(position quiz.Position, exam bool) *exercise {
	x := &exercise{Position: position, exam: exam}
	earlier := x.earlier()
	if x.part().Options != nil {
		x.picked = slices.Clone(earlier)
		return x
	}
	x.entries = make([]string, len(x.part().Key))
	for i, value := range earlier {
		x.entries[i] = strconv.FormatInt(value, 10)
	}
	if x.part().Form == quiz.Amount && earlier != nil {
		x.entries[0] = x.part().Format(earlier)
	}
	return x
}

// earlier is the answer to a part that the student has come back to in an exam.
func (x *exercise) earlier() quiz.Answer {
	if x.Part < len(x.Answers) {
		return x.Answers[x.Part]
	}
	return nil
}

func (x *exercise) part() *quiz.Part { return &x.Question.Parts[x.Part] }

func (x *exercise) prompt() ui.Span { return ui.Span{Text: x.part().Prompt, Strong: true} }

func entryKey(i int) string { return "answer-" + strconv.Itoa(i) }

func (x *exercise) firstKey() string {
	if x.entries == nil {
		return "option-0"
	}
	return entryKey(0)
}

// typeInto takes the text of one box. A separator moves on to the next box, so a whole vector can be typed or pasted.
func (a *App) typeInto(x *exercise, box int, typed string) {
	words := quiz.Split(typed)
	ended := len(words) == 1 && !strings.HasSuffix(typed, words[0]) && len(quiz.Split(typed+"0")) > 1
	if len(words) == len(x.entries) && len(words) > 1 {
		box, ended = 0, false
	}
	last := box + len(words) - 1
	if len(words) < 2 && !ended || last >= len(x.entries) || ended && last == len(x.entries)-1 {
		x.entries[box] = typed
		return
	}
	copy(x.entries[box:], words)
	if ended {
		last++
	}
	a.focus(entryKey(last), ended)
}

func (x *exercise) toggle(option int64) {
	switch at := slices.Index(x.picked, option); {
	case x.part().Form == quiz.OneOf:
		x.picked = quiz.Answer{option}
	case at >= 0:
		x.picked = slices.Delete(x.picked, at, at+1)
	default:
		x.picked = append(x.picked, option)
	}
}

// read returns the answer so far. If it cannot be read, it says what is missing and returns nil.
func (a *App) read(x *exercise) quiz.Answer {
	typed := strings.Join(x.entries, " ")
	if x.entries == nil && len(x.picked) > 0 {
		typed = x.part().Format(x.picked)
	}
	answer, err := x.part().Read(typed)
	if err == nil {
		return answer
	}
	x.message = ui.Prose{{Text: "That is not an answer yet:", Strong: true}, {Text: " " + err.Error() + "."}}
	if empty := slices.IndexFunc(x.entries, func(entry string) bool { return len(quiz.Split(entry)) == 0 }); empty >= 0 {
		a.focus(entryKey(empty), true)
	}
	return nil
}

// attempt judges an answer, and records it if it is the first.
func (a *App) attempt(x *exercise, answer quiz.Answer) quiz.Verdict {
	tried := x.Position
	tried.Answers = append(slices.Clone(x.Answers[:x.Part]), answer)
	verdict := tried.Verdicts()[x.Part]
	if !x.attempted {
		x.attempted, x.Position = true, tried
		a.announceAnswer(x, answer, verdict)
		x.record(answer)
	}
	return verdict
}

func (a *App) announceAnswer(x *exercise, answer quiz.Answer, verdict quiz.Verdict) {
	detail := map[string]any{"id": x.Question.ID, "part": x.Part + 1, "answer": nil, "correct": nil, "mistake": nil}
	if answer != nil {
		detail["answer"] = x.part().Format(answer)
	}
	if !x.exam {
		detail["correct"] = verdict.EarnsMark()
		if verdict.Mistake != nil {
			detail["mistake"] = verdict.Mistake.Code
		}
	}
	a.announce("answer", detail)
}

func (a *App) check(x *exercise) {
	answer := a.read(x)
	if answer == nil {
		return
	}
	verdict := a.attempt(x, answer)
	x.right = verdict.Outcome == quiz.Right
	switch {
	case x.exam:
		x.then()
	case verdict.Mistake != nil:
		x.refused = answer
		x.message = ui.Prose{{Text: "× Not yet.", Strong: true, Ink: picture.Wrong}, {Text: " " + verdict.Mistake.Advice}}
		if x.entries != nil {
			a.focus(x.firstKey(), true)
		}
	default:
		x.close(judgement(x.part(), answer, verdict))
	}
}

// judgement opens the feedback on an answer whose working is about to be shown.
func judgement(part *quiz.Part, answer quiz.Answer, verdict quiz.Verdict) ui.Span {
	span := ui.Span{Text: verdict.Judgement(part, answer), Strong: true}
	switch verdict.Outcome {
	case quiz.Right:
		span.Ink = picture.Right
	case quiz.Wrong:
		span.Text, span.Ink = "× "+span.Text, picture.Wrong
	}
	return span
}

func (x *exercise) close(lead ui.Span) {
	x.closed, x.refused = true, nil
	x.message = ui.Prose{lead, {Text: " " + x.part().Solution().Working}}
	x.then()
}

func (x *exercise) hint() {
	hints := x.part().Solution().Hints
	x.hints = x.hints%len(hints) + 1
	x.message = ui.Prose{{Text: fmt.Sprintf("Hint %d of %d.", x.hints, len(hints)), Strong: true}, {Text: " " + hints[x.hints-1]}}
}

func (a *App) giveUp(x *exercise) {
	a.attempt(x, nil)
	if x.exam {
		x.then()
		return
	}
	x.close(ui.Span{Text: "The answer:", Strong: true})
}

// answerControls are the boxes or options, and the buttons that go with them.
func (a *App) answerControls(x *exercise) []ui.Control {
	check := button("check", "Check", func() { a.check(x) }).With(ui.Primary | ui.Default)
	if x.exam {
		check.Label = "Submit"
		skip := button("skip", "Skip", func() { a.giveUp(x) })
		if x.earlier() != nil {
			skip = button("skip", "Keep", func() { x.record(nil); x.then() })
		}
		return append(a.inputs(x), check, skip.With(ui.Trailing))
	}
	help := row("help", "", button("hint", "Hint", x.hint), button("show", "Show me", func() { a.giveUp(x) }))
	return append(a.inputs(x), check, help.With(ui.Trailing))
}

func (a *App) inputs(x *exercise) []ui.Control {
	part, trace := x.part(), x.Question.Trace
	var controls []ui.Control
	for i, option := range part.Options {
		label, at := option.Label, slices.Index(x.picked, int64(i))
		if part.Form == quiz.InOrder && at >= 0 {
			label = fmt.Sprintf("%d. %s", at+1, label)
		}
		control := button("option-"+strconv.Itoa(i), label, func() { x.toggle(int64(i)) })
		controls = append(controls, control.With(ui.Toggles).When(at >= 0, ui.Pressed))
	}
	if controls != nil {
		return []ui.Control{row("options", part.Prompt, controls...)}
	}
	if part.Unit != "" { // a number pad has no minus sign and no units
		box := ui.Control{Kind: ui.Field, Key: entryKey(0), Label: "Answer in " + part.Unit, Value: x.entries[0], Max: 9, Style: ui.Live, Do: func(typed string) { x.entries[0] = typed }}
		if box = box.When(x.refused != nil, ui.Invalid); part.Form == quiz.Number {
			return []ui.Control{text("unit", ui.Plain(part.Unit)), box.With(ui.Numeric)}
		}
		return []ui.Control{box, text("unit", ui.Plain(part.Unit))}
	}
	name := trace.Label(part.Event)
	controls = append(controls, text("answer-name", ui.Prose{{Text: name + " =", Strong: true}}))
	for i, entry := range x.entries {
		box := ui.Control{Kind: ui.Field, Key: entryKey(i), Label: "Lamport stamp of " + name, Value: entry, Max: 5, Style: ui.Live}
		if part.Form == quiz.Vector {
			box.Label, box.Max, box.Style = trace.ProcessName(i), 2, ui.Live|ui.Captioned
		}
		box.Do = func(typed string) { a.typeInto(x, i, typed) }
		negative := part.Form == quiz.Number && trace.Lamport(0) < 0 // a number pad has no minus sign
		controls = append(controls, box.When(!negative, ui.Numeric).When(x.refused != nil, ui.Invalid))
	}
	return controls
}

// longFeedback is the room kept for feedback, which cannot be measured from the real text without leaking it.
var longFeedback = []ui.Prose{ui.Plain(strings.Repeat("nnnn ", 18))}

// tapOption lets a tap on an event stand for its option.
func (x *exercise) tapOption(e int) {
	for i, option := range x.part().Options {
		if option.Event == e && e != engine.None && !x.closed {
			x.toggle(int64(i))
		}
	}
}
