package scene

import (
	"math"
	"strconv"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

// Clocks says which stamps are shown.
type Clocks uint8

// The choices of clocks.
const (
	Lamport Clocks = 1 << iota
	Vector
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

func (l *Layout) stampText(e int) lines { return stampLines(l.trace, l.Clocks, e) }

func stampLines(trace *engine.Trace, clocks Clocks, e int) lines {
	var text lines
	if clocks&Lamport != 0 {
		text.lamport = strconv.FormatInt(trace.Lamport(e), 10)
	}
	if clocks&Vector != 0 {
		text.vector = vectorText(trace.Vector(e), trace.Ref(e).Process)
	}
	return text
}

// arithmetic returns the working of a receive, as far as it fits a label.
func (l *Layout) arithmetic(e int) lines {
	text := l.stampText(e)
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
