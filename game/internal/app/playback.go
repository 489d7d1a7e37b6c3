package app

import "math"

// In seconds, at a speed of 1.
const (
	playedStep = 0.85
	manualStep = 0.5
	restTime   = 0.45
)

// longestGlide is the most steps that the cursor animates over. It jumps any further.
const longestGlide = 3

// playback is where the run stands. step changes at once; cursor glides after it.
type playback struct {
	step, steps int
	withheld    int // steps at the end that may not be reached yet
	cursor      float64
	pace        float64 // steps a second, if this glide has a pace of its own
	playing     bool
	loop        bool
	rested      float64 // seconds spent at this step
}

func (p *playback) moving() bool { return p.playing || p.cursor != float64(p.step) }

// glide pauses and moves to a step. It reports whether anything changed.
func (p *playback) glide(step int) bool {
	step = max(0, min(step, p.steps-p.withheld))
	changed := step != p.step || p.playing
	p.step, p.playing, p.rested, p.pace = step, false, 0, 0
	if math.Abs(float64(step)-p.cursor) > longestGlide {
		p.cursor = float64(step)
	}
	return changed
}

func (p *playback) jump(step int) {
	p.glide(step)
	p.cursor = float64(p.step)
}

func (p *playback) toggle() {
	if p.playing || p.steps == 0 {
		p.playing = false
		return
	}
	if p.step == p.steps {
		p.jump(0)
	}
	p.playing, p.rested = true, math.Inf(1)
}

// advance spends elapsed seconds on gliding, resting and taking the next step.
// reading is how much longer than usual the present step rests.
func (p *playback) advance(elapsed, speed, reading float64) {
	for elapsed > 0 && p.moving() {
		distance := float64(p.step) - p.cursor
		if distance == 0 {
			elapsed = p.rest(elapsed, (restTime+reading)/speed)
			reading = 0
			continue
		}
		pace := speed / playedStep
		if !p.playing {
			pace = math.Ceil(math.Abs(distance)) * max(1, speed) / manualStep
		}
		if p.pace > 0 {
			pace = p.pace
		}
		needed := math.Abs(distance) / pace
		if elapsed < needed {
			p.cursor += math.Copysign(elapsed*pace, distance)
			return
		}
		p.cursor, p.pace, elapsed = float64(p.step), 0, elapsed-needed
	}
}

// rest waits at a step, and returns the time left over.
func (p *playback) rest(elapsed, length float64) float64 {
	if p.step == p.steps-p.withheld && (!p.loop || p.withheld > 0) {
		p.playing = false
		return 0
	}
	needed := max(0, length-p.rested)
	if elapsed < needed {
		p.rested += elapsed
		return 0
	}
	p.rested = 0
	if p.step++; p.step > p.steps {
		p.step, p.cursor = 0, 0
	}
	return elapsed - needed
}
