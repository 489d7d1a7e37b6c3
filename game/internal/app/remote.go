package app

import (
	"cmp"
	"strconv"
)

// Command is a request from the page around an embedded player.
func (a *App) Command(name, value string) {
	if name == "adjust" {
		a.adjust(parseParams(value))
	} else if a.inPlayer() {
		a.drive(name, value)
	}
	a.changed()
}

func (a *App) drive(name, value string) {
	switch p := &a.playback; name {
	case "play", "pause":
		if p.playing != (name == "play") {
			p.toggle()
		}
	case "forward":
		a.glide(p.step + 1)
	case "back":
		a.glide(p.step - 1)
	case "seek":
		if step, err := strconv.Atoi(value); err == nil {
			a.jump(step)
		} else if value == "end" {
			a.jump(p.steps)
		}
	}
}

// adjust changes the settings of the look that it is given, and keeps the place. An empty one goes back to its default.
func (a *App) adjust(p params) {
	defaults := params{"clocks": "lamport", "zoom": "1", "speed": "1"}
	if a.doc.scenario != nil && a.doc.scenario.Show != "" {
		defaults["clocks"] = a.doc.scenario.Show
	}
	for key, value := range p {
		p[key] = cmp.Or(value, defaults[key])
	}
	if p.has("time") {
		a.look.direction = defaultLook.direction
	}
	if p.has("theme") {
		a.look.theme = defaultLook.theme
	}
	a.applyLook(p)
}

// Position returns how many events have happened, and how many there are. Outside the player both are 0.
func (a *App) Position() (step, steps int) {
	if !a.inPlayer() {
		return 0, 0
	}
	return a.playback.step, a.playback.steps
}

// Predicting reports whether the student is being asked for stamps as the run plays.
func (a *App) Predicting() bool { return a.predict.on }
