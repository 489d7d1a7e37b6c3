package app_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/markup"
)

// everything is all that a student could see or hear: text, attributes and the picture.
func everything(a *app.App) string {
	all := markup.View(a.View(), "")
	for _, s := range shapes(a) {
		all += " " + s.Text
	}
	return all
}

func submit(a *app.App, typed string) {
	a.Do("answer-0", typed)
	a.Do("check", "")
}

func answerRightly(a *app.App, part quiz.Part) {
	for _, option := range part.Key {
		a.Do(fmt.Sprint("option-", option), "")
	}
	submit(a, part.Format(part.Key))
	a.Do("next", "")
}

func questions(t *testing.T, kind string, level, count int) []*quiz.Question {
	set, err := quiz.NewSet(quiz.Settings{Kind: kind, Level: level, Seed: 7, Count: count})
	if err != nil {
		t.Fatal(err)
	}
	return set
}

const secretRun = "start A=700 B=800\nA: a b\nB: c d\nC: f\nc -> a\nb -> d\nd -> f\nd -> A\nnote a: It is 802."

func TestPredictionWaitsAndLeaksNothing(t *testing.T) {
	a := open(withText(secretRun) + "&predict")
	a.Do("more", "")
	a.Key(" ")
	for _, secret := range []string{"802", "804", "805"} {
		for i := 0; a.Moving() && i < 10_000; i++ {
			if a.Tick(30 * time.Millisecond); strings.Contains(everything(a), secret) {
				t.Fatalf("%s shows before it is answered:\n%s", secret, everything(a))
			}
		}
		at := a.View().Status
		a.Key("End")
		a.Key(" ")
		a.Do("hint", "")
		submit(a, "many")
		a.Key("ArrowLeft")
		a.Tick(20 * time.Millisecond)
		leaked := strings.Contains(everything(a), secret)
		a.Key("End")
		if settle(a); leaked || a.View().Status != at || strings.Contains(everything(a), secret) {
			t.Fatalf("%s could be seen from %s", secret, at)
		}
		submit(a, secret)
		if !strings.HasPrefix(said(a), "Right. ") || !strings.Contains(said(a), ") + 1 = "+secret) {
			t.Fatalf("it says %q", said(a))
		}
	}
	if caption := a.View().Caption.String(); !strings.HasPrefix(caption, "Predict. 3 of 3 right.") {
		t.Errorf("an unreadable answer or a hint cost a mark: %s", caption)
	}
}

func TestPredictionNamesTheMistakeAndAsksForBothClocks(t *testing.T) {
	a := open("lesson=receive-jumps&at=9&clocks=both&predict")
	a.Key("End")
	for _, turn := range [][2]string{
		{"3", "× Not yet. You counted along the lane"}, {"5", "Right. h is max(2, 4) + 1 = 5. What is the vector at h?"},
		{"4,2,0", "× Not yet. You left out the process's own tick"}, {"9 9 9", "× “(9,9,9)” is wrong. P2 receives from P1 at h."},
	} {
		if submit(a, turn[0]); !strings.HasPrefix(said(a), turn[1]) {
			t.Fatalf("%s gave %q", turn[0], said(a))
		}
	}
}

func TestAVectorCanBeTypedOrPastedAnyWay(t *testing.T) {
	for _, typed := range []string{"4,3,0", "(4 3 0)", "[4, 3, 0]", " 4 ,3 , 0 "} {
		for _, pasted := range []bool{true, false} {
			a := open("lesson=receive-jumps&at=9&clocks=vector&predict")
			if a.Key("End"); pasted {
				a.Do("answer-1", typed)
			}
			for _, r := range typed {
				if key := a.View().Focus.Key; !pasted {
					a.Do(key, control(t, a, key).Value+string(r))
				}
			}
			if a.Do("check", ""); !strings.HasPrefix(said(a), "Right.") {
				t.Errorf("%q, pasted %v: %s", typed, pasted, said(a))
			}
		}
	}
}

func TestAWholeSetIsScoredAndReviewed(t *testing.T) {
	a := open("quiz=mixed&level=2&seed=7&count=9")
	parts := 0
	for i, q := range questions(t, quiz.Mixed, 2, 9) {
		for j, part := range q.Parts {
			if parts++; i == 1 && j == 0 {
				a.Do("show", "")
				a.Do("next", "")
			} else {
				answerRightly(a, part)
			}
		}
	}
	if want := fmt.Sprintf("You scored %d of %d.", parts-1, parts); said(a) != want {
		t.Fatalf("it says %q, want %q", said(a), want)
	}
	effects := a.Effects()
	if last := effects[len(effects)-1]; len(effects) != parts+1 || last.Text != "complete" || last.Detail["score"] != parts-1 {
		t.Errorf("there were %d events, the last %+v", len(effects), last)
	}
	a.Do("review-1", "")
	if got := control(t, a, "verdict-0").Prose.String(); !strings.HasPrefix(got, "Not answered. ") || !strings.Contains(got, " is max(") {
		t.Errorf("the review says %q", got)
	}
}

func TestUnansweredVectorsNeverShow(t *testing.T) {
	for _, mode := range []string{"", "&exam"} {
		a := open("quiz=vector&level=3&seed=7" + mode)
		for _, q := range questions(t, "vector", 3, 10) {
			a.Do("more", "")
			for i := range q.Parts {
				secret := q.Parts[i:]
				if mode != "" {
					secret = q.Parts
				}
				check := func() {
					for _, part := range secret {
						if strings.Contains(everything(a), part.Format(part.Key)) {
							t.Fatalf("%s%s: %s shows at part %d", q.ID, mode, part.Format(part.Key), i)
						}
					}
				}
				for range 3 {
					a.Do("hint", "")
					check()
				}
				if mode != "" {
					submit(a, "9,9,9")
					continue
				}
				a.Do("show", "")
				for secret = secret[1:]; a.Moving(); a.Tick(100 * time.Millisecond) {
					check()
				}
				a.Do("next", "")
			}
		}
		if !strings.HasPrefix(said(a), "You scored 0 of 80") {
			t.Errorf("at the end it says %q", said(a))
		}
	}
}

func TestAnExamWithholdsFeedbackAndCarriesASlipForward(t *testing.T) {
	q := questions(t, "lamport", 1, 1)[0]
	a := open("quiz=lamport&seed=7&count=1&exam")
	stamps := map[int]int64{-1: 0}
	for i, part := range q.Parts {
		stamp := stamps[q.Trace.Previous(part.Event)]
		for _, m := range q.Trace.Received(part.Event) {
			stamp = max(stamp, stamps[m.From])
		}
		if stamps[part.Event] = stamp + 1; i == 0 {
			stamps[part.Event] = 20
		}
		if found := regexp.MustCompile(`.{20}(Right|wrong|Not yet|Hint|Show me).{20}`).FindString(everything(a)); found != "" {
			t.Fatalf("the exam gives feedback: %s", found)
		}
		submit(a, fmt.Sprint(stamps[part.Event]))
	}
	if said(a) != "You scored 7 of 8." || a.Effects()[0].Detail["correct"] != nil {
		t.Errorf("it says %q", said(a))
	}
}

func TestEveryQuestionFitsAPhone(t *testing.T) {
	for level, height := range map[int]float64{1: 380, 2: 420, 3: 460} {
		for _, q := range questions(t, quiz.Mixed, level, 270) {
			a := open("id=" + q.ID)
			if a.Resize(342, height, 1); a.View().Stage.Scrolls.Length() > 0.5 {
				t.Errorf("%s has %v out of view", q.ID, a.View().Stage.Scrolls)
			}
		}
	}
}

func TestLinksBringQuizzesBack(t *testing.T) {
	for _, address := range []string{"quiz=vector", "quiz=order&level=3&name=Ada+L&exam", "quiz=" + questions(t, "wrong-stamp", 2, 1)[0].ID} {
		a := open(address)
		link, _ := a.Address()
		if a.View().Stage.Description == "" || open(link).View().Stage.Description != a.View().Stage.Description {
			t.Errorf("%s became %s, which is another question", address, link)
		}
	}
	for _, address := range []string{"quiz=nope", "quiz=lamport&level=4", "quiz=lamport&count=0", "id=v1-lamport-2-00000000"} {
		if !open(address).View().Stage.Failed {
			t.Errorf("%s is not refused", address)
		}
	}
}

func TestASlipThatWasCorrectedOnScreenIsNotCarriedForward(t *testing.T) {
	a := open("quiz=lamport&seed=7&count=1")
	submit(a, "0")
	submit(a, "1")
	for said(a) != "" && !strings.HasPrefix(said(a), "×") {
		if submit(a, "1"); strings.Contains(said(a), "keeps its mark") {
			t.Fatal(said(a))
		}
	}
}
