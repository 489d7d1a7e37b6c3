package course

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine/quiz"
)

// gap is one box or menu. A platform grades each on its own, so a vector has one for each entry.
type gap struct {
	before, after string // the words around it, which are all the label that a screen reader gets
	options       []string
	key           string
	slips         []slip
}

// slip is a wrong answer to a gap, with the mistakes that lead to it.
type slip struct {
	answer   string
	mistakes []quiz.Mistake
}

// feedback does not guess where several mistakes fit.
func (s slip) feedback() string {
	if len(s.mistakes) == 1 {
		return s.mistakes[0].Name + ". " + s.mistakes[0].Advice
	}
	var names []string
	for _, m := range s.mistakes {
		names = append(names, m.Name)
	}
	return "One of these mistakes would give that: " + strings.Join(names, "; ") + "."
}

func gapsOf(q *quiz.Question, part *quiz.Part) (gaps []gap) {
	var labels []string
	for _, option := range part.Options {
		labels = append(labels, option.Label)
	}
	slips := part.Slips()
	add := func(g gap, value func(quiz.Answer) string) {
		g.key = value(part.Key)
		for _, wrong := range slips {
			answer := value(wrong.Answer)
			switch at := slices.IndexFunc(g.slips, func(s slip) bool { return s.answer == answer }); {
			case answer == g.key:
			case at < 0:
				g.slips = append(g.slips, slip{answer, []quiz.Mistake{wrong.Mistake}})
			case !slices.Contains(g.slips[at].mistakes, wrong.Mistake):
				g.slips[at].mistakes = append(g.slips[at].mistakes, wrong.Mistake)
			}
		}
		gaps = append(gaps, g)
	}
	switch part.Form {
	case quiz.Number:
		add(gap{before: part.Unit}, func(a quiz.Answer) string { return strconv.FormatInt(a[0], 10) })
	case quiz.Amount:
		add(gap{after: part.Unit}, func(a quiz.Answer) string {
			return strings.NewReplacer("−", "-", " "+part.Unit, "").Replace(part.Format(a))
		})
	case quiz.Vector:
		for p := range part.Key {
			add(gap{before: q.Trace.ProcessName(p) + " entry of " + q.Trace.Label(part.Event) + ":"}, func(a quiz.Answer) string { return strconv.FormatInt(a[p], 10) })
		}
	case quiz.OneOf:
		add(gap{options: labels}, func(a quiz.Answer) string { return labels[a[0]] })
	case quiz.InOrder:
		for place := range part.Key {
			add(gap{before: "Place " + strconv.Itoa(place+1) + ":", options: labels}, func(a quiz.Answer) string { return labels[a[place]] })
		}
	case quiz.AllOf:
		for option, label := range labels {
			add(gap{before: label + ":", options: []string{"yes", "no"}}, func(a quiz.Answer) string {
				return map[bool]string{true: "yes", false: "no"}[slices.Contains(a, int64(option))]
			})
		}
	}
	return gaps
}

// withGaps writes a part's prompt and its gaps.
func withGaps(q *quiz.Question, part *quiz.Part, write func(gap) string) string {
	words := []string{escape(part.Prompt)}
	for _, g := range gapsOf(q, part) {
		words = append(words, `<span style="white-space:nowrap">`+strings.TrimSpace(escape(g.before)+" "+write(g)+" "+escape(g.after))+"</span>")
	}
	return "<p>" + strings.Join(words, " ") + "</p>"
}
