package widget

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"regexp"
	"strings"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/game/page"
)

const dataScriptStart = "document.currentScript.content = "

// dataScript is a script that only hands text to the page. See loadScript in wasm/src/download.js.
func dataScript(text string) []byte {
	var script bytes.Buffer
	encoder := json.NewEncoder(&script)
	encoder.SetEscapeHTML(false)
	script.WriteString(dataScriptStart)
	_ = encoder.Encode(text) // a string always encodes
	return script.Bytes()
}

var emptyElement = regexp.MustCompile(`(<clock-lanes lesson="([a-z0-9-]+)"(?: (?:label|height)="[^"]*")*>)(</clock-lanes>)`)

// addStills adds what shows before the module has loaded, or without scripts: for each lesson, a page and a figure.
func (f Files) addStills() error {
	gallery := `<div class="gallery"><p>The player needs JavaScript. These are diagrams from its built-in lessons.</p>`
	for i, lesson := range assets.Lessons() {
		for _, clocks := range []string{"", "lamport", "vector", "both"} {
			still, err := page.Render("lesson=" + lesson.Name + "&clocks=" + clocks)
			if err != nil {
				return err
			}
			suffix := strings.TrimSuffix("."+clocks, ".") + ".js"
			if f["previews/"+lesson.Name+suffix] = dataScript(still.HTML); i == 0 {
				f["previews/default"+suffix] = dataScript(still.HTML)
			}
			if clocks == "" {
				f["figures/"+lesson.Name+".svg"] = []byte(still.Figure)
			}
		}
		gallery += fmt.Sprintf(`<div id="lesson=%s"><figure id="lesson=%[1]s&amp;embed"><figcaption>%s</figcaption><img src="figures/%[1]s.svg" alt="Diagram: %[2]s"></figure></div>`,
			lesson.Name, html.EscapeString(lesson.Title))
	}
	f["index.html"] = bytes.Replace(f["index.html"], []byte("<noscript>"), []byte("<noscript>"+gallery+"</div>"), 1)
	f["course.html"] = emptyElement.ReplaceAllFunc(f["course.html"], func(element []byte) []byte {
		parts := emptyElement.FindSubmatch(element)
		return bytes.Join([][]byte{parts[1], f["figures/"+string(parts[2])+".svg"], parts[3]}, nil)
	})
	return nil
}

var noScript = regexp.MustCompile(`(?s)<noscript>.*</noscript>`)

// SinglePage returns one file that opens an address and works offline. What can be read comes first, and the module last.
func (f Files) SinglePage(address string) ([]byte, error) {
	still, err := page.Render(address)
	if err != nil {
		return nil, err
	}
	return f.onePage(address, still, nil), nil
}

// SCORMPage is a single page that asks a course platform who the student is. Until then it can show no question.
func (f Files) SCORMPage(address, title string) []byte {
	return f.onePage(address, page.Still{Title: title}, f["scorm.js"])
}

func (f Files) onePage(address string, still page.Still, firstScript []byte) []byte {
	module := bytes.Trim(bytes.TrimPrefix(f[packedModule], []byte(dataScriptStart)), "\"\n")
	scripts := "<script>" + string(firstScript) + string(f["player.js"]) + "</script>\n" +
		`<script type="application/octet-stream" id="module">` + string(module) + "</script>\n" +
		`<template id="licences">` + html.EscapeString(string(f[Licences])) + "</template>\n"
	// One pass, so that nothing in the user's text is taken for part of the template.
	return []byte(strings.NewReplacer(
		`<html lang="en"`, `<html lang="en" data-embedded`,
		"<title>Clocklanes", "<title>"+html.EscapeString(still.Title),
		`<link rel="icon" href="icon.svg">`, `<link rel="icon" href="data:,">`,
		`<link rel="stylesheet" href="player.css">`, "<style>"+string(f["player.css"])+"</style>",
		`<script src="player.js" defer></script>`+"\n", "",
		`<main id="app">`, `<main id="app">`+still.HTML,
		"</body>", scripts+"</body>",
	).Replace(noScript.ReplaceAllString(string(f.OpeningWith(address)["index.html"]), "")))
}
