package assets_test

import (
	"slices"
	"testing"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

// A drawn lesson claims every stamp, worked out apart from the engine, so a lesson cannot teach a wrong number unnoticed.
func TestLessonsGiveTheStampsThatTheyClaim(t *testing.T) {
	for _, lesson := range assets.Lessons() {
		s, err := scenario.Parse([]byte(lesson.Text), scenario.Options{Name: lesson.Name})
		if err != nil {
			t.Fatal(err)
		}
		if s.Title != lesson.Title || s.Intro == "" || !s.Simulated && len(s.Claims) < s.Trace.Len() {
			t.Errorf("%s needs a title on its first line, an intro and a claim for every event", lesson.Name)
		}
		for _, c := range s.Claims {
			if c.Vector == nil && c.Lamport != s.Trace.Lamport(c.Event) || c.Vector != nil && !slices.Equal(c.Vector, s.Trace.Vector(c.Event)) {
				t.Errorf("%s:%d: the claim for %s is wrong", lesson.Name, c.Line, s.Trace.Label(c.Event))
			}
		}
	}
}

// Append only: links hold these names.
func TestLessonNamesStay(t *testing.T) {
	for _, name := range []string{
		"first-tick", "receive-jumps", "there-and-back", "causal-chain", "lamport-limits", "vectors", "different-rates", "lamport-1978", "lost-and-late", "mailboxes",
		"drift", "before-it-was-sent", "how-often", "cristian", "lopsided-delay", "slew", "active-server", "berkeley",
		"berkeley-outlier", "global-average", "local-average", "ntp", "internal-external", "server-dies", "no-server", "hybrid-clocks",
	} {
		if _, ok := assets.FindLesson(name); !ok {
			t.Errorf("the lesson %s is gone", name)
		}
	}
}
