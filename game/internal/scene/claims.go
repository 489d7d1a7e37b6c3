package scene

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// A claimed stamp that is not the right one is shown struck out, above it.

const struckLine = 15

// ShowErrors marks the claims of a run that has errors. After a mere gap in a log, its stamps differ and yet are not wrong.
func (t *Timeline) ShowErrors(claims *check.Claims, report *check.Report) {
	for _, f := range report.Findings {
		if e := t.trace.Find(f.At); e != engine.None && f.Code.Severity() == "error" {
			t.claims, t.faults = claims, append(t.faults, e)
		}
	}
	slices.Sort(t.faults)
}

// source returns the trace that an event's stamps come from, and the event there.
func (t *Timeline) source(e int) (*engine.Trace, int) {
	if t.whole == nil {
		return t.trace, e
	}
	return t.whole, int(t.origins[e])
}

func (t *Timeline) isFault(e int) bool {
	_, found := slices.BinarySearch(t.faults, e)
	return found
}

// Misclaimed returns the claims about an event of a trace that are not right, or "".
func Misclaimed(trace *engine.Trace, claims *check.Claims, clocks Clocks, e int) string {
	var wrong []string
	if stamp, ok := claims.Lamport(trace.Ref(e)); ok && clocks&Lamport != 0 && stamp != trace.Lamport(e) {
		wrong = append(wrong, strconv.FormatInt(stamp, 10))
	}
	if v := make(engine.Vector, trace.Processes()); clocks&Vector != 0 && claims.Vector(trace.Ref(e), v) && !slices.Equal(v, trace.Vector(e)) {
		wrong = append(wrong, v.Brief(trace.Ref(e).Process))
	}
	return strings.Join(wrong, " ")
}

func (l *Layout) withClaim(text lines, e int) lines {
	if trace, original := l.source(e); l.claims != nil && !l.EvenStamps {
		room := l.stamp.X - 2*textPad
		if text.struck, text.isCause = Misclaimed(trace, l.claims, l.Clocks, original), l.isFault(e); room > 0 {
			text.struck = vectorFont.Fit(text.struck, room)
		}
	}
	return text
}

// struck keeps its own colour even on a solid label, whose ink is the paper's.
func (p *pen) struck(at Point, text lines, labelInk picture.Ink) {
	ink, half := picture.Muted, Point{X: vectorFont.Width(text.struck)/2 + 3, Y: -2}
	if text.isCause {
		ink = picture.Wrong
	}
	box := picture.Around(at, Point{X: 2 * half.X, Y: struckLine - 1})
	if labelInk == picture.Paper {
		p.fill(box, 4, picture.Paper)
	}
	p.text(box, text.struck, vectorFont, ink)
	p.line(at.Sub(half), at.Add(half), ink, 1)
}
