package scenario

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/formats"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Write writes the run in the format "lanes", "table" (CSV) or "shiviz". The first keeps the stamps that are claimed; the others give the right ones.
func (s *Scenario) Write(to io.Writer, format string) error {
	w := bufio.NewWriter(to)
	switch format {
	case Lanes:
		s.writeLanes(w)
	case "table":
		s.writeTable(w)
	case "shiviz":
		s.writeShiViz(w)
	default:
		return fmt.Errorf("a run is written as lanes, table or shiviz, not as %q", syntax.Shorten(format))
	}
	return w.Flush()
}

func (s *Scenario) drawing() string {
	var b strings.Builder
	_ = s.Write(&b, Lanes) // a strings.Builder cannot fail
	return b.String()
}

// remark is the author's note on an event, or what its log says.
func (s *Scenario) remark(e int) string {
	if s.Log != nil && (s.Log.Format == "shiviz" || s.Log.Format == "pattern") {
		return strings.Join(strings.Fields(s.Log.Text(s.Trace.Ref(e))), " ")
	}
	return s.Trace.Event(e).Note
}

func (s *Scenario) writeSettings(w *bufio.Writer) {
	if s.Title != "" {
		w.WriteString("title " + syntax.WriteText(s.Title) + "\n")
	}
	if s.Intro != "" {
		w.WriteString("intro " + syntax.WriteText(s.Intro) + "\n")
	}
	if s.Show == "vector" || s.Show == "both" {
		w.WriteString("show " + s.Show + "\n")
	}
	rules := s.Trace.Rules()
	for _, line := range [...]struct {
		text   string
		needed bool
	}{
		{"step " + s.PerProcess(rules.StepOf), s.PerProcess(rules.StepOf) != "1"}, {"start " + s.PerProcess(rules.StartOf), s.PerProcess(rules.StartOf) != "0"},
		{"rule catch-up", rules.CatchUp}, {"tick after", rules.TickAfter}, {"vectors sends", rules.TickOnSends},
	} {
		if line.needed {
			w.WriteString(line.text + "\n")
		}
	}
}

func (s *Scenario) writeLanes(w *bufio.Writer) {
	if !s.Simulated && s.Log == nil && !s.adopted {
		w.WriteString(s.Text)
		return
	}
	s.writeSettings(w)
	trace, taken := s.Trace, map[string]bool{}
	processes := make([]string, trace.Processes())
	for p := range processes {
		name := cmp.Or(syntax.CleanName(trace.ProcessName(p)), "P")
		for ; taken[name]; name += "'" {
		}
		processes[p], taken[name] = syntax.WriteName(name), true
	}
	id := func(e int) string { return processes[trace.Ref(e).Process] + "." + strconv.Itoa(trace.Ref(e).Index+1) }
	for p, process := range processes {
		w.WriteString(process + ":")
		for e := trace.Find(engine.Ref{Process: p}); e != engine.None; e = trace.Next(e) {
			event, written := trace.Event(e), syntax.Unnamed
			if name := syntax.CleanName(event.Name); name != "" && !taken[name] && !strings.Contains(name, ".") {
				written, taken[name] = syntax.WriteName(name), true
			}
			if trace.Physics() != nil { // its times only count events
				event.Time = engine.Column + event.Time*engine.Column/2
			}
			w.WriteString(" " + written + syntax.WritePosition(event.Time))
		}
		w.WriteString("\n")
	}
	for m := range trace.Messages() {
		message := trace.Message(m)
		to, arrow := processes[message.Target], " -> "
		if message.To != engine.None {
			to = id(message.To)
		} else if message.Lost {
			arrow = " -x "
		}
		if label := syntax.WriteText(message.Label); label != "" {
			to += ": " + label
		}
		w.WriteString(id(message.From) + arrow + to + "\n")
	}
	for e := range trace.Len() {
		if note := syntax.WriteText(s.remark(e)); note != "" {
			w.WriteString("note " + id(e) + ": " + note + "\n")
		}
	}
	s.writeClaims(w, processes)
}

func (s *Scenario) writeClaims(w *bufio.Writer, processes []string) {
	lamports, vectors := s.Claims.Count()
	vector := make(engine.Vector, len(processes))
	write := func(claimed func(at engine.Ref) (string, bool)) {
		for p, name := range processes {
			for index := range s.Trace.LaneLen(p) {
				if index == 0 {
					w.WriteString("claim " + name + ":")
				}
				text, ok := claimed(engine.Ref{Process: p, Index: index})
				if !ok {
					text = "?"
				}
				if w.WriteString(" " + text); index == s.Trace.LaneLen(p)-1 {
					w.WriteString("\n")
				}
			}
		}
	}
	if lamports > 0 {
		write(func(at engine.Ref) (string, bool) {
			stamp, ok := s.Claims.Lamport(at)
			return strconv.FormatInt(stamp, 10), ok
		})
	}
	if vectors > 0 {
		write(func(at engine.Ref) (string, bool) {
			ok := s.Claims.Vector(at, vector)
			return vector.String(), ok
		})
	}
}

// TextCell returns a user's text as a CSV cell that no spreadsheet runs as a formula.
func TextCell(text string) string { return formats.TextCell(text) }

// writeTable gives each message of an event a row. The rows after the first begin with "also".
func (s *Scenario) writeTable(w *bufio.Writer) {
	trace, table := s.Trace, csv.NewWriter(w)
	write := func(cells ...string) { _ = table.Write(cells) } // w reports a failure when it is flushed
	write("process", "kind", "message", "to", "lamport", "vector", "event", "note")
	for e, vector := range trace.Vectors() {
		process, first := TextCell(trace.ProcessName(vector.Process)), true
		row := func(kind, message, to string) {
			if first {
				write(process, kind, message, to, strconv.FormatInt(trace.Lamport(e), 10), "["+strings.Trim(vector.Stamp().String(), "()")+"]", TextCell(trace.Event(e).Name), TextCell(s.remark(e)))
			} else {
				write(process, "also "+kind, message, to, "", "", "", "")
			}
			first = false
		}
		for m := range trace.Received(e) {
			row("receive", "m"+strconv.Itoa(m+1), "")
		}
		for m, message := range trace.Sent(e) {
			row(map[bool]string{false: "send", true: "send (lost)"}[message.Lost], "m"+strconv.Itoa(m+1), TextCell(trace.ProcessName(message.Target)))
		}
		if first {
			row("internal", "", "")
		}
	}
	table.Flush()
}

// writeShiViz counts every event, as ShiViz demands. Its hosts hold no spaces, and an event's text no braces.
func (s *Scenario) writeShiViz(w *bufio.Writer) {
	trace := s.Trace
	if trace.Rules().TickOnSends {
		trace, _ = trace.WithRules(engine.Rules{}) // no stamp of the usual rules can overflow
	}
	var hosts []string
	for p := range trace.Processes() {
		host := strings.Map(func(r rune) rune {
			if unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`{}"\`, r) {
				return '_'
			}
			return r
		}, trace.ProcessName(p))
		for ; slices.Contains(hosts, host); host += "_" {
		}
		hosts = append(hosts, host)
	}
	plain := strings.NewReplacer("{", "(", "}", ")", "===", "=", "==>", "=>")
	w.WriteString(formats.HostFirst + "\n\n")
	for e, vector := range trace.Vectors() {
		w.WriteString(hosts[vector.Process])
		separator := ` {"`
		for p, count := range vector.Stamp() {
			if count > 0 {
				w.WriteString(separator + hosts[p] + `":` + strconv.Itoa(count))
				separator = `, "`
			}
		}
		text := s.remark(e)
		if s.Log == nil || text == "" {
			text = strings.TrimSpace(strings.TrimPrefix(trace.Event(e).Name+": ", ": ") + trace.Describe(e) + ". " + text)
		}
		w.WriteString("}\n" + plain.Replace(text) + "\n")
	}
}
