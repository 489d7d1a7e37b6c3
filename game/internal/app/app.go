// Package app is all of the product's behaviour, with no display. An adapter
// sends it actions and elapsed time, and shows its view and its picture.
package app

import (
	"time"

	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// Platform is what the app needs to know about where it runs.
type Platform struct {
	Desktop       bool
	Dark          bool // the system's preference
	ReducedMotion bool
	Site          string     // the address of the folder that the page came from
	Store         quiz.Store // for a student's progress; may be nil
	Drafts        quiz.Store // for drawings; may be nil
}

// Effect is something that only the adapter can do.
type Effect struct {
	Kind   EffectKind
	Text   string
	Data   []byte
	Detail map[string]any
}

// EffectKind names an effect. The page's script knows these values.
type EffectKind string

// The effects.
const (
	Fetch      EffectKind = "fetch"       // read the address in Text, then call Open or Fail
	ChooseFile EffectKind = "choose-file" // let the user pick a file, then call Open or Fail
	FullScreen EffectKind = "full-screen" // enter it or leave it
	Copy       EffectKind = "copy"        // put Text on the clipboard
	Save       EffectKind = "save"        // write Text to a file, which Detail names, then call Saved if its path is known
	Export     EffectKind = "export"      // write Data to a new file, with Text as the name to suggest
	Announce   EffectKind = "announce"    // tell the host page of the event named in Text, with Detail
)

// App is the whole state.
type App struct {
	platform   Platform
	look       look
	doc        document
	playback   playback
	stage      stage
	more       bool
	share      sharing
	walkedFrom int       // the step that the user last left along a lane or a message
	explore    *explorer // nil unless those tools are out
	drawing    *drawing  // likewise
	drafts     drafts
	packer     packer
	predict    prediction
	quiz       *quizMode // nil in the player
	pasting    bool      // the box for a log is open
	pasted     pasteBox
	opening    string // the name of a long file that is being read
	progress   *quiz.Progress
	focused    ui.Focus

	configured string // the last address, for a retry

	effects []Effect
	view    *ui.View // nil when it must be built again
}

// New returns an app that shows the first lesson.
func New(platform Platform) *App {
	a := &App{platform: platform, progress: quiz.OpenProgress(platform.Store)}
	a.drafts.store = platform.Drafts
	a.drafts.load()
	a.Configure("")
	return a
}

// SetPreferences follows a change in the system's preferences.
func (a *App) SetPreferences(dark, reducedMotion bool) {
	a.platform.Dark, a.platform.ReducedMotion = dark, reducedMotion
	a.changed()
}

// Do operates the control of a key, if the view has it and it is enabled.
func (a *App) Do(key, value string) {
	if control, ok := a.View().Find(key); ok && control.Do != nil && !control.Is(ui.Disabled) {
		control.Do(value)
		a.changed()
	}
}

// Tick advances animation and playback.
func (a *App) Tick(elapsed time.Duration) {
	before := a.playback
	a.playback.advance(elapsed.Seconds(), a.look.speed, a.readingTime())
	a.skipUnseen()
	if a.playback.step != before.step || a.playback.playing != before.playing {
		a.changed()
	}
	if a.platform.ReducedMotion {
		a.playback.cursor = float64(a.playback.step)
	}
	if !a.platform.ReducedMotion { // a flash then stays until the next edit
		a.stage.animate(elapsed.Seconds())
	}
	if a.playback.cursor != before.cursor {
		a.stage.returnToCursor(a.playback, before.cursor)
	}
}

// Moving reports whether Tick has anything to do. While it is false, nothing changes without an action.
func (a *App) Moving() bool {
	return a.playback.moving() || a.stage.animating() && !a.platform.ReducedMotion
}

// Effects returns what the adapter has been asked to do since the last call.
func (a *App) Effects() []Effect {
	effects := a.effects
	a.effects = nil
	return effects
}

// View returns the controls and text. It is the same pointer until something changes.
func (a *App) View() *ui.View {
	if a.view == nil {
		a.view = a.buildView()
	}
	return a.view
}

func (a *App) changed() {
	a.keepClocksPossible()
	a.followPrediction()
	a.view, a.stage.stale = nil, true
}

func (a *App) focus(key string, selected bool) {
	a.focused = ui.Focus{Serial: a.focused.Serial + 1, Key: key, Select: selected}
}

func (a *App) announce(event string, detail map[string]any) {
	a.effects = append(a.effects, Effect{Kind: Announce, Text: event, Detail: detail})
}

func (a *App) request(kind EffectKind, text string) {
	a.effects = append(a.effects, Effect{Kind: kind, Text: text})
}
