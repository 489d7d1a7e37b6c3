package markup

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// Film is a self-playing SVG. Each shape is followed from frame to frame, and becomes one element that glides between its places.
type Film struct {
	size  picture.Point
	times []float64 // of the frames, in seconds
	first track     // the head of a list, back to front
	live  []*track
}

type track struct {
	born   int // its first frame
	shapes []picture.Shape
	next   *track
}

func (t *track) latest() *picture.Shape { return &t.shapes[len(t.shapes)-1] }

// longestGlide is less than the distance between two events, so that one is never taken for its neighbour.
const longestGlide = 32

// Add appends a frame, which is shown from a time on.
func (f *Film) Add(seconds float64, p *picture.Picture) {
	waiting := map[picture.Shape][]*track{}
	for _, t := range f.live {
		waiting[*t.latest()] = append(waiting[*t.latest()], t)
	}
	live := make([]*track, len(p.Shapes))
	for i, s := range p.Shapes {
		if same := waiting[s]; len(same) > 0 {
			live[i], waiting[s] = same[0], same[1:]
		}
	}
	moved := slices.DeleteFunc(f.live, func(t *track) bool { return !slices.Contains(waiting[*t.latest()], t) })
	behind := &f.first
	for i, s := range p.Shapes {
		if live[i] == nil {
			live[i] = takeNearest(moved, s)
		}
		if live[i] == nil {
			live[i] = &track{born: len(f.times), next: behind.next}
			behind.next = live[i]
		}
		behind = live[i]
		behind.shapes = append(behind.shapes, s)
	}
	f.size, f.times, f.live = p.Size, append(f.times, seconds), live
}

func takeNearest(tracks []*track, s picture.Shape) (found *track) {
	best, least := -1, float64(longestGlide)
	for i, t := range tracks {
		if t == nil {
			continue
		}
		old := *t.latest()
		distance := max(old.A.Sub(s.A).Length(), old.B.Sub(s.B).Length())
		if old.A, old.B, old.Fade, old.Radius = s.A, s.B, s.Fade, s.Radius; old == s && distance < least {
			best, least = i, distance
		}
	}
	if best >= 0 {
		found, tracks[best] = tracks[best], nil
	}
	return found
}

// SVG returns the film, which loops after so many seconds. Someone who prefers reduced motion sees the still picture.
func (f *Film) SVG(seconds float64, still *picture.Picture, theme *picture.Theme, description string) string {
	var w writer
	w.openImage(f.size, theme, description, true)
	w.printf(`<style>@media (prefers-reduced-motion:reduce),print{.still{display:inline}.film{display:none}}</style><g class="film">`)
	for t := f.first.next; t != nil; t = t.next {
		w.track(t, f.times, seconds, theme)
	}
	w.printf(`</g><g class="still" display="none">`)
	for i := range still.Shapes {
		w.shape(&still.Shapes[i], theme)
	}
	w.printf("</g></svg>\n")
	return w.String()
}

func (w *writer) track(t *track, times []float64, seconds float64, theme *picture.Theme) {
	share := func(frame int) string { return strconv.FormatFloat(times[frame]/seconds, 'f', 5, 32) }
	animate := func(name, mode string, values, keys []string) {
		w.printf(`<animate attributeName="%s" values="%s" keyTimes="%s" dur="%gs"%s repeatCount="indefinite"/>`, name, strings.Join(values, ";"), strings.Join(keys, ";"), tenths(seconds), raw(mode))
	}
	end := t.born + len(t.shapes)
	// Without animation, what is left is the last frame.
	tag := w.openShape(t.latest(), theme)
	w.printf("%s>%s", when(end < len(times), ` visibility="hidden"`), t.latest().Text)
	values, keys := []string{"visible"}, []string{"0"}
	if t.born > 0 {
		values, keys = []string{"hidden", "visible"}, []string{"0", share(t.born)}
	}
	if end < len(times) {
		values, keys = append(values, "hidden"), append(keys, share(end))
	}
	if len(keys) > 1 {
		animate("visibility", ` calcMode="discrete"`, values, keys)
	}
	var states [][]attribute
	for i := range t.shapes {
		if i > 0 && t.shapes[i] == t.shapes[i-1] {
			states = append(states, states[i-1])
		} else {
			states = append(states, append(geometry(&t.shapes[i]), attribute{"opacity", strconv.FormatFloat(1-t.shapes[i].Fade, 'g', 2, 64)}))
		}
	}
	for a, first := range states[0] {
		values, keys = []string{first.value}, []string{"0"}
		for i, state := range states {
			if value := state[a].value; value != states[max(0, i-1)][a].value || value != states[min(i+1, len(states)-1)][a].value {
				values, keys = append(values, value), append(keys, share(t.born+i))
			}
		}
		if len(keys) > 1 {
			animate(first.name, "", append(values, values[len(values)-1]), append(keys, "1"))
		}
	}
	w.printf("</%s>\n", tag)
}
