package formats

import (
	"fmt"
	"slices"
	"sort"
	"strconv"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// A log with clocks in JSON names no messages. They are inferred from the news in each clock.

func (h *hosts) finish() error {
	if len(h.processes) == 0 {
		return &Problem{Cause: "no record with a host and a clock was found"}
	}
	h.lanes = make([][]event, len(h.records))
	for p, records := range h.records {
		slices.SortStableFunc(records, func(a, b record) int { return int(a.rank - b.rank) })
		h.lanes[p] = make([]event, len(records))
		for index := range records {
			h.lanes[p][index] = records[index].event
		}
	}
	strangers := map[string]bool{}
	for p := range h.records {
		h.claimLane(p, strangers)
		h.records[p] = nil
	}
	for p := range h.lanes {
		if h.inferMessages(p); len(h.arrows) > engine.MaxMessages() {
			return overLimit(0, "messages", engine.MaxMessages())
		}
	}
	return nil
}

func (h *hosts) claimLane(p int, strangers map[string]bool) {
	vector, last := make(engine.Vector, len(h.lanes)), int32(0)
	at, place := engine.Ref{Process: p}, 0
	var order []int32 // in which the last clock named its hosts, as the next will most likely do
	take := func(name string, count int) {
		if place++; place <= len(order) && h.processes[order[place-1]] == name {
			vector[order[place-1]] = count
		} else if number, known := h.numbers[name]; known {
			vector[number], order = count, append(order[:min(place-1, len(order))], number)
		} else if count > 0 && !strangers[name] {
			strangers[name] = true
			h.reportStranger(at, name)
		}
	}
	h.Claims.Reserve(p, len(h.records[p]))
	for index, r := range h.records[p] {
		at.Index, place = index, 0
		clear(vector)
		if clock := h.text[r.clockStart:r.clockEnd]; eachEntry(clock, take) {
			h.Claims.AddVector(at, vector, int(r.line))
		} else {
			h.unread(line{text: clock, number: int(r.line)}, "only its own count could be read")
		}
		if r.own == 0 {
			h.report(check.OwnEntryMissing, at, "%s's own entry is missing from its clock. Every event adds 1 to it.", h.processes[p])
			h.Claims.Excuse(at)
		} else if r.own > last+1 && (index == 0 || h.records[p][index-1].own > 0) {
			h.report(check.MissingEvents, at, "%s's %s missing before this one, which counts %d.", h.processes[p], missing(last+1, r.own-1), r.own)
		}
		if r.own > last+1 {
			h.Claims.Excuse(at)
		}
		last = r.rank
	}
}

func missing(first, last int32) string {
	switch {
	case last == 1:
		return "first event is"
	case first == last:
		return fmt.Sprintf("event %d is", first)
	case first+1 == last:
		return fmt.Sprintf("events %d and %d are", first, last)
	}
	return fmt.Sprintf("events %d to %d are", first, last)
}

func (h *hosts) reportStranger(at engine.Ref, name string) {
	advice := "If it has a log file of its own, give that one too."
	if near := syntax.Nearest(name, slices.Values(h.processes)); near != "" {
		advice = "Did you mean " + strconv.Quote(near) + "?"
	}
	h.report(check.UnknownHost, at, "This clock counts events of %q, but no such host has a record. %s", syntax.Shorten(name), advice)
}

// counted returns the first event of a host that has a count, or else the last one below it.
func (h *hosts) counted(p, count int) (at engine.Ref, exact bool) {
	lane := h.lanes[p]
	index := count - 1
	if index >= len(lane) || int(lane[index].rank) != count || index > 0 && int(lane[index-1].rank) == count {
		index = sort.Search(len(lane), func(i int) bool { return int(lane[i].rank) >= count })
	}
	if index < len(lane) && int(lane[index].rank) == count {
		return engine.Ref{Process: p, Index: index}, true
	}
	return engine.Ref{Process: p, Index: index - 1}, false
}

// inferMessages takes each entry above what a host has seen for a sender, unless that news came through another sender.
func (h *hosts) inferMessages(p int) {
	width := len(h.lanes)
	seen, vector, theirs, direct := make(engine.Vector, width), make(engine.Vector, width), make(engine.Vector, width), make([]bool, width)
	for index := range h.lanes[p] {
		at := engine.Ref{Process: p, Index: index}
		if !h.Claims.Vector(at, vector) {
			continue
		}
		news := false
		for g := range vector {
			direct[g] = g != p && vector[g] > seen[g]
			news = news || direct[g]
		}
		if !news {
			continue
		}
		for g := range direct {
			if !direct[g] {
				continue
			}
			if sender, _ := h.counted(g, vector[g]); h.Claims.Vector(sender, theirs) {
				for other := range direct {
					direct[other] = direct[other] && (other == g || theirs[other] < vector[other])
				}
			}
		}
		for g := range direct {
			if direct[g] {
				h.receive(at, g, vector[g], seen[g])
			}
			seen[g] = max(seen[g], vector[g])
		}
	}
}

func (h *hosts) receive(at engine.Ref, g, count, seen int) {
	sender, exact := h.counted(g, count)
	if exact {
		h.connect(sender, at)
		return
	}
	h.Claims.Excuse(at)
	set(&h.deeds, at, "receives from an event of "+h.processes[g]+" that is not in the log")
	if sender.Index < len(h.lanes[g])-1 { // the gap there has been reported
		return
	}
	f := check.Finding{Code: check.UnknownEvent, Line: h.lineOf(at), At: at, Message: fmt.Sprintf("%s has no event %d", h.processes[g], count)}
	if last := int(h.lanes[g][sender.Index].rank); count == last+1 && last > seen {
		f.Message += fmt.Sprintf(": most likely %s ticked %s's entry as well as its own.", h.processes[at.Process], h.processes[g])
		f.Mistakes = []string{mistakes.TickedSender.Code}
		delete(h.deeds, at)
		h.connect(sender, at)
	} else {
		f.Message += fmt.Sprintf(". Its log ends at %d, and may be cut short.", last)
	}
	h.Claims.Add(f)
}
