package app

import (
	"strconv"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// The diagram for those who do not point at it or cannot see it.

// way is a link from the current event to another.
type way struct {
	key   string // that takes it
	label string
	to    int
}

// waysFrom lists the neighbours of an event along its lane and its messages.
func waysFrom(trace *engine.Trace, e int) []way {
	const mostMessages = 8
	var ways []way
	add := func(key, label string, to int) {
		if to != engine.None && len(ways) < 2+mostMessages {
			ways = append(ways, way{key, label + trace.Label(to), to})
		}
	}
	if e == engine.None {
		add("n", "First event: ", min(0, trace.Len()-1))
		return ways
	}
	add("p", "Earlier on the lane: ", trace.Previous(e))
	add("n", "Later on the lane: ", trace.Next(e))
	for _, m := range trace.Received(e) {
		add("b", "Sender: ", m.From)
	}
	for _, m := range trace.Sent(e) {
		add("m", "Receiver: ", m.To)
	}
	return ways
}

// walk takes the way of a key. Where there are several, it takes the one after the event that the user last came from.
func (a *App) walk(key string) bool {
	var options []int
	chosen := 0
	for _, w := range waysFrom(a.trace(), a.playback.step-1) {
		if w.key == key {
			if options = append(options, w.to); w.to+1 == a.walkedFrom {
				chosen = len(options)
			}
		}
	}
	if len(options) > 0 {
		a.walkTo(options[chosen%len(options)])
	}
	return len(options) > 0
}

func (a *App) walkTo(e int) {
	a.walkedFrom = a.playback.step
	a.glide(e + 1)
}

func (a *App) walkPanel() ui.Control {
	var buttons []ui.Control
	seen := map[string]int{}
	for _, w := range waysFrom(a.trace(), a.playback.step-1) {
		seen[w.key]++
		buttons = append(buttons, button("walk-"+w.key+strconv.Itoa(seen[w.key]), w.label, func() {
			a.walkTo(w.to)
			a.focus("walk-"+w.key+"1", false)
		}))
	}
	return group("walk", "Go to", row("ways", "", buttons...),
		text("walk-keys", ui.Plain("Keys: N and P go along the lane, M follows a message, and B goes back along one.")).With(ui.Quiet))
}

// transcriptLength is the most events in the table that screen readers get.
const transcriptLength = 40

// transcript lists the events around the cursor, with their messages and the stamps that the diagram shows.
func (a *App) transcript(trace *engine.Trace) *ui.Control {
	overlay, clocks := a.moment().Overlay, a.sceneOptions(0).Clocks
	first := max(0, min(a.playback.step-transcriptLength/2, trace.Len()-transcriptLength))
	end := min(trace.Len(), first+transcriptLength)
	table := &ui.Control{Kind: ui.Table, Label: "Events and messages", Columns: []string{"Event", "Process", "Messages", "Stamp"}}
	if end-first < trace.Len() {
		table.Label += ", events " + strconv.Itoa(first+1) + " to " + strconv.Itoa(end) + " of " + strconv.Itoa(trace.Len())
	}
	for e := first; e < end; e++ {
		stamp := "not yet"
		if e < a.playback.step {
			stamp = overlay.Spoken(trace, clocks, e)
		}
		table.Rows = append(table.Rows, []ui.Span{{Text: trace.Label(e)}, {Text: trace.ProcessName(trace.Ref(e).Process)}, {Text: messagesOf(trace, e)}, {Text: stamp}})
	}
	return table
}

func messagesOf(trace *engine.Trace, e int) string {
	if trace.Sends(e)+trace.Receives(e) > 8 {
		return trace.Describe(e)
	}
	var parts []string
	for _, m := range trace.Received(e) {
		parts = append(parts, "receives from "+trace.Label(m.From))
	}
	for _, m := range trace.Sent(e) {
		switch {
		case m.Lost:
			parts = append(parts, "sends to "+trace.ProcessName(m.Target)+", lost")
		case m.Waiting():
			parts = append(parts, "sends to "+trace.ProcessName(m.Target)+", never received")
		default:
			parts = append(parts, "sends to "+trace.Label(m.To))
		}
	}
	if parts == nil {
		return "none"
	}
	return engine.JoinWithAnd(parts)
}
