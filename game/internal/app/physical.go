package app

import (
	"slices"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

func (a *App) physics() *engine.Physics {
	if a.doc.scenario == nil {
		return nil
	}
	return a.trace().Physics()
}

// readingsTable gives in numbers what the dials and the plot show.
func (a *App) readingsTable() ui.Control {
	ph, step := a.physics(), a.playback.step
	at := a.doc.timeline.TrueTime(step)
	table := ui.Control{Kind: ui.Table, Key: "clocks-table", Label: "Clocks now", Columns: []string{"Process", "Clock", "Error", "Bound"}}
	for p := range ph.Clocks {
		clock := a.trace().ClockAt(p, at, step)
		cells := []ui.Span{processCell(a.trace(), p), {Text: ph.Dial(clock.Reading)}, {Text: keepUnits(engine.SignedSpan(clock.Reading - ph.Origin - at))}, {Text: "none"}}
		if clock.Bounded {
			cells[3].Text = keepUnits("±" + engine.Span(clock.Bound))
		} else if clock.Crashed {
			cells[1].Text, cells[2].Text = "down", ""
		}
		table.Rows = append(table.Rows, cells)
	}
	return table
}

func (a *App) clockTuningPanel() ui.Control {
	return group("tuning", "What if", append(a.knobMenus("drift", "delay", "asymmetry", "period"), a.crashMenu(", half way"))...)
}

// keepUnits stops a line from breaking between a number and its unit, or within "T2 − T1".
func keepUnits(text string) string {
	words := strings.Split(text, " ")
	var b strings.Builder
	for i, word := range words {
		if unit := strings.TrimRight(word, ".,;:)"); i > 0 && slices.Contains([]string{"ms", "s", "min", "h"}, unit) || joinsTimes(words, i) || joinsTimes(words, i-1) {
			b.WriteString("\u00a0")
		} else if i > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(word)
	}
	return b.String()
}

// finalSpread says how far apart the clocks that are still running end up.
func finalSpread(ph *engine.Physics) string {
	var errors []time.Duration
	for p, clock := range ph.Clocks {
		if clock.Crash < 0 {
			errors = append(errors, ph.Error(p, ph.End))
		}
	}
	if len(errors) < 2 {
		return ""
	}
	return keepUnits("The clocks end " + engine.Span(slices.Max(errors)-slices.Min(errors)) + " apart.")
}

func joinsTimes(words []string, i int) bool {
	return i > 0 && i+1 < len(words) && words[i] == "−" && strings.Contains(words[i-1], "(T") && strings.HasPrefix(words[i+1], "T")
}
