package quiz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

// Predict returns a question that asks for one stamp of any trace.
func Predict(trace *engine.Trace, e int, vector bool) *Question {
	q := &Question{Trace: trace, Vectors: vector, live: true}
	q.Conventions = q.stampRules()
	q.addBlank(e)
	return q
}

func (q *Question) stampRules() string {
	if q.Vectors {
		return q.Trace.DescribeVectors()
	}
	return q.Trace.DescribeLamport()
}

// Stamp returns the right stamp of an event, in the clocks that the question is about.
func (q *Question) Stamp(e int) Answer {
	if q.Vectors {
		return toAnswer(q.Trace.Vector(e))
	}
	return Answer{q.Trace.Lamport(e)}
}

func (q *Question) give(events ...int) {
	for _, e := range events {
		q.Given = append(q.Given, Given{e, q.Stamp(e)})
	}
}

func (q *Question) addBlank(e int) {
	part := Part{Form: Number, Prompt: "What is the Lamport stamp of " + q.Trace.Label(e) + "?", Event: e, About: []int{e}, Key: q.Stamp(e)}
	if q.Vectors {
		part.Form, part.Prompt = Vector, "What is the vector at "+q.Trace.Label(e)+"?"
	}
	part.guesses = func() []guess {
		_, guesses := q.derive(e, q.Stamp)
		return guesses
	}
	part.explain = func() Solution { return q.solveBlank(e) }
	q.Parts = append(q.Parts, part)
}

// fillIn gives the stamps that no message has touched, and asks for every receive
// and for some more events. The rest stay empty, as they would give those away.
func (q *Question) fillIn(stream *random.Stream, more int) *Question {
	trace := q.Trace
	touched := make([]bool, trace.Len())
	var asked, others []int
	for e := range trace.Len() {
		switch previous := trace.Previous(e); {
		case trace.Receives(e) > 0:
			touched[e], asked = true, append(asked, e)
		case previous != engine.None && touched[previous]:
			touched[e], others = true, append(others, e)
		default:
			q.give(e)
		}
	}
	if len(others) < more {
		return nil
	}
	random.Shuffle(stream, others)
	asked = append(asked, others[:more]...)
	slices.Sort(asked)
	for _, e := range asked {
		q.addBlank(e)
	}
	return q
}

// derive works out an event's stamp from someone's stamps for the other events,
// by the right rule and by each misconception.
func (q *Question) derive(e int, stampOf func(e int) Answer) (Answer, []guess) {
	trace, previous := q.Trace, q.Trace.Previous(e)
	var sent, later []Answer
	var senders []int
	for _, m := range trace.Received(e) {
		sent, senders = append(sent, stampOf(m.From)), append(senders, trace.Ref(m.From).Process)
	}
	for _, event := range mistakes.LaterSenderEvents(trace, e) {
		if stamp := stampOf(event); stamp != nil && (event < e || !q.live) {
			later = append(later, stamp)
		}
	}
	var guesses []guess
	if q.Vectors {
		d := trace.DeriveVector(e)
		if d.Sent = mapped(sent, toVector); previous != engine.None {
			d.Own = toVector(stampOf(previous))
		}
		for _, g := range mistakes.Vector(d, senders, mapped(later, toVector)) {
			guesses = append(guesses, guess{Mistake: g.Mistake, Answer: toAnswer(g.Answer)})
		}
		return toAnswer(d.Stamp()), guesses
	}
	number := func(a Answer) int64 { return a[0] }
	d := trace.DeriveLamport(e)
	if d.Sent = mapped(sent, number); previous != engine.None {
		d.Own += stampOf(previous)[0] - trace.Lamport(previous)
	}
	for _, g := range mistakes.Lamport(d, mapped(later, number)) {
		guesses = append(guesses, guess{Mistake: g.Mistake, Answer: Answer{g.Answer}})
	}
	return Answer{d.Stamp()}, guesses
}

// stampsByHabit returns, for each misconception about receives, the stamps of someone who follows it throughout.
func (q *Question) stampsByHabit() map[*mistakes.Mistake][]Answer {
	habits := map[*mistakes.Mistake][]Answer{}
	for _, habit := range mistakes.All() {
		stamps, applies := make([]Answer, q.Trace.Len()), false
		for e := range stamps {
			var guesses []guess
			stamps[e], guesses = q.derive(e, func(other int) Answer {
				if other >= e {
					return nil
				}
				return stamps[other]
			})
			for _, g := range guesses {
				if g.Mistake == habit && q.Trace.Receives(e) > 0 {
					stamps[e], applies = g.Answer, true
				}
			}
		}
		if applies {
			habits[habit] = stamps
		}
	}
	return habits
}

func mapped[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func (q *Question) solveBlank(e int) Solution {
	trace := q.Trace
	name, process := trace.Label(e), trace.ProcessName(trace.Ref(e).Process)
	lamport := trace.DeriveLamport(e)
	arithmetic, own := lamport.String(), fmt.Sprint(lamport.Own)
	if q.Vectors {
		d := trace.DeriveVector(e)
		arithmetic, own = d.String(), d.Own.String()
	}
	s := Solution{Working: name + " is " + arithmetic + "."}
	var senders, carried []string
	for _, m := range trace.Received(e) {
		senders, carried = append(senders, trace.Label(m.From)), append(carried, q.Format(q.Stamp(m.From)))
	}
	if senders == nil {
		s.Hints = []string{name + " receives nothing, so only " + process + "'s own clock counts."}
	} else {
		s.Hints = []string{
			name + " is a receive. You need " + process + "'s clock just before it, and the stamp of " + strings.Join(senders, " and ") + ".",
			process + "'s clock is " + own + ", and what arrives carries " + strings.Join(carried, " and ") + ".",
		}
	}
	if sum, _, ok := strings.Cut(arithmetic, " = "); ok {
		s.Hints = append(s.Hints, "Work out "+sum+".")
	}
	return s
}
