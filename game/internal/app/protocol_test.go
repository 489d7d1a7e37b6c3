package app_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/game/internal/picture"
)

func TestEachProtocolLessonBreaksAndIsFixedOnTheSameSeed(t *testing.T) {
	for _, lesson := range []string{"shared-disk", "lamport-mutex", "ricart-agrawala", "causal-broadcast", "total-order", "snapshot"} {
		a := open("lesson=" + lesson)
		seed := control(t, a, "seed").Value
		a.Do("more", "")
		a.Do("go-to-breach", "")
		blames := slices.ContainsFunc(shapes(a), func(s picture.Shape) bool { return s.Stroke == picture.Wrong })
		if !strings.Contains(said(a), "Broken.") || !strings.Contains(a.View().Caption.String(), "broken") || !blames {
			t.Errorf("%s, off: %q; blames an event: %v", lesson, said(a), blames)
		}
		at := control(t, a, "position").Value
		if a.Do("position", "9999"); control(t, a, "position").Value != at && !strings.Contains(said(a), "Broken at step "+at+".") {
			t.Errorf("%s, at the end, does not point back to step %s: %q", lesson, at, said(a))
		}
		a.Do("algorithm", "on")
		a.Do("position", "9999")
		address, _ := a.Address()
		if !strings.Contains(said(a), "It holds.") || control(t, a, "seed").Value != seed || said(open(address)) != said(a) {
			t.Errorf("%s, on: %q at %s", lesson, said(a), address)
		}
	}
}

func TestTakingAnAssumptionAwayAndSearching(t *testing.T) {
	a := open("lesson=snapshot&algorithm=on")
	a.Do("more", "")
	if a.Do("find-break", ""); !strings.HasPrefix(control(t, a, "searched").Prose.String(), "None of the next") {
		t.Errorf("with every assumption: %v", control(t, a, "searched").Prose)
	}
	a.Do("tune-channels", "unordered")
	if a.Do("find-break", ""); !strings.Contains(said(a), "Broken") {
		t.Errorf("without FIFO: %q", said(a))
	}
	a = open("lesson=ricart-agrawala&algorithm=on&loss=50&at=end")
	if !strings.Contains(said(a), "Stalled.") || !strings.Contains(said(a), "waits for a reply from") {
		t.Errorf("with loss: %q", said(a))
	}
}

func TestTheBoardShowsQueuesAndAcknowledgementsCanBeDimmed(t *testing.T) {
	placeOf(t, open("lesson=causal-broadcast&algorithm=on&at=4"), "reply needs question")
	placeOf(t, open("lesson=lamport-mutex&algorithm=on&at=end"), "release: 6")
	faded := func(address string) int {
		return len(slices.DeleteFunc(shapes(open(address)), func(s picture.Shape) bool { return s.Kind != picture.Arrowhead || s.Fade == 0 }))
	}
	if plain, dim := faded("lesson=total-order&algorithm=on&at=end"), faded("lesson=total-order&algorithm=on&at=end&dim"); plain != 0 || dim != 2 {
		t.Errorf("%d and %d arrows are faint, want 0 and 2", plain, dim)
	}
}
