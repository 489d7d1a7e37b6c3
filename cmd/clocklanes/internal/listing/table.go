// Package listing prints a run, event by event. It streams, so the length of a run does not matter.
// The writers are buffered ones, which report a failure when they are flushed.
package listing

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

// alignedRows is how many rows set the widths of the columns. After them a column only grows.
const alignedRows = 2000

// Table prints a run for people.
func Table(w *bufio.Writer, s *scenario.Scenario) {
	trace := s.Trace
	if s.Title != "" {
		fmt.Fprintln(w, s.Title)
	}
	if s.Simulated {
		fmt.Fprintf(w, "Seed %d\n", s.Seed)
	}
	if trace.Physics() != nil {
		physicalTable(w, trace, s.Show == "hybrid")
		return
	}
	if s.Protocol != nil {
		protocolTable(w, trace, s.Protocol)
		return
	}
	fmt.Fprintf(w, "%s\n%s\n\n", trace.DescribeLamport(), trace.DescribeVectors())

	t := table{w: w}
	t.add("Event", "What happens", "Lamport", "Vector", "Lamport arithmetic", "Vector arithmetic")
	marks := marksOf(trace)
	addMark := func(mark engine.Mark) { t.add("", trace.ProcessName(mark.Process)+" finds its mailbox empty") }
	for e, vector := range trace.Vectors() {
		marks(e, addMark)
		t.add(trace.Label(e), trace.ProcessName(trace.Ref(e).Process)+" "+trace.Describe(e),
			strconv.FormatInt(trace.Lamport(e), 10), vector.Stamp().String(), trace.DeriveLamport(e).String(), vector.String())
	}
	marks(trace.Len(), addMark)
	t.flush()

	separator := "\n"
	for m := range trace.Messages() {
		if message := trace.Message(m); message.Waiting() {
			fmt.Fprintf(w, "%sThe message from %s is still waiting for %s.\n", separator, trace.Label(message.From), trace.ProcessName(message.Target))
			separator = ""
		}
	}
}

// physicalTable has hybrid stamps in place of vectors, if the scenario shows those.
func physicalTable(w *bufio.Writer, trace *engine.Trace, hybrid bool) {
	ph, t := trace.Physics(), table{w: w}
	fmt.Fprintln(w)
	t.add("Event", "Clock", "Error", "Lamport", map[bool]string{false: "Vector", true: "Hybrid"}[hybrid], "What happens")
	for e, vector := range trace.Vectors() {
		m, stamp := ph.Moments[e], vector.Stamp().String()
		if hybrid {
			stamp = ph.WriteHybrid(trace.Hybrid(e))
		}
		t.add(trace.Label(e), ph.Dial(m.Reading), engine.SignedSpan(m.Reading-ph.Origin-m.True), strconv.FormatInt(trace.Lamport(e), 10), stamp,
			strings.TrimSpace(trace.ProcessName(vector.Process)+" "+trace.Describe(e)+". "+trace.Act(e).Working))
	}
	t.flush()
	fmt.Fprintln(w)
	for p := range ph.Clocks {
		at, fate := ph.End, "ends"
		if crash := ph.Clocks[p].Crash; crash >= 0 {
			at, fate = crash, "crashed"
		}
		fmt.Fprintf(w, "%s %s %s from true time.\n", trace.ProcessName(p), fate, engine.SignedSpan(ph.Error(p, at)))
	}
}

func protocolTable(w *bufio.Writer, trace *engine.Trace, p *scenario.Protocol) {
	fmt.Fprintf(w, "The algorithm is %s, and channels are %s.\n\n", map[bool]string{false: "off", true: "on"}[p.On], map[bool]string{false: "unordered", true: "FIFO"}[p.FIFO])
	t := table{w: w}
	t.add("Event", "Lamport", "Vector", "What happens")
	for e, vector := range trace.Vectors() {
		t.add(trace.Label(e), strconv.FormatInt(trace.Lamport(e), 10), vector.Stamp().String(),
			strings.TrimSpace(trace.ProcessName(vector.Process)+" "+trace.Describe(e)+". "+trace.Act(e).Working))
	}
	if t.flush(); p.Breach != nil {
		fmt.Fprintf(w, "\n%s: broken at %s. %s\n", p.Promise, trace.ID(p.Breach.At), p.Breach.Reason)
	} else {
		fmt.Fprintln(w, strings.TrimRight("\n"+p.Promise+": holds. "+p.Summary, " "))
	}
	for _, stall := range p.Stalls {
		fmt.Fprintln(w, "Stalled: "+stall)
	}
}

// marksOf returns a function that visits, once each, the marks that come before an event.
func marksOf(trace *engine.Trace) func(e int, visit func(engine.Mark)) {
	next := 0
	return func(e int, visit func(engine.Mark)) {
		for ; next < trace.Marks() && trace.Mark(next).After <= e; next++ {
			visit(trace.Mark(next))
		}
	}
}

type table struct {
	w      *bufio.Writer
	widths [6]int
	rows   [][]string
}

func (t *table) add(cells ...string) {
	for i, cell := range cells {
		t.widths[i] = max(t.widths[i], utf8.RuneCountInString(cell))
	}
	if t.rows = append(t.rows, cells); len(t.rows) == alignedRows {
		t.flush()
	}
}

func (t *table) flush() {
	for _, cells := range t.rows {
		last := len(cells) - 1
		for i, cell := range cells[:last] {
			t.w.WriteString(cell)
			t.w.WriteString(strings.Repeat(" ", 2+t.widths[i]-utf8.RuneCountInString(cell)))
		}
		t.w.WriteString(cells[last] + "\n")
	}
	t.rows = t.rows[:0]
}
