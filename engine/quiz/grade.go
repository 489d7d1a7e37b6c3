package quiz

import (
	"cmp"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
)

// Mistake is a known misconception.
type Mistake struct {
	Code   string // stable
	Name   string
	Advice string // for the student; it does not give the answer away
}

// Outcome is how an answer stands to the key.
type Outcome int

// The outcomes.
const (
	Unanswered Outcome = iota
	Wrong
	Carried // not the key, but it follows correctly from an earlier slip
	Right
)

// Verdict is the grade of one part.
type Verdict struct {
	Outcome Outcome
	Mistake *Mistake // of a wrong answer, if exactly one misconception fits
}

// EarnsMark reports whether the answer counts. A slip costs its mark only once.
func (v Verdict) EarnsMark() bool { return v.Outcome >= Carried }

// Judgement returns the verdict on an answer as a short sentence.
func (v Verdict) Judgement(part *Part, answer Answer) string {
	switch v.Outcome {
	case Right:
		return "Right."
	case Carried:
		return part.Format(answer) + " follows from an earlier slip, so it keeps its mark."
	case Wrong:
		return "“" + part.Format(answer) + "” is wrong."
	default:
		return "Not answered."
	}
}

// suspect is a misconception, applied to the right earlier stamps or to the student's own.
type suspect struct {
	mistake     *mistakes.Mistake
	fromOwnWork bool
}

// Grade judges the answers to the first parts of a question. Where several
// misconceptions give the same wrong answer, one is named only if it alone
// also gives all of the student's other answers.
func (q *Question) Grade(answers []Answer) []Verdict { return q.grade(answers, false) }

// grade takes no account of earlier slips if they were corrected before the student went on.
func (q *Question) grade(answers []Answer, corrected bool) []Verdict {
	answers = answers[:min(len(answers), len(q.Parts))]
	verdicts := make([]Verdict, len(answers))
	fitting := make([][]suspect, len(answers))
	refuted := map[suspect]bool{}
	theirs := q.studentStamps(answers)
	for i, answer := range answers {
		part := &q.Parts[i]
		if !part.accepts(answer) {
			continue
		}
		guesses, followed := map[bool][]guess{false: part.guesses()}, part.Key
		if part.Event != engine.None && !corrected {
			followed, guesses[true] = q.derive(part.Event, theirs)
		} else if part.follow != nil && !corrected && q.Parts[0].accepts(answers[0]) {
			followed = part.follow(answers)
		}
		switch {
		case slices.Equal(answer, part.Key):
			verdicts[i].Outcome = Right
		case slices.Equal(answer, followed):
			verdicts[i].Outcome = Carried
		default:
			verdicts[i].Outcome = Wrong
		}
		fits := map[suspect]bool{}
		for fromOwnWork, list := range guesses {
			for _, g := range list {
				s := suspect{g.Mistake, fromOwnWork}
				fits[s] = fits[s] || slices.Equal(g.Answer, answer)
			}
		}
		for s, fit := range fits {
			if fit {
				fitting[i] = append(fitting[i], s)
			} else if part.Event == engine.None || q.Trace.Receives(part.Event) > 0 { // a plain event says nothing about receives
				refuted[s] = true
			}
		}
	}
	for i, suspects := range fitting {
		if verdicts[i].Outcome == Wrong {
			verdicts[i].Mistake = cmp.Or(onlyMistake(suspects, nil), onlyMistake(suspects, refuted))
		}
	}
	return verdicts
}

func onlyMistake(suspects []suspect, refuted map[suspect]bool) *Mistake {
	var only *mistakes.Mistake
	for _, s := range suspects {
		if refuted[s] {
			continue
		}
		if only != nil && only != s.mistake {
			return nil
		}
		only = s.mistake
	}
	if only == nil {
		return nil
	}
	return new(Mistake(*only))
}

// studentStamps returns the stamps that the student has in mind: their answers,
// the given ones, and for other events whatever follows from those.
func (q *Question) studentStamps(answers []Answer) func(e int) Answer {
	stamps := map[int]Answer{}
	firstSlip := -1
	for i, answer := range answers {
		if part := &q.Parts[i]; part.Event != engine.None && part.accepts(answer) {
			if stamps[part.Event] = answer; firstSlip < 0 && !slices.Equal(answer, part.Key) {
				firstSlip = part.Event
			}
		}
	}
	for _, g := range q.Given {
		stamps[g.Event] = g.Stamp
	}
	var stampOf func(e int) Answer
	stampOf = func(e int) Answer {
		if stamps[e] == nil {
			// The right stamp stands in while this one is derived, as a guess may look ahead to it.
			if stamps[e] = q.Stamp(e); firstSlip >= 0 && e > firstSlip && len(q.Parts) > 1 {
				stamps[e], _ = q.derive(e, stampOf)
			}
		}
		return stamps[e]
	}
	return stampOf
}

// accepts reports whether an answer has the part's form.
func (p *Part) accepts(a Answer) bool {
	if a == nil || p.Form != AllOf && len(a) != len(p.Key) {
		return false
	}
	for i, value := range a {
		if value < -engine.MaxClock || value > engine.MaxClock {
			return false
		}
		if p.Options != nil && (value < 0 || value >= int64(len(p.Options)) || slices.Contains(a[:i], value)) {
			return false
		}
	}
	return p.Form != AllOf || slices.IsSorted(a)
}

// exposes returns the codes of the misconceptions that would cost a mark on the question.
func (q *Question) exposes() map[string]bool {
	codes := map[string]bool{}
	for _, part := range q.Parts {
		for _, g := range part.guesses() {
			if !slices.Equal(g.Answer, part.Key) {
				codes[g.Mistake.Code] = true
			}
		}
	}
	return codes
}
