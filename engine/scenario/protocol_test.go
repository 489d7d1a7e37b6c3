package scenario_test

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

var protocols = []string{"disk", "lamport-mutex", "ricart-agrawala", "causal-broadcast", "total-order", "snapshot"}

// graph judges a run from its lanes, arrows and tags, with none of the engine's clocks or verdicts.
type graph struct {
	*engine.Trace
	past []big.Int
}

func newGraph(trace *engine.Trace) graph {
	g := graph{trace, make([]big.Int, trace.Len())}
	for e := range g.past {
		causes := []int{trace.Previous(e)}
		for _, m := range trace.Received(e) {
			causes = append(causes, m.From)
		}
		for _, cause := range causes {
			if cause != engine.None {
				g.past[e].Or(&g.past[e], &g.past[cause]).SetBit(&g.past[e], cause, 1)
			}
		}
	}
	return g
}

func (g graph) before(a, b int) bool { return g.past[b].Bit(a) == 1 }

type tagged struct {
	event int
	name  string
}

// tagged lists the events with a verb, of one process or with engine.None of all.
func (g graph) tagged(verb string, p int) (list []tagged) {
	for e := range g.Len() {
		for _, tag := range g.Act(e).Tags {
			if first, name, _ := strings.Cut(tag, " "); first == verb && (p == engine.None || g.Ref(e).Process == p) {
				list = append(list, tagged{e, name})
			}
		}
	}
	return list
}

func placeOf(list []tagged, name string) int {
	return slices.IndexFunc(list, func(t tagged) bool { return t.name == name })
}

// keepsCausalOrder reports whether things are done in the order in which their origins happened.
func (g graph) keepsCausalOrder(origins, done []tagged) bool {
	for _, a := range origins {
		for _, b := range origins {
			if first, second := placeOf(done, a.name), placeOf(done, b.name); g.before(a.event, b.event) && second >= 0 && (first < 0 || first > second) {
				return false
			}
		}
	}
	return true
}

// judge returns whether the promise held, and whether all of the rounds' work was done.
func (g graph) judge(protocol string, rounds int) (safe, live bool) {
	n := g.Processes()
	safe, live = true, true
	switch protocol {
	case "disk":
		served := g.tagged("serve", 0)
		return g.keepsCausalOrder(g.tagged("request", engine.None), served), len(served) == rounds*(n-1)
	case "lamport-mutex", "ricart-agrawala":
		var sections [][2]int
		for p := range n {
			exits := g.tagged("exit", p)
			for i, entry := range g.tagged("enter", p) {
				sections = append(sections, [2]int{entry.event, append(exits, tagged{event: entry.event})[min(i, len(exits))].event})
			}
			live = live && len(exits) == rounds
		}
		for i, a := range sections {
			for _, b := range sections[:i] {
				safe = safe && (a[1] != a[0] && g.before(a[1], b[0]) || b[1] != b[0] && g.before(b[1], a[0]))
			}
		}
	case "causal-broadcast", "total-order":
		for p := range n {
			delivered := g.tagged("deliver", p)
			live = live && len(delivered) == rounds*n
			if protocol == "causal-broadcast" {
				safe = safe && g.keepsCausalOrder(g.tagged("broadcast", engine.None), delivered)
				continue
			}
			for q := range p {
				other := g.tagged("deliver", q)
				for i := range min(len(delivered), len(other)) {
					safe = safe && delivered[i].name == other[i].name
				}
			}
		}
	default:
		return g.judgeSnapshot()
	}
	return safe, live
}

func (g graph) judgeSnapshot() (safe, live bool) {
	records, total := g.tagged("record", engine.None), 0
	if len(records) != g.Processes() {
		return true, false
	}
	recorded := func(e int) bool { return e < g.tagged("record", g.Ref(e).Process)[0].event }
	for _, record := range records {
		balance, _ := strconv.Atoi(record.name)
		total += balance
	}
	safe = true
	for _, transfer := range g.tagged("transfer", engine.None) {
		for i, m := range g.Sent(transfer.event) {
			caught := placeOf(g.tagged("channel", m.Target), transfer.name) >= 0
			if amount, _ := strconv.Atoi(g.Story().Carried[i][1:]); caught {
				total += amount
			}
			safe = safe && caught == (recorded(m.From) && !recorded(m.To)) && (recorded(m.From) || !recorded(m.To))
		}
	}
	return safe && total == 100*g.Processes(), true
}

func eachSeed(t *testing.T, protocol, more string, seeds int, visit func(s *scenario.Scenario, rounds int, safe, live bool)) {
	for seed := range seeds {
		rounds := 1 + seed/4%2
		s := parse(t, fmt.Sprintf("simulate %s\nprocesses %d\nrounds %d\nseed %d\n%s", protocol, 2+seed%4, rounds, seed, more))
		safe, live := newGraph(s.Trace).judge(protocol, rounds)
		visit(s, rounds, safe, live)
	}
}

func TestEachProtocolIsSafeAndLiveOverAThousandSeeds(t *testing.T) {
	for _, protocol := range protocols {
		eachSeed(t, protocol, "", 1000, func(s *scenario.Scenario, rounds int, safe, live bool) {
			if !safe || !live || s.Protocol.Breach != nil || s.Protocol.Stalls != nil {
				t.Fatalf("safe: %v, live: %v, verdict: %+v in\n%s", safe, live, s.Protocol, s.Text)
			}
			n := s.Trace.Processes()
			if each, ok := map[string]int{"lamport-mutex": 3 * (n - 1), "ricart-agrawala": 2 * (n - 1)}[protocol]; ok && s.Trace.Messages() != each*n*rounds {
				t.Fatalf("%d messages, want %d for each entry, in\n%s", s.Trace.Messages(), each, s.Text)
			}
		})
	}
}

func TestWithoutTheAlgorithmOrItsChannelsThePromiseBreaks(t *testing.T) {
	// These two need no FIFO channels, and for the others a break is to be found.
	stillSafe := []string{"ricart-agrawala", "causal-broadcast"}
	for _, protocol := range protocols {
		for _, change := range []string{"algorithm off", "channels unordered\ndelay 1ms..90ms"} {
			broken := 0
			eachSeed(t, protocol, change, 400, func(s *scenario.Scenario, _ int, safe, _ bool) {
				if safe != (s.Protocol.Breach == nil) {
					t.Fatalf("the graph says safe: %v, but the verdict is %+v in\n%s", safe, s.Protocol.Breach, s.Text)
				} else if !safe {
					broken++
				}
				if !safe && s.Protocol.On && !strings.Contains(s.Protocol.Breach.Reason, "assumes FIFO") {
					t.Fatalf("%q does not name the assumption in\n%s", s.Protocol.Breach.Reason, s.Text)
				}
			})
			if wantSafe := change != "algorithm off" && slices.Contains(stillSafe, protocol); wantSafe != (broken == 0) {
				t.Errorf("%s with %q broke %d times", protocol, change, broken)
			}
		}
	}
}

func TestARunWithLossOrACrashEndsAndSaysWhoWaits(t *testing.T) {
	for _, protocol := range protocols {
		stalled := 0
		for _, fault := range []string{"loss 20%", "crash P2 at=20ms"} {
			for seed := range 60 {
				s := parse(t, fmt.Sprintf("simulate %s\nseed %d\n%s", protocol, seed, fault))
				for _, stall := range s.Protocol.Stalls {
					if stalled++; !strings.Contains(stall, " waits for ") || fault[0] == 'c' && strings.HasPrefix(stall, "P2") {
						t.Fatalf("%q in\n%s", stall, s.Text)
					}
				}
			}
		}
		if stalled < 20 {
			t.Errorf("%s stalled only %d times", protocol, stalled)
		}
	}
	for text, want := range map[string]string{
		"ricart-agrawala\nrequest A at=5ms\ncrash C at=1ms": "A waits for a reply from C.",
		"disk\nrequest B write\nloss 100%":                  "B waits for A to serve write.",
		"snapshot\nsnapshot A at=1ms\ncrash A at=5ms":       "The snapshot waits for A for ever, after the crash.",
	} {
		if got := parse(t, "simulate "+text+"\nprocesses A B C\ndelay 10ms").Protocol.Stalls; !slices.Equal(got, []string{want}) {
			t.Errorf("%q gave %q", text, got)
		}
	}
}

func TestFindBreakGivesASeedThatBreaksOnlyWithTheAlgorithmOff(t *testing.T) {
	for _, protocol := range protocols {
		off := scenario.Options{Tuning: scenario.Tuning{Algorithm: "off"}}
		s := parse(t, "simulate "+protocol)
		found := s.FindBreak(off).Found
		if safe, _ := newGraph(found.Trace).judge(protocol, 1); safe || s.FindBreak(scenario.Options{}).Found != nil {
			t.Errorf("%s: seed %d is safe when off (%v), or a break was found when on", protocol, found.Seed, safe)
		}
	}
}

// The amounts are those of van Steen and Tanenbaum: $1111 if the deposit comes first, and $1110 if the interest does.
func TestReplicasDivergeWithoutTotalOrder(t *testing.T) {
	for power, want := range map[string]string{"off": "$1111 $1110", "on": "$1111 $1111"} {
		trace := parse(t, "simulate total-order\nprocesses W E\ndelay 10ms\nbroadcast W amount=$100 at 0ms\nbroadcast E amount=1% at=1 ms\nalgorithm "+power).Trace
		balance := func(p int) string {
			return trace.Act(trace.Find(engine.Ref{Process: p, Index: trace.LaneLen(p) - 1})).Shelves[0].Items[0]
		}
		if got := balance(0) + " " + balance(1); got != want {
			t.Errorf("%s: %s, want %s", power, got, want)
		}
	}
}

var scriptMistakes = map[string]string{
	"disk\nrequest P1": "2:9: the first process is the disk",
	"disk\nrequest P2 a after=b\nrequest P3 b after=a":         "would have to come after itself",
	"disk\nrequest P2 write\nrequest P3 after=wirte":           `did you mean "write"`,
	"lamport-mutex\nrequest P9":                                "2:9: ",
	"lamport-mutex\nrequest P1 at=5":                           "unit",
	"lamport-mutex\nrequest P1\nrounds 2":                      "cannot have rounds too",
	"ricart-agrawala\nchannels sorted":                         "2:10: ",
	"total-order\nbroadcast P1 amount=50%":                     "percent up to 10%",
	"snapshot\ntransfer P1->P2":                                "who starts the snapshot",
	"snapshot\nsnapshot P1\ntransfer P1->P1":                   "two different processes",
	"lamport-mutex\nalgorithm off\nprocesses 256\nrounds 3000": "with 256 processes, this is over the limit",
	"total-order\nprocesses 256\nrounds 100":                   "over the limit",
	"causal-broadcast\nbroadcast P1 m\nbroadcast P2 m":         `already named "m"`,
	"causal-broadcast\nbroadcast P1 at=1ms after=another":      "either a time or",
}

func TestAMistakeInAScriptIsReportedAtItsLine(t *testing.T) {
	for text, want := range scriptMistakes {
		if _, err := scenario.Parse([]byte("simulate "+text), scenario.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func FuzzProtocol(f *testing.F) {
	for text := range scriptMistakes {
		f.Add(text + "\nloss 5%\ncrash P2 at=9ms")
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := scenario.Parse([]byte("simulate "+text), scenario.Options{})
		if err == nil && s.Protocol != nil && s.Protocol.On && s.Protocol.FIFO && s.Protocol.Breach != nil && !strings.Contains(strings.ToLower(text), "loss") {
			t.Fatal(s.Protocol.Breach.Reason)
		}
	})
}
