package scene

import (
	"math"
	"testing"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
)

// nearMisses counts the arrows from one outer lane to the other that pass close to an event of the middle one.
func nearMisses(t *Timeline, columns float64) (count int) {
	for m := range t.trace.Messages() {
		message := t.trace.Message(m)
		for e := range t.trace.Len() {
			spans := t.trace.Ref(message.From).Process+message.Target == 2 && message.To != engine.None
			if spans && t.trace.Ref(e).Process == 1 && math.Abs(t.events[e]-(t.events[message.From]+t.events[message.To])/2) < columns {
				count++
			}
		}
	}
	return count
}

func TestAQuestionsArrowsKeepClearOfOtherEvents(t *testing.T) {
	questions, err := quiz.NewSet(quiz.Settings{Kind: "vector", Level: 3, Count: 200, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	before, after := 0, 0
	for _, q := range questions {
		plain, untangled := NewTimeline(q.Trace), NewQuestionTimeline(q.Trace)
		if !plain.allows(untangled.events) || untangled.end > plain.end+0.46 {
			t.Fatalf("%s has the columns %v", q.ID, untangled.events)
		}
		before, after = before+nearMisses(plain, 0.38), after+nearMisses(untangled, 0.38)
	}
	if t.Log(before, after); after > before/3 {
		t.Errorf("%d near misses are left of %d", after, before)
	}
}
