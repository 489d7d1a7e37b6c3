package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// checking is the verdict on the stamps that the open scenario or log claims.
type checking struct {
	*check.Report
	at     map[int][]check.Finding // by event
	events []int                   // that have a finding, in rising order
}

// newChecking also marks the timeline. It returns nil for a scenario with nothing to say about its claims.
func newChecking(s *scenario.Scenario, timeline *scene.Timeline) *checking {
	if lamports, vectors := s.Claims.Count(); s.Log == nil && lamports+vectors == 0 {
		return nil
	}
	c := &checking{Report: s.Check(), at: map[int][]check.Finding{}}
	if s.Log == nil && c.Errors == 0 {
		return nil
	}
	for _, f := range c.Findings {
		if e := s.Trace.Find(f.At); e != engine.None {
			c.at[e], c.events = append(c.at[e], f), append(c.events, e)
		}
	}
	c.events = slices.Compact(slices.Sorted(slices.Values(c.events)))
	timeline.ShowErrors(s.Claims, c.Report)
	return c
}

// following returns the first of some events after a step, or else the first of all.
func following(events []int, step int) int {
	at, _ := slices.BinarySearch(events, step)
	return events[at%len(events)]
}

func (a *App) nextFinding() bool {
	c := a.doc.checking
	if c == nil || len(c.events) == 0 || a.predict.on {
		return false
	}
	e := following(c.events, a.playback.step)
	if claimed := c.at[e][0].Claimed; strings.HasPrefix(claimed, "(") && a.look.clocks&scene.Vector == 0 {
		a.look.setClocks("vector")
	} else if claimed != "" && claimed[0] != '(' && a.look.clocks&scene.Lamport == 0 {
		a.look.setClocks("lamport")
	}
	a.reveal(e)
	return true
}

var formatNames = map[string]string{
	"shiviz": "a ShiViz log", "table": "a table", "event-matrix": "an event matrix", "matrix": "a dependency matrix", "prose": "a log in sentences", "pattern": "a log with a pattern",
}

func (a *App) checkingView(v *ui.View) {
	c, verdict := a.doc.checking, ui.Span{Text: "Every stamp is right.", Strong: true, Ink: picture.Right}
	lamports, vectors := a.doc.scenario.Claims.Count()
	warnings := c.Warnings
	if lamports+vectors == 0 {
		verdict, warnings = ui.Span{Text: "It gives no stamps, so these are ours.", Strong: true}, warnings-1
	} else if warnings > 0 {
		verdict = ui.Span{Text: "No errors.", Strong: true}
	}
	if c.Errors > 0 {
		verdict = ui.Span{Text: "× " + counted(c.Errors, "error", "errors") + ".", Strong: true, Ink: picture.Wrong}
	}
	if v.Caption = (ui.Prose{verdict}); warnings > 0 {
		v.Caption = v.Caption.Then(ui.Span{Text: counted(warnings, "warning", "warnings") + ", under More."})
	}
	if log := a.doc.scenario.Log; log != nil {
		read := "Read as " + formatNames[log.Format] + "."
		if log.Executions != nil {
			read = fmt.Sprintf("Execution %d of %d; choose under More.", a.doc.execution+1, len(log.Executions))
		}
		v.Caption = v.Caption.Then(ui.Span{Text: read})
	}
	if len(c.events) > 0 {
		next := button("next-error", map[bool]string{true: "Next error", false: "Next warning"}[c.Errors > 0], func() { a.nextFinding() })
		v.Header = slices.Insert(v.Header, 0, next)
	}
}

func findingSpan(f check.Finding) ui.Span {
	if f.Code.Severity() == "error" {
		return ui.Span{Text: "× " + f.Message, Ink: picture.Wrong, NewLine: true}
	}
	return ui.Span{Text: f.Message, NewLine: true}
}

// checkedNarration puts what is wrong at an event in place of its arithmetic, and adds its line of the log.
func (a *App) checkedNarration(e int, prose ui.Prose) ui.Prose {
	const spoken, quoted = 2, 160
	s, c := a.doc.scenario, a.doc.checking
	if c == nil || a.predict.on {
		return prose
	}
	if findings := c.at[e]; findings != nil {
		prose = prose[:1:1]
		for _, f := range findings[:min(spoken, len(findings))] {
			prose = append(prose, findingSpan(f))
		}
	} else if claimed := scene.Misclaimed(s.Trace, s.Claims, a.look.clocks, e); claimed != "" {
		prose = append(prose, ui.Span{Text: "It is given as " + claimed + ", which follows from what is reported earlier.", Ink: picture.Muted, NewLine: true})
	}
	if s.Log == nil {
		return prose
	}
	place, text := s.Log.Source(s.Trace.Ref(e))
	if runes := []rune(strings.Join(strings.Fields(text[:min(len(text), 8*quoted)]), " ")); len(runes) > quoted {
		text = string(runes[:quoted]) + "…"
	} else {
		text = string(runes)
	}
	return append(prose, ui.Span{Text: strings.TrimSuffix("L"+place[1:]+": "+text, ": "), Ink: picture.Muted, NewLine: true})
}

func (a *App) findingsPanel() ui.Control {
	const listed = 20
	c, panel := a.doc.checking, group("findings", "Findings").With(ui.Broad)
	for i, f := range c.Findings[:min(listed, len(c.Findings))] {
		key, place := "finding-"+strconv.Itoa(i), strings.TrimSuffix("Line "+strconv.Itoa(f.Line)+" of "+f.File, " of ")
		span := findingSpan(f)
		span.NewLine = false
		line := row(key, "", text(key+"-text", ui.Prose{{Text: place + ": ", Strong: true}, span})).With(ui.Unwrapped)
		if e := a.trace().Find(f.At); e != engine.None {
			line.Children = slices.Insert(line.Children, 0, button(key+"-go", "Go to "+strconv.Itoa(i+1), func() { a.reveal(e) }))
		}
		panel.Children = append(panel.Children, line)
	}
	if all := c.Errors + c.Warnings; all > listed {
		panel.Children = append(panel.Children, text("findings-cut", ui.Plain(fmt.Sprintf("The first %d of %d. “clocklanes check” lists more.", listed, all))).With(ui.Quiet))
	}
	return panel
}
