package scenario_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

const commented = `# first comment
Step: A=2 B=3   # second comment
  A:  a,  b,  c     # third comment
  B: 3 events
  "C c": x@2 _ y

  a → B.1, x: hi    # fourth comment
  B.2 -> y -> A.3
  b -x B
note B.3: Last.     # fifth comment
claim A: (1,0,0) ? (3,2,3)
claim B: 5 8`

func at(p, index int) engine.Ref { return engine.Ref{Process: p, Index: index} }

func TestEditsChangeOnlyWhatTheyMust(t *testing.T) {
	for name, c := range map[string]struct {
		edit    func(*scenario.Editor)
		changes []string // pairs of old and new
	}{
		"nothing":       {func(*scenario.Editor) {}, nil},
		"rename":        {func(e *scenario.Editor) { e.RenameEvent(at(0, 0), "my start") }, []string{"A:  a,", `A:  "my start",`, "a →", `"my start" →`}},
		"rename a lane": {func(e *scenario.Editor) { e.RenameProcess(0, "Z") }, []string{"A=", "Z=", "A:", "Z:", "A.3", "c"}},
		"insert": {func(e *scenario.Editor) { e.AddEvent(at(1, 1), 2500) }, []string{
			"B: 3 events", "B: _ d@2.5 2 events", "B.2", "B.3", "note B.3", "note B.4", "5 8", "5 ? 8",
		}},
		"send": {func(e *scenario.Editor) { e.AddMessage(at(0, 1), at(2, 1)) }, []string{"-x B\n", "-x B\n  b -> \"C c\".2\n"}},
		"lose": {func(e *scenario.Editor) { e.Undeliver(0, true) }, []string{"a → B.1, x: hi", "a -x B: hi\n  a -> x: hi"}},
		"remove a lane": {func(e *scenario.Editor) { e.RemoveProcess(1) }, []string{
			" B=3", "", "  B: 3 events\n", "", "a → B.1, x", "a -> x", "B.2 -> y -> A.3", "y -> c", "  b -x B\n", "", "note B.3: Last.     ", "",
			"(1,0,0) ? (3,2,3)", "(1,0) ? (3,3)", "claim B: 5 8\n", "",
		}},
	} {
		edited, err := parse(t, commented).Edit(c.edit)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if diff := cmp.Diff(strings.NewReplacer(c.changes...).Replace(commented+"\n"), edited.Text); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestIllegalEditsAreRefusedWithTheReason(t *testing.T) {
	for want, edit := range map[string]func(*scenario.Editor){
		"these events form a cycle, so c would happen before itself: c → B.2 → y → c": func(e *scenario.Editor) { e.AddMessage(at(0, 2), at(1, 1)) },
		"these events form a cycle": func(e *scenario.Editor) { e.MoveEvent(at(0, 2), at(0, 0), engine.Anywhere) },
		`the name "B" is taken`:     func(e *scenario.Editor) { e.RenameEvent(at(0, 0), "B") },
		"a process needs a name":    func(e *scenario.Editor) { e.RenameProcess(0, " ") },
	} {
		if _, err := parse(t, commented).Edit(edit); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// model is a drawing as plain lists, changed with no text at all.
type model struct {
	names  []string
	steps  []int64
	lanes  [][]*node
	arrows []link
}

type node struct{ name, note string }

// link has no receiver if it is not received.
type link struct {
	from, to *node
	target   string
	lost     bool
	label    string
}

func modelOf(tr *engine.Trace) *model {
	m := &model{lanes: make([][]*node, tr.Processes())}
	nodes := map[int]*node{}
	for e := range tr.Len() {
		nodes[e] = &node{tr.Event(e).Name, tr.Event(e).Note}
		m.lanes[tr.Ref(e).Process] = append(m.lanes[tr.Ref(e).Process], nodes[e])
	}
	for p := range tr.Processes() {
		m.names, m.steps = append(m.names, tr.ProcessName(p)), append(m.steps, tr.Rules().StepOf(p))
	}
	for i := range tr.Messages() {
		message := tr.Message(i)
		m.arrows = append(m.arrows, link{nodes[message.From], nodes[message.To], tr.ProcessName(message.Target), message.Lost, message.Label})
	}
	return m
}

func (m *model) String() string {
	var lines []string
	places := map[*node]string{}
	for p, lane := range m.lanes {
		lines = append(lines, fmt.Sprintf("lane %d %q step %d", p, m.names[p], m.steps[p]))
		for i, n := range lane {
			places[n] = fmt.Sprint(p, ".", i)
			lines = append(lines, fmt.Sprintf("event %s %q", places[n], *n))
		}
	}
	for _, a := range m.arrows {
		to := places[a.to]
		if a.to == nil && slices.Contains(m.names, a.target) {
			to = a.target
		}
		if places[a.from] != "" && to != "" {
			lines = append(lines, fmt.Sprintf("arrow %s %s %v %q", places[a.from], to, a.lost, a.label))
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

var awkward = []string{
	"n", "N", "q r", "title", "Rules", "events", "7", "_", "a#b", "x -> y", `say "hi"`, "“so”", `back\`, "'", "é", "客户", "...", "//", "-x", "z-", "m@1", "w:", "4events", "# 1",
}

func TestAnyRunOfEditsReadsBackAsTheSameTrace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, _ := scenario.Parse([]byte(commented), scenario.Options{})
		for range rapid.IntRange(1, 30).Draw(t, "edits") {
			tr, want := s.Trace, modelOf(s.Trace)
			p := rapid.IntRange(0, tr.Processes()-1).Draw(t, "process")
			place := at(p, rapid.IntRange(0, tr.LaneLen(p)).Draw(t, "index"))
			time := max(engine.Anywhere, rapid.Int64Range(-9000, 9000).Draw(t, "time"))
			word := rapid.SampledFrom(awkward).Draw(t, "word")
			added := &node{}
			edits := []func(*scenario.Editor){
				func(e *scenario.Editor) {
					e.AddEvent(place, time)
					want.lanes[p] = slices.Insert(want.lanes[p], place.Index, added)
				},
				func(e *scenario.Editor) {
					e.AddProcess()
					want.names, want.steps, want.lanes = append(want.names, ""), append(want.steps, 1), append(want.lanes, nil)
				},
				func(e *scenario.Editor) {
					e.RemoveProcess(p)
					want.names, want.steps, want.lanes = slices.Delete(want.names, p, p+1), slices.Delete(want.steps, p, p+1), slices.Delete(want.lanes, p, p+1)
				},
				func(e *scenario.Editor) {
					e.RenameProcess(p, word)
					for i := range want.arrows {
						if want.arrows[i].target == want.names[p] {
							want.arrows[i].target = word
						}
					}
					want.names[p] = word
				},
			}
			if tr.Len() > 0 {
				a, b := tr.Ref(rapid.IntRange(0, tr.Len()-1).Draw(t, "a")), tr.Ref(rapid.IntRange(0, tr.Len()-1).Draw(t, "b"))
				first := want.lanes[a.Process][a.Index]
				remove := func() { want.lanes[a.Process] = slices.Delete(want.lanes[a.Process], a.Index, a.Index+1) }
				send := func(e *scenario.Editor) {
					e.AddMessage(a, b)
					want.arrows = append(want.arrows, link{from: first, to: want.lanes[b.Process][b.Index]})
				}
				edits = append(edits, send, send,
					func(e *scenario.Editor) { e.RenameEvent(a, word); first.name = word },
					func(e *scenario.Editor) { e.RenameEvent(a, ""); first.name = "" },
					func(e *scenario.Editor) { e.RemoveEvent(a); remove() },
					func(e *scenario.Editor) {
						e.MoveEvent(a, place, time)
						remove()
						want.lanes[p] = slices.Insert(want.lanes[p], min(place.Index, len(want.lanes[p])), first)
					})
			}
			if tr.Messages() > 0 {
				m, lost := rapid.IntRange(0, tr.Messages()-1).Draw(t, "message"), rapid.Bool().Draw(t, "lost")
				edits = append(edits,
					func(e *scenario.Editor) { e.LabelMessage(m, word); want.arrows[m].label = word },
					func(e *scenario.Editor) { e.Undeliver(m, lost); want.arrows[m].to, want.arrows[m].lost = nil, lost },
					func(e *scenario.Editor) { e.RemoveMessage(m); want.arrows[m].from = nil })
			}
			edited, err := s.Edit(edits[rapid.IntRange(0, len(edits)-1).Draw(t, "edit")])
			if err != nil {
				if !slices.ContainsFunc([]string{"cycle", "is taken", "already there", "at least one process"}, func(cause string) bool { return strings.Contains(err.Error(), cause) }) {
					t.Fatalf("%v, with %q, in\n%s", err, word, s.Text)
				}
				continue
			}
			got := modelOf(edited.Trace)
			if last := len(want.names) - 1; want.names[last] == "" { // the editor chooses new names
				want.names[last] = got.names[last]
			}
			if p < len(want.lanes) && slices.Contains(want.lanes[p], added) {
				added.name = got.lanes[p][place.Index].name
			}
			if diff := cmp.Diff(want.String(), got.String()); diff != "" || strings.Count(edited.Text, " comment") != 5 {
				t.Fatalf("%s\nfrom\n%s\nto\n%s", diff, s.Text, edited.Text)
			}
			s = edited
		}
	})
}

func TestAForkKeepsTheStampsUpToItsPoint(t *testing.T) {
	for _, text := range []string{commented, "simulate mailboxes\nstep 2\nrounds 12\nprocesses \"a b\" Title"} {
		s := parse(t, text)
		for events := range s.Trace.Len() + 1 {
			fork, err := s.Fork(events)
			if err != nil || fork.Simulated || fork.Trace.Len() != events {
				t.Fatalf("at %d: %v", events, err)
			}
			for e := range events {
				same := fork.Trace.Find(s.Trace.Ref(e))
				if fork.Trace.Lamport(same) != s.Trace.Lamport(e) || fork.Trace.Sends(same) != s.Trace.Sends(e) {
					t.Fatalf("at %d, %s differs in\n%s", events, s.Trace.ID(e), fork.Text)
				}
			}
		}
	}
}

func TestSettingsAreReplacedAddedAndRemoved(t *testing.T) {
	s := parse(t, "# top\nStep: 2 # why\nstep A=3\nA: a")
	for change, want := range map[[2]string]string{
		{"step", "5"}: "# top\nstep 5 # why\nA: a\n", {"step", ""}: "# top\n# why\nA: a\n", {"rule", "catch-up"}: "# top\nStep: 2 # why\nstep A=3\nrule catch-up\nA: a\n",
	} {
		if got, err := s.WithSetting(change[0], change[1]); err != nil || got.Text != want {
			t.Errorf("%v gave %v, %v", change, got, err)
		}
	}
}
