// Package quiz makes questions about clocks from seeds, grades the answers, and
// names the misconception behind a wrong one.
//
// An id brings its question back in every later version. So what a kind draws
// from its stream, and in which order, must never change.
package quiz

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
)

// Question is a diagram and one or more parts, each worth a mark.
type Question struct {
	ID          string
	Kind        string
	Level       int
	Task        string // what to do, in a sentence
	Conventions string
	Trace       *engine.Trace // nil if the question has no diagram
	Vectors     bool          // its stamps are vectors, not Lamport stamps
	Given       []Given
	Parts       []Part

	live bool // it is asked during playback, so later events have no stamps yet
}

// Given is a stamp that the diagram shows. It need not be right.
type Given struct {
	Event int
	Stamp Answer
}

// Form is how a part is answered.
type Form int

// The forms.
const (
	Number  Form = iota // a Lamport stamp, or a sum of money
	Vector              // an entry for each process
	OneOf               // one option
	AllOf               // a set of options, in rising order
	InOrder             // every option, in a sequence
	Amount              // a time or a duration, in microseconds
)

// Answer is the entries of a stamp, or the numbers of options. Nil means none was given.
type Answer []int64

// Part is one thing to answer.
type Part struct {
	Form    Form
	Prompt  string
	Event   int        // whose stamp is asked for, or engine.None
	About   []int      // the events that the prompt names
	Options []Option   // for the forms that have them
	Cut     engine.Cut // to draw across the diagram, if any
	Cards   []Card     // what stands in for a diagram
	Unit    string     // of an Amount that is typed without one; "$" for a sum of money
	Key     Answer

	// guesses gives what the misconceptions would answer, and explain the worked
	// solution and the hints. They are functions because few parts ever need them.
	guesses func() []guess
	explain func() Solution
	// follow, if set, gives the answer that follows from the student's answer to the first part.
	follow func(answers []Answer) Answer
}

// Option is something to pick.
type Option struct {
	Label string
	Event int // that it stands for, or engine.None
}

// Card is a named value, such as the stamp of an event.
type Card struct {
	Event, Stamp string
}

// Solution is the help that a part offers.
type Solution struct {
	Hints   []string // each gives away more, and none the answer
	Working string
	Chain   []int // events to light up in turn, if they prove the answer
	Cone    bool  // the past and future of the first event in About prove the answer
}

type guess = mistakes.Guess[Answer]

// Solution returns the hints and the worked answer.
func (p *Part) Solution() Solution { return p.explain() }

// Slip is a wrong answer that a misconception leads to.
type Slip struct {
	Mistake Mistake
	Answer  Answer
}

// Slips returns the wrong answers that the grader can name, given the right answers to the earlier parts.
func (p *Part) Slips() (slips []Slip) {
	for _, g := range p.guesses() {
		if p.accepts(g.Answer) && !slices.Equal(g.Answer, p.Key) {
			slips = append(slips, Slip{Mistake(*g.Mistake), g.Answer})
		}
	}
	slices.SortStableFunc(slips, func(a, b Slip) int { return strings.Compare(a.Mistake.Code, b.Mistake.Code) })
	return slips
}

// Format returns an answer as a student would write it.
func (p *Part) Format(a Answer) string {
	if a == nil {
		return "no answer"
	}
	if p.Form == Amount {
		return p.formatAmount(a)
	}
	if p.Options == nil {
		return p.Unit + formatStamp(a, p.Form == Vector)
	}
	var labels []string
	for _, option := range a {
		labels = append(labels, p.Options[option].Label)
	}
	return strings.Join(labels, ", ")
}

// Format returns a stamp of the question's kind as text.
func (q *Question) Format(stamp Answer) string { return formatStamp(stamp, q.Vectors) }

func formatStamp(stamp Answer, isVector bool) string {
	if isVector {
		return toVector(stamp).String()
	}
	return strconv.FormatInt(stamp[0], 10)
}

func toVector(a Answer) engine.Vector {
	v := make(engine.Vector, len(a))
	for i, entry := range a {
		v[i] = int(entry)
	}
	return v
}

func toAnswer[T ~int](values []T) Answer {
	a := make(Answer, len(values))
	for i, value := range values {
		a[i] = int64(value)
	}
	return a
}

// Scenario returns the diagram as the text of a drawn scenario, or "" if there is none.
func (q *Question) Scenario() string {
	trace := q.Trace
	if trace == nil {
		return ""
	}
	var b strings.Builder
	for p := range trace.Processes() {
		b.WriteString(trace.ProcessName(p) + ": " + strings.Join(laneLabels(trace, p), " ") + "\n")
	}
	var arrows []string
	for m := range trace.Messages() {
		message := trace.Message(m)
		arrows = append(arrows, strings.TrimSuffix(trace.Label(message.From)+" -> "+trace.Label(message.To)+": "+message.Label, ": ")+"\n")
	}
	slices.Sort(arrows)
	b.WriteString(strings.Join(arrows, ""))
	rules := trace.Rules()
	setting := func(keyword string, values []int64) {
		for p, value := range values {
			if p == 0 {
				b.WriteString(keyword)
			}
			b.WriteString(" " + trace.ProcessName(p) + "=" + strconv.FormatInt(value, 10))
			if p == len(values)-1 {
				b.WriteByte('\n')
			}
		}
	}
	setting("step", rules.Step)
	setting("start", rules.Start)
	if rules.CatchUp {
		b.WriteString("rule catch-up\n")
	}
	return b.String()
}

// Describe returns the diagram in words, with its given stamps and no answers.
func (q *Question) Describe() string {
	trace := q.Trace
	if trace == nil {
		return ""
	}
	if q.Given == nil {
		return trace.Outline()
	}
	given := mapped(q.Given, func(g Given) string { return trace.Label(g.Event) + " is " + q.Format(g.Stamp) })
	return trace.Outline() + " Stamps shown: " + strings.Join(given, ", ") + "."
}

func laneLabels(trace *engine.Trace, p int) []string {
	labels := make([]string, trace.LaneLen(p))
	for index := range labels {
		labels[index] = trace.Label(trace.Find(engine.Ref{Process: p, Index: index}))
	}
	return labels
}

// UsesStamps reports whether the stamps of the diagram have a bearing on the answers.
func (q *Question) UsesStamps() bool {
	return q.Trace != nil && !slices.Contains([]string{"concurrent", "cut", "orderings", "snapshot"}, q.Kind)
}
