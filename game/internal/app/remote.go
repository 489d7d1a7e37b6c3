package app

import "strconv"

// Command is a request from the page around an embedded player.
func (a *App) Command(name, value string) {
	if name == "adjust" {
		a.adjust(parseParams(value))
	} else if a.quiz == nil && a.doc.scenario != nil {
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

// adjust changes the look to that of an address, and keeps the place.
func (a *App) adjust(p params) {
	embedded := a.look.embedded
	if a.look = defaultLook; a.doc.scenario != nil {
		a.look.setClocks(a.doc.scenario.Show)
	}
	a.look.embedded = embedded
	a.applyLook(p)
}

// Position returns how many events have happened, and how many there are. In a quiz both are 0.
func (a *App) Position() (step, steps int) {
	if a.quiz != nil {
		return 0, 0
	}
	return a.playback.step, a.playback.steps
}

// Predicting reports whether the student is being asked for stamps as the run plays.
func (a *App) Predicting() bool { return a.predict.on }
