package app_test

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// dotOf finds an event by the name beside it.
func dotOf(t testing.TB, a *app.App, name string) picture.Point {
	t.Helper()
	label, p := placeOf(t, a, name), a.Picture()
	var nearest picture.Point
	for _, s := range p.Shapes {
		if centre := s.A.Toward(s.B, 0.5).Times(p.Scale); s.Kind == picture.Box && s.Radius == 8 && centre.Sub(label).Length() < nearest.Sub(label).Length() {
			nearest = centre
		}
	}
	return nearest
}

func drag(a *app.App, from, to picture.Point) {
	a.Press(from)
	a.Drag(to)
	a.Release()
}

func choose(t testing.TB, a *app.App, key, label string) {
	t.Helper()
	for _, option := range control(t, a, key).Options {
		if option.Label == label {
			a.Do(key, option.Value)
			return
		}
	}
	t.Fatalf("%s has no option %q", key, label)
}

func expect(t *testing.T, a *app.App, want string) {
	t.Helper()
	if !strings.Contains(said(a), want) {
		t.Fatalf("it says %q, want %q", said(a), want)
	}
}

func TestPickingEventsRelatesThem(t *testing.T) {
	a := open("lesson=lamport-1978")
	a.Do("explore", "")
	tap(a, dotOf(t, a, "q4"))
	expect(t, a, "3 + 1 = 4. Its past, shaded: 4. Its future, outlined: 6. Concurrent with it, ringed: 4.")
	tap(a, dotOf(t, a, "p1"))
	expect(t, a, "After. p1 happened before q4, along p1 → q2 → q4.")
	tap(a, dotOf(t, a, "p2"))
	choose(t, a, "second", "q3")
	expect(t, a, "p2 is ahead in P's entry (2 > 1) and q3 in Q's (3 > 1). The Lamport stamps would mislead")
}

func TestACutIsDraggedJudgedAndMended(t *testing.T) {
	a := open("lesson=first-tick&explore=cut")
	drag(a, dotOf(t, a, "a").Add(picture.Point{X: 40}), dotOf(t, a, "c"))
	expect(t, a, "not consistent. Received before it, but sent after it: b → c. Nothing is in flight.")
	a.Do("nearest", "")
	expect(t, a, "The cut is consistent")
	a.Do("more", "")
	a.Do("cut-0", "2")
	a.Do("cut-1", "0")
	expect(t, a, "In flight: b → c.")
}

func TestEventsSlideIntoOneLineByTheChosenTieBreak(t *testing.T) {
	a := open("lesson=there-and-back&explore")
	start := placeOf(t, a, "g")
	a.Do("tool", "order")
	a.Tick(600 * time.Millisecond)
	between := placeOf(t, a, "g")
	settle(a)
	if end := placeOf(t, a, "g"); between == start || between == end {
		t.Errorf("g went from %v to %v without sliding", start, end)
	}
	for _, want := range []string{"aebcfgd", "eabfcgd"} {
		names := strings.Split(want, "")
		if !slices.IsSortedFunc(names, func(x, y string) int { return int(placeOf(t, a, x).X - placeOf(t, a, y).X) }) {
			t.Errorf("the events do not stand as %s", want)
		}
		expect(t, a, strings.Join(names, ", "))
		choose(t, a, "tie-break", "Ties: Server, Client")
		settle(a)
	}
	if ties := len(slices.DeleteFunc(shapes(a), func(s picture.Shape) bool { return s.Text != "tie" })); ties != 2 {
		t.Errorf("%d ties are marked, want 2", ties)
	}
}

func TestLinksHoldTheScenarioAndTheView(t *testing.T) {
	for _, address := range []string{"explore&first=c&second=B.1", "explore=cut&cut=1.2", "explore=order&ties=1", "at=3&clocks=both&time=down"} {
		a := open(withText("A: a b c # mine\nB: d e\nb -> e") + "&" + address)
		a.Do("reshuffle", "")
		settle(a)
		link, _ := a.Address()
		if again := open(link); !strings.HasPrefix(link, "z=") || again.View().Notice != "" || !reflect.DeepEqual(shapes(again), shapes(a)) {
			t.Errorf("%s became %s, which looks different", address, link)
		}
	}
	// Append only: "A: a", as Python's zlib packs it.
	expect(t, open("z=c7RSSAQA&at=1"), "A has an internal event at a.")

	var bomb bytes.Buffer
	w, _ := flate.NewWriter(&bomb, flate.BestSpeed)
	_, _ = w.Write(make([]byte, 50<<20))
	_ = w.Close()
	for packed, want := range map[string]string{"c7RS": "cut short", base64.RawURLEncoding.EncodeToString(bomb.Bytes()): "limit of 4 MB"} {
		if got := control(t, open("z="+packed), "problem-0").Prose.String(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAnEmbedCanTurnTheToolsOff(t *testing.T) {
	for address, want := range map[string]bool{"embed": true, "embed&tools=off": false} {
		a := open(address)
		a.Do("more", "")
		if _, found := a.View().Find("panel-draw"); found != want {
			t.Errorf("%s: the tools are offered: %v", address, found)
		}
	}
}

func textOf(t testing.TB, a *app.App) string { return control(t, a, "text").Value }

func TestADragTwoClicksAndTheKeyboardDrawTheSameMessage(t *testing.T) {
	for name, send := range map[string]func(a *app.App){
		"drag": func(a *app.App) { drag(a, dotOf(t, a, "b"), dotOf(t, a, "c")) },
		"clicks": func(a *app.App) {
			tap(a, dotOf(t, a, "b"))
			a.Do("send", "")
			tap(a, dotOf(t, a, "c"))
		},
		"keyboard": func(a *app.App) {
			choose(t, a, "select", "b")
			a.Do("send", "")
			choose(t, a, "target", "to c")
			a.Do("confirm", "")
		},
	} {
		a := open(withText("A: a b # mine\nB: c d\n") + "&draw")
		if send(a); textOf(t, a) != "A: a b # mine\nB: c d\nb -> c\n" || said(a) != "Added a message. Changed stamps: c and d." || !a.Moving() {
			t.Errorf("%s gave %q and says %q", name, textOf(t, a), said(a))
		}
	}
}

func TestACycleIsRefusedBeforeThePointerLifts(t *testing.T) {
	const text = "A: a b\nB: c d\nb -> c\nd -> a2\nC: a2\n"
	a := open(withText(text) + "&draw")
	a.Press(dotOf(t, a, "d"))
	a.Drag(dotOf(t, a, "a"))
	expect(t, a, "Not possible. These events form a cycle, so d would happen before itself: d → a → b → c → d.")
	if a.Release(); textOf(t, a) != text {
		t.Errorf("the text became %q", textOf(t, a))
	}
}

func TestADraggedEventStaysWhereItIsPut(t *testing.T) {
	a := open(withText("A: a b c\nB: d e") + "&draw")
	target := dotOf(t, a, "c").Add(picture.Point{X: 200})
	drag(a, dotOf(t, a, "a"), target)
	if !strings.HasPrefix(textOf(t, a), "A: b c a@") || dotOf(t, a, "a").Sub(target).Length() > 4 {
		t.Errorf("a is at %v and not %v, in %q", dotOf(t, a, "a"), target, textOf(t, a))
	}
}

func TestATypingErrorIsMarkedAndTheLastGoodDiagramStays(t *testing.T) {
	a := open("draw")
	a.Do("text", "A: a b\nstep 5")
	settle(a)
	good := shapes(a)
	a.Do("text", "A: a b\nstep 5\na -> nowhere")
	expect(t, a, "Line 3, column 6")
	a.Do("add-process", "")
	link, _ := a.Address()
	if editor := control(t, a, "text"); editor.Max != 3 || !reflect.DeepEqual(shapes(a), good) || textOf(t, open(link)) != editor.Value {
		t.Errorf("line %d is marked in %q", editor.Max, editor.Value)
	}
}

func TestForkingAndConventions(t *testing.T) {
	a := open("lesson=first-tick&at=2")
	a.Do("more", "")
	a.Do("fork", "")
	a.Do("set-step", "A=10")
	a.Do("set-tick", "after")
	if text := textOf(t, a); !strings.Contains(text, "step A=10\ntick after\nA: a b\nB:") || !strings.Contains(text, "b -> B\n") || strings.Contains(text, "claim") {
		t.Errorf("the fork is %q", text)
	}
	placeOf(t, a, "10")
	a.Do("set-step", "0")
	expect(t, a, "Not possible. A step must be at least 1")
}

func TestUndoRestoresEveryTextExactly(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		a := open(withText("# mine\nA:  a, b  # odd\nB: 3 events\nC: c\na → B.2: hi") + "&draw")
		point := func() picture.Point {
			return picture.Point{X: rapid.Float64Range(20, 500).Draw(rt, "x"), Y: rapid.SampledFrom([]float64{45, 100, 165, 285}).Draw(rt, "y")}
		}
		texts := []string{textOf(t, a)}
		for range 20 {
			switch action := rapid.SampledFrom([]string{"tap", "tap", "drag", "drag", "remove", "lose", "add-process", "move", "confirm"}).Draw(rt, "action"); action {
			case "tap":
				tap(a, point())
			case "drag":
				drag(a, point(), point())
			default:
				a.Do(action, "")
			}
			texts = slices.Compact(append(texts, textOf(t, a)))
		}
		for _, want := range slices.Backward(texts[:len(texts)-1]) {
			if a.Key("Undo"); textOf(t, a) != want {
				rt.Fatalf("undo gave %q, want %q", textOf(t, a), want)
			}
		}
		for _, want := range texts[1:] {
			if a.Key("Redo"); textOf(t, a) != want {
				rt.Fatalf("redo gave %q, want %q", textOf(t, a), want)
			}
		}
	})
}

type memory struct{ text string }

func (m *memory) Load() (string, error) { return m.text, nil }

func (m *memory) Save(text string) error {
	m.text = text
	return nil
}

func TestClosingTheWindowLosesNoDrawing(t *testing.T) {
	// Append only: users have this stored.
	store := &memory{"clocklanes-drawings 1\nbroken \"line\nx1 \"Old, 1 event\" \"A: a\\n\"\n"}
	for _, text := range []string{"title First\nA: a b", "title Second\nA: a\nunfinished"} {
		a := app.New(app.Platform{Drafts: store})
		choose(t, a, "lesson", "New drawing")
		a.Do("text", "title Second\nA: a")
		a.Do("text", text)
	}
	for label, want := range map[string]string{"Old, 1 event": "A: a\n", "First, 2 events": "title First\nA: a b", "Second, 1 event": "title Second\nA: a\nunfinished"} {
		a := app.New(app.Platform{Drafts: &memory{store.text}})
		if choose(t, a, "lesson", "Drawing: "+label); textOf(t, a) != want {
			t.Errorf("%s came back as %q", label, textOf(t, a))
		}
	}
}

func FuzzDrafts(f *testing.F) {
	f.Add("clocklanes-drawings 1\nx1 \"Old\" \"A: a\\n\"\n")
	f.Fuzz(func(t *testing.T, stored string) {
		a := app.New(app.Platform{Drafts: &memory{stored}})
		for _, option := range control(t, a, "lesson").Options {
			if a.Do("lesson", option.Value); a.View().Stage.Failed {
				t.Fatalf("%s does not open", option.Label)
			}
		}
	})
}

func TestNoDrawingOverwritesAnother(t *testing.T) {
	store, link := &memory{}, withText("A: a b\nB: c")+"&draw"
	window := func() *app.App {
		a := app.New(app.Platform{Drafts: store})
		a.Configure(link)
		return a
	}
	window().Do("add-process", "")
	link = withText("A: a b\nB: c\nC:\n") + "&draw"
	first, second := window(), window()
	second.Do("text", "title Second\nA: a")
	first.Do("text", "title First\nA: a")
	for _, key := range []string{"done", "forward", "more", "fork", "add-process"} {
		first.Do(key, "")
	}
	for _, want := range []string{`Second\nA: a"`, `First\nA: a"`, `First\nA: a\nB:\n"`} {
		if !strings.Contains(store.text, want) {
			t.Errorf("%s is missing from\n%s", want, store.text)
		}
	}
}

func TestATextComesBackAsItWasLeft(t *testing.T) {
	for _, text := range []string{"# mine\nsimulate mailboxes", "A: here\nhere -> x", "A: 6000 events"} {
		a := open(withText(text) + "&draw")
		a.Do("text", "B: pasted")
		a.Do("text", "C: pasted")
		for _, key := range []string{"explore", "draw", "undo", "undo"} {
			a.Do(key, "")
		}
		if textOf(t, a) != text {
			t.Errorf("%q became %q", text, textOf(t, a))
		}
	}
	placeOf(t, open(withText("A: here\nhere -> x")+"&draw"), "here")
}

func TestChangesLeaveNoStatementThatMayBeFalse(t *testing.T) {
	if text := textOf(t, open("lesson=lost-and-late&draw")); strings.Contains(text, "note") || strings.Contains(text, "intro") {
		t.Errorf("the drawing keeps the lesson's remarks: %s", text)
	}
	if got := said(open("lesson=lamport-limits&shuffle=1&at=1")); strings.Contains(got, "drawn after") {
		t.Errorf("after a reshuffle it says %q", got)
	}
	a := open(withText("A: 3 events\nB: 3 events\nB.3 -> A.2") + "&draw")
	choose(t, a, "select", "A.1")
	if a.Do("remove", ""); said(a) != "Removed A.1." {
		t.Errorf("no stamp changed, but it says %q", said(a))
	}
}
