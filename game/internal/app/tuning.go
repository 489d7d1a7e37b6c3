package app

import (
	"slices"
	"strconv"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// knob is one way to change a simulated run. Its value is a whole number of its unit; 0 leaves what is written.
type knob struct {
	key, label, unit string
	levels           []int
	most             int
	get              func(*scenario.Tuning) int
	set              func(*scenario.Tuning, int)
}

var knobs = []knob{
	{
		"drift", "Drift", " ppm", []int{10, 100, 1000, 10000}, 500_000,
		func(t *scenario.Tuning) int { return int(t.Drift / 1000) }, func(t *scenario.Tuning, n int) { t.Drift = engine.Rate(n) * 1000 },
	},
	{
		"delay", "Delay", " ms", []int{1, 5, 20, 100, 500}, 60_000,
		func(t *scenario.Tuning) int { return int(t.Delay.Milliseconds()) }, func(t *scenario.Tuning, n int) { t.Delay = time.Duration(n) * time.Millisecond },
	},
	{
		"asymmetry", "Asymmetry", "%", []int{25, 50, 90}, 99,
		func(t *scenario.Tuning) int { return t.Asymmetry }, func(t *scenario.Tuning, n int) { t.Asymmetry = n },
	},
	{
		"loss", "Loss", "%", []int{5, 20, 50}, 100,
		func(t *scenario.Tuning) int { return int(t.Loss / (engine.Whole / 100)) }, func(t *scenario.Tuning, n int) { t.Loss = engine.Rate(n) * engine.Whole / 100 },
	},
	{
		"period", "Period", " s", []int{1, 10, 50, 100, 600}, 86_400,
		func(t *scenario.Tuning) int { return int(t.Period / time.Second) }, func(t *scenario.Tuning, n int) { t.Period = time.Duration(n) * time.Second },
	},
}

// tuning reads the knobs of an address, and returns a sentence for each that it cannot take.
func (p params) tuning() (t scenario.Tuning, complaints []string) {
	t.Crash = p["crash"]
	complaints = slices.Concat(
		p.choose("algorithm", switchOptions, func(value string) { t.Algorithm = value }),
		p.choose("channels", channelOptions, func(value string) { t.Channels = value }))
	for _, k := range knobs {
		if n, err := strconv.Atoi(p[k.key]); err == nil && 0 <= n && n <= k.most {
			k.set(&t, n)
		} else if p[k.key] != "" {
			complaints = append(complaints, strconv.Quote(k.key)+" takes a whole number from 0 to "+strconv.Itoa(k.most)+k.unit+".")
		}
	}
	return t, complaints
}

func addTuning(b *addressBuilder, t scenario.Tuning) {
	for _, k := range knobs {
		b.addUnless(k.key, strconv.Itoa(k.get(&t)), "0")
	}
	b.addUnless("crash", t.Crash, "")
	b.addUnless("algorithm", t.Algorithm, "")
	b.addUnless("channels", t.Channels, "")
}

// retune replays the run to its end, or to where it breaks a promise, so that the effect shows at once.
func (a *App) retune(change func(*scenario.Tuning)) {
	from := a.doc.source
	change(&from.tuning)
	parsed, err := from.parse()
	if err != nil {
		a.doc.notice = firstProblem(err)
		return
	}
	a.show(from, parsed)
	a.startAt(a.decisiveStep())
}

func (a *App) knobMenus(keys ...string) (menus []ui.Control) {
	for _, k := range knobs {
		if !slices.Contains(keys, k.key) {
			continue
		}
		current := k.get(&a.doc.tuning)
		var options []ui.Option
		for _, level := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(k.levels, []int{0, current})))) {
			options = append(options, ui.Option{Value: strconv.Itoa(level), Label: strconv.Itoa(level) + k.unit})
		}
		options[0].Label = "As written"
		menus = append(menus, choice("tune-"+k.key, k.label, strconv.Itoa(current), options, func(value string) {
			n, _ := strconv.Atoi(value)
			a.retune(func(t *scenario.Tuning) { k.set(t, n) })
		}).With(ui.Menu|ui.Captioned))
	}
	return menus
}

func (a *App) crashMenu(when string) ui.Control {
	victims := []ui.Option{{Label: "As written"}}
	for p := range a.trace().Processes() {
		victims = append(victims, ui.Option{Value: a.trace().ProcessName(p), Label: menuFont.Fit(a.trace().ProcessName(p), 120) + when})
	}
	return choice("tune-crash", "Crash", a.doc.tuning.Crash, victims, func(name string) {
		a.retune(func(t *scenario.Tuning) { t.Crash = name })
	}).With(ui.Menu | ui.Captioned)
}
