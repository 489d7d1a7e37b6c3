package markup

import (
	"strings"

	"github.com/clocklanes/clocklanes/game/internal/ui"
)

var styleClasses = []struct {
	style ui.Style
	class raw
}{
	{ui.Primary, " primary"}, {ui.Captioned, " captioned"}, {ui.Quiet, " quiet"}, {ui.Trailing, " trailing"},
	{ui.WideOnly, " wide-only"}, {ui.NarrowOnly, " narrow-only"}, {ui.Broad, " broad"},
	{ui.RoomyOnly, " roomy-only"}, {ui.Default, " default"}, {ui.Live, " live"}, {ui.Large, " large"}, {ui.Unwrapped, " unwrapped"},
}

// open writes a control's outer tag up to, but not including, the closing bracket.
func (w *writer) open(tag, class raw, c ui.Control) {
	for _, s := range styleClasses {
		class += when(c.Is(s.style), s.class)
	}
	w.printf(`<%s class="%s" data-key="%s"`, tag, raw(strings.TrimSpace(string(class))), c.Key)
}

func (w *writer) caption(c ui.Control) {
	if c.Is(ui.Captioned) {
		w.printf(`<span class="caption" aria-hidden="true">%s</span>`, c.Label)
	}
}

func (w *writer) controls(controls []ui.Control) {
	for _, c := range controls {
		switch c.Kind {
		case ui.Button:
			w.button(c)
		case ui.Choice:
			w.choice(c)
		case ui.Slider:
			w.slider(c)
		case ui.Field:
			w.field(c)
		case ui.Text:
			w.text(c)
		case ui.Table:
			w.table(c)
		case ui.Group:
			w.group(c)
		}
	}
}

func (w *writer) button(c ui.Control) {
	w.open("button", when(c.Icon != ui.NoIcon, "icon"), c)
	// aria-disabled keeps the keyboard's place, which the disabled attribute would lose.
	w.printf(` type="button"%s`, when(c.Is(ui.Disabled), ` aria-disabled="true"`))
	if c.Is(ui.Discloses) {
		w.printf(` aria-expanded="%t"`, c.Is(ui.Expanded))
	}
	if c.Is(ui.Toggles) {
		w.printf(` aria-pressed="%t"`, c.Is(ui.Pressed))
	}
	if c.Icon == ui.NoIcon {
		w.printf(`>%s</button>`, c.Label)
		return
	}
	w.printf(` aria-label="%s" title="%[1]s"><svg viewBox="0 0 16 16" aria-hidden="true"><path d="`, c.Label)
	for _, polygon := range c.Icon.Outline() {
		w.printf(`M`)
		for _, coordinate := range polygon {
			w.printf(`%g `, coordinate)
		}
		w.printf(`Z`)
	}
	w.printf(`"/></svg></button>`)
}

func (w *writer) choice(c ui.Control) {
	w.open("div", "choice", c)
	w.printf(`>`)
	w.caption(c)
	if c.Is(ui.Menu) {
		w.printf(`<select aria-label="%s">`, c.Label)
		for _, option := range c.Options {
			w.printf(`<option value="%s"%s>%s</option>`, option.Value, when(option.Value == c.Value, " selected"), option.Label)
		}
		w.printf(`</select></div>`)
		return
	}
	w.printf(`<div class="segments" role="group" aria-label="%s">`, c.Label)
	for _, option := range c.Options {
		w.printf(`<button type="button" value="%s" aria-pressed="%t">%s</button>`, option.Value, option.Value == c.Value, option.Label)
	}
	w.printf(`</div></div>`)
}

func (w *writer) slider(c ui.Control) {
	w.open("div", "slider", c)
	w.printf(`>`)
	w.caption(c)
	w.printf(`<input type="range" min="0" max="%d" value="%s" aria-label="%s" aria-valuetext="%s">`, c.Max, c.Value, c.Label, c.Prose.String())
	w.printf(`<span class="reading quiet" aria-hidden="true" data-widest="%d / %[1]d"><span>%s</span></span></div>`, c.Max, c.Prose.String())
}

// editor is a text area over a column of line numbers, in which the line of a mistake is marked.
func (w *writer) editor(c ui.Control) {
	lines := strings.Count(c.Value, "\n") + 1
	w.open("div", "editor", c)
	w.printf(`><pre aria-hidden="true">`)
	for line := 1; line <= lines; line++ {
		if line == c.Max {
			w.printf(`<mark>×%3d</mark>`, line)
		} else {
			w.printf("%4d\n", line)
		}
	}
	w.printf(`</pre><textarea aria-label="%s" rows="%d" wrap="off" autocapitalize="off" spellcheck="false"%s>`+"\n%s</textarea></div>",
		c.Label, lines+2, when(c.Is(ui.Invalid), ` aria-invalid="true"`), c.Value)
}

func (w *writer) field(c ui.Control) {
	if c.Is(ui.Code) {
		w.editor(c)
		return
	}
	w.open("label", "field", c)
	w.printf(`>`)
	w.caption(c)
	w.printf(`<input type="text" aria-label="%s" value="%s" size="%d" autocomplete="off" autocapitalize="off" spellcheck="false"%s%s></label>`,
		c.Label, c.Value, c.Max, when(c.Is(ui.Numeric), ` inputmode="numeric"`), when(c.Is(ui.Invalid), ` aria-invalid="true"`))
}

func (w *writer) text(c ui.Control) {
	w.open("p", when(c.Is(ui.Code), "code"), c)
	w.printf(`%s>`, when(c.Is(ui.Announced), ` aria-live="polite"`))
	w.prose(c.Prose)
	w.printf(`</p>`)
}

func (w *writer) table(c ui.Control) {
	w.open("div", "table", c)
	w.printf(` tabindex="0" role="group" aria-label="%s"><table>`, c.Label)
	w.rows(c)
	w.printf(`</table></div>`)
}

func (w *writer) rows(c ui.Control) {
	w.printf(`<thead><tr>`)
	for _, column := range c.Columns {
		w.printf(`<th scope="col">%s</th>`, column)
	}
	w.printf(`</tr></thead><tbody>`)
	for _, cells := range c.Rows {
		w.printf(`<tr>`)
		for _, cell := range cells {
			w.printf(`<td>`)
			w.prose(ui.Prose{cell})
			w.printf(`</td>`)
		}
		w.printf(`</tr>`)
	}
	w.printf(`</tbody>`)
}

func (w *writer) group(c ui.Control) {
	if c.Is(ui.Row) {
		w.open("div", "row", c)
		if c.Label != "" {
			w.printf(` role="group" aria-label="%s"`, c.Label)
		}
		w.printf(`>`)
		w.caption(c)
	} else {
		w.open("div", "panel", c)
		w.printf(`><h2>%s</h2>`, c.Label)
	}
	w.controls(c.Children)
	w.printf(`</div>`)
}
