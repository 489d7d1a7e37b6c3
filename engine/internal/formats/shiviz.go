package formats

import (
	"cmp"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
)

// The logs of ShiViz and GoVector: a line "host {clock}", and the event's text on the line before or after.

// The two usual patterns, which are read without a regular expression.
const (
	HostFirst = `(?<host>\S*) (?<clock>{.*})\n(?<event>.*)`
	textFirst = `(?<event>.*)\n(?<host>\S*) (?<clock>{.*})`
)

type lineOrder int

const (
	unknownOrder lineOrder = iota
	textAfter
	textBefore
)

var usualPatterns = map[string]lineOrder{HostFirst: textAfter, textFirst: textBefore}

func isPattern(text string) bool {
	return strings.Contains(text, "<host>") && strings.Contains(text, "(?")
}

func isUsualDelimiter(text string) (title string, ok bool) {
	if text = strings.TrimSpace(text); len(text) > 7 && strings.HasPrefix(text, "=== ") && strings.HasSuffix(text, " ===") {
		return strings.TrimSpace(text[4 : len(text)-4]), true
	}
	return "", false
}

// header returns the pattern and the delimiter that an uploaded file begins with, and the rest of it.
func (r *run) header() (pattern, delimiter string, body section) {
	body = r.whole()
	for l := range body.lines() {
		text := strings.TrimSpace(l.text)
		if pattern == "" && isPattern(text) {
			pattern = text
		} else if delimiter = text; pattern == "" || l.number != body.line || text[0] != '^' && !strings.Contains(text, "(?") && !strings.Contains(text, ".*") {
			return pattern, "", body
		}
		if body.start, body.line = min(body.end, l.start+len(l.text)+1), l.number+1; delimiter != "" {
			break
		}
	}
	return pattern, delimiter, body
}

// splitClockLine returns the word before the clock, and the clock.
func splitClockLine(text string) (host, clock string) {
	brace := strings.IndexByte(text, '{')
	if brace < 0 {
		return "", ""
	}
	host = strings.TrimSpace(text[:brace])
	return host[strings.LastIndexAny(host, " \t")+1:], strings.TrimSpace(text[brace:])
}

func readShiViz(r *run, options Options) error {
	pattern, _, body := r.header()
	found := slices.ContainsFunc(body.firstLines(), func(l line) bool {
		host, clock := splitClockLine(l.text)
		own, isClock := ownCount(host, clock)
		return isClock && !tellsOfAMessage(l.text) && (own > 0 || strings.HasPrefix(clock, `{"`) && len(strings.Fields(l.text[:strings.IndexByte(l.text, '{')])) < 2)
	})
	if pattern == "" && !found {
		return ErrUnknown
	}
	options.Pattern = pattern
	return readByPattern(r, options)
}

// executions splits a text at its delimiters, and leaves out the parts with no record. Joined files are split alike, part for part.
func (r *run) executions(body section, delimiter func(string) (string, bool), hasRecord func(section) bool) (all [][]section) {
	current, number := body, 0
	finish := func(end int) {
		if current.end = max(current.start, end); !hasRecord(current) {
			return
		}
		if number == len(all) {
			all = append(all, nil)
		}
		all[number] = append(all[number], current)
		number++
	}
	for l := range body.allLines() {
		if title, ok := delimiter(l.text); ok || isMarker(l.text) {
			finish(l.start)
			if current = (section{text: body.text, start: min(body.end, l.start+len(l.text)+1), line: l.number + 1, title: title}); !ok {
				number = 0
			}
		}
	}
	finish(body.end)
	return all
}

// clockLine is a record whose text is not settled yet.
type clockLine struct {
	record
	before, after event // the lines next to it, if they are plain text
}

// readClockLines adds the records of a section in one of the two usual orders.
func (h *hosts) readClockLines(s section, order lineOrder) error {
	var previous line
	var pending clockLine
	hasText, lastIsClock := false, false
	if order == unknownOrder {
		order, hasText = h.orderOf(s)
	} else {
		hasText = true
	}
	flush := func() error {
		if pending.line == 0 {
			return nil
		}
		text := [...]event{textAfter: pending.after, textBefore: pending.before}[order]
		pending.start, pending.end = text.start, text.end
		done := pending
		pending = clockLine{}
		return h.add(done.record)
	}
	for l := range s.allLines() {
		host, clock := splitClockLine(l.text)
		own, isClock := ownCount(host, clock)
		// An event's text may hold JSON too, but not its own name as a key.
		inTextsPlace := hasText && own == 0 && (order == textAfter && lastIsClock || order == textBefore && (lastIsClock || l.number == s.line) && h.recordFollows(s, l))
		if lastIsClock = (isClock || looksLikeClock(l.text)) && !inTextsPlace && !isPattern(l.text); !lastIsClock {
			if previous = l; int(pending.line) == l.number-1 {
				pending.after = l.event()
			}
			continue
		}
		if err := flush(); err != nil {
			return err
		}
		if !isClock {
			h.unread(l, "its clock is not an object of names and counts")
		} else if own == 0 && runsIntoText(l.text, host, clock) {
			h.unread(l, "its host runs into other text")
		} else if pending.record = h.newRecord(l.number, host, l.start+strings.IndexByte(l.text, '{'), len(clock), own); previous.number == l.number-1 {
			pending.before = previous.event()
		}
	}
	return flush()
}

// runsIntoText recognises a record that has lost the line break before it.
func runsIntoText(text, host, clock string) (found bool) {
	eachEntry(clock, func(name string, _ int) { found = found || strings.HasSuffix(host, name) })
	return found && !strings.HasPrefix(strings.TrimSpace(text), host)
}

func (h *hosts) recordFollows(s section, l line) bool {
	next, _, _ := strings.Cut(s.text[min(s.end, l.start+len(l.text)+1):s.end], "\n")
	own, _ := ownCount(splitClockLine(next))
	return own > 0
}

// orderOf tells from a section's ends, or from GoVector's first event, on which side of its clock an event's text is.
func (h *hosts) orderOf(s section) (order lineOrder, hasText bool) {
	lines := slices.DeleteFunc(s.firstLines(), func(l line) bool { return isPattern(l.text) })
	first := slices.IndexFunc(lines, func(l line) bool { return looksLikeClock(l.text) || strings.HasSuffix(strings.TrimSpace(l.text), "}") })
	hasText = slices.ContainsFunc(lines, func(l line) bool { return !strings.Contains(l.text, "{") })
	body := strings.TrimSpace(s.text[s.start:s.end])
	endsInClock := strings.HasSuffix(body, "}") || looksLikeClock(body[strings.LastIndexByte(body, '\n')+1:])
	switch {
	case first <= 0 || first+1 < len(lines) && strings.TrimSpace(lines[first+1].text) == "Initialization Complete":
		return textAfter, hasText
	case endsInClock:
		return textBefore, hasText
	}
	h.reportLine(check.Ambiguous, lines[first].number, "There is text before the first clock and after the last, so an event's text could be on either side of its clock. "+
		"It is left out. To keep it, remove the other lines or give a pattern.")
	return unknownOrder, hasText
}

// record is one event of a log with clocks in JSON.
type record struct {
	event
	host, own            int32 // host is engine.None if the line names none
	clockStart, clockEnd int32
}

// hosts gathers the records of each host.
type hosts struct {
	*run
	numbers map[string]int32
	records [][]record
	count   int
}

func (h *hosts) newRecord(line int, host string, clockStart, clockLength, own int) record {
	number, known := h.numbers[host]
	if host == "" {
		number = engine.None
	} else if !known {
		number = int32(len(h.processes))
		h.numbers[host], h.processes, h.records = number, append(h.processes, host), append(h.records, nil)
	}
	return record{event{line: int32(line)}, number, int32(own), int32(clockStart), int32(clockStart + clockLength)}
}

func (h *hosts) add(r record) error {
	switch h.count++; {
	case r.host == engine.None:
		h.reportLine(check.NoHost, int(r.line), "This clock has no host before it, so it is left out.")
	case h.count > engine.MaxEvents():
		return overLimit(int(r.line), "events", engine.MaxEvents())
	case len(h.processes) > engine.MaxProcesses:
		return overLimit(int(r.line), "processes", engine.MaxProcesses)
	default:
		// One with no count of its own stays after the record printed before it.
		if lane := h.records[r.host]; len(lane) > 0 {
			r.rank = lane[len(lane)-1].rank
		}
		r.rank = cmp.Or(r.own, r.rank)
		h.records[r.host] = grow.Append(h.records[r.host], r)
	}
	return nil
}
