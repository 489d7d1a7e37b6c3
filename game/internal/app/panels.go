package app

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// logLength is the most events that the log lists.
const logLength = 100

func (a *App) panels() []ui.Control {
	var tools []ui.Control
	if buttons := a.toolButtons("panel-"); buttons != nil {
		tools = []ui.Control{row("tools", "Tools", append(buttons, button("fork", "Fork here", a.forkHere))...).With(ui.Broad)}
	}
	if c := a.doc.checking; c != nil && c.Findings != nil && !a.predict.on {
		tools = slices.Insert(tools, 0, a.findingsPanel())
	}
	if a.isLog() && !a.predict.on {
		tools = slices.Insert(tools, 0, a.siftingPanel())
	}
	if a.physics() != nil {
		tools = append(tools, a.clockTuningPanel())
	} else if a.protocol() != nil {
		tools = append(tools, a.protocolPanel())
	}
	tools = slices.Concat(tools, []ui.Control{a.clocksPanel()}, a.viewPanels())
	if !a.look.embedded && !a.predict.on {
		tools = append(tools, a.savePanel())
	}
	return slices.Concat(tools, []ui.Control{a.logPanel(), a.walkPanel()})
}

func (a *App) viewPanels() []ui.Control {
	_, share := a.shareControls()
	return append([]ui.Control{a.viewPanel()}, share...)
}

func (a *App) viewPanel() ui.Control {
	theme := "light"
	if a.dark() {
		theme = "dark"
	}
	share, _ := a.shareControls()
	panel := group("view", "View",
		choice("time", "Time", a.look.direction, directionOptions, func(value string) { a.look.direction = value }).With(ui.Captioned),
		choice("theme", "Theme", theme, themeOptions, func(value string) { a.look.theme = value }).With(ui.Captioned),
		row("zoom", "Zoom",
			button("zoom-out", "Out", func() { a.look.stepZoom(-1) }),
			button("zoom-in", "In", func() { a.look.stepZoom(1) }),
			text("zoom-level", ui.Plain(fmt.Sprintf("%.0f%%", 100*a.look.zoom))).With(ui.Quiet),
		).With(ui.Captioned),
		row("screen", "", slices.Insert(share, 0, button("full-screen", "Full screen", func() { a.request(FullScreen, "") }))...),
	)
	if a.quiz != nil {
		return panel
	}
	run := a.runControls("panel-")
	if a.look.embedded {
		run = append(run, a.predictButton("panel-predict"))
	}
	panel.Children = slices.Concat(
		[]ui.Control{a.clocksChoice("panel-clocks").With(ui.Captioned | ui.NarrowOnly), a.speedChoice("panel-speed").With(ui.Captioned | ui.NarrowOnly)},
		panel.Children,
		[]ui.Control{row("run", "", run...).When(!a.look.embedded && !a.simulated(), ui.NarrowOnly)},
	)
	return panel
}

// stampCells returns what goes in the columns of the clocks that are shown.
func stampCells[T any](clocks scene.Clocks, lamport, vector func() T) []T {
	var cells []T
	if clocks&scene.Lamport != 0 {
		cells = append(cells, lamport())
	}
	if clocks&scene.Vector != 0 {
		cells = append(cells, vector())
	}
	return cells
}

func (a *App) stampColumns(first ...string) []string {
	return append(first, stampCells(a.look.clocks, func() string { return "Lamport" }, func() string { return "Vector" })...)
}

func processCell(trace *engine.Trace, p int) ui.Span {
	return ui.Span{Text: trace.ProcessName(p), Strong: true, Ink: picture.ProcessInk(p)}
}

func (a *App) clocksPanel() ui.Control {
	trace, step := a.trace(), a.knownSteps()
	explained := text("rules", ui.Plain(conventions(trace, a.look.clocks))).With(ui.Quiet)
	if a.look.clocks == scene.Protocol {
		return group("clocks-now", "State now", a.stateTable(), explained)
	} else if a.look.clocks.IsPhysical() {
		return group("clocks-now", "Clocks now", a.readingsTable(), explained)
	}
	table := ui.Control{Kind: ui.Table, Key: "clocks-table", Label: "Clocks now", Columns: a.stampColumns("Process")}
	if trace.HasMailboxes() {
		table.Columns = append(table.Columns, "Mailbox")
	}
	rules := trace.Rules()
	for p := range trace.Processes() {
		e := a.doc.timeline.Latest(p, step)
		cells := append([]ui.Span{processCell(trace, p)}, stampCells(a.look.clocks,
			func() ui.Span {
				clock := rules.StartOf(p)
				if e != engine.None {
					clock = trace.DeriveLamport(e).ClockAfter()
				}
				return ui.Span{Text: strconv.FormatInt(clock, 10)}
			},
			func() ui.Span { return ui.Span{Text: trace.Vector(e).String()} },
		)...)
		if trace.HasMailboxes() {
			cells = append(cells, ui.Span{Text: strconv.Itoa(a.doc.timeline.Mailbox(p, step)) + " waiting"})
		}
		table.Rows = append(table.Rows, cells)
	}
	return group("clocks-now", "Clocks now", table, explained)
}

func (a *App) logPanel() ui.Control {
	trace, step := a.trace(), a.knownSteps()
	table := ui.Control{Kind: ui.Table, Key: "log-table", Label: "Log, newest first", Columns: a.stampColumns("Event", "What happens")}
	if a.look.clocks > scene.Both {
		table.Columns = append(table.Columns, "Stamp")
	}
	addMarks := func(events int) {
		first, end := marksAfter(trace, events)
		for i := end - 1; i >= first; i-- {
			cells := make([]ui.Span, len(table.Columns))
			cells[1] = ui.Span{Text: trace.ProcessName(trace.Mark(i).Process) + " finds its mailbox empty", Ink: picture.Muted}
			table.Rows = append(table.Rows, cells)
		}
	}
	if step == trace.Len() {
		addMarks(step)
	}
	for e := step - 1; e >= max(0, step-logLength); e-- {
		p := trace.Ref(e).Process
		table.Rows = append(table.Rows, append(
			[]ui.Span{{Text: trace.Label(e), Strong: true, Ink: picture.ProcessInk(p)}, {Text: trace.ProcessName(p) + " " + trace.Describe(e)}},
			stampCells(a.look.clocks,
				func() ui.Span { return ui.Span{Text: strconv.FormatInt(trace.Lamport(e), 10)} },
				func() ui.Span { return ui.Span{Text: trace.Vector(e).String()} },
			)...))
		if last := len(table.Rows) - 1; a.look.clocks > scene.Both {
			table.Rows[last] = append(table.Rows[last], ui.Span{Text: new(scene.Overlay).Spoken(trace, a.look.clocks, e)})
		}
		addMarks(e)
	}
	panel := group("log", "Log, newest first", table).With(ui.Broad)
	switch {
	case len(table.Rows) == 0:
		panel.Children = []ui.Control{text("log-empty", ui.Plain("Nothing has happened yet.")).With(ui.Quiet)}
	case step > logLength:
		panel.Children = append(panel.Children, text("log-cut", ui.Plain(fmt.Sprintf("The latest %d of %d events. Go back to see earlier ones.", logLength, step))).With(ui.Quiet))
	}
	return panel
}
