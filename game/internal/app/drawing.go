package app

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

const (
	blankDrawing = "title My diagram\n\nP1:\nP2:\nP3:\n"
	// Every edit reads the whole text again, and undo keeps a copy of it.
	mostDrawnEvents = 5000
	mostDrawnBytes  = 500_000
	undoDepth       = 200
)

// drawing is the editor. The text is the document: every edit, undo and save is a text.
type drawing struct {
	text    string // as typed; the diagram is of the last one that could be read
	problem error  // with that text
	undo    []string
	redo    []string
	typing  bool   // the last change was typed, so more typing joins it in the history
	draft   string // its id among the kept drawings
	kept    string // its text there

	selected selection
	pending  string // "send" or "move", while the second click is awaited
	target   string // chosen from the menu in its place
	sketch   *sketch
	message  ui.Prose
	flashing map[int]bool
}

// selection is a process, an event or a message, or with no kind nothing.
type selection struct {
	kind   string
	number int
}

// sketch is a drag, and what it would come to.
type sketch struct {
	scene.Sketch
	edit   edit
	result error
	ends   [2]spot
}

// spot is an event, or a gap on a lane where one could be.
type spot struct {
	event int
	gap   engine.Ref
	time  int64
}

func spotOf(hit scene.Hit) spot { return spot{hit.Event, hit.Gap, hit.Time} }

// edit is a change, and what to say and select once it is made.
type edit struct {
	change func(*scenario.Editor)
	done   string
	then   func(*engine.Trace) selection
}

// startDrawing edits the open scenario, or goes on with it. A simulated run is written out first, and a lesson loses its remarks.
func (a *App) startDrawing() {
	if a.leaveTools(); a.doc.shelved == nil {
		a.draw(a.doc.written, a.doc.source)
		return
	}
	shelved := a.doc.shelved
	a.edit(a.doc.written, a.doc.name)
	a.drawing = shelved
	shelved.message, shelved.pending, shelved.sketch = nil, "", nil
}

// forkHere edits a copy of the run so far, which is not the open file.
func (a *App) forkHere() {
	fork, err := a.doc.scenario.Fork(a.playback.step)
	if err != nil {
		a.doc.notice = sentence(err)
	} else if a.draw(fork, source{lesson: a.doc.lesson}); a.drawing != nil {
		a.drawing.draft = newDraftID()
	}
}

// drawText edits a text as it was left. If it has mistakes, the diagram is of the lines that have none.
func (a *App) drawText(text string) {
	var parsed *scenario.Scenario
	var problem error
	lines := strings.Split(text, "\n")
	for range 20 {
		s, err := scenario.Parse([]byte(strings.Join(lines, "\n")), scenario.Options{Format: scenario.Lanes})
		if err == nil {
			err = tooLargeToDraw(s)
		}
		if err == nil {
			parsed = s
			break
		}
		problem = cmp.Or(problem, err)
		located, ok := errors.AsType[*scenario.Error](err)
		if !ok || located.Line < 1 || located.Line > len(lines) {
			break
		}
		lines[located.Line-1] = ""
	}
	if parsed == nil {
		parsed, _ = scenario.Parse([]byte(blankDrawing), scenario.Options{Format: scenario.Lanes})
	}
	a.edit(parsed, "")
	a.drawing.text, a.drawing.kept, a.drawing.problem, a.drawing.draft = text, text, problem, a.drafts.idOf(text)
}

func tooLargeToDraw(s *scenario.Scenario) error {
	if s.Trace.Len() > mostDrawnEvents || s.Log == nil && len(s.Text) > mostDrawnBytes {
		return fmt.Errorf("a drawing has at most %d events and %d KB of text; edit this one as a file", mostDrawnEvents, mostDrawnBytes/1000)
	}
	return nil
}

func (a *App) draw(s *scenario.Scenario, from source) {
	err := tooLargeToDraw(s)
	if err == nil && (s.Simulated || s.Log != nil) {
		s, err = s.Fork(s.Trace.Len())
		from = source{}
	}
	if err == nil && from.lesson != "" {
		s, err = s.Edit((*scenario.Editor).RemoveRemarks)
	}
	if err != nil {
		a.doc.notice = sentence(err)
		return
	}
	if from.lesson != "" || from.url != "" {
		from = source{}
	}
	a.edit(s, from.name)
}

func (a *App) edit(s *scenario.Scenario, fileName string) {
	clocks := a.look.clocks
	a.show(source{name: fileName, data: []byte(s.Text)}, s)
	a.drawing, a.look.clocks, a.more = &drawing{text: s.Text, kept: s.Text, draft: a.drafts.idOf(s.Text)}, clocks, false
	a.keepClocksPossible()
	a.showWhole()
	a.focus("select", false)
}

func sentence(err error) string {
	text := []rune(err.Error())
	return strings.ToUpper(string(text[:1])) + string(text[1:]) + "."
}

func refusal(err error) ui.Prose {
	return ui.Prose{{Text: "× Not possible.", Strong: true, Ink: wrongInk}, {Text: " " + sentence(err)}}
}

// try returns what an edit would give.
func (a *App) try(change func(*scenario.Editor)) (*scenario.Scenario, error) {
	if a.drawing.problem != nil {
		return nil, errors.New("the text has a mistake; mend it, or undo")
	}
	s, err := a.doc.scenario, error(nil)
	if s.Simulated { // someone has typed a simulation into the text
		s, err = s.Fork(s.Trace.Len())
	}
	if err != nil {
		return nil, err
	}
	return s.Edit(change)
}

func (a *App) apply(e edit) {
	edited, err := a.try(e.change)
	if a.commit(edited, err, e.done) && e.then != nil {
		a.drawing.selected = e.then(edited.Trace)
	}
}

// commit makes an edited scenario the drawing, or says why it cannot be.
func (a *App) commit(edited *scenario.Scenario, err error, done string) bool {
	d := a.drawing
	if err == nil {
		err = tooLargeToDraw(edited)
	}
	if err != nil {
		d.message = refusal(err)
		return false
	}
	a.record(edited.Text, false)
	a.adopt(edited, done)
	return true
}

func (a *App) record(text string, typed bool) {
	d := a.drawing
	if text == d.text {
		return
	}
	if typed = typed && isKeystroke(d.text, text); !typed || !d.typing {
		d.undo = append(d.undo[max(0, len(d.undo)+1-undoDepth):], d.text)
	}
	d.text, d.redo, d.typing = text, nil, typed
}

// isKeystroke reports whether two texts differ by one character within a line.
func isKeystroke(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a+b) <= utf8.UTFMax && !strings.Contains(a+b, "\n")
}

// retype takes a new text, which may have mistakes.
func (a *App) retype(text string) {
	a.record(text, true)
	a.reread("")
}

func (a *App) travel(from, to *[]string, done string) {
	if d, last := a.drawing, len(*from)-1; last >= 0 {
		*to = append(*to, d.text)
		d.text, *from, d.typing = (*from)[last], (*from)[:last], false
		a.reread(done)
	}
}

func (a *App) undo() { a.travel(&a.drawing.undo, &a.drawing.redo, "Undone.") }

func (a *App) redo() { a.travel(&a.drawing.redo, &a.drawing.undo, "Redone.") }

func (a *App) reread(done string) {
	d := a.drawing
	parsed, err := scenario.Parse([]byte(d.text), scenario.Options{Format: scenario.Lanes})
	if err == nil {
		err = tooLargeToDraw(parsed)
	}
	if d.selected = (selection{}); err == nil {
		a.adopt(parsed, done)
		return
	}
	d.problem, d.pending, d.message = err, "", nil
	a.keepDraft()
}

// adopt shows a new version of the drawing, and flashes the stamps that it changed.
func (a *App) adopt(s *scenario.Scenario, done string) {
	d, old := a.drawing, a.trace()
	if s.Show != a.doc.scenario.Show {
		a.look.setClocks(s.Show)
	}
	a.doc.data, a.doc.written = []byte(s.Text), s
	a.doc.setRun(s)
	a.playback, a.doc.notice, a.stage.press = playback{steps: s.Trace.Len()}, "", nil
	a.showWhole()
	a.keepClocksPossible()
	d.problem, d.pending, d.sketch, d.flashing = nil, "", nil, map[int]bool{}
	if !d.selected.existsIn(s.Trace) {
		d.selected = selection{}
	}
	var names []string
	for _, e := range changedStamps(old, s.Trace, strings.Contains(s.Text, "_@"), a.look.clocks) {
		if d.flashing[e] = true; len(names) < 8 {
			names = append(names, s.Trace.Label(e))
		}
	}
	d.message = ui.Prose{{Text: cmp.Or(done, "The diagram follows the text."), Strong: true}}
	if len(names) < len(d.flashing) {
		names = append(names, fmt.Sprint(len(d.flashing)-len(names), " more"))
	}
	if names != nil {
		d.message, a.stage.flash = d.message.Then(ui.Span{Text: "Changed stamps: " + engine.JoinWithAnd(names) + "."}), 1
	}
	a.keepDraft()
}

// changedStamps pairs the events of two versions by name. On a lane that has grown or shrunk, an unnamed
// event has another number, so it pairs by its position if it has one of its own, and otherwise with none.
func changedStamps(old, now *engine.Trace, positioned bool, clocks scene.Clocks) (changed []int) {
	key := func(trace *engine.Trace, e int) string {
		event := trace.Event(e)
		lane := trace.ProcessName(event.Process)
		switch {
		case event.Name != "":
			return event.Name
		case positioned:
			return fmt.Sprint(lane, "@", event.Time)
		default:
			return fmt.Sprint(lane, ".", event.Index, " of ", trace.LaneLen(event.Process))
		}
	}
	was := make(map[string]int, old.Len())
	for e := range old.Len() {
		was[key(old, e)] = e
	}
	for e := range now.Len() {
		before, existed := was[key(now, e)]
		if existed && (clocks&scene.Lamport != 0 && old.Lamport(before) != now.Lamport(e) ||
			clocks&scene.Vector != 0 && !slices.Equal(old.Vector(before), now.Vector(e))) {
			changed = append(changed, e)
		}
	}
	return changed
}

func (s selection) existsIn(trace *engine.Trace) bool {
	return s.number < map[string]int{"process": trace.Processes(), "event": trace.Len(), "message": trace.Messages()}[s.kind]
}

func (a *App) drawingOverlay() scene.Overlay {
	d := a.drawing
	o := scene.Overlay{Still: true, Flashing: d.flashing, Flash: a.stage.flash}
	switch d.selected.kind {
	case "event":
		o.Rings = map[int]scene.Ring{d.selected.number: scene.Selected}
	case "message":
		o.Lit = []int{d.selected.number}
	case "process":
		o.Process = d.selected.number + 1
	}
	if d.sketch != nil {
		o.Sketch = &d.sketch.Sketch
	}
	return o
}
