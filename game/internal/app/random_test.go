package app_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

var (
	walks   = flag.Uint64("walks", 50, "how many random runs of actions")
	actions = flag.Int("actions", 300, "how many actions in each")
)

func operable(controls ...[]ui.Control) (all []ui.Control) {
	for _, c := range slices.Concat(controls...) {
		if c.Do != nil {
			all = append(all, c)
		}
		all = append(all, operable(c.Children)...)
	}
	return all
}

func TestRandomUseNeverStrandsTheUser(t *testing.T) {
	starts := []string{
		"", "quiz", "quiz=mixed&count=2&seed=1&exam", "lesson=mailboxes&predict=all", "text=A:", "text=oops", "src=x", "draw", "lesson=lamport-1978&draw", "lesson=mailboxes&explore", "text=A:&explore=order",
		"lesson=ntp", "lesson=server-dies&at=end", "quiz=berkeley&exam", "text=simulate drift%0Acrash P1 at=0s",
		"lesson=lamport-mutex&algorithm=on", "lesson=snapshot&loss=20", "lesson=shared-disk&play&loop", "quiz=holdback&level=3", "quiz=snapshot&count=2&once", "quiz=mutex&practice",
		withText(twoSlips), withText(string(longLog())) + "&fold&play", withText("=== 1 ===\na {\"a\":2}\n=== 2 ===\nb {\"a\":1,\"b\":1}\nc {\"b\":1,\"c\":1}"), withText("A: a b\nB:\nclaim A: (1,0) (7,7)"),
	}
	for seed := range *walks {
		r, a := rand.New(rand.NewPCG(seed, 1)), open(starts[seed%uint64(len(starts))])
		a.Do("more", "")
		for range *actions {
			v := a.View()
			controls := operable(v.Header, v.Stage.Form, v.Bar, v.Bar, v.Panels)
			if len(controls) == 0 || r.IntN(25) == 0 {
				controls = operable(v.Toolbar)
			}
			c := controls[r.IntN(len(controls))]
			value := []string{"", "1", "2,0", "1 1 1", "-3", "x"}[r.IntN(6)]
			if c.Options != nil {
				value = c.Options[r.IntN(len(c.Options))].Value
			}
			switch r.IntN(8) {
			case 0:
				a.Key([]string{" ", "End", "Home", "ArrowRight", "ArrowLeft", "-", "Escape", "n", "m", "Enter", "Delete", "e", "Undo"}[r.IntN(13)])
			case 1:
				a.Press(picture.Point{X: r.Float64() * 500, Y: r.Float64() * 330})
				if r.IntN(2) == 0 {
					a.Drag(picture.Point{X: r.Float64() * 500, Y: r.Float64() * 330})
				}
				if r.IntN(8) > 0 {
					a.Release()
				}
			case 2:
				a.Resize(200+r.Float64()*900, 100+r.Float64()*500, 1)
			default:
				a.Do(c.Key, value)
			}
			if r.IntN(150) == 0 {
				a.Open("dropped.log", [][]byte{longLog(), []byte(twoSlips), nil}[r.IntN(3)])
			}
			a.Effects()
			a.Address()
			a.Tick(time.Duration(r.IntN(400)) * time.Millisecond)
			if html := everything(a); a.View().Title == "" || strings.Contains(html, "%!") {
				t.Fatalf("seed %d: %s", seed, html)
			}
		}
	}
}
