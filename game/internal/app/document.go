package app

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

const randomLesson = "mailboxes"

// source is where a scenario came from. At most one of lesson and url is set.
type source struct {
	name   string
	lesson string
	url    string
	data   []byte
	seed   *uint64 // in place of the one written
	tuning scenario.Tuning

	format, pattern string
	execution       int
}

// document is the scenario on screen, or the reason why there is none.
type document struct {
	source
	scenario *scenario.Scenario
	written  *scenario.Scenario // before any reshuffle
	shelved  *drawing           // its editor, with the history, while that is put away
	shuffle  uint64             // its seed, or 0
	timeline *scene.Timeline
	checking *checking // nil unless it is a log, or claims a wrong stamp
	sifting  sifting
	problem  error
	notice   string
	badSeed  string // typed into the seed field, and refused
	searched string // what came of the search for a run that breaks the protocol
	pending  params // the address that waits for a fetch

	longest       []ui.Prose
	longestClocks scene.Clocks
}

// setRun takes the scenario that is shown, which may be an edit or another timing of the last.
func (d *document) setRun(s *scenario.Scenario) {
	d.scenario, d.timeline, d.longestClocks, d.sifting = s, scene.NewTimeline(s.Trace), 0, sifting{}
	d.checking = newChecking(s, d.timeline)
}

func lessonSource(name string) (source, error) {
	lesson, ok := assets.FindLesson(name)
	if !ok {
		return source{}, fmt.Errorf("there is no lesson named %q; the lessons are %s", name, assets.LessonNames())
	}
	return source{name: lesson.Name, lesson: lesson.Name, data: []byte(lesson.Text)}, nil
}

// baseName is the name without its folders, on any platform.
func (s source) baseName() string {
	name := strings.TrimRight(s.name, `/\`)
	return name[strings.LastIndexAny(name, `/\`)+1:]
}

func (s source) options() scenario.Options {
	return scenario.Options{Name: s.name, Seed: s.seed, Tuning: s.tuning, Format: s.format, Pattern: s.pattern, Execution: s.execution}
}

func (s source) parse() (*scenario.Scenario, error) { return scenario.Parse(s.data, s.options()) }

// Open shows the content of a file, from its start or its first error. For the answer to a Fetch, name is the address.
func (a *App) Open(name string, data []byte) {
	if pending := a.doc.pending; pending != nil && name == a.doc.url {
		from := a.doc.source
		from.data = data
		a.start(from, pending)
		return
	}
	a.load(source{name: name, data: data})
	a.goToFirstError()
}

func (a *App) goToFirstError() {
	if a.doc.checking != nil && a.doc.checking.Errors > 0 {
		a.nextFinding()
	}
}

// OpenLesson shows a built-in lesson.
func (a *App) OpenLesson(name string) {
	if from, err := lessonSource(name); err != nil {
		a.Fail(err)
	} else {
		a.load(from)
	}
}

// Reload shows a new version of the open file, at the same step. If it has a
// mistake, or could not be read, the last good diagram stays.
func (a *App) Reload(data []byte, err error) {
	from := a.doc.source
	from.data, from.seed, from.tuning = data, nil, scenario.Tuning{} // what is saved is what is shown
	var parsed *scenario.Scenario
	if err == nil {
		parsed, err = from.parse()
	}
	switch {
	case err == nil && a.drawing != nil: // one more edit, which can be undone
		if parsed.Text != a.drawing.text {
			a.commit(parsed, nil, "The file has changed.")
		}
	case err == nil:
		step, atEnd := a.playback.step, a.playback.step == a.playback.steps && a.playback.step > 0
		a.show(from, parsed)
		if atEnd {
			step = a.playback.steps
		}
		a.startAt(step)
	case a.doc.scenario == nil:
		a.doc.problem = err
	default:
		a.doc.notice, _, _ = strings.Cut(err.Error(), "\n")
	}
	a.changed()
}

// startAt goes to a step of a scenario that has just been loaded. What comes before it is not asked.
func (a *App) startAt(step int) {
	a.playback.withheld = 0
	a.playback.jump(step)
	a.restartPrediction()
}

// Fail shows an error in place of the diagram.
func (a *App) Fail(err error) {
	a.leaveTools()
	a.doc, a.playback, a.quiz, a.pasting, a.opening = document{source: a.doc.source, problem: err}, playback{}, nil, false, ""
	a.restartPrediction()
	a.changed()
}

// Notify shows a message above the diagram, until the next scenario is loaded.
func (a *App) Notify(message string) {
	if a.quiz != nil {
		a.quiz.notice = message
	} else {
		a.doc.notice = message
	}
	a.changed()
}

// FileName returns the name that the open scenario was given, unless it is a lesson.
func (a *App) FileName() string {
	if a.doc.lesson != "" || a.quiz != nil {
		return ""
	}
	return a.doc.name
}

func (a *App) load(from source) {
	parsed, err := from.parse()
	if err != nil {
		a.doc.source = from
		a.Fail(err)
		return
	}
	a.show(from, parsed)
}

func (a *App) show(from source, parsed *scenario.Scenario) {
	// The user's choice of clocks outlasts a reload or a new seed, but not a new scenario.
	if old := a.doc.scenario; old == nil || old.Show != parsed.Show || a.doc.name != from.name {
		a.look.setClocks(cmp.Or(parsed.Show, "lamport"))
	}
	a.doc = document{source: from, written: parsed}
	a.doc.setRun(parsed)
	a.playback = playback{steps: parsed.Trace.Len(), loop: a.playback.loop}
	a.quiz, a.drawing, a.pasting, a.opening = nil, nil, false, ""
	a.leaveTools()
	a.restartPrediction()
	if a.platform.Desktop && !printable(parsed) {
		a.doc.notice = "The bundled font lacks some characters of this scenario, which show as boxes. Start with --font FILE to add a font that has them."
	}
	a.changed()
}

// printable reports whether there is a font for every word that the scenario shows.
func printable(s *scenario.Scenario) bool {
	ok := func(text string) bool { return typeface.Covers(text) || typeface.FallbackFor(text) != nil }
	if s.Log == nil && ok(s.Text) {
		return true
	}
	shown := s.Title + s.Intro
	for p := range s.Trace.Processes() {
		shown += s.Trace.ProcessName(p)
	}
	all := ok(shown)
	for e := range s.Trace.Len() {
		all = all && ok(s.Trace.Event(e).Name) && ok(s.Trace.Event(e).Note)
	}
	for m := range s.Trace.Messages() {
		all = all && ok(s.Trace.Message(m).Label)
	}
	return all
}

func (a *App) title() string {
	switch {
	case a.quiz != nil:
		return "Clock quiz"
	case a.doc.problem != nil:
		return "This could not be opened"
	case a.doc.scenario == nil:
		return "Clocklanes"
	case a.doc.scenario.Title != "":
		return a.doc.scenario.Title
	case a.doc.name == "" && a.isLog():
		return "A log"
	case a.doc.name == "":
		return "Untitled scenario"
	default:
		return a.doc.baseName()
	}
}

func (a *App) simulated() bool { return a.doc.scenario != nil && a.doc.scenario.Simulated }

func (a *App) newRandomRun() {
	from := a.doc.source
	if !a.simulated() {
		from, _ = lessonSource(randomLesson)
	}
	seed := scenario.RandomSeed()
	from.seed = &seed
	a.load(from)
}

func (a *App) setSeed(typed string) {
	seed, err := scenario.ParseSeed(typed)
	if err != nil {
		a.doc.notice, a.doc.badSeed = err.Error(), typed
		return
	}
	from := a.doc.source
	from.seed = &seed
	a.load(from)
}
