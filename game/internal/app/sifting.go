package app

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// Finding one's way in a real log. Steps always count the whole run; only the picture leaves things out.

// longLog is the number of events from which a log gets the overview strip.
const longLog = 60

type sifting struct {
	hidden  []bool
	fold    bool
	sifted  *scene.Timeline // nil if nothing is left out
	query   string
	matches []int
}

func (a *App) isLog() bool { return a.doc.scenario != nil && a.doc.scenario.Log != nil }

func (a *App) sift(change func(s *sifting)) {
	s := &a.doc.sifting
	if s.hidden == nil {
		s.hidden = make([]bool, a.trace().Processes())
	}
	change(s)
	if s.sifted = nil; s.fold || slices.Contains(s.hidden, true) {
		s.sifted = a.doc.timeline.Sift(s.hidden, s.fold)
	}
}

// reveal goes to an event, and brings it back if it is left out.
func (a *App) reveal(e int) {
	if _, shown := a.timeline().Shown(e); !shown {
		a.sift(func(s *sifting) { s.hidden[a.trace().Ref(e).Process] = false })
	}
	if _, shown := a.timeline().Shown(e); !shown {
		a.sift(func(s *sifting) { s.fold = false })
	}
	a.jump(e + 1)
}

// neighbour returns the step after or before the present one at which the picture changes.
func (a *App) neighbour(direction int) int {
	t := a.timeline()
	drawn, _ := t.Shown(a.playback.step)
	switch drawn += direction; {
	case drawn <= 0:
		return 0
	case drawn > t.Len():
		return a.playback.steps
	}
	return t.Origin(drawn-1) + 1
}

// skipUnseen keeps playback from spending time on events that are left out.
func (a *App) skipUnseen() {
	if p := &a.playback; p.playing && p.step > 0 && a.inPlayer() {
		if _, shown := a.timeline().Shown(p.step - 1); !shown {
			p.step = a.neighbour(1)
			p.cursor = max(p.cursor, float64(p.step-1))
		}
	}
}

// drawnCursor is the cursor among the events that are drawn.
func (a *App) drawnCursor() float64 {
	if a.timeline() == nil {
		return 0
	}
	whole, fraction := math.Modf(a.playback.cursor)
	count, shown := a.timeline().Shown(int(whole))
	if !shown {
		fraction = 0
	}
	return float64(count) + fraction
}

func (a *App) search(query string) {
	s, trace := &a.doc.sifting, a.trace()
	s.query, s.matches = strings.TrimSpace(query), nil
	wanted := strings.ToLower(s.query)
	for e := 0; e < trace.Len() && wanted != ""; e++ {
		if strings.Contains(strings.ToLower(a.doc.scenario.Log.Text(trace.Ref(e))), wanted) {
			s.matches = append(s.matches, e)
		}
	}
	if s.matches != nil {
		a.reveal(following(s.matches, max(0, a.playback.step-1)))
	}
}

func (a *App) searchControls() []ui.Control {
	s := &a.doc.sifting
	at, onMatch := slices.BinarySearch(s.matches, a.playback.step-1)
	status := ""
	if onMatch {
		status = fmt.Sprintf("Match %d of %d.", at+1, len(s.matches))
	} else if s.query != "" {
		status = counted(len(s.matches), "match", "matches") + "."
	}
	field := ui.Control{Kind: ui.Field, Key: "search", Label: "Search", Value: s.query, Max: 14, Style: ui.Captioned, Do: a.search}
	return []ui.Control{row("searching", "", field,
		button("match-previous", "Previous", func() { a.reveal(s.matches[(at+len(s.matches)-1)%len(s.matches)]) }).When(s.matches == nil, ui.Disabled),
		button("match-next", "Next", func() { a.reveal(following(s.matches, a.playback.step)) }).When(s.matches == nil, ui.Disabled),
	), text("matches", ui.Plain(status)).With(ui.Announced)}
}

func (a *App) siftingPanel() ui.Control {
	s, trace := &a.doc.sifting, a.trace()
	panel := group("sifting", "This log", a.searchControls()...).With(ui.Broad)
	if titles := a.doc.scenario.Log.Executions; titles != nil {
		var options []ui.Option
		for i, title := range titles {
			options = append(options, ui.Option{Value: strconv.Itoa(i), Label: menuFont.Fit(title, 200)})
		}
		panel.Children = slices.Insert(panel.Children, 0, choice("execution", "Execution", strconv.Itoa(a.doc.execution), options, func(value string) {
			from := a.doc.source
			from.execution, _ = strconv.Atoi(value)
			a.load(from)
		}).With(ui.Menu|ui.Captioned))
	}
	lanes, showing := row("lanes", "Show").With(ui.Captioned), 0
	for p := range trace.Processes() {
		shown := s.hidden == nil || !s.hidden[p]
		if shown {
			showing++
		}
		lanes.Children = append(lanes.Children, button("lane-"+strconv.Itoa(p), menuFont.Fit(trace.ProcessName(p), 140), func() {
			a.sift(func(s *sifting) { s.hidden[p] = shown && showing > 1 })
		}).With(ui.Toggles).When(shown, ui.Pressed))
	}
	fold := button("fold", "Fold quiet stretches", func() { a.sift(func(s *sifting) { s.fold = !s.fold }) })
	panel.Children = append(panel.Children, lanes, row("folding", "", fold.With(ui.Toggles).When(s.fold, ui.Pressed)))
	return panel
}

func (a *App) configureSifting(p params) {
	if !a.isLog() || p["hide"] == "" && !p.flag("fold") {
		return
	}
	a.sift(func(s *sifting) {
		for lane := range s.hidden {
			s.hidden[lane] = strings.Contains(","+p["hide"]+",", ","+a.trace().ProcessName(lane)+",")
		}
		s.fold = p.flag("fold")
	})
}

func (s *sifting) address(b *addressBuilder, trace *engine.Trace) {
	var names []string
	for p, hidden := range s.hidden {
		if hidden {
			names = append(names, trace.ProcessName(p))
		}
	}
	b.addUnless("hide", strings.Join(names, ","), "")
	b.flag("fold", s.fold)
}
