// Package terminal asks a quiz in plain text, a line at a time.
package terminal

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
)

type asker struct {
	session *quiz.Session
	exam    bool
	in      *bufio.Reader
	out     io.Writer
}

// Quiz asks until the questions or the input end, and then gives the score.
func Quiz(settings quiz.Settings, progress *quiz.Progress, in io.Reader, out io.Writer) error {
	session, err := quiz.Start(settings, progress)
	if err != nil {
		return err
	}
	if session.Finished() {
		session.Restart()
	}
	a := asker{session, session.Settings().Exam, bufio.NewReader(in), out}
	if settings.ID == "" && !settings.Practice {
		a.say("Seed %d.", settings.Seed)
	}
	if a.exam {
		a.say(`Type an answer, or "skip", "back" or "quit".`)
	} else {
		a.say(`Type an answer, or "hint", "show" or "quit".`)
	}
	var shown *quiz.Question
	for going := true; going && !session.Finished(); going = a.askPart() {
		if now := session.Now(); now.Question != shown {
			shown = now.Question
			a.present(now)
		}
	}
	a.conclude()
	return nil
}

func (a *asker) say(format string, args ...any) { fmt.Fprintf(a.out, format+"\n", args...) }

func (a *asker) present(now quiz.Position) {
	q, of := now.Question, ""
	if a.session.Len() > 0 {
		of = fmt.Sprintf(" of %d", a.session.Len())
	}
	a.say("\nQuestion %d%s (%s)\n%s\n%s\n", now.Number, of, q.ID, q.Task, q.Conventions)
	if q.Trace != nil {
		a.draw(q)
	}
	for i, answer := range now.Answers[:now.Part] {
		a.say("Earlier: %s %s", q.Parts[i].Prompt, q.Parts[i].Format(answer))
	}
}

// draw gives each process a column, with time running down.
func (a *asker) draw(q *quiz.Question) {
	trace, stamps := q.Trace, map[int]string{}
	for _, given := range q.Given {
		stamps[given.Event] = " = " + q.Format(given.Stamp)
	}
	for _, part := range q.Parts {
		stamps[part.Event] = " = ?"
	}
	var drawing strings.Builder
	w := tabwriter.NewWriter(&drawing, 0, 0, 3, ' ', 0)
	row := func(cell func(p int) string) {
		for p := range trace.Processes() {
			fmt.Fprint(w, "\t", cell(p))
		}
		fmt.Fprintln(w)
	}
	row(trace.ProcessName)
	for e := range trace.Len() {
		text := trace.Label(e) + stamps[e]
		for _, m := range trace.Received(e) {
			text += ", " + strings.TrimSpace(m.Label+" from "+trace.Label(m.From))
		}
		for _, m := range trace.Sent(e) {
			text += ", " + strings.TrimSpace(m.Label+" to "+trace.Label(m.To))
		}
		row(func(p int) string {
			if p == trace.Ref(e).Process {
				return text
			}
			return "|"
		})
	}
	_ = w.Flush() // a strings.Builder cannot fail
	a.say("%s", drawing.String())
}

func (a *asker) prompt(part *quiz.Part) {
	for _, card := range part.Cards {
		a.say("  %s: %s", card.Event, card.Stamp)
	}
	a.say("%s", part.Prompt)
	var labels []string
	for i, option := range part.Options {
		if labels = append(labels, option.Label); !part.PicksEvents() {
			a.say("  %d. %s", i+1, option.Label)
		}
	}
	if part.Form == quiz.Amount {
		a.say("  In %s, unless you give a unit.", part.Unit)
	}
	if part.Form == quiz.InOrder {
		a.say("  They are %s.", strings.Join(labels, ", "))
	}
}

// askPart reports whether the student goes on.
func (a *asker) askPart() bool {
	now := a.session.Now()
	part := &now.Question.Parts[now.Part]
	a.prompt(part)
	if now.Part < len(now.Answers) && now.Answers[now.Part] != nil {
		a.say(`You answered %s, and "skip" keeps that.`, part.Format(now.Answers[now.Part]))
	}
	for hints := 0; ; {
		fmt.Fprint(a.out, "> ")
		line, err := a.in.ReadString('\n')
		switch typed := strings.ToLower(strings.TrimSpace(line)); {
		case typed == "quit" || typed == "exit" || err != nil && typed == "":
			a.say("")
			return false
		case typed == "show" || typed == "skip":
			a.answer(nil)
			return true
		case typed == "back" && a.session.CanGoBack():
			a.session.Back()
			return true
		case (typed == "hint" || typed == "?") && a.exam:
			a.say("An exam has no hints.")
		case typed == "hint" || typed == "?":
			all := part.Solution().Hints
			hints = min(hints+1, len(all))
			a.say("Hint %d of %d. %s", hints, len(all), all[hints-1])
		default:
			answer, unreadable := part.Read(typed)
			if unreadable == nil {
				a.answer(answer)
				return true
			}
			a.say("That is not an answer yet: %v.", unreadable)
		}
	}
}

func (a *asker) answer(answer quiz.Answer) {
	if at := a.session.Answer(answer); !a.exam {
		a.say("%s\n", feedback(&at.Question.Parts[at.Part], answer, at.Verdicts()[at.Part]))
	}
}

func feedback(part *quiz.Part, answer quiz.Answer, verdict quiz.Verdict) string {
	text := verdict.Judgement(part, answer)
	if verdict.Mistake != nil {
		text += " " + verdict.Mistake.Advice
	}
	return text + " " + part.Solution().Working
}

// conclude gives away nothing about an exam that is not finished.
func (a *asker) conclude() {
	if a.exam && !a.session.Finished() {
		a.say("The exam is not finished, so there is no score yet.")
		return
	}
	for i := range a.session.Len() {
		at := a.session.Review(i)
		q, verdicts := at.Question, at.Verdicts()
		if len(verdicts) == 0 {
			break
		}
		a.say("Question %d (%s): %d of %d", at.Number, q.ID, quiz.Marks(verdicts), len(q.Parts))
		for j, verdict := range verdicts {
			if part := &q.Parts[j]; verdict.Outcome != quiz.Right && part.Event == engine.None {
				a.say("  %s %s", part.Prompt, feedback(part, at.Answers[j], verdict))
			} else if verdict.Outcome != quiz.Right {
				a.say("  %s", feedback(part, at.Answers[j], verdict))
			}
		}
	}
	marks, parts := a.session.Score()
	a.say("Score: %d of %d", marks, parts)
}
