package app

import (
	"bytes"
	"cmp"
	"path"
	"strings"

	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// Runs coming in as several files or as pasted text, and going out in other formats.

// Opening shows, over what is there, that a long file is being read. The adapter paints that, and then calls Open or Fail.
func (a *App) Opening(name string) {
	a.playback.jump(a.playback.step)
	a.opening, a.doc.pending = name, nil
	a.changed()
}

// OpenFiles shows the logs of several processes as one run.
func (a *App) OpenFiles(files []scenario.File) {
	name := files[0].Name
	if len(files) > 1 {
		name = counted(len(files), "file", "files")
	}
	if data, err := scenario.Join(files); err != nil {
		a.Fail(err)
	} else {
		a.Open(name, data)
	}
}

// TakesPaste reports whether a text from the clipboard should be opened. It never interrupts a quiz or a drawing.
func (a *App) TakesPaste(text string) bool {
	return a.quiz == nil && a.drawing == nil && !a.look.embedded && strings.Contains(strings.TrimSpace(text), "\n")
}

// patternField lets a log in no known format be read after all.
func patternField(pattern string, set func(string)) ui.Control {
	field := ui.Control{Kind: ui.Field, Key: "pattern", Label: "Pattern", Value: pattern, Max: 24, Style: ui.Captioned, Do: func(typed string) { set(strings.TrimSpace(typed)) }}
	return row("pattern-row", "", field)
}

func (a *App) export(extension string, data []byte) {
	name := cmp.Or(a.doc.baseName(), "run")
	if name = strings.TrimSuffix(name, path.Ext(name)); a.FileName() != "" {
		name += "-copy" // so that it is not saved over the file that it comes from
	}
	a.effects = append(a.effects, Effect{Kind: Export, Text: name + extension, Data: data})
}

func (a *App) savePanel() ui.Control {
	as := func(format, label, extension string) ui.Control {
		return button("save-"+format, label, func() {
			var written bytes.Buffer
			_ = a.doc.scenario.Write(&written, format) // a buffer cannot fail
			a.export(extension, written.Bytes())
		})
	}
	picture := func(label, extension string) ui.Control {
		return button("save"+strings.ReplaceAll(extension, ".", "-"), label, func() { a.saveFigure(extension) })
	}
	return group("saving", "Save as", row("save-formats", "", picture("SVG", ".svg"), picture("PNG", ".png"), as(scenario.Lanes, "Scenario", ".lanes"), as("table", "CSV", ".csv"), as("shiviz", "ShiViz log", ".log")))
}
