package assets_test

import (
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
		if s.Title != lesson.Title || s.Intro == "" {
			t.Errorf("%s needs a title on its first line, and an intro", lesson.Name)
		}
		if lamports, vectors := s.Claims.Count(); !s.Simulated && lamports+vectors < s.Trace.Len() || s.Check().Errors > 0 {
			t.Errorf("%s needs a right claim for every event: %+v", lesson.Name, s.Check().Findings)
		}
	}
}

// Append only: links hold these names.
func TestLessonNamesStay(t *testing.T) {
	for _, name := range []string{
		"first-tick", "receive-jumps", "there-and-back", "causal-chain", "lamport-limits", "vectors", "different-rates", "lamport-1978", "lost-and-late", "mailboxes",
		"drift", "before-it-was-sent", "how-often", "cristian", "lopsided-delay", "slew", "active-server", "berkeley",
		"berkeley-outlier", "global-average", "local-average", "ntp", "internal-external", "server-dies", "no-server", "hybrid-clocks",
		"shared-disk", "lamport-mutex", "ricart-agrawala", "causal-broadcast", "total-order", "snapshot",
	} {
		if _, ok := assets.FindLesson(name); !ok {
			t.Errorf("the lesson %s is gone", name)
		}
	}
}
