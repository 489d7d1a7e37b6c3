// Package markup writes the app's view as HTML and its picture as SVG. The
// page patches the result into its document, and the command line writes it to
// files, so what shows before the module has loaded is what shows after.
package markup

import (
	"fmt"
	"strings"

	"github.com/clocklanes/clocklanes/game/internal/ui"
)

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#39;")

// Escape makes text safe in HTML and SVG, in content and in attributes.
func Escape(text string) string {
	return escaper.Replace(strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' || r == 0xfffe || r == 0xffff { // XML has no way to write these
			return -1
		}
		return r
	}, text))
}

// raw is markup that is already safe.
type raw string

// writer escapes every string that it formats, so users' text stays text.
type writer struct {
	strings.Builder
}

func (w *writer) printf(format string, args ...any) {
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			args[i] = Escape(text)
		}
	}
	fmt.Fprintf(w, format, args...)
}

func when(condition bool, markup raw) raw {
	if condition {
		return markup
	}
	return ""
}

// View returns the content of the page's main element. surface is markup for
// the inside of the stage, which the page otherwise manages itself.
func View(v *ui.View, surface string) string {
	var w writer
	if !v.Embedded {
		w.printf(`<div class="toolbar row" data-key="toolbar"><span class="brand">Clocklanes</span>`)
		w.controls(v.Toolbar)
		w.printf(`</div>`)
	}
	w.printf(`<div class="card" data-key="card"><div class="header row" data-key="header"><h1>%s</h1>`, v.Title)
	w.controls(v.Header)
	w.printf(`</div>`)
	if v.Caption != nil {
		w.printf(`<p class="subtitle quiet" data-key="caption">`)
		w.prose(v.Caption)
		w.printf(`</p>`)
	}
	if v.Notice != "" {
		w.printf(`<p class="notice" data-key="notice" role="alert">%s</p>`, v.Notice)
	}
	w.stage(v.Stage, surface)
	w.printf(`<div class="printed" data-key="printed" data-managed></div>`)
	if v.Transcript != nil {
		w.printf(`<div class="spoken" data-key="transcript"><table aria-label="%s">`, v.Transcript.Label)
		w.rows(*v.Transcript)
		w.printf(`</table></div>`)
	}
	w.printf(`<div class="footer" data-key="footer"><div class="narration" data-key="narration"><p role="status">`)
	w.prose(v.Narration)
	w.printf(`</p>`)
	for _, prose := range v.Longest {
		w.reserve(prose)
	}
	w.printf(`</div><div class="bar row" data-key="bar">`)
	w.controls(v.Bar)
	w.printf(`</div></div>`)
	if len(v.Panels) > 0 {
		w.printf(`<div class="panels" data-key="panels" role="group" aria-label="Details" tabindex="0">`)
		w.controls(v.Panels)
		w.printf(`</div>`)
	}
	w.printf(`</div>`)
	return w.String()
}

// stage takes its height from empty images, because a strict content security policy forbids inline styles.
func (w *writer) stage(s ui.Stage, surface string) {
	w.printf(`<div class="stage%s%s" data-key="stage"><div class="sizer" aria-hidden="true">`, when(s.Whole, " whole"), when(s.Form != nil, " has-form"))
	w.printf(`<svg class="wide-only" height="%d"/><svg class="wide-only" viewBox="0 0 %d %[1]d"/><svg class="narrow-only" height="%[3]d"/></div>`, s.Height, ui.ComfortWidth, s.NarrowHeight)
	w.printf(`<div class="surface%s%s%s" data-key="surface" data-managed`, when(s.Grabs, " grabs"), when(s.Scrolls.X > 1, " scrolls-x"), when(s.Scrolls.Y > 1, " scrolls-y"))
	if s.Description != "" {
		w.printf(` role="img" tabindex="0" aria-label="%s"`, s.Description)
	}
	w.printf(`>%s</div>`, raw(surface))
	if s.Loading {
		w.printf(`<div class="busy" data-key="busy" role="progressbar" aria-label="Opening"></div>`)
	}
	if s.Form != nil {
		w.printf(`<div class="form" data-key="form"%s>`, when(s.Failed, ` role="alert" tabindex="0"`))
		w.controls(s.Form)
		w.printf(`</div>`)
	}
	w.printf(`</div>`)
}

func spanClasses(span ui.Span) raw {
	classes := when(span.Strong, " strong") + when(span.NewLine, " line") + when(span.Unbroken, " unbroken")
	if span.Ink != 0 {
		classes += raw(" ink-" + span.Ink.String())
	}
	return raw(strings.TrimSpace(string(classes)))
}

func (w *writer) prose(prose ui.Prose) {
	for _, span := range prose {
		if classes := spanClasses(span); classes != "" {
			w.printf(`%s<span class="%s">%s</span>`, when(span.NewLine, " "), classes, span.Text)
		} else {
			w.printf(`%s`, span.Text)
		}
	}
}

// reserve takes up the room of some prose. The style sheet supplies the text, so no search or screen reader finds it.
func (w *writer) reserve(prose ui.Prose) {
	w.printf(`<p class="reserve" aria-hidden="true">`)
	for _, span := range prose {
		w.printf(`<span class="%s" data-text="%s"></span>`, spanClasses(span), span.Text)
	}
	w.printf(`</p>`)
}
