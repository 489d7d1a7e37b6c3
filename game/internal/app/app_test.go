package app_test

import (
	"errors"
	"fmt"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/markup"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

func open(address string) *app.App {
	a := app.New(app.Platform{})
	a.Resize(900, 330, 1)
	a.Configure(address)
	return a
}

func withText(text string) string { return "text=" + url.QueryEscape(text) }

func said(a *app.App) string { return strings.ReplaceAll(a.View().Narration.String(), "\u00a0", " ") }

func control(t testing.TB, a *app.App, key string) ui.Control {
	t.Helper()
	c, ok := a.View().Find(key)
	if !ok {
		t.Fatalf("there is no control %q while it says %q", key, said(a))
	}
	return c
}

func step(t testing.TB, a *app.App) string { return control(t, a, "position").Value }

func settle(a *app.App) {
	for i := 0; a.Moving() && i < 10_000; i++ {
		a.Tick(16 * time.Millisecond)
	}
}

func tap(a *app.App, at picture.Point) {
	a.Press(at)
	a.Release()
}

func shapes(a *app.App) []picture.Shape { return slices.Clone(a.Picture().Shapes) }

func placeOf(t testing.TB, a *app.App, text string) picture.Point {
	t.Helper()
	for _, s := range shapes(a) {
		if s.Text == text {
			return s.A.Times(a.Picture().Scale)
		}
	}
	t.Fatalf("%q is not drawn", text)
	return picture.Point{}
}

func rows(c ui.Control) []string {
	var lines []string
	for _, row := range c.Rows {
		var cells []string
		for _, cell := range row {
			cells = append(cells, strings.ReplaceAll(cell.Text, "\u00a0", " "))
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return lines
}

func TestNarrationGivesTheArithmeticAndTheNote(t *testing.T) {
	const two = "A: a b\nB: c\nC: d\n"
	for address, want := range map[string]string{
		"lesson=receive-jumps&at=10":                          "P2 receives from P1 at h. Its clock was 2 and the message carries 4, so it jumps: max(2, 4) + 1 = 5. P2 never uses 3 or 4. Gaps do no harm.",
		"lesson=receive-jumps&at=12":                          "P1 receives from P3 at e. Its clock was 4 and the message carries 4, so there is no jump: max(4, 4) + 1 = 5.",
		"lesson=receive-jumps&at=10&clocks=vector":            "P2 receives from P1 at h. It takes the larger of each entry, then ticks its own: max((0,2,0), (4,0,0)) + (0,1,0) = (4,3,0).",
		"lesson=receive-jumps&at=1&clocks=both":               "P1 has an internal event at a. Lamport: 0 + 1 = 1; vector: (0,0,0) + (1,0,0) = (1,0,0).",
		"lesson=different-rates&at=20":                        "P2 receives “m3” from P3. Its clock was 48 and the message carries 60, so it jumps: max(48 + 8, 60 + 1) = 61.",
		withText(two+"tick after") + "&at=1":                  "A has an internal event at a. It takes the clock as it stands: 0, then tick to 1.",
		withText(two+"b -> d\nc -> d\nd -x A") + "&at=end":    "C receives from B and A and sends to A (lost) at d. Its clock was 0 and the largest stamp received is 2, so it jumps: max(0, 1, 2) + 1 = 3.",
		withText(two+"a -> c, d: ASK") + "&at=1":              "A sends “ASK” to B and C at a.",
		withText(two+"a -> c\nb -> c") + "&at=end":            "B receives 2 messages from A at c.",
		withText(two + "step 2\nstart B=5"):                   "Nothing has happened yet. Clocks start at 0 on A, 5 on B and 0 on C. Each event adds 2. A receive is max(own, sent) + 2.",
		withText(two+"vectors sends") + "&at=1&clocks=vector": "A has an internal event at a. Only sends tick: (0,0,0), no tick.",
	} {
		if got := said(open(address)); !strings.HasPrefix(got, want) {
			t.Errorf("%s\n got %s\nwant %s", address, got, want)
		}
	}
}

func TestStepsAreExactBothWays(t *testing.T) {
	for _, lesson := range assets.Lessons() {
		a := open("lesson=" + lesson.Name)
		var seen [][]picture.Shape
		for range control(t, a, "position").Max {
			seen = append(seen, shapes(a))
			a.Do("forward", "")
			settle(a)
		}
		for i, want := range slices.Backward(seen) {
			a.Do("back", "")
			settle(a)
			if step(t, a) != fmt.Sprint(i) || !reflect.DeepEqual(shapes(a), want) {
				t.Fatalf("%s: step %d looks different on the way back", lesson.Name, i)
			}
		}
	}
}

func TestKeys(t *testing.T) {
	a := open("lesson=receive-jumps")
	for _, press := range []struct {
		key, step string
		used      bool
	}{
		{"ArrowLeft", "0", false}, {"ArrowRight", "1", true}, {"PageDown", "2", true}, {"ArrowDown", "3", true}, {"PageUp", "2", true},
		{"Tab", "2", false}, {"End", "13", true}, {"PageDown", "13", false}, {"ArrowUp", "12", true}, {"Home", "0", true},
	} {
		if used := a.Key(press.key); used != press.used || step(t, a) != press.step {
			t.Errorf("%+v: used is %v at step %s", press, used, step(t, a))
		}
	}
}

func TestPlaybackRunsToTheEndAtItsSpeedAndThenRests(t *testing.T) {
	duration := func(speed string) (ticks int) {
		a := open(withText("A: 10 events"))
		if a.Moving() {
			t.Fatal("it does not open paused")
		}
		a.Do("speed", speed)
		a.Key(" ")
		if label := control(t, a, "play").Label; label != "Pause" {
			t.Fatalf("while playing, the button says %s", label)
		}
		for ; a.Moving() && ticks < 10_000; ticks++ {
			a.Tick(10 * time.Millisecond)
		}
		if step(t, a) != "10" || control(t, a, "play").Label != "Play" {
			t.Fatalf("it stopped at step %s", step(t, a))
		}
		return ticks
	}
	if slow, fast := duration("1"), duration("4"); slow/4 < fast-2 || slow/4 > fast+2 {
		t.Errorf("1× took %d ticks and 4× took %d", slow, fast)
	}
}

func TestReducedMotionNeverGlides(t *testing.T) {
	a := app.New(app.Platform{ReducedMotion: true})
	a.Configure("play")
	a.Do("forward", "")
	if a.Moving() || step(t, a) != "1" {
		t.Errorf("moving is %v at step %s", a.Moving(), step(t, a))
	}
}

func TestPanelListsTheLogAndTheClocks(t *testing.T) {
	a := open("lesson=first-tick&at=3&clocks=both")
	a.Do("more", "")
	for key, want := range map[string][]string{
		"clocks-table": {"A|2|(2,0)", "B|3|(2,1)"},
		"log-table":    {"c|B receives from A|3|(2,1)", "b|A sends to B|2|(2,0)", "a|A has an internal event|1|(1,0)"},
	} {
		if got := rows(control(t, a, key)); !slices.Equal(got, want) {
			t.Errorf("%s is %q, want %q", key, got, want)
		}
	}
}

func TestTimeRunsDownOnANarrowStageOrOnRequest(t *testing.T) {
	for _, c := range []struct {
		address string
		width   float64
		down    bool
	}{{"", 900, false}, {"", 344, true}, {"time=down", 900, true}, {"time=across", 344, false}} {
		a := open(c.address)
		a.Resize(c.width, 400, 1)
		if down := placeOf(t, a, "A").Y == placeOf(t, a, "B").Y; down != c.down {
			t.Errorf("%+v: down is %v", c, down)
		}
	}
}

func TestScrollingZoomingAndTapping(t *testing.T) {
	a := open(withText("A: first 40 events last"))
	before := placeOf(t, a, "first")
	if a.Scroll(picture.Point{X: -50}) || !a.Scroll(picture.Point{X: 10}) || placeOf(t, a, "first").X > before.X-9 {
		t.Error("it should scroll forward only")
	}
	a.Scroll(picture.Point{X: 1e6})
	last := placeOf(t, a, "last")
	tap(a, last.Sub(picture.Point{Y: 20}))
	if step(t, a) != "42" || placeOf(t, a, "last") != last {
		t.Errorf("a tap on the last event went to step %s", step(t, a))
	}
	for a.Key("-") {
	}
	if scrolls := a.View().Stage.Scrolls; scrolls.X > 0 {
		t.Errorf("zoomed out, %v is still out of view", scrolls)
	}
}

func TestSeedsAreShownEditableAndInTheLink(t *testing.T) {
	a := open("")
	a.Do("random", "")
	a.Do("seed", " 4242 ")
	a.Do("position", "9")
	settle(a)
	address, _ := a.Address()
	if address != "lesson=mailboxes&seed=4242&generator=1&at=9" || !reflect.DeepEqual(shapes(open(address)), shapes(a)) {
		t.Errorf("%s does not bring the run back", address)
	}
	a.Do("seed", "lucky")
	if !strings.Contains(a.View().Notice, `"lucky" is not a seed`) || step(t, a) != "9" {
		t.Errorf("a bad seed gave %q at step %s", a.View().Notice, step(t, a))
	}
}

func TestBadAddressesSayWhy(t *testing.T) {
	for address, want := range map[string]string{
		"lesson=nope":                          `there is no lesson named "nope"`,
		"text=":                                "there are no processes",
		withText("A: a\na -> b"):               "scenario:2:6: there is no event",
		"lesson=mailboxes&seed=x":              "is not a seed",
		"lesson=mailboxes&seed=1&generator=99": "a newer Clocklanes",
	} {
		if got := control(t, open(address), "problem-0").Prose.String(); !strings.Contains(got, want) {
			t.Errorf("%s gave %q", address, got)
		}
	}
	if v := open("at=soon&zoom=9&clocks=sundial").View(); strings.Count(v.Notice, "takes") != 3 || v.Stage.Failed {
		t.Errorf("bad settings gave %q", v.Notice)
	}
}

func TestSrcWaitsForItsFile(t *testing.T) {
	a := open("src=files/my%20run.lanes&at=2")
	if effects := a.Effects(); !reflect.DeepEqual(effects, []app.Effect{{Kind: app.Fetch, Text: "files/my run.lanes"}}) || !a.View().Stage.Loading {
		t.Fatalf("it asked for %v", effects)
	}
	a.Open("files/my run.lanes", []byte("A: a b c"))
	if a.View().Title != "my run.lanes" || step(t, a) != "2" {
		t.Errorf("it shows %q at step %s", a.View().Title, step(t, a))
	}
}

func TestReloadKeepsTheLastGoodDiagram(t *testing.T) {
	a := open("")
	a.Open("f.lanes", []byte("A: a b c"))
	a.Key("ArrowRight")
	settle(a)
	good := shapes(a)
	for want, reload := range map[string]func(){
		"f.lanes:2:1:": func() { a.Reload([]byte("A: a\noops"), nil) },
		"gone":         func() { a.Reload(nil, errors.New("gone")) },
	} {
		if reload(); !strings.HasPrefix(a.View().Notice, want) || !reflect.DeepEqual(shapes(a), good) {
			t.Errorf("the notice is %q, want %q with the diagram unchanged", a.View().Notice, want)
		}
	}
	a.Reload([]byte("A: a b c d"), nil)
	if v := a.View(); v.Notice != "" || v.Status != "step 1 of 4" {
		t.Errorf("after a good save: %q, %q", v.Notice, v.Status)
	}
}

func TestTheDesktopSaysWhenItLacksAFont(t *testing.T) {
	for text, want := range map[string]bool{"客户: a": true, "A: a # 注释": false, "Zoë: α б": false} {
		a := app.New(app.Platform{Desktop: true})
		if a.Open("f", []byte(text)); strings.Contains(a.View().Notice, "--font") != want {
			t.Errorf("%s gave %q", text, a.View().Notice)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const evil = `<img src=x onerror='y'>&`
	scenario := strings.ReplaceAll("title !\nintro !\n\"P!\": \"a!\" b\nQ: c\n\"a!\" -> c: !\nnote c: !", "!", evil)
	for _, address := range []string{withText(scenario), withText(scenario) + "&at=end", withText(scenario + "\n" + evil), "lesson=" + url.QueryEscape(evil)} {
		a := open(address)
		a.Do("more", "")
		if html := markup.View(a.View(), markup.SVG(a.Picture(), "")); strings.Contains(html, "<img") || !strings.Contains(html, "&lt;img") {
			t.Errorf("got %s", html)
		}
	}
}

func FuzzAddress(f *testing.F) {
	for _, seed := range []string{"", "lesson=vectors&at=3&embed", "text=A%3A+a%&zoom=0.3&speed=3&time=down", "lesson=mailboxes&seed=7&play&loop", "src=a&theme=dark", "z=c7RSSAQA&draw", "explore=cut&cut=1.2&shuffle=3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, address string) {
		a := open(address)
		a.Picture()
		canonical, ok := a.Address()
		if again, _ := open(canonical).Address(); ok && again != canonical {
			t.Fatalf("%q became %q", canonical, again)
		}
	})
}

func TestPhysicalRunsAreNarratedAndRetuned(t *testing.T) {
	a := open(withText("simulate cristian\nprocesses S C\nrounds 1\nclock C offset=-5s") + "&at=end")
	const want = "C corrects its clock. The correction is 10.02 s − 5.02 s = +5 s. The bound, drift aside, is half the trip less the least delay: 20 ms / 2 − 10 ms = 0 ms."
	if !strings.HasPrefix(said(a), want) {
		t.Errorf("it says %q", said(a))
	}
	if a.Do("back", ""); said(a) != "C receives the time. The round trip took 20 ms, which gives 10.01 s + 20 ms / 2 = 10.02 s." {
		t.Errorf("it says %q", said(a))
	}
	a.Do("more", "")
	a.Do("tune-delay", "20")
	a.Do("tune-asymmetry", "50") // 30 ms out and 10 ms back
	link, _ := a.Address()
	again := open(link)
	again.Do("more", "")
	for _, shown := range []*app.App{a, again} {
		if got := rows(control(t, shown, "clocks-table"))[1]; got != "C|10.050|+10 ms|±10 ms" {
			t.Errorf("the client's row is %q", got)
		}
	}
}

// Each lesson's intro makes a claim, and this holds the run to it.
func TestPhysicalLessonsShowWhatTheySay(t *testing.T) {
	for lesson, sentence := range map[string]string{
		"before-it-was-sent": "It seems to arrive before it was sent.", "berkeley": "the corrections are +5 min, −20 min, +15 min", "berkeley-outlier": "is 0 ms, +3 s, +6 s; the rest are left out",
		"ntp": "An earlier sample had less delay", "server-dies": "gives up waiting", "no-server": "crashes", "slew": "never runs backwards",
		"hybrid-clocks": "adds 1 to the count", "global-average": "It drops 1 at each end.",
	} {
		a, all := open("lesson="+lesson), ""
		for a.Key("ArrowRight") {
			all += said(a) + "\n"
		}
		if !strings.Contains(all, sentence) {
			t.Errorf("%s never says %q:\n%s", lesson, sentence, all)
		}
	}
	for lesson, want := range map[string][2]float64{"server-dies": {90, 1000}, "no-server": {0, 45}, "lopsided-delay": {10, 10}} {
		text, _ := assets.FindLesson(lesson)
		s, _ := scenario.Parse([]byte(text.Text), scenario.Options{})
		ph := s.Trace.Physics()
		last := len(ph.Clocks) - 1
		if apart := (ph.Error(last, ph.End) - ph.Error(last-1, ph.End)).Abs().Seconds() * 1000; apart < want[0] || apart > want[1] {
			t.Errorf("in %s the last two clocks end %v ms apart, want %v", lesson, apart, want)
		}
	}
}

func TestCancellingAPasteReturnsToTheSameStepAndQuestion(t *testing.T) {
	for _, address := range []string{"lesson=causal-chain&at=5", "lesson=causal-chain&predict"} {
		a, untouched := open(address), open(address)
		a.Do("lesson", "?")
		a.Do("cancel-paste", "")
		if step(t, a) != step(t, untouched) {
			t.Errorf("%s is at step %s", address, step(t, a))
		}
		a.Key("End")
		if untouched.Key("End"); said(a) != said(untouched) {
			t.Errorf("%s goes on to %q", address, said(a))
		}
	}
	a := open("quiz=lamport")
	a.Do("lesson", "?")
	if a.Do("cancel-paste", ""); a.View().Title != "The first tick" {
		t.Errorf("from a quiz, it returns to %q", a.View().Title)
	}
}

func TestAQuizAddressAlsoSaysWhichSettingIsWrong(t *testing.T) {
	for _, address := range []string{"quiz&theme=purple", "quiz=lamport&theme=purple"} {
		if notice := open(address).View().Notice; !strings.Contains(notice, `"theme" takes one of`) {
			t.Errorf("%s says %q", address, notice)
		}
	}
}

func TestALongFileSaysThatItIsOpeningUntilItHasOrHasFailed(t *testing.T) {
	for _, data := range []string{"A: a b", "my dog\nate it"} {
		a := open("quiz=lamport")
		height := a.View().Stage.Height
		if a.Opening("long.log"); !a.View().Stage.Loading || said(a) != "Opening long.log…" || a.View().Stage.Height != height {
			t.Errorf("it says %q on %+v", said(a), a.View().Stage)
		}
		if a.Open("long.log", []byte(data)); a.View().Stage.Loading {
			t.Errorf("%q is still opening", data)
		}
	}
}
