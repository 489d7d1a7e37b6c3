package scene

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

// Clocks says which stamps are shown.
type Clocks uint8

// The choices of clocks.
const (
	Lamport Clocks = 1 << iota
	Vector
	Physical // a reading, with the plot of errors; it and Hybrid need a trace with physics
	Hybrid
	Both = Lamport | Vector
)

// wholeVector is the most entries that a label spells out. A longer vector shows its own entry only.
const wholeVector = 8

var (
	numberFont  = typeface.Font{Size: 14, Bold: true}
	vectorFont  = typeface.Font{Size: 12.5, Bold: true}
	nameFont    = typeface.Font{Size: 13}
	captionFont = typeface.Font{Size: 12}
	processFont = typeface.Font{Size: 14, Bold: true}
)

// lines is the text of a stamp, token or callout: a Lamport line over a vector line. Either may be empty.
type lines struct {
	lamport, vector string
}

const (
	oneLine  = 24
	twoLines = 39
	textPad  = 5
)

func (t lines) size() Point {
	width := math.Ceil(max(numberFont.Width(t.lamport), vectorFont.Width(t.vector))) + 2*textPad
	if t.lamport != "" && t.vector != "" {
		return Point{X: width, Y: twoLines}
	}
	return Point{X: max(width, oneLine+2), Y: oneLine}
}

func vectorText(v engine.Vector, own int) string {
	if len(v) <= wholeVector {
		return v.String()
	}
	before, after := "(…,", ",…)"
	if own == 0 {
		before = "("
	}
	if own == len(v)-1 {
		after = ")"
	}
	return before + strconv.Itoa(v[own]) + after
}

func (l *Layout) stampText(e int) lines { return l.fold(stampLines(l.trace, l.Clocks, e)) }

// fold puts the fraction of a second on a line of its own, if the layout needs that.
func (l *Layout) fold(reading lines) lines {
	if whole, fraction, ok := strings.Cut(reading.vector, "."); l.folded && ok {
		return lines{whole, "." + fraction}
	}
	return reading
}

func stampLines(trace *engine.Trace, clocks Clocks, e int) lines {
	var text lines
	if clocks&Lamport != 0 {
		text.lamport = strconv.FormatInt(trace.Lamport(e), 10)
	}
	if clocks&Vector != 0 {
		text.vector = vectorText(trace.Vector(e), trace.Ref(e).Process)
	}
	if ph := trace.Physics(); clocks == Physical {
		text.vector = ph.Dial(ph.Moments[e].Reading)
	} else if clocks == Hybrid {
		text.vector = ph.WriteHybrid(trace.Hybrid(e))
	}
	return text
}

// tokenText is what message m carries.
func (l *Layout) tokenText(m int) lines {
	if l.Clocks == Physical && l.trace.Physics().Carried[m] != "" {
		return lines{vector: l.trace.Physics().Carried[m]}
	}
	return l.stampText(l.trace.Message(m).From)
}

// hasArithmetic reports whether an event is worth a callout.
func (l *Layout) hasArithmetic(e int) bool {
	if l.Clocks > Both {
		return l.Clocks == Physical && l.trace.Physics().Moments[e].Adjusts.Abs() >= time.Microsecond
	}
	return l.trace.Receives(e) > 0
}

// arithmetic returns the working of a receive, as far as it fits a label.
func (l *Layout) arithmetic(e int) lines {
	text := l.stampText(e)
	if ph := l.trace.Physics(); l.Clocks == Physical {
		by := ph.Moments[e].Adjusts
		how := "steps " + engine.SignedSpan(by)
		if ph.Slews {
			how = "slews " + engine.SignedSpan(by)
		} else if by < 0 {
			how = "steps back " + engine.Span(-by)
		}
		if l.Down { // there is no room to repeat the reading
			return lines{vector: how}
		}
		text.vector += ": " + how
	}
	if l.Clocks&Lamport != 0 {
		text.lamport = l.trace.DeriveLamport(e).String()
	}
	if l.Clocks&Vector != 0 && l.trace.Processes() <= wholeVector {
		text.vector = l.trace.DeriveVector(e).String()
	}
	return text
}

// largestStamp bounds the size of every stamp. Clocks only rise and digits are
// equally wide, so the ends of the lanes are enough to look at.
func (l *Layout) largestStamp() Point {
	largest := lines{}.size()
	for e := range min(l.trace.Len(), 2000) { // readings may fall as well as rise
		if l.Clocks > Both {
			largest.X = max(largest.X, l.stampText(e).size().X)
		}
	}
	for p := range l.trace.Processes() {
		for _, index := range []int{0, l.trace.LaneLen(p) - 1} {
			if e := l.trace.Find(engine.Ref{Process: p, Index: index}); e != engine.None {
				size := l.stampText(e).size()
				largest = Point{X: max(largest.X, size.X), Y: max(largest.Y, size.Y)}
			}
		}
	}
	return largest
}
