package listing

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

type jsonProcess struct {
	Name   string   `json:"name"`
	Offset *float64 `json:"offset_ms,omitempty"`
}

type jsonEvent struct {
	ID                string        `json:"id"`
	Name              string        `json:"name"`
	Process           string        `json:"process"`
	Lamport           int64         `json:"lamport"`
	Vector            engine.Vector `json:"vector"`
	Tags              []string      `json:"tags"`
	LamportArithmetic string        `json:"lamport_arithmetic"`
	VectorArithmetic  string        `json:"vector_arithmetic"`
	Note              string        `json:"note,omitempty"`
	Working           string        `json:"working,omitempty"`
	*Reading
}

// Reading is the part of an event that only physical clocks have.
type Reading struct {
	True       float64  `json:"true_ms"`
	Clock      float64  `json:"clock_ms"`
	Correction float64  `json:"correction_ms"`
	Bound      *float64 `json:"bound_ms,omitempty"`
	Hybrid     [2]int64 `json:"hybrid"`
}

func milliseconds(d time.Duration) float64 {
	return float64(d.Round(time.Microsecond).Microseconds()) / 1000
}

func readingOf(trace *engine.Trace, e int) *Reading {
	ph := trace.Physics()
	if ph == nil {
		return nil
	}
	m, hybrid := ph.Moments[e], trace.Hybrid(e)
	r := &Reading{milliseconds(ph.Origin + m.True), milliseconds(m.Reading), milliseconds(m.Adjusts), nil, [2]int64{hybrid.Time.Milliseconds(), int64(hybrid.Count)}}
	if clock := trace.ClockAt(trace.Ref(e).Process, m.True, e+1); clock.Bounded {
		r.Bound = new(milliseconds(clock.Bound))
	}
	return r
}

type jsonMessage struct {
	From   string  `json:"from"`
	To     *string `json:"to"`
	Target string  `json:"target"`
	Lost   bool    `json:"lost,omitempty"`
	Label  string  `json:"label,omitempty"`
}

type jsonMark struct {
	Process string `json:"process"`
	After   int    `json:"after"`
}

type jsonProtocol struct {
	Name    string     `json:"name"`
	On      bool       `json:"on"`
	FIFO    bool       `json:"fifo"`
	Promise string     `json:"promise"`
	Holds   bool       `json:"holds"`
	Reason  string     `json:"reason,omitempty"`
	Blamed  []string   `json:"blamed,omitempty"`
	Stalls  []string   `json:"stalls"`
	Cut     engine.Cut `json:"cut,omitempty"`
}

func protocolAsJSON(trace *engine.Trace, p *scenario.Protocol) jsonProtocol {
	item := jsonProtocol{Name: p.Name, On: p.On, FIFO: p.FIFO, Promise: p.Promise, Holds: p.Breach == nil, Reason: p.Summary, Stalls: append([]string{}, p.Stalls...)}
	if p.Breach != nil {
		item.Reason = p.Breach.Reason
		for _, e := range p.Breach.Events {
			item.Blamed = append(item.Blamed, trace.ID(e))
		}
	}
	if p.Record != nil {
		item.Cut = p.Record.Cut
	}
	return item
}

// JSON prints a run for programs, with one item on each line.
func JSON(w *bufio.Writer, s *scenario.Scenario) error {
	trace, out := s.Trace, jsonStream{w: w}
	out.value(`{"title": `, s.Title)
	if s.Simulated {
		out.value(",\n\"seed\": ", s.Seed)
	}
	if s.Protocol != nil {
		out.value(",\n\"protocol\": ", protocolAsJSON(trace, s.Protocol))
	}
	out.open("processes")
	for p := range trace.Processes() {
		item := jsonProcess{Name: trace.ProcessName(p)}
		if ph := trace.Physics(); ph != nil {
			item.Offset = new(milliseconds(ph.Error(p, ph.End)))
		}
		out.item(item)
	}
	out.open("events")
	for e, vector := range trace.Vectors() {
		event := trace.Event(e)
		out.item(jsonEvent{
			trace.ID(e), trace.Label(e), trace.ProcessName(event.Process), trace.Lamport(e), vector.Stamp(), append([]string{}, trace.Act(e).Tags...),
			trace.DeriveLamport(e).String(), vector.String(), event.Note, trace.Act(e).Working, readingOf(trace, e),
		})
	}
	out.open("messages")
	for m := range trace.Messages() {
		message := trace.Message(m)
		item := jsonMessage{From: trace.ID(message.From), Target: trace.ProcessName(message.Target), Lost: message.Lost, Label: message.Label}
		if message.To != engine.None {
			item.To = new(trace.ID(message.To))
		}
		out.item(item)
	}
	out.open("empty_mailboxes")
	for i := range trace.Marks() {
		out.item(jsonMark{trace.ProcessName(trace.Mark(i).Process), trace.Mark(i).After})
	}
	w.WriteString("]}\n")
	return out.err
}

type jsonStream struct {
	w         *bufio.Writer
	separator string // before the next item; empty outside a list
	scratch   bytes.Buffer
	err       error
}

func (s *jsonStream) value(before string, value any) {
	s.scratch.Reset()
	encoder := json.NewEncoder(&s.scratch)
	encoder.SetEscapeHTML(false) // so that an arrow reads as one
	s.err = cmp.Or(s.err, encoder.Encode(value))
	s.w.WriteString(before)
	s.w.Write(bytes.TrimSpace(s.scratch.Bytes()))
}

// open starts a list, and ends the one before.
func (s *jsonStream) open(name string) {
	if s.separator != "" {
		s.w.WriteString("]")
	}
	s.w.WriteString(",\n\"" + name + `": [`)
	s.separator = "\n  "
}

func (s *jsonStream) item(value any) {
	s.value(s.separator, value)
	s.separator = ",\n  "
}
