package listing

import (
	"bufio"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
)

type jsonQuestion struct {
	ID          string       `json:"id"`
	Kind        string       `json:"kind"`
	Level       int          `json:"level"`
	Task        string       `json:"task"`
	Conventions string       `json:"conventions"`
	Scenario    string       `json:"scenario,omitempty"`
	Given       []jsonGiven  `json:"given,omitempty"`
	Blanks      []jsonBlank  `json:"blanks,omitempty"`
	Choices     []jsonChoice `json:"choices,omitempty"`
}

type jsonGiven struct {
	Event string `json:"event"`
	Name  string `json:"name"`
	Stamp any    `json:"stamp"`
}

type jsonBlank struct {
	Event   string `json:"event"`
	Name    string `json:"name"`
	Answer  any    `json:"answer"`
	Working string `json:"working"`
}

type jsonChoice struct {
	Prompt  string     `json:"prompt"`
	Events  []string   `json:"events,omitempty"`
	Stamps  []string   `json:"stamps,omitempty"`
	Names   []string   `json:"names,omitempty"`
	Cut     engine.Cut `json:"cut,omitempty"`
	Pick    string     `json:"pick"`
	Options []string   `json:"options,omitempty"`
	Answer  []string   `json:"answer"`
	Working string     `json:"working"`
}

var pickWords = map[quiz.Form]string{quiz.OneOf: "one", quiz.AllOf: "all", quiz.InOrder: "order", quiz.Amount: "amount", quiz.Number: "number"}

// Questions prints questions and their keys as JSON, one on each line.
func Questions(w *bufio.Writer, settings quiz.Settings, questions []*quiz.Question) error {
	out := jsonStream{w: w}
	var seed *uint64
	if settings.ID == "" {
		seed = &settings.Seed
	}
	out.value(`{"seed": `, seed)
	out.open("questions")
	for _, q := range questions {
		out.item(questionAsJSON(q))
	}
	w.WriteString("]}\n")
	return out.err
}

func questionAsJSON(q *quiz.Question) jsonQuestion {
	item := jsonQuestion{ID: q.ID, Kind: q.Kind, Level: q.Level, Task: q.Task, Conventions: q.Conventions, Scenario: q.Scenario()}
	stamp := func(a quiz.Answer) any {
		if q.Vectors {
			return a
		}
		return a[0]
	}
	for _, given := range q.Given {
		item.Given = append(item.Given, jsonGiven{q.Trace.ID(given.Event), q.Trace.Label(given.Event), stamp(given.Stamp)})
	}
	for _, part := range q.Parts {
		working := part.Solution().Working
		if part.Event != engine.None {
			item.Blanks = append(item.Blanks, jsonBlank{q.Trace.ID(part.Event), q.Trace.Label(part.Event), stamp(part.Key), working})
			continue
		}
		choice := jsonChoice{Prompt: part.Prompt, Cut: part.Cut, Pick: pickWords[part.Form], Working: working}
		for _, e := range part.About {
			choice.Events = append(choice.Events, q.Trace.ID(e))
		}
		for _, card := range part.Cards {
			choice.Stamps, choice.Names = append(choice.Stamps, card.Stamp), append(choice.Names, card.Event)
		}
		for _, option := range part.Options {
			choice.Options = append(choice.Options, option.Label)
		}
		for _, value := range part.Key {
			choice.Answer = append(choice.Answer, part.Format(quiz.Answer{value}))
		}
		item.Choices = append(item.Choices, choice)
	}
	return item
}
