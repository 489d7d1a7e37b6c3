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
	Protocol // what a protocol goes by, with the board; it needs a protocol's run
	Both     = Lamport | Vector
)

var clockNames = map[Clocks]string{Lamport: "lamport", Vector: "vector", Both: "both", Physical: "physical", Hybrid: "hybrid", Protocol: "protocol"}

// Name is what addresses, scenarios and flags call the choice.
func (c Clocks) Name() string { return clockNames[c] }

// ClocksNamed returns the choice of a name, or 0.
func ClocksNamed(name string) Clocks {
	for clocks, its := range clockNames {
		if its == name {
			return clocks
		}
	}
	return 0
}

// IsPhysical reports whether the stamps come from physical clocks.
func (c Clocks) IsPhysical() bool { return c == Physical || c == Hybrid }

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
	struck          string // a wrong claim, above them
	isCause         bool   // and not one that inherits a slip
}

const (
	oneLine  = 24
	twoLines = 39
	textPad  = 5
)

func (t lines) size() Point {
	if t.struck != "" {
		size := lines{lamport: t.lamport, vector: t.vector}.size()
		return Point{X: max(size.X, math.Ceil(vectorFont.Width(t.struck))+2*textPad), Y: size.Y + struckLine}
	}
	width := math.Ceil(max(numberFont.Width(t.lamport), vectorFont.Width(t.vector))) + 2*textPad
	if t.lamport != "" && t.vector != "" {
		return Point{X: width, Y: twoLines}
	}
	return Point{X: max(width, oneLine+2), Y: oneLine}
}

func (l *Layout) stampText(e int) lines { return l.withClaim(l.rightStamp(e), e) }

func (l *Layout) rightStamp(e int) lines {
	trace, original := l.source(e)
	text := stampLines(trace, l.Clocks, original)
	if l.Clocks == Protocol && l.Down { // there is no room on the other side of the lane
		if caption := vectorFont.Fit(l.trace.Act(e).Caption, 76); caption != "" {
			text = lines{lamport: text.lamport + text.vector, vector: caption}
		}
	}
	return l.fold(text)
}

// eventName is the word on the other side of the lane from the stamp.
func (l *Layout) eventName(e int) string {
	if l.Clocks == Protocol && !l.Down {
		return l.trace.Act(e).Caption
	}
	return l.trace.Event(e).Name
}

// fold puts the fraction of a second on a line of its own, if the layout needs that.
func (l *Layout) fold(reading lines) lines {
	if whole, fraction, ok := strings.Cut(reading.vector, "."); l.folded && ok {
		return lines{lamport: whole, vector: "." + fraction}
	}
	return reading
}

func stampLines(trace *engine.Trace, clocks Clocks, e int) lines {
	var text lines
	if clocks&Lamport != 0 {
		text.lamport = strconv.FormatInt(trace.Lamport(e), 10)
	}
	if clocks&Vector != 0 {
		text.vector = trace.Vector(e).Brief(trace.Ref(e).Process)
	}
	if ph := trace.Physics(); clocks == Physical {
		text.vector = ph.Dial(ph.Moments[e].Reading)
	} else if clocks == Hybrid {
		text.vector = ph.WriteHybrid(trace.Hybrid(e))
	} else if clocks == Protocol {
		text.vector = trace.Act(e).Stamp
	}
	return text
}

// tokenText is what message m carries.
func (l *Layout) tokenText(m int) lines {
	message := l.trace.Message(m)
	switch story := l.trace.Story(); {
	case l.DimAcks && l.weightOf(message) == engine.Acknowledgement:
		return lines{}
	case (l.Clocks == Physical || l.Clocks == Protocol) && story.Carried[m] != "":
		return lines{vector: vectorFont.Fit(story.Carried[m], maxCaptionWidth)}
	default:
		return l.rightStamp(message.From)
	}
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
	trace, original := l.source(e)
	if l.Clocks&Lamport != 0 {
		text.lamport = trace.DeriveLamport(original).String()
	}
	if l.Clocks&Vector != 0 && trace.Processes() <= engine.WholeVector {
		text.vector = trace.DeriveVector(original).String()
	}
	return text
}

// largestStamp bounds the size of every stamp. Logical clocks only rise and digits are
// equally wide, so the ends of the lanes are enough to look at. Other stamps may also fall.
func (l *Layout) largestStamp() Point {
	const sampled = 1000
	largest := lines{}.size()
	measure := func(e int) {
		if e != engine.None {
			size := l.stampText(e).size()
			largest = Point{X: max(largest.X, size.X), Y: max(largest.Y, size.Y)}
		}
	}
	for e := 0; e < min(l.trace.Len(), sampled) && l.Clocks > Both; e++ {
		measure(e)
		measure(l.trace.Len() - 1 - e)
	}
	for _, e := range l.faults[:min(len(l.faults), sampled/10)] {
		measure(e)
	}
	for p := range l.trace.Processes() {
		measure(l.trace.Find(engine.Ref{Process: p}))
		measure(l.trace.Find(engine.Ref{Process: p, Index: l.trace.LaneLen(p) - 1}))
	}
	if l.claims != nil && !l.EvenStamps && l.Clocks <= Both && l.trace.Len() > 0 { // any other stamp may be wrong too
		largest.Y = l.rightStamp(0).size().Y + struckLine
	}
	return largest
}
