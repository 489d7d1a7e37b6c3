package scene

import (
	"slices"
	"sort"
	"strconv"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// The board is pinned under the lanes of a protocol's run. It counts the messages of each kind, and shows each process's queues.

const (
	boardRow      = 22
	boardPad      = 4
	mostBoardRows = 5
	swatchLength  = 20
)

// tally is the messages that are drawn in one weight.
type tally struct {
	names  string
	weight engine.Weight
	sends  []int32 // the sending event of each, in rising order
}

// measureStory finds what the board and the labels of a protocol need.
func (t *Timeline) measureStory(story *engine.Story) {
	for _, kind := range story.Kinds {
		if last := len(t.tallies) - 1; last >= 0 && t.tallies[last].weight == kind.Weight {
			t.tallies[last].names += ", " + kind.Name
		} else {
			t.tallies = append(t.tallies, tally{names: kind.Name, weight: kind.Weight})
		}
	}
	for m := range t.trace.Messages() {
		message := t.trace.Message(m)
		weight := t.weightOf(message)
		at := slices.IndexFunc(t.tallies, func(each tally) bool { return each.weight == weight })
		t.tallies[at].sends = append(t.tallies[at].sends, int32(message.From))
	}
	shelved := make([]bool, t.trace.Processes())
	for e, act := range story.Acts {
		shelved[t.trace.Ref(e).Process] = shelved[t.trace.Ref(e).Process] || act.Shelves != nil
		t.widestCaption = max(t.widestCaption, min(maxNameWidth, nameFont.Width(act.Caption)))
	}
	for p := range shelved {
		if shelved[p] {
			t.boarded = append(t.boarded, p)
		}
	}
}

// kindOf reports whether a message's label is the name of a kind, which its arrow shows in place of a caption.
func (t *Timeline) kindOf(m engine.Message) (engine.MessageKind, bool) {
	if t.tallies != nil {
		for _, kind := range t.trace.Story().Kinds {
			if kind.Name == m.Label {
				return kind, true
			}
		}
	}
	return engine.MessageKind{}, false
}

func (t *Timeline) weightOf(m engine.Message) engine.Weight {
	kind, _ := t.kindOf(m)
	return kind.Weight
}

// Sent returns how many messages the first events have sent.
func (t *Timeline) Sent(events int) int {
	return sort.Search(t.trace.Messages(), func(m int) bool { return t.trace.Message(m).From >= events })
}

// Latest returns the last event of process p among the first events, or engine.None.
func (t *Timeline) Latest(p, events int) int {
	count := sort.Search(t.trace.LaneLen(p), func(index int) bool { return t.trace.Find(engine.Ref{Process: p, Index: index}) >= events })
	return t.trace.Find(engine.Ref{Process: p, Index: count - 1})
}

func (t *Timeline) boardHeight() float64 {
	return float64(1+min(len(t.boarded), mostBoardRows))*boardRow + 2*boardPad
}

// boardLine sets things from left to right, until the room runs out.
type boardLine struct {
	*frame
	at    Point
	right float64
}

// take returns the next box, if there is room for it and for a sign that more is left out.
func (b *boardLine) take(width, reserve float64) (Rect, bool) {
	box := picture.Around(b.at.Add(Point{X: width / 2}), Point{X: width, Y: boardRow - 4})
	if box.Max.X+reserve > b.right {
		return box, false
	}
	b.at.X += width + 4
	return box, true
}

func (b *boardLine) word(text string, reserve float64) bool {
	box, ok := b.take(captionFont.Width(text), reserve)
	if ok {
		b.text(box, text, captionFont, picture.Muted)
	}
	return ok
}

func (b *boardLine) chip(text string, fill, ink picture.Ink, reserve float64) bool {
	text = vectorFont.Fit(text, b.View.X/2)
	box, ok := b.take(vectorFont.Width(text)+2*textPad, reserve)
	if ok {
		b.fill(box, 5, fill)
		b.text(box, text, vectorFont, ink)
	}
	return ok
}

func (f *frame) drawBoard() {
	side := min(margin, f.View.X/40)
	line := boardLine{frame: f, at: Point{X: side, Y: f.View.Y + boardPad + boardRow/2}, right: f.View.X - edge}
	for _, each := range f.tallies {
		count, _ := slices.BinarySearch(each.sends, int32(f.happened))
		if swatch, ok := line.take(swatchLength, 0); ok {
			f.stroke(each.weight, picture.Strong, 1.7)(Point{X: swatch.Min.X, Y: line.at.Y}, Point{X: swatch.Max.X, Y: line.at.Y})
		}
		line.word(each.names+": "+strconv.Itoa(count), 0)
		line.at.X += side / 2
	}
	// Of many processes it shows those around the one that has just acted.
	rows := f.boarded
	if len(rows) > mostBoardRows {
		acting, _ := slices.BinarySearch(rows, f.trace.Ref(max(0, f.happened-1)).Process)
		rows = rows[min(acting/mostBoardRows*mostBoardRows, len(rows)-mostBoardRows):][:mostBoardRows]
	}
	name, widest := func(p int) string { return vectorFont.Fit(f.trace.ProcessName(p), 64) }, 0.0
	for _, p := range rows {
		widest = max(widest, vectorFont.Width(name(p)))
	}
	for _, p := range rows {
		line.at = Point{X: side + widest + 8, Y: line.at.Y + boardRow}
		size := Point{X: vectorFont.Width(name(p)), Y: nameHeight}
		f.text(picture.Around(Point{X: side + size.X/2, Y: line.at.Y}, size), name(p), vectorFont, picture.ProcessInk(p))
		start := line.at
		if e := f.Latest(p, f.happened); e != engine.None {
			line.drawState(p, f.trace.Act(e))
		}
		if line.at == start {
			line.word("idle", 0)
		}
	}
}

func (b *boardLine) drawState(p int, act engine.Act) {
	const ellipsis = 16
	if act.Phase == engine.Inside {
		b.chip("inside", picture.ProcessInk(p), picture.Paper, 0)
	}
	for _, shelf := range act.Shelves {
		if len(shelf.Items) == 0 {
			continue
		}
		fits := b.word(shelf.Name, 2*ellipsis)
		for _, item := range shelf.Items {
			fits = fits && b.chip(item, picture.Well, picture.Strong, ellipsis)
		}
		if !fits || shelf.More > 0 && !b.word("+"+strconv.Itoa(shelf.More), ellipsis) {
			b.word("…", 0)
			return
		}
		b.at.X += 4
	}
}

// drawPhases shades each lane where its process is inside a critical section, and outlines it where it waits.
func (f *frame) drawPhases() {
	if f.Clocks != Protocol {
		return
	}
	first, _ := between(f.events, f.columnAt(f.from), f.end)
	for p := range f.lanes {
		e := f.Latest(p, first)
		if e == engine.None {
			e = f.trace.Find(engine.Ref{Process: p})
		}
		for e != engine.None && e < f.happened && f.along(f.eventPoint(e)) < f.to {
			phase, from, to := f.trace.Act(e).Phase, f.along(f.eventPoint(e)), f.now
			if earlier := f.trace.Previous(e); earlier != engine.None && f.trace.Act(earlier).Phase == phase {
				from = f.from - chunkLength // it began out of view
			}
			for e != engine.None && e < f.happened && f.trace.Act(e).Phase == phase && f.along(f.eventPoint(e)) < f.to {
				e = f.trace.Next(e)
			}
			if e != engine.None && e < f.happened {
				to = f.along(f.eventPoint(e))
			} else if f.happened == f.trace.Len() {
				to = f.length - margin
			}
			switch ink := picture.ProcessInk(p); phase {
			case engine.Inside:
				f.band(p, from-ringRadius, to+ringRadius, picture.Shape{Fill: ink, Fade: 0.62})
			case engine.Waiting:
				f.band(p, from-ringRadius, to+ringRadius, picture.Shape{Stroke: ink, Width: 1, Dashed: true})
			}
		}
	}
}
