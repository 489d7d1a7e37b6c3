package app

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// longestLink keeps an address within what browsers and mail programs pass on.
const longestLink = 30_000

// Configure starts afresh from the part of a page's address after "#".
func (a *App) Configure(address string) {
	p := parseParams(address)
	a.configured = address
	a.look, a.doc, a.playback, a.more = defaultLook, document{}, playback{}, false
	a.look.embedded, a.quiz, a.drawing, a.pasting = p.flag("embed"), nil, nil, false
	a.look.once = p.flag("once")
	a.look.noTools = p["tools"] == "off" || p.has("tools") && !p.flag("tools")
	a.leaveTools()
	a.predict = prediction{on: p.flag("predict"), everyEvent: p["predict"] == "all"}
	a.changed()
	var from source
	var err error
	switch {
	case p.has("quiz") || p["id"] != "":
		complaints := a.applyLook(p)
		if err := a.configureQuiz(p); err != nil {
			a.Fail(err)
		} else if complaints != nil {
			a.Notify(strings.Join(complaints, " "))
		}
		a.focused.Key = "" // the user has not acted yet
		return
	case p.has("text"):
		from = source{data: []byte(p["text"])}
	case p.has("z"):
		from.data, err = unpack(p["z"])
	case p.flag("draw") && p["lesson"]+p["src"] == "":
		from = source{data: []byte(blankDrawing)}
	case p["src"] != "":
		name, _, _ := strings.Cut(path.Base(p["src"]), "?")
		a.doc = document{source: source{name: unescape(name), url: p["src"]}, pending: p}
		a.applyLook(p)
		a.request(Fetch, p["src"])
		return
	default:
		from, err = lessonSource(cmp.Or(p["lesson"], assets.Lessons()[0].Name))
	}
	if err != nil {
		a.applyLook(p)
		a.Fail(err)
		return
	}
	a.start(from, p)
}

// start loads a scenario with the settings of an address.
func (a *App) start(from source, p params) {
	var err error
	var complaints []string
	from.tuning, complaints = p.tuning()
	execution, _ := strconv.Atoi(p["execution"])
	from.format, from.pattern, from.execution = p["from"], p["pattern"], max(0, execution-1)
	if from.seed, err = p.seed(); err != nil {
		a.Fail(err)
	} else {
		a.load(from)
	}
	complaints = append(complaints, a.applyLook(p)...)
	a.keepClocksPossible()
	if at := strings.ToLower(p["at"]); at == "end" {
		a.startAt(a.playback.steps)
	} else if step, err := strconv.Atoi(at); err == nil && step >= 0 {
		a.startAt(step)
	} else if at != "" {
		complaints = append(complaints, `"at" takes a number of events or "end".`)
	}
	complaints = append(complaints, a.configureTools(from, p)...)
	a.configureSifting(p)
	a.keepClocksPossible()
	a.playback.loop, a.focused.Key = p.flag("loop"), ""
	if p.flag("play") && a.inPlayer() && !a.platform.ReducedMotion {
		a.playback.toggle()
	}
	if len(complaints) > 0 {
		a.doc.notice = strings.Join(complaints, " ")
	}
}

func (a *App) configureTools(from source, p params) (complaints []string) {
	if seed, err := scenario.ParseSeed(p["shuffle"]); err == nil && seed > 0 && a.doc.scenario != nil {
		a.reshuffle(seed)
	}
	switch {
	case p.flag("draw") && (p.has("text") || p.has("z")) && from.seed == nil:
		a.drawText(string(from.data))
	case a.doc.scenario == nil:
	case p.flag("draw"):
		a.startDrawing()
	case p.flag("explore"):
		return a.configureExplorer(p)
	}
	return nil
}

// checkGenerator refuses a link from a later generator, whose seed would give another run here.
func (p params) checkGenerator() error {
	if version := p["generator"]; version != "" && version != strconv.Itoa(scenario.Generator) {
		return fmt.Errorf("this link was made by a newer Clocklanes, with generator %q; this one has %d", version, scenario.Generator)
	}
	return nil
}

func (p params) seed() (*uint64, error) {
	if err := p.checkGenerator(); err != nil || p["seed"] == "" {
		return nil, err
	}
	seed, err := scenario.ParseSeed(p["seed"])
	return &seed, err
}

// choose passes on a setting that is one of some options, or else returns a sentence about it.
func (p params) choose(key string, options []ui.Option, set func(string)) (complaint []string) {
	if value := strings.ToLower(p[key]); optionIndex(options, value) >= 0 {
		set(value)
	} else if value != "" && value != "auto" {
		var values []string
		for _, option := range options {
			values = append(values, option.Value)
		}
		return []string{fmt.Sprintf("%q takes one of: %s.", key, strings.Join(values, ", "))}
	}
	return nil
}

// applyLook takes the settings that it can, and returns a sentence for each of the others.
func (a *App) applyLook(p params) (complaints []string) {
	measure := func(key string, levels []float64, into *float64) {
		least, most := levels[0], levels[len(levels)-1]
		if value, err := strconv.ParseFloat(p[key], 64); err == nil && least <= value && value <= most {
			*into = value
		} else if p[key] != "" {
			complaints = append(complaints, fmt.Sprintf("%q takes a number from %v to %v.", key, least, most))
		}
	}
	complaints = slices.Concat(
		p.choose("clocks", clockOptions, a.look.setClocks),
		p.choose("time", directionOptions, func(value string) { a.look.direction = value }),
		p.choose("theme", themeOptions, func(value string) { a.look.theme = value }))
	if p.has("dim") {
		a.look.dimAcks = p.flag("dim")
	}
	measure("zoom", zooms, &a.look.zoom)
	measure("speed", speeds, &a.look.speed)
	return complaints
}

// Address returns what Configure needs to bring this state back, or false if it does not fit in an address.
func (a *App) Address() (string, bool) {
	var b addressBuilder
	if a.quiz != nil {
		a.quiz.address(&b)
	} else if !a.addScenario(&b) {
		return "", false
	}
	b.addUnless("time", a.look.direction, defaultLook.direction)
	b.addUnless("theme", a.look.theme, defaultLook.theme)
	b.addUnless("zoom", number(a.look.zoom), "1")
	b.addUnless("speed", number(a.look.speed), "1")
	b.flag("dim", a.look.dimAcks)
	b.flag("tools=off", a.look.noTools)
	b.flag("once", a.look.once)
	b.flag("embed", a.look.embedded)
	return b.String(), true
}

func (a *App) addScenario(b *addressBuilder) bool {
	switch {
	case a.doc.scenario == nil:
		return false
	case a.doc.lesson != "":
		b.add("lesson", a.doc.lesson)
	case a.doc.url != "":
		b.add("src", a.doc.url)
	default:
		text := a.doc.scenario.Text
		if a.drawing != nil {
			text = a.drawing.text
		}
		if len(text) > mostDrawnBytes || len(a.packer.pack(text)) > longestLink {
			return false
		}
		b.add("z", a.packer.pack(text))
	}
	addTuning(b, a.doc.tuning)
	b.addUnless("from", a.doc.format, "")
	b.addUnless("pattern", a.doc.pattern, "")
	b.addUnless("execution", strconv.Itoa(a.doc.execution+1), "1")
	a.doc.sifting.address(b, a.trace())
	b.addUnless("shuffle", strconv.FormatUint(a.doc.shuffle, 10), "0")
	if b.flag("draw", a.drawing != nil); a.explore != nil {
		a.explore.address(b, a.trace())
	}
	if a.doc.seed != nil && a.simulated() {
		b.add("seed", strconv.FormatUint(*a.doc.seed, 10))
		b.add("generator", strconv.Itoa(scenario.Generator))
	}
	if a.inPlayer() {
		b.addUnless("at", strconv.Itoa(a.knownSteps()), "0")
	}
	b.addUnless("clocks", cmp.Or(a.look.setAside, a.look.clocks).Name(), cmp.Or(a.doc.scenario.Show, "lamport"))
	b.flag("play", a.playback.playing)
	b.flag("loop", a.playback.loop)
	b.flag("predict", a.predict.on && !a.predict.everyEvent)
	b.flag("predict=all", a.predict.on && a.predict.everyEvent)
	return true
}
