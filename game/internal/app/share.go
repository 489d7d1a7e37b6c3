package app

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/game/internal/markup"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

const (
	exampleSite = "https://example.org/clocklanes/"
	// longestPreview keeps a snippet's picture within what should load before the module.
	longestPreview = 16_000
	// chromeHeight is about what the title, the narration and the controls take.
	chromeHeight = 190
)

// sharing is the panel that makes links and snippets.
type sharing struct {
	open   bool
	site   string // as typed; empty means where the app is running
	status string
}

func (a *App) site() string {
	site := cmp.Or(strings.TrimSpace(a.share.site), a.platform.Site, exampleSite)
	site, _, _ = strings.Cut(site, "#")
	if !strings.Contains(site, "://") && !strings.HasPrefix(site, "/") && !strings.HasPrefix(site, ".") {
		site = "https://" + site
	}
	return strings.TrimSuffix(strings.TrimSuffix(site, "index.html"), "/") + "/"
}

// portableAddress is the present state with the scenario inside it, because another site may not reach its file.
func (a *App) portableAddress(embedded bool) (string, bool) {
	other := *a
	other.doc.url, other.look.embedded = "", embedded
	if other.drawing != nil { // the reader gets the diagram, and not the editor
		other.drawing, other.playback.step = nil, a.playback.steps
	}
	return other.Address()
}

// embedding is what every snippet is made from.
type embedding struct {
	*App    // as it will open
	address string
	preview string // packed; empty for a plain lesson, whose preview the site has
}

func (a *App) embedding() (embedding, bool) {
	address, ok := a.portableAddress(true)
	e := embedding{App: New(Platform{}), address: address}
	e.Configure(address)
	plain := true
	for key := range parseParams(address) {
		plain = plain && slices.Contains(keysOfSitePreviews, key)
	}
	if packed := e.packer.pack(e.Preview()); !plain && len(packed) <= longestPreview {
		e.preview = packed
	}
	return e, ok
}

// keysOfSitePreviews are the settings that the site's own previews allow for. wasm/src/preview.js has the same list.
var keysOfSitePreviews = []string{"lesson", "clocks", "embed", "at", "theme", "speed", "play", "loop", "tools"}

// heights estimates what the widget needs on a wide page and on a phone.
func (e embedding) heights() (wide, narrow int) {
	v := e.View()
	wide, narrow = v.Stage.Height+chromeHeight, v.Stage.NarrowHeight+chromeHeight+50
	if v.Caption != nil {
		wide, narrow = wide+30, narrow+110
	}
	return wide, narrow
}

func (e embedding) iframe(site string) string {
	link, title := site+"index.html#"+e.address, templateSafe.Replace(markup.Escape(e.title()))
	height, narrow := e.heights()
	if e.quiz != nil { // a host that cannot resize it must still leave room for a question on a phone
		height = min(narrow, 680)
	}
	source := link
	if e.preview != "" {
		source += "&preview=" + e.preview
	}
	return fmt.Sprintf(`<iframe src="%s" title="%s" width="100%%" height="%d" style="border:0" allow="fullscreen"></iframe>`+"\n"+`<p><a href="%s">%[2]s</a></p>`,
		markup.Escape(source), title, height, markup.Escape(link))
}

// templateSafe hides what Markdown and the template languages of site generators would act on.
var templateSafe = strings.NewReplacer("\n", "&#10;", "{", "&#123;")

func (e embedding) element(site string) string {
	settings := parseParams(e.address)
	delete(settings, "embed")
	if id := settings["id"]; id != "" { // HTML has its own use for that name
		settings["quiz"] = id
		delete(settings, "id")
	}
	if e.preview != "" {
		settings["preview"] = e.preview
	}
	var attributes strings.Builder
	for _, key := range slices.Sorted(maps.Keys(settings)) {
		fmt.Fprintf(&attributes, ` %s="%s"`, key, markup.Escape(settings[key]))
	}
	wide, narrow := e.heights()
	element := fmt.Sprintf(`<clock-lanes%s height="%d %d">%s</clock-lanes>`, attributes.String(), wide, narrow, e.Figure())
	return fmt.Sprintf("<script src=\"%sclocklanes.js\"></script>\n<div>%s</div>", markup.Escape(site), templateSafe.Replace(element))
}

// command names a scenario's file by a placeholder: its real path is not known here.
func (e embedding) command(string) string {
	settings, words := parseParams(e.address), []string{"clocklanes embed"}
	if e.quiz == nil {
		words = append(words, cmp.Or(settings["lesson"], "FILE"))
	}
	for _, key := range slices.Sorted(maps.Keys(settings)) {
		if !slices.Contains([]string{"lesson", "text", "z", "embed"}, key) {
			words = append(words, "--set "+shellWord(strings.TrimSuffix(key+"="+settings[key], "=")))
		}
	}
	return strings.Join(append(words, "-o page.html"), " ")
}

func shellWord(text string) string {
	if strings.Trim(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789=.,_-") == "" {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

func (a *App) sharePanel() ui.Control {
	copyButton := func(key, label, what string, content func() (string, bool)) ui.Control {
		return button(key, label, func() {
			text, ok := content()
			if a.share.status = "This scenario is too long for a link. Use clocklanes embed, or publish its file and give its address as src."; ok {
				a.share.status = "Copied " + what + "."
				a.request(Copy, text)
			}
		})
	}
	snippet := func(format func(embedding, string) string) func() (string, bool) {
		return func() (string, bool) {
			e, ok := a.embedding()
			if !ok {
				return "", false
			}
			return format(e, a.site()), true
		}
	}
	site := ui.Control{Kind: ui.Field, Key: "site", Label: "Site", Value: cmp.Or(a.share.site, a.site()), Max: 24, Style: ui.Captioned}
	site.Do = func(typed string) { a.share.site = typed }
	return group("sharing", "Share and embed",
		text("share-help", ui.Plain("Links and snippets open what you see now. They point at the site below, where the files of “clocklanes site” must be published.")).With(ui.Quiet),
		site,
		row("copies", "",
			copyButton("copy-link", "Copy link", "a link", func() (string, bool) {
				address, ok := a.portableAddress(false)
				return a.site() + "index.html#" + address, ok
			}),
			copyButton("copy-iframe", "Copy iframe", "an iframe, for any page, Canvas and Moodle included", snippet(embedding.iframe)),
			copyButton("copy-element", "Copy element", "a <clock-lanes> element, for a page that allows scripts", snippet(embedding.element)),
			copyButton("copy-command", "Copy command", "the command that writes one page which works offline", snippet(embedding.command)),
		),
		text("share-status", ui.Plain(a.share.status)).With(ui.Announced),
	)
}

// shareControls are the button in the view panel, and the panel that it opens.
func (a *App) shareControls() (opener, panel []ui.Control) {
	if a.look.embedded {
		return nil, nil
	}
	if a.share.open {
		panel = []ui.Control{a.sharePanel()}
	}
	toggle := button("share", "Share and embed", func() {
		a.share.open, a.share.status = !a.share.open, ""
		a.focus("copy-link", false)
	})
	return []ui.Control{toggle.With(ui.Discloses).When(a.share.open, ui.Expanded)}, panel
}
