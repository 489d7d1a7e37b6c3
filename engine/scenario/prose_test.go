package scenario_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// labProgram is a student's program, apart from the engine. A faulty one ignores what its messages carry.
// A wording has three lines, for an internal event, a send and a receive.
func labProgram(wording []string, seed uint64, faulty bool) (log string, wrong bool) {
	type letter struct {
		from, stamp int
		vector      []int
	}
	r, names := rand.New(rand.NewPCG(seed, 0)), []string{"Alice", "Bob", "Carol"}
	var clocks [3]int
	var vectors [3][3]int
	var boxes [3][]letter
	for n := range 24 {
		p, kind, m := []int{n % 3, r.IntN(3)}[min(1, n/3)], min(1, r.IntN(3)), letter{}
		old, vector := clocks[p], vectors[p][:]
		if len(boxes[p]) > 0 && r.IntN(3) > 0 {
			kind, m, boxes[p] = 2, boxes[p][0], boxes[p][1:]
			wrong = wrong || faulty && m.stamp > old
		}
		for i := 0; i < len(m.vector) && !faulty; i++ {
			clocks[p], vector[i] = max(old, m.stamp), max(vector[i], m.vector[i])
		}
		clocks[p]++
		if vector[p]++; kind == 1 {
			m.from = (p + 1 + r.IntN(2)) % 3
			boxes[m.from] = append(boxes[m.from], letter{p, clocks[p], slices.Clone(vector)})
		}
		log += strings.NewReplacer("$p", fmt.Sprint(p), "$q", fmt.Sprint(m.from), "$P", names[p], "$Q", names[m.from], "$t", fmt.Sprint(clocks[p]), "$o", fmt.Sprint(old),
			"$m", fmt.Sprint(m.stamp), "$v", fmt.Sprint(vector), "$w", fmt.Sprint(m.vector), "$d", fmt.Sprintf("{'P0': %d, 'P1': %d, 'P2': %d}", vector[0], vector[1], vector[2]),
			`\n`, "\n").Replace(wording[kind]) + "\n"
	}
	return log, wrong
}

func TestRightProgramsPassAndFaultyOnesFailInEveryWording(t *testing.T) {
	for line := range strings.Lines(sample(t, "wordings.txt")) {
		for seed := range uint64(6) {
			log, wrong := labProgram(strings.Split(strings.TrimSpace(line), " | "), seed, seed%2 == 1)
			s := parse(t, log)
			allowed := 0
			if wrong { // a wrong stamp may fit a later message, which is then doubted
				allowed = min(1, strings.Count(messages(s), "ahead of that of"))
			}
			if report := s.Check(); s.Trace.Len() != 24 || s.Trace.Processes() != 3 || wrong != (report.Errors > 0) || report.Warnings > allowed {
				t.Errorf("%s seed %d gave %d events and %s", line, seed, s.Trace.Len(), messages(s))
				break
			}
		}
	}
}

func TestAProcessMayBeNamedAsThePlaceOfItsEvent(t *testing.T) {
	s := parse(t, `Message sent from 1 (LAMPORT_TIME=1, LOCAL_TIME=2019-06-16 12:00:00.120)
Message received at 2 (LAMPORT_TIME=2, LOCAL_TIME=2019-06-16 12:00:00.121)
Something happened in 2 ! (LAMPORT_TIME=3, LOCAL_TIME=2019-06-16 12:00:00.122)
Message sent from 2 (LAMPORT_TIME=4, LOCAL_TIME=2019-06-16 12:00:00.123)
Message received at 1 (LAMPORT_TIME=4, LOCAL_TIME=2019-06-16 12:00:00.124)`)
	if got := findings(s); s.Trace.Processes() != 2 || s.Trace.Messages() != 2 || got != "5:clock-condition:P1.2" {
		t.Errorf("got %s: %s", got, messages(s))
	}
	if s := parse(t, "P1 sent to P2 at time 3\nMessage received at 5 (ts=3)"); s.Trace.Len() != 1 || !strings.Contains(findings(s), "unread-line") {
		t.Errorf("a time was taken for a process: %s", messages(s))
	}
}

func TestAnUnreadLineIsNotExplainedAwayByAConvention(t *testing.T) {
	s := parse(t, "P1 internal event at time 1\nreceived something at time 2\nP2 internal event at time 3\nP2 internal event at time 4\nP3 internal event at time 7")
	if got := messages(s); !strings.Contains(findings(s), "unread-line") || strings.Contains(got, "another convention") {
		t.Errorf("got %s", got)
	}
}

func TestProseReadsTheSameAfterAWordProcessor(t *testing.T) {
	const typed = "P1 -> P2 at time 1, vector <1, 0>\nProcess 2 RECEIVED from Process 1 at time 1, vector <1, 1>"
	for _, changes := range [][]string{{}, {" ", "\u00a0"}, {" ", "\u202f"}, {"RECEIVED", "RECE\u200bIVED"}, {"->", "→"}, {" <", " ⟨", "0>", "0⟩", "1>", "1⟩"}} {
		s := parse(t, strings.NewReplacer(changes...).Replace(typed))
		if _, vectors := s.Claims.Count(); s.Trace.Messages() != 1 || vectors != 2 || findings(s) != "2:clock-condition:P2.1" {
			t.Errorf("%q gave %d messages, %d vectors and %s", changes, s.Trace.Messages(), vectors, messages(s))
		}
	}
}
