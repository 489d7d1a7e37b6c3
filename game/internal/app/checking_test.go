package app_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

const twoSlips = `P1 internal event at time 1
P1 sent to P2 at time 2
P2 received from P1 at time 2
P2 internal event at time 3
P1 internal event at time 9
P1 crashed badly 12`

func inked(a *app.App, ink picture.Ink) (texts []string) {
	for _, s := range shapes(a) {
		if s.Kind == picture.Text && s.Fill == ink {
			texts = append(texts, s.Text)
		}
	}
	return texts
}

func TestALogOpensAtItsFirstErrorAndMarksWrongStamps(t *testing.T) {
	a := open("")
	a.Open("lab.txt", []byte(twoSlips))
	if text := said(a); step(t, a) != "3" || !strings.Contains(text, "given as 2, but should be 3: max(0, 2) + 1 = 3") || !strings.Contains(text, "Line 3: P2 received from P1") {
		t.Errorf("step %s says %q", step(t, a), text)
	}
	if caption := a.View().Caption.String(); !strings.HasPrefix(caption, "× 2 errors. 1 warning") {
		t.Errorf("the caption is %q", caption)
	}
	if a.Do("forward", ""); !strings.Contains(said(a), "given as 3, which follows from") {
		t.Errorf("an inherited slip: %q", said(a))
	}
	if a.Do("next-error", ""); step(t, a) != "5" || !slices.Equal(inked(a, picture.Wrong), []string{"2", "9"}) || !slices.Equal(inked(a, picture.Muted), []string{"3"}) {
		t.Errorf("step %s strikes out %q in red and %q in grey", step(t, a), inked(a, picture.Wrong), inked(a, picture.Muted))
	}
	if a.Do("more", ""); !strings.Contains(control(t, a, "finding-2-text").Prose.String(), "Line 6: This looks like a record") || !a.Key("e") || step(t, a) != "3" {
		t.Errorf("the third finding is %q, and E goes to step %s", control(t, a, "finding-2-text").Prose, step(t, a))
	}
	a.Open("v.lanes", []byte("A: a b\nclaim A: (1) (7)"))
	placeOf(t, a, "(7)")
}

// longLog has 40 quiet events on a, a message to b, 40 quiet events there, and one on c.
func longLog() []byte {
	var b strings.Builder
	for i := 1; i <= 41; i++ {
		fmt.Fprintf(&b, "a {\"a\":%d}\nwork %d\nb {\"a\":41,\"b\":%d}\nWork %d\n", i, i, i, i+100)
	}
	return []byte(b.String() + "c {\"c\":1}\nalone\n")
}

func TestSearchingHidingFoldingAndTheOverview(t *testing.T) {
	a := open("")
	a.Open("long.log", longLog())
	a.Do("more", "")
	a.Do("search", " WORK 14")
	if a.Do("match-next", ""); !strings.HasSuffix(said(a), "Line 159: Work 140") || control(t, a, "matches").Prose.String() != "Match 2 of 3." {
		t.Errorf("%q, %v", said(a), control(t, a, "matches").Prose)
	}
	a.Do("lane-2", "")
	a.Do("fold", "")
	a.Key("Home")
	var steps []string
	for range 4 {
		a.Do("forward", "")
		steps = append(steps, said(a)[strings.LastIndex(said(a), ":")+2:])
	}
	if want := []string{"work 40", "work 41", "Work 101", "Work 141"}; !slices.Equal(steps, want) {
		t.Errorf("stepped through %q, want %q", steps, want)
	}
	settle(a)
	placeOf(t, a, "40 events")
	placeOf(t, a, "(41,41,0)")
	address, _ := a.Address()
	if again := open(address); !slices.Equal(shapes(again), shapes(a)) || slices.Contains(inked(a, picture.Paper), "c") {
		t.Errorf("c is still shown, or %s shows another picture", address)
	}
	a.Key("Home")
	a.Do("play", "")
	if a.Tick(time.Second); step(t, a) == "1" {
		t.Error("playback waits at a folded event")
	}
	if a.Do("search", "alone"); !slices.Contains(inked(a, picture.Paper), "c") {
		t.Error("a match on a hidden process stays hidden")
	}
	a.Do("fold", "")
	if tap(a, picture.Point{X: 899, Y: 325}); step(t, a) != "83" {
		t.Errorf("the end of the overview is step %s", step(t, a))
	}
}

func TestPastingJoiningAndSavingACopy(t *testing.T) {
	a := open("")
	a.Do("lesson", "?")
	a.Do("pasted", "A ! 1\nB ? 2")
	a.Do("open-pasted", "")
	if a.Do("pattern", `(?<host>\w) . (?<lamport>\d)`); !strings.HasPrefix(a.View().Caption.String(), "× 1 error") {
		t.Errorf("with a pattern: %q", a.View().Caption)
	}
	a.OpenFiles([]scenario.File{{Name: "a.log", Data: []byte(`a {"a":1}`)}, {Name: "b.log", Data: []byte(`b {"a":1,"b":1}`)}})
	a.Key("End")
	a.Do("more", "")
	a.Effects()
	a.Do("save-table", "")
	if effects := a.Effects(); len(effects) != 1 || effects[0].Kind != app.Export || !strings.Contains(string(effects[0].Data), `b,receive,m1,,2,"[1,1]"`) || !strings.HasSuffix(said(a), "Line 1 of b.log") {
		t.Errorf("%q, %+v", said(a), effects)
	}
	if a.Do("panel-draw", ""); a.FileName() != "" || a.TakesPaste("a\nb") {
		t.Errorf("a drawing of a log would be saved over %q, or lost to a paste", a.FileName())
	}
}

func TestAPastedTextStaysToBeMended(t *testing.T) {
	a := open("")
	for _, text := range []string{"0 S 1 1\n1 R 0 2", "P1 internal event at time 1\nP1 internal event at time 1"} {
		a.Do("lesson", "?")
		a.Do("pasted", text)
		a.Do("open-pasted", "")
		_, failed := a.View().Find("problem-0")
		if a.Do("lesson", "?"); control(t, a, "pasted").Value != text || failed != strings.HasPrefix(text, "0") {
			t.Errorf("%q became %q; it failed: %v", text, control(t, a, "pasted").Value, failed)
		}
	}
}
