package app

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// menuFont is near enough to any platform's for cutting a long title.
var menuFont = typeface.Font{Size: 14}

func button(key, label string, do func()) ui.Control {
	return ui.Control{Kind: ui.Button, Key: key, Label: label, Do: func(string) { do() }}
}

func iconButton(key, label string, icon ui.Icon, do func()) ui.Control {
	c := button(key, label, do)
	c.Icon = icon
	return c
}

// choice calls set only with one of its options.
func choice(key, label, value string, options []ui.Option, set func(string)) ui.Control {
	return ui.Control{Kind: ui.Choice, Key: key, Label: label, Value: value, Options: options, Do: func(value string) {
		if optionIndex(options, value) >= 0 {
			set(value)
		}
	}}
}

func text(key string, prose ui.Prose) ui.Control {
	return ui.Control{Kind: ui.Text, Key: key, Prose: prose}
}

func group(key, label string, children ...ui.Control) ui.Control {
	return ui.Control{Kind: ui.Group, Key: key, Label: label, Children: children}
}

func row(key, label string, children ...ui.Control) ui.Control {
	return group(key, label, children...).With(ui.Row)
}

func (a *App) buildView() *ui.View {
	v := &ui.View{Title: a.title(), Notice: a.doc.notice, Dark: a.dark(), Embedded: a.look.embedded, Focus: a.focused}
	v.Stage = ui.Stage{Height: 300, NarrowHeight: 300}
	if !a.look.embedded {
		v.Toolbar = a.toolbar()
	}
	switch {
	case a.quiz != nil:
		v.Notice = a.quiz.notice
		a.quizView(v)
	case a.pasting:
		a.pasteView(v)
	case a.doc.problem != nil:
		v.Stage.Form, v.Stage.Failed = a.problemControls(), true
	case a.doc.scenario == nil:
		v.Stage.Loading, v.Narration = true, ui.Plain("Loading "+a.doc.name+"…")
	case a.drawing != nil:
		a.drawingView(v)
	case a.explore != nil:
		a.exploreView(v)
	default:
		a.playerView(v)
	}
	if a.opening != "" {
		v.Stage.Loading, v.Narration = true, ui.Plain("Opening "+a.opening+"…")
	}
	return v
}

func (a *App) toolbar() []ui.Control {
	var lessons []ui.Option
	current := a.doc.lesson
	if a.quiz != nil || a.pasting {
		current = ""
	}
	if current == "" {
		lessons = append(lessons, ui.Option{Label: "Choose a lesson…"})
	}
	for i, lesson := range assets.Lessons() {
		lessons = append(lessons, ui.Option{Value: lesson.Name, Label: fmt.Sprintf("%d. %s", i+1, lesson.Title)})
	}
	if !a.look.noTools {
		lessons = append(lessons, ui.Option{Value: "?", Label: "Check your own log…"}, ui.Option{Value: "+", Label: "New drawing"})
		for _, kept := range a.drafts.list {
			lessons = append(lessons, ui.Option{Value: "+" + kept.id, Label: "Drawing: " + menuFont.Fit(kept.title, 220)})
		}
	}
	picker := choice("lesson", "Lesson", current, lessons, func(name string) {
		kept := slices.IndexFunc(a.drafts.list, func(d draft) bool { return "+"+d.id == name })
		switch {
		case kept >= 0:
			a.drawText(a.drafts.list[kept].text)
		case name == "?" && a.platform.Desktop:
			a.request(ChooseFile, "")
		case name == "?":
			a.startPasting()
		case name == "+":
			a.drawText(blankDrawing)
		case name != "":
			a.OpenLesson(name)
		}
	})
	controls := []ui.Control{picker.With(ui.Menu), button("quiz", "Quiz", a.openQuizSetup)}
	if a.quiz != nil || a.pasting {
		return controls
	}
	if a.doc.scenario != nil {
		controls = slices.Insert(controls, 1, a.predictButton("predict"))
	}
	for _, control := range a.toolButtons("") {
		controls = append(controls, control.With(ui.RoomyOnly))
	}
	for i, control := range a.runControls("") {
		controls = append(controls, control.With(ui.WideOnly).When(i == 0, ui.Trailing).When(a.simulated() && control.Key == "open", ui.RoomyOnly))
	}
	return controls
}

// toolButtons bring out the tools, which stay hidden until they are asked for.
func (a *App) toolButtons(keyPrefix string) []ui.Control {
	if a.look.noTools || a.doc.scenario == nil || a.quiz != nil {
		return nil
	}
	toggle := func(key, label string, on bool, start func()) ui.Control {
		if on {
			start = a.leaveTools
		}
		return button(keyPrefix+key, label, start).With(ui.Toggles).When(on, ui.Pressed)
	}
	return []ui.Control{toggle("explore", "Explore", a.explore != nil, a.startExploring), toggle("draw", "Draw", a.drawing != nil, a.startDrawing)}
}

// runControls choose what is played. They stand in the toolbar, or where that has no room, in a panel.
func (a *App) runControls(keyPrefix string) []ui.Control {
	var controls []ui.Control
	if a.simulated() {
		seed := cmp.Or(a.doc.badSeed, strconv.FormatUint(a.doc.scenario.Seed, 10))
		field := ui.Control{Kind: ui.Field, Key: keyPrefix + "seed", Label: "Seed", Value: seed, Style: ui.Captioned | ui.Numeric, Max: 5, Do: a.setSeed}
		controls = append(controls, field.When(a.doc.badSeed != "", ui.Invalid))
	}
	if a.simulated() || !a.look.embedded {
		controls = append(controls, button(keyPrefix+"random", "New random run", a.newRandomRun))
	}
	if !a.look.embedded {
		controls = append(controls, button(keyPrefix+"open", "Open file…", func() { a.request(ChooseFile, "") }))
	}
	return controls
}

func problemLines(err error) []ui.Control {
	problems := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		problems = joined.Unwrap()
	}
	var controls []ui.Control
	for i, problem := range problems {
		key := "problem-" + strconv.Itoa(i)
		controls = append(controls, text(key, ui.Prose{{Text: problem.Error(), Ink: picture.Wrong}}))
		if located, ok := errors.AsType[*scenario.Error](problem); ok && located.Excerpt() != "" {
			controls = append(controls, text(key+"-excerpt", ui.Plain(located.Excerpt())).With(ui.Code))
		}
	}
	return controls
}

func needsPattern(err error) bool {
	first, ok := errors.AsType[*scenario.Error](err)
	return ok && first.UnknownFormat
}

func (a *App) problemControls() []ui.Control {
	controls := problemLines(a.doc.problem)
	if a.doc.pattern != "" || needsPattern(a.doc.problem) {
		controls = append(controls, patternField(a.doc.pattern, func(pattern string) {
			from := a.doc.source
			from.pattern, from.format = pattern, ""
			a.load(from)
		}))
	}
	if a.doc.url != "" {
		controls = append(controls, row("problem-actions", "", button("retry", "Try again", func() { a.Configure(a.configured) })))
	}
	return controls
}

func (a *App) describeStage(v *ui.View, description string) {
	v.Stage = ui.Stage{Description: description, Height: a.wantedHeight(ui.ComfortWidth), NarrowHeight: a.wantedHeight(ui.NarrowWidth - 1)}
	if layout := a.layout(); layout != nil {
		v.Stage.Scrolls = layout.Overflow()
	}
}

// diagramView is what the player and its tools have in common.
func (a *App) diagramView(v *ui.View) {
	trace := a.trace()
	a.describeStage(v, fmt.Sprintf("Diagram of %s, %s and %s", counted(trace.Processes(), "process", "processes"),
		counted(trace.Len(), "event", "events"), counted(trace.Messages(), "message", "messages")))
	v.Transcript = a.transcript(trace)
	v.Header = []ui.Control{a.clocksChoice("clocks").With(ui.WideOnly), a.moreButton("more-narrow").With(ui.NarrowOnly)}
}

func (a *App) playerView(v *ui.View) {
	p := &a.playback
	a.diagramView(v)
	v.Status = fmt.Sprintf("step %d of %d", p.step, p.steps)
	v.Narration, v.Longest = a.narrate(p.step), a.longestNarrations()
	v.Bar = append(a.transport(), a.speedChoice("speed").With(ui.WideOnly), a.moreButton("more").With(ui.WideOnly))
	if a.more {
		v.Panels = a.panels()
	}
	switch {
	case a.predict.on:
		a.predictionView(v)
	case a.protocol() != nil:
		a.protocolView(v)
	case a.doc.checking != nil:
		a.checkingView(v)
	}
}

func counted(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return strconv.Itoa(count) + " " + many
}

func (a *App) transport() []ui.Control {
	p := &a.playback
	play := iconButton("play", "Play", ui.PlayIcon, p.toggle)
	if p.playing {
		play = iconButton("play", "Pause", ui.PauseIcon, p.toggle)
	}
	return []ui.Control{
		iconButton("back", "Step back", ui.BackIcon, func() { a.glide(a.neighbour(-1)) }),
		play.With(ui.Primary),
		iconButton("forward", "Step forward", ui.ForwardIcon, func() { a.glide(a.neighbour(1)) }),
		{
			Kind: ui.Slider, Key: "position", Label: "Position", Value: strconv.Itoa(p.step), Max: p.steps,
			Prose: ui.Plain(fmt.Sprintf("%d / %d", p.step, p.steps)),
			Do: func(value string) {
				if step, err := strconv.Atoi(value); err == nil {
					a.glide(step)
				}
			},
		},
	}
}

func (a *App) moreButton(key string) ui.Control {
	return button(key, "More", func() { a.more = !a.more }).With(ui.Discloses).When(a.more, ui.Expanded)
}

func (a *App) clocksChoice(key string) ui.Control {
	var options []ui.Option
	for _, option := range clockOptions {
		if a.canShow(scene.ClocksNamed(option.Value)) {
			options = append(options, option)
		}
	}
	return choice(key, "Stamps", a.look.clocks.Name(), options, a.look.setClocks).When(len(options) > 3, ui.Menu)
}

func (a *App) speedChoice(key string) ui.Control {
	levels := append(slices.Clone(speeds), a.look.speed) // an address may give one in between
	slices.Sort(levels)
	var options []ui.Option
	for _, speed := range slices.Compact(levels) {
		options = append(options, ui.Option{Value: number(speed), Label: number(speed) + "×"})
	}
	return choice(key, "Speed", number(a.look.speed), options, func(value string) {
		a.look.speed, _ = strconv.ParseFloat(value, 64)
	}).With(ui.Menu)
}
