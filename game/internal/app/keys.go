package app

import "strings"

// Key handles a key by its name in the DOM, such as "ArrowRight". It reports
// whether the key did anything; if not, the page should have it.
func (a *App) Key(name string) bool {
	if a.doc.scenario == nil || a.quiz != nil {
		return false
	}
	used := true
	switch name {
	case " ":
		a.playback.toggle()
	case "ArrowRight", "ArrowDown", "PageDown":
		used = a.glide(a.playback.step + 1)
	case "ArrowLeft", "ArrowUp", "PageUp":
		used = a.glide(a.playback.step - 1)
	case "Home":
		a.jump(0)
	case "End":
		a.jump(a.playback.steps)
	case "n", "p", "m", "b", "N", "P", "M", "B":
		used = a.walk(strings.ToLower(name))
	case "+", "=":
		used = a.look.stepZoom(1)
	case "-":
		used = a.look.stepZoom(-1)
	default:
		return false
	}
	a.changed()
	return used
}
