package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

var (
	switchOptions  = []ui.Option{{Value: "off", Label: "Off"}, {Value: "on", Label: "On"}}
	channelOptions = []ui.Option{{Value: "unordered", Label: "Unordered"}, {Value: "fifo", Label: "FIFO"}}
)

func either(options []ui.Option, second bool) string {
	if second {
		return options[1].Value
	}
	return options[0].Value
}

func (a *App) protocol() *scenario.Protocol {
	if a.doc.scenario == nil {
		return nil
	}
	return a.doc.scenario.Protocol
}

// decisiveStep is where a protocol breaks its promise, or else the end.
func (a *App) decisiveStep() int {
	if p := a.protocol(); p != nil && p.Breach != nil {
		return p.Breach.At + 1
	}
	return a.playback.steps
}

// breach is nil until playback has reached it.
func (a *App) breach() *engine.Breach {
	if breach := a.protocol().Breach; breach != nil && a.playback.step > breach.At {
		return breach
	}
	return nil
}

func (a *App) protocolView(v *ui.View) {
	p, step := a.protocol(), a.playback.step
	state := ui.Span{Text: "holds", Strong: true, Ink: picture.Right}
	switch {
	case a.breach() != nil:
		state = ui.Span{Text: "× broken", Strong: true, Ink: picture.Wrong}
	case step < a.playback.steps:
		state = ui.Span{Text: "so far", Strong: true}
	case p.Stalls != nil:
		state = ui.Span{Text: "stalled", Strong: true, Ink: picture.Wrong}
	}
	v.Caption = ui.Prose{{Text: p.Promise + ": "}, state, {Text: ". Sent: " + strconv.Itoa(a.doc.timeline.Sent(step)) + "."}}
	power := choice("algorithm", "Algorithm", either(switchOptions, p.On), switchOptions, a.switchAlgorithm)
	narrow := power.With(ui.NarrowOnly)
	narrow.Key += "-narrow"
	v.Header = slices.Concat([]ui.Control{power.With(ui.Captioned | ui.WideOnly), narrow}, v.Header)
}

// switchAlgorithm starts the same seed again, to be watched.
func (a *App) switchAlgorithm(value string) {
	if value != either(switchOptions, a.protocol().On) {
		a.retune(func(t *scenario.Tuning) { t.Algorithm = value })
		a.startAt(0)
	}
}

// verdictAt is what the narration adds about a protocol's promise.
func (a *App) verdictAt(step int) (prose ui.Prose) {
	const spoken = 3
	p := a.protocol()
	if p == nil {
		return nil
	}
	say := func(lead string, ink picture.Ink, text string) {
		prose = append(prose, ui.Span{Text: lead + " " + text, Ink: ink, NewLine: true})
	}
	if p.Breach != nil && step == p.Breach.At+1 {
		say("× Broken.", picture.Wrong, p.Breach.Reason)
	} else if p.Breach != nil && step == a.playback.steps {
		say("× Broken at step "+strconv.Itoa(p.Breach.At+1)+".", picture.Wrong, p.Breach.Reason)
	}
	switch {
	case step < a.playback.steps:
	case p.Stalls != nil:
		stalls := p.Stalls[:min(spoken, len(p.Stalls))]
		say("Stalled.", picture.Wrong, strings.Join(stalls, " ")+strings.Repeat(" Others wait too.", min(1, len(p.Stalls)-len(stalls))))
	case p.Breach == nil && p.On:
		say("It holds.", picture.Right, p.Summary)
	case p.Breach == nil:
		say("It holds on this seed.", picture.Muted, "Under More, search for one that breaks it.")
	case !p.On:
		say("Now", picture.Muted, "switch the algorithm on, for the same seed.")
	}
	return prose
}

func (a *App) findBreak() {
	search := a.doc.scenario.FindBreak(a.doc.options())
	if search.Found == nil {
		a.doc.searched = fmt.Sprintf("None of the next %s breaks it or stalls.", counted(search.Tried, "seed", "seeds"))
		return
	}
	from := a.doc.source
	from.seed = &search.Found.Seed
	a.show(from, search.Found)
	a.startAt(a.decisiveStep())
	if a.doc.searched = fmt.Sprintf("Of %s, %d breaks it soonest.", counted(search.Tried, "seed", "seeds"), *from.seed); a.breach() == nil {
		a.doc.searched = fmt.Sprintf("None of %s breaks it, but %d stalls.", counted(search.Tried, "seed", "seeds"), *from.seed)
	}
}

func (a *App) protocolPanel() ui.Control {
	p := a.protocol()
	channels := choice("tune-channels", "Channels", either(channelOptions, p.FIFO), channelOptions, func(value string) {
		a.retune(func(t *scenario.Tuning) { t.Channels = value })
	})
	actions := row("protocol-actions", "", button("find-break", "Find a run that breaks it", a.findBreak))
	if p.Breach != nil {
		actions.Children = append(actions.Children, button("go-to-breach", "Go to the break", func() { a.jump(a.decisiveStep()) }))
	}
	if slices.ContainsFunc(a.trace().Story().Kinds, func(k engine.MessageKind) bool { return k.Weight == engine.Acknowledgement }) {
		dim := button("dim", "Dim acknowledgements", func() { a.look.dimAcks = !a.look.dimAcks })
		actions.Children = append(actions.Children, dim.With(ui.Toggles).When(a.look.dimAcks, ui.Pressed))
	}
	return group("tuning", "What if", channels.With(ui.Captioned), a.knobMenus("loss")[0], a.crashMenu(", at some point"), actions,
		text("searched", ui.Plain(a.doc.searched)).With(ui.Announced))
}

// stateTable gives in words what the board shows.
func (a *App) stateTable() ui.Control {
	trace := a.trace()
	table := ui.Control{Kind: ui.Table, Key: "clocks-table", Label: "State now", Columns: []string{"Process", "State"}}
	for p := range trace.Processes() {
		state := "idle"
		if e := a.doc.timeline.Latest(p, a.playback.step); e != engine.None {
			state = trace.Act(e).State()
		}
		table.Rows = append(table.Rows, []ui.Span{processCell(trace, p), {Text: state}})
	}
	return table
}
