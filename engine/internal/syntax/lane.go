package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
)

// Unnamed stands for one event without a name.
const Unnamed = "_"

func (p *parser) lane(name Word) {
	if !p.withinLimit(len(p.file.Lanes)+1, engine.MaxProcesses, "processes", name.Start) {
		return
	}
	lane := Lane{Name: name}
	for !p.done() {
		item := p.item()
		p.events += item.Count
		if p.withinLimit(p.events, engine.MaxEvents(), "events", item.Start) && item.Count > 0 {
			lane.Items = grow.Append(lane.Items, item)
		}
	}
	if len(lane.Items) == 1 && p.problem == nil {
		only := lane.Items[0]
		if written := p.text[only.Start:only.End]; groupedDigits(written) == len(written) {
			p.fail(only.Start, "write %q for that many events, or put %s in quotes for one event of that name", written+" events", written)
		}
	}
	if lane.Span = p.span(); p.problem == nil {
		p.file.Lanes = append(p.file.Lanes, lane)
	}
}

func (p *parser) item() Item {
	item := Item{Count: 1, Time: engine.Anywhere, Span: Span{Start: p.at}}
	if count, ok := p.count(); ok {
		item.Count, item.End = count, p.at
		return item
	}
	if size, _ := arrowAt(p.rest()); size > 0 {
		p.fail(p.at, "list a process's events without arrows, and give each message its own line")
	}
	name := p.expectWord("an event's name")
	switch {
	case !name.Quoted && isEventsWord(name.Text):
		p.fail(name.Start, "%q needs a whole number before it, as in %q", name.Text, "4 events")
	case !name.Quoted && strings.Trim(name.Text, ".…") == "":
		p.fail(name.Start, "list every event, or give a number of unnamed ones, as in %q", "4 events")
	case !name.Quoted && p.isMistypedCount(name.Text):
		p.fail(name.Start, "did you mean a number of events, as in %q? For an event of this name, use quotes", "4 events")
	case name.Quoted || name.Text != Unnamed:
		item.Name = name.Text
	}
	if p.accept("@") {
		item.Time = p.position()
	}
	item.End = p.consumed
	return item
}

// isMistypedCount spots "4events" and "4 evnts".
func (p *parser) isMistypedCount(name string) bool {
	if name == "" || !isDigit(name[0]) {
		return false
	}
	word := strings.TrimLeft(name, "0123456789")
	if word == "" {
		ahead := p.scanner
		next, _ := ahead.word()
		word = next.Text
	}
	return Nearest(word, slices.Values([]string{"events"})) != "" && !strings.ContainsAny(word, "0123456789")
}

func isEventsWord(word string) bool { return strings.EqualFold(word, "events") }

// count reads "4 events", if that comes next.
func (p *parser) count() (int, bool) {
	size := groupedDigits(p.rest())
	if size == 0 {
		return 0, false
	}
	ahead := p.scanner
	ahead.advance(size)
	if w, ok := ahead.word(); !ok || w.Quoted || w.Start == p.at+size || !isEventsWord(w.Text) && !strings.EqualFold(w.Text, "event") {
		return 0, false
	}
	digits := strings.ReplaceAll(p.rest()[:size], ",", "")
	if len(digits) > 1 && digits[0] == '0' {
		p.fail(p.at, "write the number of events without spaces or leading zeros")
		return 0, true
	}
	count, err := strconv.Atoi(digits)
	if err != nil || count > engine.MaxEvents() {
		count = engine.MaxEvents() + 1
	}
	p.scanner = ahead
	return count, true
}

// position reads a number of columns with up to three decimals.
func (p *parser) position() int64 {
	w := p.expectWord("a position such as 3 or 2.5")
	whole, fraction, _ := strings.Cut(w.Text, ".")
	time, err := strconv.ParseUint(whole+(fraction + "000")[:3], 10, 50)
	if rest := p.rest(); len(rest) > 1 && rest[0] == ',' && isDigit(rest[1]) {
		p.fail(w.Start, "write a position with a decimal point, or put a space after the comma")
	}
	if err != nil || len(fraction) > 3 || w.Text == "." {
		p.fail(w.Start, "%q is not a position; use a number from 0 up with at most three decimals", Shorten(w.Text))
	}
	return int64(time)
}
