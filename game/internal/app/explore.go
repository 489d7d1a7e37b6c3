package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

var toolOptions = []ui.Option{{Value: "relate", Label: "Relate"}, {Value: "cut", Label: "Cut"}, {Value: "order", Label: "Order"}}

// explorer asks questions of the whole run.
type explorer struct {
	tool     string
	picked   []int // at most two events
	cut      engine.Cut
	tieBreak int   // which of the priorities
	order    []int // of all events, while the order tool is out
	remark   string

	orphans, inFlight []int
}

func (a *App) cutting() bool { return a.explore != nil && a.explore.tool == "cut" }

func (a *App) startExploring() {
	a.leaveTools()
	a.explore, a.more = &explorer{tool: "relate"}, false
	// The first cut holds the events before the cursor, or else the first half.
	step := a.playback.step
	if step == 0 || step == a.playback.steps {
		step = a.playback.steps / 2
	}
	cut := make(engine.Cut, a.trace().Processes())
	for e := range step {
		cut[a.trace().Ref(e).Process]++
	}
	a.setCut(cut)
	a.showWhole()
	a.focus("first", false)
}

// showWhole puts every event in the past, with nothing withheld.
func (a *App) showWhole() {
	a.predict.on = false
	a.startAt(a.playback.steps)
}

// leaveTools goes back to the player.
func (a *App) leaveTools() {
	if a.drawing != nil {
		a.doc.shelved = a.drawing
	}
	a.explore, a.drawing, a.stage.press = nil, nil, nil
	a.stage.slide, a.stage.pan = scene.Slide{}, picture.Point{}
}

func (x *explorer) pick(e int) {
	switch x.remark = ""; {
	case x.tool != "relate":
	case slices.Contains(x.picked, e):
		x.picked = slices.DeleteFunc(x.picked, func(other int) bool { return other == e })
	case e == engine.None:
		x.picked = nil
	default:
		x.picked = append(x.picked[:len(x.picked)%2], e)
	}
}

func (a *App) lightChain() {
	if !a.platform.ReducedMotion && len(a.explore.picked) == 2 {
		a.stage.unlit = 1
	}
}

func (a *App) setCut(cut engine.Cut) {
	x := a.explore
	x.cut, x.remark = cut, ""
	x.orphans, x.inFlight = a.trace().Crossings(cut)
}

// moveCut puts the cut at a point of one lane; at an event, just after it.
func (a *App) moveCut(hit scene.Hit) {
	if hit.Event != engine.None {
		hit.Gap = a.trace().Ref(hit.Event)
		hit.Gap.Index++
	}
	if cut := a.explore.cut; hit.OnLane && cut[hit.Gap.Process] != hit.Gap.Index {
		cut[hit.Gap.Process] = hit.Gap.Index
		a.setCut(cut)
		a.changed()
	}
}

// priorities lists the ways to break a tie: all of them for up to three processes.
func priorities(processes int) [][]int {
	if processes == 3 {
		return [][]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}
	}
	forward, backward := make([]int, processes), make([]int, processes)
	for p := range forward {
		forward[p], backward[p] = p, processes-1-p
	}
	return [][]int{forward, backward}[:min(2, processes)]
}

// rearrange slides the events from where they are to where a change puts them.
func (a *App) rearrange(change func()) {
	var slide scene.Slide
	if layout := a.layout(); layout != nil && !a.platform.ReducedMotion {
		slide = scene.Slide{From: layout, Scroll: layout.Scroll(a.moment()), Left: 1}
	}
	x := a.explore
	before, timeline := x.order, a.doc.timeline
	x.remark = ""
	if change(); x.tool == "order" {
		x.order = a.trace().TotalOrder(priorities(a.trace().Processes())[x.tieBreak])
	} else {
		x.order = nil
	}
	if !slices.Equal(before, x.order) || timeline != a.doc.timeline {
		a.stage.slide, a.stage.fitted = slide, fitting{}
	}
}

// reshuffle shows another timing of the run as it is written.
func (a *App) reshuffle(seed uint64) {
	old, retimed := a.trace(), *a.doc.scenario
	retimed.Trace, retimed.Protocol = a.doc.written.Trace.Retimed(seed), nil
	a.doc.shuffle = seed
	a.doc.setRun(&retimed)
	if x := a.explore; x != nil {
		for i, e := range x.picked {
			x.picked[i] = retimed.Trace.Find(old.Ref(e))
		}
		a.setCut(x.cut)
		x.remark = "Another legal timing of the same run. No stamp has changed."
	}
}

func (a *App) exploreOverlay() scene.Overlay {
	x, o := a.explore, scene.Overlay{Still: true, Rings: map[int]scene.Ring{}, Unlit: a.stage.unlit}
	switch {
	case x.tool == "cut":
		o.Cut, o.Orphans, o.Lit = x.cut, x.orphans, x.inFlight
		return o
	case x.tool == "order" || len(x.picked) == 0:
		return o
	case len(x.picked) == 2:
		o.Chain = a.trace().Chain(slices.Min(x.picked), slices.Max(x.picked))
	}
	if len(x.picked) == 1 {
		o.Past, o.Future = a.trace().Cone(x.picked[0])
	}
	for _, e := range x.picked {
		o.Rings[e] = scene.Selected
	}
	return o
}

// eventMenu lists the events around one, lane by lane.
func (a *App) eventMenu(key, label string, chosen, near int, set func(e int)) ui.Control {
	options := []ui.Option{{Value: strconv.Itoa(engine.None), Label: label + "…"}}
	for _, e := range eventsAround(a.trace(), near) {
		options = append(options, ui.Option{Value: strconv.Itoa(e), Label: a.trace().Label(e)})
	}
	return choice(key, label, strconv.Itoa(chosen), options, func(value string) {
		e, _ := strconv.Atoi(value)
		set(e)
		a.bringIntoView(e)
	}).With(ui.Menu)
}

// menuLength is the most events in a menu. On a longer run it lists those around the chosen one.
const menuLength = 40

func eventsAround(trace *engine.Trace, e int) []int {
	var events []int
	for other := max(0, min(e-menuLength/2, trace.Len()-menuLength)); other < trace.Len() && len(events) < menuLength; other++ {
		events = append(events, other)
	}
	slices.SortStableFunc(events, func(x, y int) int { return trace.Ref(x).Process - trace.Ref(y).Process })
	return events
}

func (a *App) exploreView(v *ui.View) {
	x := a.explore
	a.diagramView(v)
	v.Status, v.Longest, v.Stage.Grabs = "exploring", longExplanation, a.cutting()
	v.Bar = []ui.Control{choice("tool", "Tool", x.tool, toolOptions, func(tool string) { a.rearrange(func() { x.tool = tool }) })}
	switch x.tool {
	case "relate":
		a.relateView(v)
	case "cut":
		a.cutView(v)
	default:
		a.orderView(v)
	}
	if x.remark != "" {
		v.Narration = ui.Prose{{Text: x.remark, Strong: true}}
	}
	v.Bar = append(v.Bar, row("explore-actions", "",
		button("reshuffle", "Reshuffle", func() { a.rearrange(func() { a.reshuffle(scenario.RandomSeed()) }) }).When(x.tool == "order", ui.Disabled),
		button("done", "Done", a.leaveTools), a.moreButton("more").With(ui.WideOnly),
	).With(ui.Trailing))
	if a.more {
		v.Panels = append(v.Panels, a.viewPanels()...)
	}
}

var longExplanation = []ui.Prose{ui.Plain(strings.Repeat("nnnn ", 42))}

func (a *App) relateView(v *ui.View) {
	x, trace := a.explore, a.trace()
	picked := slices.Concat(x.picked, []int{engine.None, engine.None})[:2]
	for i, key := range []string{"first", "second"} {
		v.Bar = append(v.Bar, a.eventMenu(key, []string{"Event", "Other"}[i], picked[i], picked[min(i, max(0, len(x.picked)-1))], func(e int) {
			picked[i] = e
			x.picked, x.remark = slices.DeleteFunc(slices.Compact(picked), func(e int) bool { return e == engine.None }), ""
			a.lightChain()
		}))
	}
	switch first, second := picked[0], picked[1]; len(x.picked) {
	case 0:
		v.Narration = ui.Plain("Pick an event to see its causal past and future. Pick a second to see how the two are related.")
	case 1:
		past, future := trace.Cone(first)
		before, after := -1, trace.Len()-1
		for p := range past {
			before, after = before+past[p], after-future[p]
		}
		v.Narration = append(append(ui.Prose{{Text: headline(trace, first), Strong: true}}, explain(trace, first, a.look.clocks)...), ui.Span{
			Text: fmt.Sprintf("Its past, shaded: %d. Its future, outlined: %d. Concurrent with it, ringed: %d.", before, after, trace.Len()-1-before-after),
			Ink:  picture.Muted, NewLine: true,
		})
	default:
		word := [...]string{engine.Before: "Before.", engine.After: "After.", engine.Concurrent: "Concurrent."}[trace.Relate(first, second)]
		v.Narration = ui.Prose{{Text: word, Strong: true}, {Text: " " + trace.Prove(first, second)}, {Text: " " + trace.LamportCaveat(first, second), Strong: true}}
	}
}

func (a *App) cutView(v *ui.View) {
	x, trace := a.explore, a.trace()
	verdict, rest, _ := strings.Cut(trace.DescribeCut(x.cut), "consistent")
	v.Narration = ui.Prose{{Text: verdict + "consistent", Strong: true, Ink: picture.Right}, {Text: rest}, {Text: "Drag along or across the lanes, or click on one, to move the cut.", Ink: picture.Muted, NewLine: true}}
	if x.orphans != nil {
		v.Narration[0].Ink = picture.Wrong
	}
	v.Bar = append(v.Bar, button("nearest", "Nearest consistent cut", func() { a.setCut(trace.NearestConsistent(x.cut)) }).When(x.orphans == nil, ui.Disabled))
	if !a.more {
		return
	}
	sliders := group("cut-lanes", "Events before the cut")
	for p, count := range x.cut {
		sliders.Children = append(sliders.Children, ui.Control{
			Kind: ui.Slider, Key: "cut-" + strconv.Itoa(p), Label: trace.ProcessName(p), Value: strconv.Itoa(count), Max: trace.LaneLen(p),
			Prose: ui.Plain(fmt.Sprintf("%d / %d", count, trace.LaneLen(p))), Style: ui.Captioned,
			Do: func(value string) {
				count, _ := strconv.Atoi(value)
				x.cut[p] = max(0, min(count, trace.LaneLen(p)))
				a.setCut(x.cut)
			},
		})
	}
	v.Panels = []ui.Control{sliders}
}

func (a *App) orderView(v *ui.View) {
	const spoken = 16
	x, trace := a.explore, a.trace()
	var options []ui.Option
	for i, priority := range priorities(trace.Processes()) {
		var names []string
		for _, p := range priority[:min(3, len(priority))] {
			names = append(names, trace.ProcessName(p))
		}
		options = append(options, ui.Option{Value: strconv.Itoa(i), Label: "Ties: " + strings.Join(names, ", ") + strings.Repeat(", …", min(1, len(priority)-len(names)))})
	}
	v.Bar = append(v.Bar, choice("tie-break", "Tie-break", strconv.Itoa(x.tieBreak), options, func(value string) {
		a.rearrange(func() { x.tieBreak, _ = strconv.Atoi(value) })
	}).With(ui.Menu))
	var labels []string
	for _, e := range x.order[:min(spoken, len(x.order))] {
		labels = append(labels, trace.Label(e))
	}
	if len(x.order) > spoken {
		labels = append(labels, "and so on")
	} else if labels == nil {
		labels = []string{"there are no events"}
	}
	v.Narration = ui.Prose{
		{Text: "By Lamport stamp, then by process:", Strong: true}, {Text: " " + strings.Join(labels, ", ") + "."},
		{Text: "No effect comes before its cause. Tied events are concurrent, so any fixed tie-break will do.", Ink: picture.Muted, NewLine: true},
	}
}

func (x *explorer) address(b *addressBuilder, trace *engine.Trace) {
	b.add("explore", x.tool)
	var numbers []string
	switch x.tool {
	case "relate":
		for i, e := range x.picked {
			b.add([]string{"first", "second"}[i], trace.ID(e))
		}
	case "cut":
		for _, count := range x.cut {
			numbers = append(numbers, strconv.Itoa(count))
		}
		b.add("cut", strings.Join(numbers, "."))
	default:
		b.addUnless("ties", strconv.Itoa(x.tieBreak), "0")
	}
}

// configureExplorer returns a sentence for each setting that it cannot take.
func (a *App) configureExplorer(p params) (complaints []string) {
	a.startExploring()
	x, trace := a.explore, a.trace()
	for _, key := range []string{"first", "second"} {
		if e, err := a.doc.scenario.Event(p[key]); err == nil {
			x.pick(e)
		} else if p[key] != "" {
			complaints = append(complaints, fmt.Sprintf("%q: %v.", key, err))
		}
	}
	for lane, text := range strings.Split(p["cut"], ".") {
		if count, err := strconv.Atoi(text); err == nil && lane < len(x.cut) && 0 <= count && count <= trace.LaneLen(lane) {
			x.cut[lane] = count
		} else if p["cut"] != "" {
			return append(complaints, `"cut" takes a number of events for each process, as in 2.0.3.`)
		}
	}
	a.setCut(x.cut)
	if ties, err := strconv.Atoi(p["ties"]); err == nil && 0 <= ties && ties < len(priorities(trace.Processes())) {
		x.tieBreak = ties
	}
	if optionIndex(toolOptions, p["explore"]) >= 0 {
		a.rearrange(func() { x.tool = p["explore"] })
		a.stage.slide = scene.Slide{}
	}
	return complaints
}
