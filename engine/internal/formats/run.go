package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// run is what every reader fills in.
type run struct {
	*Log
	processes    []string
	names, deeds map[engine.Ref]string
	arrows       []arrow
	marks        []mark
	inFileOrder  bool // the events are played as they are printed
	isInput      bool // it is a program's input and not its output, so a cycle is refused
}

type arrow struct {
	fromProcess, from, toProcess, to int32 // to is engine.None if it is never received
	lost, cut                        bool
}

type mark struct{ process, rank int }

func ref(p, index int32) engine.Ref { return engine.Ref{Process: int(p), Index: int(index)} }

func (a arrow) sender() engine.Ref   { return ref(a.fromProcess, a.from) }
func (a arrow) receiver() engine.Ref { return ref(a.toProcess, a.to) }

func (r *run) connect(from, to engine.Ref) {
	r.arrows = grow.Append(r.arrows, arrow{fromProcess: int32(from.Process), from: int32(from.Index), toProcess: int32(to.Process), to: int32(to.Index)})
}

func set(m *map[engine.Ref]string, at engine.Ref, text string) {
	if *m == nil {
		*m = map[engine.Ref]string{}
	}
	(*m)[at] = text
}

func (r *run) lineOf(at engine.Ref) int { return int(r.lanes[at.Process][at.Index].line) }

func (r *run) label(at engine.Ref) string {
	return cmp.Or(r.names[at], fmt.Sprintf("%s.%d", r.processes[at.Process], at.Index+1))
}

func (r *run) report(code check.Code, at engine.Ref, format string, args ...any) {
	r.Claims.Add(check.Finding{Code: code, Line: r.lineOf(at), At: at, Message: fmt.Sprintf(format, args...)})
}

func (r *run) reportLine(code check.Code, line int, format string, args ...any) {
	r.Claims.Add(check.Finding{Code: code, Line: line, At: check.Nowhere, Message: fmt.Sprintf(format, args...)})
}

func (r *run) unread(l line, why string) {
	r.reportLine(check.UnreadLine, l.number, "This looks like a record, but %s: %q", why, syntax.Shorten(strings.TrimSpace(l.text)))
}

func overLimit(line int, what string, limit int) error {
	return &Problem{line, (&engine.LimitError{What: what, Limit: limit}).Error()}
}

func (r *run) build() (err error) {
	r.Trace, err = r.buildOnce()
	if cycle, ok := errors.AsType[*engine.CycleError](err); ok && r.isInput {
		return &Problem{r.lineOf(r.arrows[cycle.Message].sender()), err.Error()}
	} else if ok {
		r.breakCycles()
		r.Trace, err = r.buildOnce()
	}
	if err != nil {
		return &Problem{Cause: err.Error()}
	}
	r.reportUnstamped()
	return nil
}

// reportUnstamped keeps half an answer from passing as a right one.
func (r *run) reportUnstamped() {
	lamports, vectors := r.Claims.Count()
	if all := r.Trace.Len(); lamports+vectors == 0 || r.Claims.Faults() > 0 || lamports >= all || vectors >= all {
		return
	}
	vector, first, count := make(engine.Vector, len(r.lanes)), check.Nowhere, 0
	for e := r.Trace.Len() - 1; e >= 0; e-- {
		if _, ok := r.Claims.Lamport(r.Trace.Ref(e)); !ok && !r.Claims.Vector(r.Trace.Ref(e), vector) {
			first, count = r.Trace.Ref(e), count+1
		}
	}
	if count > 0 {
		r.report(check.MissingStamps, first, "Only %d of the %d events have a stamp. The first without one is %s.", r.Trace.Len()-count, r.Trace.Len(), r.label(first))
	}
}

func (r *run) buildOnce() (*engine.Trace, error) {
	var b engine.Builder
	timeOf := func(rank int) int64 { return engine.Column + int64(rank)*engine.Column/2 }
	b.Reserve(len(r.arrows))
	for p, lane := range r.lanes {
		b.Process(r.processes[p])
		for index, e := range lane {
			if name := r.names[engine.Ref{Process: p, Index: index}]; r.inFileOrder {
				b.Event(p, name, timeOf(int(e.rank)))
			} else {
				b.Event(p, name, engine.Anywhere)
			}
		}
	}
	for at, deed := range r.deeds {
		b.Deed(at, deed)
	}
	for _, a := range r.arrows {
		switch {
		case a.cut:
		case a.lost:
			b.Lost(a.sender(), int(a.toProcess), "")
		case a.to == engine.None:
			b.Waiting(a.sender(), int(a.toProcess), "")
		default:
			b.Message(a.sender(), a.receiver(), "")
		}
	}
	if r.inFileOrder && r.marks != nil {
		b.UseMailboxes()
		for _, m := range r.marks {
			b.EmptyMailbox(m.process, timeOf(m.rank))
		}
	}
	return b.Build(engine.Rules{})
}

// breakCycles plays the run, and whenever it is stuck, reports a cycle and cuts one of its arrows.
func (r *run) breakCycles() {
	waiting := make([][]*arrow, len(r.lanes)) // the receipts still to come, in lane order
	for i := range r.arrows {
		if a := &r.arrows[i]; a.to != engine.None {
			waiting[a.toProcess] = append(waiting[a.toProcess], a)
		}
	}
	for _, list := range waiting {
		slices.SortStableFunc(list, func(a, b *arrow) int { return int(a.to - b.to) })
	}
	sent := func(a *arrow) bool { return len(waiting[a.fromProcess]) == 0 || waiting[a.fromProcess][0].to > a.from }
	for p := range waiting {
		for chain := []int{p}; len(chain) > 0; {
			top := chain[len(chain)-1]
			if len(waiting[top]) == 0 || len(chain) > 1 && sent(waiting[chain[len(chain)-2]][0]) {
				chain = chain[:len(chain)-1]
				continue
			}
			next := waiting[top][0]
			if start := slices.Index(chain, int(next.fromProcess)); !sent(next) && start < 0 {
				chain = append(chain, int(next.fromProcess))
				continue
			} else if !sent(next) {
				var cycle []*arrow
				for _, lane := range slices.Backward(chain[start:]) {
					cycle = append(cycle, waiting[lane][0])
				}
				r.cutCycle(cycle)
			}
			waiting[top] = waiting[top][1:]
		}
	}
}

func (r *run) cutCycle(cycle []*arrow) {
	var labels []string
	for _, a := range cycle {
		labels = append(labels, r.label(a.sender()), r.label(a.receiver()))
		r.Claims.Excuse(a.receiver())
	}
	labels = slices.Compact(append(labels, labels[0]))
	cycle[0].cut = true
	set(&r.deeds, cycle[0].receiver(), "receives a message that would close a cycle")
	r.report(check.Cycle, cycle[0].receiver(), "This is impossible: %v.", &engine.CycleError{Events: labels})
}
