package app

import (
	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// PastedName is what a text from the clipboard is called.
const PastedName = "Pasted text"

// pasteBox is for a phone, which has no key for pasting. It keeps its text, so that a line can be mended and checked again.
type pasteBox struct {
	text, pattern string
	problem       error
}

func (a *App) startPasting() {
	if a.quiz != nil && a.doc.scenario != nil {
		a.show(a.doc.source, a.doc.written)
	} else if a.quiz != nil {
		a.OpenLesson(assets.Lessons()[0].Name)
	}
	a.leaveTools()
	a.playback.jump(a.playback.step) // it waits there, in case of Cancel
	a.pasting = true
}

func (a *App) openPasted() {
	box := &a.pasted
	from := source{name: PastedName, data: []byte(box.text), pattern: box.pattern}
	parsed, err := from.parse()
	if box.problem = err; err == nil {
		a.show(from, parsed)
		a.goToFirstError()
	}
}

func (a *App) pasteView(v *ui.View) {
	box := &a.pasted
	v.Title, v.Narration = "Check your own log", ui.Plain("Paste your program's log, a table, a matrix or a scenario. It stays on this device.")
	v.Stage.Form = []ui.Control{{Kind: ui.Field, Key: "pasted", Label: "Text to open", Value: box.text, Style: ui.Code | ui.Live, Do: func(text string) { box.text = text }}}
	if box.pattern != "" || needsPattern(box.problem) {
		v.Stage.Form = append(v.Stage.Form, patternField(box.pattern, func(pattern string) { box.pattern = pattern; a.openPasted() }))
	}
	if box.problem != nil {
		v.Narration = ui.Plain("This could not be opened. The reason is under the text.")
		v.Stage.Form = append(v.Stage.Form, problemLines(box.problem)...)
	}
	v.Bar = []ui.Control{
		button("open-pasted", "Open", a.openPasted).With(ui.Primary),
		button("choose-file", "Choose a file…", func() { a.request(ChooseFile, "") }),
		button("cancel-paste", "Cancel", func() { a.pasting = false }),
	}
}
