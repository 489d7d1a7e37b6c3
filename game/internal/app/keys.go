package app

import "strings"

// Key handles a key by its name in the DOM, such as "ArrowRight", or "Undo", "Redo" or "Save". It reports
// whether the key did anything; if not, the page should have it.
func (a *App) Key(name string) bool {
	if a.drawing != nil && a.drawingKey(name) {
		a.changed()
		return true
	}
	if !a.inPlayer() {
		return false
	}
	used := true
	switch name {
	case " ":
		a.playback.toggle()
	case "ArrowRight", "ArrowDown", "PageDown":
		used = a.glide(a.neighbour(1))
	case "ArrowLeft", "ArrowUp", "PageUp":
		used = a.glide(a.neighbour(-1))
	case "Home":
		a.jump(0)
	case "End":
		a.jump(a.playback.steps)
	case "n", "p", "m", "b", "N", "P", "M", "B":
		used = a.walk(strings.ToLower(name))
	case "e", "E":
		used = a.nextFinding()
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

func (a *App) inPlayer() bool {
	return a.doc.scenario != nil && a.quiz == nil && a.explore == nil && a.drawing == nil && !a.pasting
}
