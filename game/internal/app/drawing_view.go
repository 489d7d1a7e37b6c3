package app

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

const (
	wrongInk    = picture.Wrong
	drawingHelp = "Click on a lane to add an event. Drag from one lane to another for a message, or along a lane to move an event. Click anything to change it."
)

func (a *App) drawingView(v *ui.View) {
	d := a.drawing
	a.diagramView(v)
	v.Stage.Grabs, v.Stage.Whole, v.Longest = true, true, []ui.Prose{ui.Plain(drawingHelp)}
	v.Status = "drawing " + counted(a.trace().Len(), "event", "events") + ", " + counted(a.trace().Messages(), "message", "messages")
	if v.Narration = d.message; d.problem != nil && d.message == nil {
		v.Narration = ui.Prose{{Text: firstProblem(d.problem), Ink: wrongInk}, {Text: " The diagram waits until that is mended."}}
	}
	if v.Narration == nil {
		v.Narration = a.describeSelection()
	}
	v.Bar = []ui.Control{
		row("selection", "", a.selectionControls()...).With(ui.Broad),
		row("history", "",
			button("undo", "Undo", a.undo).When(len(d.undo) == 0, ui.Disabled), button("redo", "Redo", a.redo).When(len(d.redo) == 0, ui.Disabled),
			button("save", "Save", a.save), button("done", "Done", a.finishDrawing).With(ui.Primary),
		),
		a.moreButton("more").With(ui.WideOnly | ui.Trailing),
	}
	if !a.platform.Desktop {
		v.Panels = []ui.Control{a.textPanel()}
	}
	if v.Panels = append(v.Panels, a.conventionsPanel()); a.more {
		v.Panels = append(a.viewPanels(), v.Panels...)
	}
}

func (a *App) finishDrawing() {
	a.leaveTools()
	a.jump(0)
	a.focus("play", false)
}

func firstProblem(err error) string {
	if located, ok := errors.AsType[*scenario.Error](err); ok {
		return fmt.Sprintf("Line %d, column %d: %s.", located.Line, located.Column, strings.TrimSuffix(located.Cause, "."))
	}
	return sentence(err)
}

func (a *App) describeSelection() ui.Prose {
	trace, s := a.trace(), a.drawing.selected
	switch {
	case a.drawing.pending == "send":
		return ui.Plain("Click the event that receives from " + trace.Label(s.number) + ", or a place on a lane, or choose below.")
	case a.drawing.pending == "move":
		return ui.Plain("Click the place on any lane where " + trace.Label(s.number) + " should go, or choose below.")
	case s.kind == "event":
		return append(ui.Prose{{Text: headline(trace, s.number), Strong: true}}, explain(trace, s.number, a.look.clocks)...)
	case s.kind == "message":
		return ui.Prose{{Text: "The message " + messageName(trace, s.number) + ".", Strong: true}}
	case s.kind == "process":
		return ui.Prose{{Text: trace.ProcessName(s.number) + " has " + counted(trace.LaneLen(s.number), "event", "events") + ".", Strong: true}}
	}
	return ui.Plain(drawingHelp)
}

func messageName(trace *engine.Trace, m int) string {
	message := trace.Message(m)
	if message.To == engine.None {
		return trace.Label(message.From) + " → " + trace.ProcessName(message.Target)
	}
	return trace.Label(message.From) + " → " + trace.Label(message.To)
}

// selectMenu is the keyboard's way to everything that can be clicked.
func (a *App) selectMenu() ui.Control {
	trace, s := a.trace(), a.drawing.selected
	options, choices := []ui.Option{{Label: "Select…"}}, map[string]selection{}
	add := func(kind string, number int, label string) {
		value := kind + strconv.Itoa(number)
		options, choices[value] = append(options, ui.Option{Value: value, Label: label}), selection{kind, number}
	}
	for p := range trace.Processes() {
		add("process", p, trace.ProcessName(p))
	}
	around := map[string]func() int{"event": func() int { return s.number }, "message": func() int { return trace.Message(s.number).From }}
	centre, current := 0, ""
	if s.kind != "" {
		current = s.kind + strconv.Itoa(s.number)
	}
	if find := around[s.kind]; find != nil {
		centre = find()
	}
	events := eventsAround(trace, centre)
	for _, e := range events {
		add("event", e, trace.Label(e))
	}
	for _, e := range events {
		for m := range trace.Sent(e) {
			add("message", m, messageName(trace, m))
		}
	}
	return choice("select", "Select", current, options, func(value string) {
		if a.drawing.selected, a.drawing.message = choices[value], nil; choices[value].kind == "event" {
			a.bringIntoView(choices[value].number)
		}
	}).With(ui.Menu)
}

func nameField(key, label, value string, set func(string)) ui.Control {
	return ui.Control{Kind: ui.Field, Key: key, Label: label, Value: value, Max: 7, Style: ui.Captioned, Do: set}
}

func (a *App) selectionControls() []ui.Control {
	d, trace := a.drawing, a.trace()
	number, remove := d.selected.number, button("remove", "Remove", a.removeSelected)
	if d.pending != "" {
		return a.targetControls()
	}
	// The key of a field names its subject, so that what was typed for one is never sent for another.
	field := func(label, value string, change func(*scenario.Editor, string)) ui.Control {
		return nameField(fmt.Sprint("name-", d.selected.kind, number), label, value, func(typed string) {
			a.apply(edit{change: func(e *scenario.Editor) { change(e, typed) }, done: "Changed the " + strings.ToLower(label) + "."})
		})
	}
	await := func(pending, label string) ui.Control {
		return button(pending, label, func() {
			d.pending, d.target, d.message = pending, "", nil
			a.focus("target", false)
		})
	}
	undeliver := func(key, label, done string, lost bool) ui.Control {
		return button(key, label, func() {
			a.apply(edit{change: func(e *scenario.Editor) { e.Undeliver(number, lost) }, done: done, then: selectNothing})
		})
	}
	switch d.selected.kind {
	case "process":
		end := spot{engine.None, engine.Ref{Process: number, Index: trace.LaneLen(number)}, engine.Anywhere}
		return []ui.Control{
			a.selectMenu(), field("Name", trace.ProcessName(number), func(e *scenario.Editor, name string) { e.RenameProcess(number, name) }),
			button("add-event", "Add event", func() { a.apply(edit{change: addEvent(end).change, done: "Added an event."}) }), remove,
		}
	case "event":
		return []ui.Control{
			a.selectMenu(), field("Name", trace.Event(number).Name, func(e *scenario.Editor, name string) { e.RenameEvent(trace.Ref(number), name) }),
			await("send", "Send…"), await("move", "Move…"), remove,
		}
	case "message":
		return []ui.Control{
			a.selectMenu(), field("Label", trace.Message(number).Label, func(e *scenario.Editor, label string) { e.LabelMessage(number, label) }),
			undeliver("lose", "Lose", "The message is lost.", true), undeliver("leave", "Leave unread", "The message is left waiting.", false), remove,
		}
	}
	return []ui.Control{a.selectMenu(), button("add-process", "Add process", func() { a.apply(edit{change: (*scenario.Editor).AddProcess, done: "Added a process."}) })}
}

// targetControls stand in for the second click.
func (a *App) targetControls() []ui.Control {
	d, trace := a.drawing, a.trace()
	var options []ui.Option
	var spots []spot
	add := func(label string, s spot) {
		options, spots = append(options, ui.Option{Value: strconv.Itoa(len(spots)), Label: label}), append(spots, s)
	}
	for _, e := range eventsAround(trace, d.selected.number) {
		if e != d.selected.number && d.pending == "send" {
			add("to "+trace.Label(e), spot{event: e})
		} else if e != d.selected.number {
			add("before "+trace.Label(e), spot{engine.None, trace.Ref(e), engine.Anywhere})
		}
	}
	for p := range trace.Processes() {
		add("to the end of "+trace.ProcessName(p), spot{engine.None, engine.Ref{Process: p, Index: trace.LaneLen(p)}, engine.Anywhere})
	}
	chosen := cmp.Or(d.target, "0")
	return []ui.Control{
		choice("target", "Where", chosen, options, func(value string) { d.target = value }).With(ui.Menu),
		button("confirm", map[string]string{"send": "Send", "move": "Move"}[d.pending], func() {
			a.finishPending(d.pending, spots[optionIndex(options, chosen)])
			if d.pending == "" {
				a.focus("select", false)
			}
		}).With(ui.Default),
		button("cancel", "Cancel", func() { d.pending, d.message = "", nil; a.focus("select", false) }),
	}
}

func (a *App) textPanel() ui.Control {
	d := a.drawing
	editor := ui.Control{Kind: ui.Field, Key: "text", Label: "Scenario text", Value: d.text, Style: ui.Live | ui.Code, Do: a.retype}
	if located, ok := errors.AsType[*scenario.Error](d.problem); ok {
		editor.Max = located.Line
	}
	panel := group("text-panel", "Text", editor.When(d.problem != nil, ui.Invalid)).With(ui.Broad)
	if !a.drafts.saved() {
		panel.Children = append(panel.Children, text("no-drafts", ui.Plain("Drawings cannot be kept here. Save the file before you close this.")).With(ui.Quiet))
	}
	return panel
}

func (a *App) conventionsPanel() ui.Control {
	s, rules := a.doc.scenario, a.trace().Rules()
	set := func(keyword string) func(string) {
		return func(value string) {
			edited, err := a.try(func(*scenario.Editor) {})
			if err == nil {
				edited, err = edited.WithSetting(keyword, value)
			}
			a.commit(edited, err, "Changed the "+keyword+" setting.")
		}
	}
	field := func(keyword, label, value string) ui.Control {
		c := nameField("set-"+keyword, label, value, set(keyword))
		c.Max = 16
		return c
	}
	either := func(keyword, label string, second bool, values ...string) ui.Control {
		var options []ui.Option
		for _, value := range values {
			options = append(options, ui.Option{Value: value, Label: strings.ToUpper(value[:1]) + value[1:]})
		}
		if second {
			slices.Reverse(values)
		}
		return choice("set-"+keyword, label, values[0], options, set(keyword)).With(ui.Captioned)
	}
	return group("conventions", "Conventions",
		field("title", "Title", s.Title), field("step", "Step", s.PerProcess(rules.StepOf)), field("start", "Start", s.PerProcess(rules.StartOf)),
		either("rule", "Rule", rules.CatchUp, "standard", "catch-up"), either("tick", "Tick", rules.TickAfter, "before", "after"),
		either("vectors", "Vectors", rules.TickOnSends, "events", "sends"),
	)
}

// save asks the adapter to write the text: over the open file if there is one, and otherwise under a name from the title.
func (a *App) save() {
	name := strings.Join(strings.FieldsFunc(strings.ToLower(a.doc.scenario.Title), func(r rune) bool { return r < '0' || strings.ContainsRune(`:;<=>?@[\]^{|}`, r) }), "-")
	name = cmp.Or(a.doc.baseName(), cmp.Or(name, "diagram")+".lanes")
	a.effects = append(a.effects, Effect{Kind: Save, Text: a.drawing.text, Detail: map[string]any{"name": name}})
}

// Saved tells the app the path that its drawing was written to.
func (a *App) Saved(name string) {
	if a.drawing != nil {
		a.doc.name, a.drawing.message = name, ui.Prose{{Text: "Saved as " + name + ".", Strong: true}}
		a.changed()
	}
}
