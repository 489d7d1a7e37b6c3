package app

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

func (a *App) trace() *engine.Trace { return a.doc.scenario.Trace }

// narrate says what happens at a step, with the author's note under it.
func (a *App) narrate(step int) ui.Prose {
	if step == 0 {
		return a.introduce()
	}
	trace, e := a.trace(), step-1
	prose := append(ui.Prose{{Text: headline(trace, e), Strong: true}}, explain(trace, e, a.look.clocks)...)
	if aside := a.aside(step); aside != "" {
		prose = append(prose, ui.Span{Text: aside, Ink: picture.Muted, NewLine: true})
	}
	return append(a.checkedNarration(e, prose), a.verdictAt(step)...)
}

func (a *App) introduce() ui.Prose {
	if intro := a.doc.scenario.Intro; intro != "" {
		return ui.Plain(intro)
	}
	prose := ui.Prose{{Text: "Nothing has happened yet.", Strong: true}}
	if a.predict.on { // the caption has the conventions
		return prose
	}
	return prose.Then(ui.Span{Text: conventions(a.trace(), a.look.clocks)})
}

func conventions(trace *engine.Trace, clocks scene.Clocks) string {
	switch clocks {
	case scene.Lamport:
		return trace.DescribeLamport()
	case scene.Vector:
		return trace.DescribeVectors()
	case scene.Physical:
		return "Each event shows its own clock's reading. The plot shows each clock against true time, with its promised bound as a band. Long waits are squeezed."
	case scene.Protocol:
		return "A square is a delivery, an entry or a record, and a tray an arrival that must wait. A lane is outlined while it waits, and shaded in a critical section."
	case scene.Hybrid:
		return "A hybrid stamp is the largest reading heard of, in milliseconds, and a count that orders events within it."
	default:
		return trace.DescribeLamport() + " " + trace.DescribeVectors()
	}
}

func headline(trace *engine.Trace, e int) string {
	event := trace.Event(e)
	text := trace.ProcessName(event.Process) + " " + trace.Describe(e)
	if event.Name != "" {
		text += " at " + event.Name
	}
	return text + "."
}

// explain is one sentence that ends in the arithmetic.
func explain(trace *engine.Trace, e int, clocks scene.Clocks) ui.Prose {
	sum := func(derivation fmt.Stringer) ui.Span { return ui.Span{Text: derivation.String(), Unbroken: true} }
	vector := func(lead string) ui.Prose {
		d := trace.DeriveVector(e)
		if len(d.Own) > engine.WholeVector {
			return ui.Plain(fmt.Sprintf("%sentry %d is now %d.", lead, d.Process+1, d.Stamp()[d.Process]))
		}
		return ui.Prose{{Text: lead}, sum(d), {Text: "."}}
	}
	switch clocks {
	case scene.Lamport:
		d := trace.DeriveLamport(e)
		return ui.Prose{{Text: " " + lamportReason(d) + ": "}, sum(d), {Text: "."}}
	case scene.Physical, scene.Protocol:
		return ui.Plain(" " + keepUnits(trace.Act(e).Working))
	case scene.Hybrid:
		return ui.Plain(" " + trace.ExplainHybrid(e))
	case scene.Vector:
		return vector(" " + vectorReason(trace, e) + ": ")
	default:
		return append(ui.Prose{{Text: " Lamport: "}, sum(trace.DeriveLamport(e))}, vector("; vector: ")...)
	}
}

func lamportReason(d engine.LamportDerivation) string {
	if len(d.Sent) == 0 {
		if d.TickAfter {
			return "It takes the clock as it stands"
		}
		return "Its clock ticks"
	}
	carried := "the message carries"
	if len(d.Sent) > 1 {
		carried = "the largest stamp received is"
	}
	outcome := "there is no jump"
	if d.Jumps() {
		outcome = "it jumps"
	}
	return fmt.Sprintf("Its clock was %d and %s %d, so %s", d.Own, carried, slices.Max(d.Sent), outcome)
}

func vectorReason(trace *engine.Trace, e int) string {
	ticks := !trace.Rules().TickOnSends || trace.Sends(e) > 0
	switch receives := trace.Receives(e) > 0; {
	case receives && ticks:
		return "It takes the larger of each entry, then ticks its own"
	case receives:
		return "It takes the larger of each entry, and only sends tick"
	case ticks:
		return "It ticks its own entry"
	default:
		return "Only sends tick"
	}
}

// aside is the author's note, and what the cursor passed that is not an event.
func (a *App) aside(step int) string {
	trace := a.trace()
	parts := []string{trace.Event(step - 1).Note}
	if names := emptyMailboxes(trace, step-1); names != "" {
		parts = append(parts, "Before this, "+names+" found an empty mailbox, which ticks nothing.")
	}
	if step == trace.Len() {
		if a.look.clocks == scene.Physical {
			parts = append(parts, finalSpread(trace.Physics()))
		}
		if names := emptyMailboxes(trace, step); names != "" {
			parts = append(parts, "Then "+names+" found an empty mailbox.")
		}
		if count := countWaiting(trace); count == 1 && parts[0] == "" {
			parts = append(parts, "1 message is left waiting.")
		} else if count > 1 {
			parts = append(parts, fmt.Sprintf("%d messages are left waiting.", count))
		}
	}
	return strings.TrimSpace(strings.Join(parts, " "))
}

func countWaiting(trace *engine.Trace) int {
	count := 0
	for m := range trace.Messages() {
		if trace.Message(m).Waiting() {
			count++
		}
	}
	return count
}

// marksAfter returns the range of the marks that have exactly so many events before them.
func marksAfter(trace *engine.Trace, events int) (first, end int) {
	first = sort.Search(trace.Marks(), func(i int) bool { return trace.Mark(i).After >= events })
	return first, sort.Search(trace.Marks(), func(i int) bool { return trace.Mark(i).After > events })
}

func emptyMailboxes(trace *engine.Trace, events int) string {
	var names []string
	for i, end := marksAfter(trace, events); i < end; i++ {
		if name := trace.ProcessName(trace.Mark(i).Process); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) > 3 {
		return fmt.Sprintf("%d processes", len(names))
	}
	return engine.JoinWithAnd(names)
}

// longestNarrations returns the few narrations most likely to take the most lines at any width.
func (a *App) longestNarrations() []ui.Prose {
	const sampled, kept = 80, 4
	if a.doc.longestClocks != a.look.clocks {
		all := []ui.Prose{a.narrate(a.playback.steps)}
		all = append(all, a.narrate(a.decisiveStep()))
		if c := a.doc.checking; c != nil && c.events != nil {
			all = append(all, a.narrate(c.events[0]+1))
		}
		for step := range min(a.playback.steps, sampled) {
			all = append(all, a.narrate(step))
		}
		weight := func(p ui.Prose) int { // a second paragraph costs about half a line more
			if p[len(p)-1].NewLine {
				return len(p.String()) + 40
			}
			return len(p.String())
		}
		slices.SortStableFunc(all, func(x, y ui.Prose) int { return weight(y) - weight(x) })
		a.doc.longest, a.doc.longestClocks = slices.Clone(all[:min(len(all), kept)]), a.look.clocks
	}
	return a.doc.longest
}

// readingTime is how many seconds playback waits for the author's note to be read.
func (a *App) readingTime() float64 {
	const charactersASecond, longest = 22, 8
	if a.playback.step == 0 || a.quiz != nil {
		return 0
	}
	return min(longest, float64(len(a.trace().Event(a.playback.step-1).Note))/charactersASecond)
}
