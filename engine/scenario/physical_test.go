package scenario_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/algorithms"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

const (
	msec   = time.Millisecond
	minute = time.Minute
)

func simulate(t *testing.T, lines string) (*engine.Trace, *engine.Physics) {
	t.Helper()
	tr := parse(t, "simulate "+strings.ReplaceAll(lines, " | ", "\n")).Trace
	return tr, tr.Physics()
}

func finalErrors(ph *engine.Physics) (errors []time.Duration) {
	for p := range ph.Clocks {
		errors = append(errors, ph.Error(p, ph.End).Round(time.Microsecond))
	}
	return errors
}

func TestClocksEndWhereTheArithmeticSays(t *testing.T) {
	for lines, want := range map[string][]time.Duration{
		"cristian | processes S C | rounds 1 | clock C offset=-5s | delay C->S 30ms | delay S->C 10ms":             {0, 10 * msec},
		"cristian | processes S C | rounds 1 | clock C offset = 5 s | delay C → S 30 ms | adjust slew":             {0, 10 * msec},
		"cristian | processes S C | clock S offset=1s | delay 5 ms .. 5 ms":                                        {time.Second, time.Second},
		"cristian | processes S C | clock C offset=1,000ms | loss 100%":                                            {0, time.Second},
		"cristian | processes S C | clock C offset=1s | crash S at 0s":                                             {0, time.Second},
		"active-server | processes S A B | delay S->B 25ms | clock A offset=3s":                                    {0, 0, -15 * msec},
		"ntp | processes A B C | rounds 1 | clock B offset=1h | clock C offset=-2s | delay B->A 30ms":              {0, 10 * msec, 10 * msec},
		"berkeley | processes A B C | clock A 3:00 | clock B time=3:25:00 | clock C 2:50:00.000 | rounds 1":        {5 * minute, 5 * minute, 5 * minute},
		"berkeley | processes 4 | clock P2 offset=6s | clock P3 offset=3s | clock P4 offset=1h | tolerance 10s":    slices.Repeat([]time.Duration{3 * time.Second}, 4),
		"berkeley | processes 4 | clock P1 offset=1h | clock P3 offset=3s | clock P4 offset=6s | tolerance 10s":    slices.Repeat([]time.Duration{3 * time.Second}, 4),
		"berkeley | clock P1 23:58 | clock P2 0:03 | clock P3 23:59":                                               {2 * minute, 2 * minute, 2 * minute},
		"cristian | processes S C | rounds 1 | clock C offset 1s | adjust slew | crash C at=2.52s":                 {0, 500 * msec},
		"global-average | rounds 1 | clock P2 offset=25min | clock P3 offset=-10min":                               {5 * minute, 5 * minute, 5 * minute},
		"global-average | processes 4 | rounds 1 | clock P2 offset=1s | clock P3 offset=3s | clock P4 offset=1min": slices.Repeat([]time.Duration{2 * time.Second}, 4),
		"local-average | processes 5 | rounds 1 | clock P1 offset=90ms":                                            {30 * msec, 30 * msec, 0, 0, 30 * msec},
		"local-average | processes 4 | topology grid | rounds 1 | clock P1 offset=90ms":                            {30 * msec, 30 * msec, 30 * msec, 0},
	} {
		if _, ph := simulate(t, lines); !slices.Equal(finalErrors(ph), want) {
			t.Errorf("%s\nends at %v, want %v", lines, finalErrors(ph), want)
		}
	}
}

func TestBerkeleysTextbookCorrections(t *testing.T) {
	tr, ph := simulate(t, "berkeley | clock P1 3:00 | clock P2 3:25 | clock P3 2:50 | rounds 1")
	got, pointedOut := make([]time.Duration, 3), ""
	for e, moment := range ph.Moments {
		if got[tr.Ref(e).Process] += moment.Adjusts; strings.Contains(tr.Act(e).Working, "steps back by 20 min") {
			pointedOut += tr.ProcessName(tr.Ref(e).Process)
		}
	}
	if !slices.Equal(got, []time.Duration{5 * minute, -20 * minute, 15 * minute}) || pointedOut != "P2" {
		t.Errorf("the corrections are %v, and %q is said to step back", got, pointedOut)
	}
}

func TestNTPsFormulas(t *testing.T) {
	const s, ten = time.Second, 10 * time.Hour
	for times, want := range map[[4]time.Duration][2]time.Duration{
		{ten, ten + time.Hour + s, ten + time.Hour + 2*s, ten + 3*s}: {time.Hour, 2 * s},
		{101 * s, 102 * s, 103 * s, 105 * s}:                         {-s / 2, 3 * s},
		{100, 130, 132, 122}:                                         {20, 20},
	} {
		if offset, delay := algorithms.OffsetAndDelay(times[0], times[1], times[2], times[3]); [2]time.Duration{offset, delay} != want {
			t.Errorf("%v gave %v and %v, want %v", times, offset, delay, want)
		}
	}
}

func TestOppositeDriftsOfATenthOfAPercentNeedFiftySeconds(t *testing.T) {
	for period, want := range map[string]time.Duration{"50s": 100 * msec, "100s": 200 * msec} {
		_, ph := simulate(t, "active-server | processes S A B | clock A drift=0.1% | clock B drift=-1000ppm | period "+period)
		var widest time.Duration
		for _, moment := range ph.Moments {
			widest = max(widest, ph.Error(1, moment.True-1)-ph.Error(2, moment.True-1))
		}
		if widest.Round(msec) != want {
			t.Errorf("every %s, they get %v apart, want %v", period, widest, want)
		}
	}
}

func roughWorld(r *rand.Rand, algorithm string) string {
	lines := fmt.Sprintf("%s | processes 4 | rounds 10 | seed %d | delay %dms..%dms | delay P2->P1 %dms | loss %d%% | period %ds",
		algorithm, r.Uint64(), r.IntN(5), 5+r.IntN(60), r.IntN(90), r.IntN(3)*10, 4+r.IntN(30))
	for p := range 4 {
		lines += fmt.Sprintf(" | clock P%d offset=%dms drift=%dppm", p+1, r.IntN(4000)-2000, (r.IntN(200)-100)*[]int{0, 1, 300}[r.IntN(3)])
	}
	if algorithm == "cristian" {
		lines += fmt.Sprint(" | samples ", 1+r.IntN(4))
	}
	return lines + []string{"", " | adjust slew"}[r.IntN(2)] + []string{"", "", " | crash P1 at=9s"}[r.IntN(3)]
}

func TestTheTrueErrorNeverLeavesTheBoundShown(t *testing.T) {
	checked := 0
	for seed := range uint64(600) {
		lines := roughWorld(rand.New(rand.NewPCG(seed, 6)), []string{"cristian", "ntp"}[seed%2])
		_, ph := simulate(t, lines)
		for e, moment := range ph.Moments {
			for _, at := range []time.Duration{max(0, moment.True-1), moment.True, (moment.True + ph.Moments[max(0, e-1)].True) / 2} {
				for p := range ph.Clocks {
					bound, known := ph.Clocks[p].Bound(at)
					if off := (ph.Error(p, at) - ph.Error(0, at)).Abs(); known && off > bound {
						t.Fatalf("%s\nat %v, P%d is %v off, past its bound of %v", lines, at, p+1, off, bound)
					} else if known {
						checked++
					}
				}
			}
		}
	}
	if checked < 100_000 {
		t.Errorf("only %d bounds were known", checked)
	}
}

func TestSlewedClocksAndHybridStampsNeverGoBack(t *testing.T) {
	for seed := range uint64(120) {
		lines := roughWorld(rand.New(rand.NewPCG(seed, 7)), []string{"cristian", "ntp", "active-server", "berkeley", "global-average", "local-average"}[seed%6])
		tr, ph := simulate(t, lines)
		for e, moment := range ph.Moments {
			causes := []int{tr.Previous(e)}
			for _, m := range tr.Received(e) {
				causes = append(causes, m.From)
			}
			for i, cause := range causes {
				if cause == engine.None {
					continue
				}
				before, after := tr.Hybrid(cause), tr.Hybrid(e)
				slewedBack := i == 0 && strings.Contains(lines, "slew") && moment.Reading < ph.Moments[cause].Reading-time.Microsecond
				if slewedBack || after.Time < before.Time || after.Time == before.Time && after.Count <= before.Count || strings.Contains(tr.Act(e).Working, "%!") {
					t.Fatalf("%s\ngoes back at %s: %s", lines, tr.ID(e), tr.Act(e).Working)
				}
			}
		}
	}
}

func TestPhysicalMistakesNameTheirLine(t *testing.T) {
	for line, want := range map[string]string{
		"delay 10": `3:7: "10" needs a unit`, "clock C offset=5": `3:16: "5" needs a unit`, "period 10 parsecs": `3:1: "period" takes one value`,
		"clock X offset=1s": `3:7: there is no process named "X"`, "delay C->X 1ms": `3:7: there is no process named "X"`,
		"clock C drift=-100%": "3:15: a drift of -100% would stop the clock", "clock C drift=0.001": `3:15: "0.001" needs to be a number with ppm or %`,
		"clock C ofset=1s": `3:9: a clock takes offset=, time= and drift=; did you mean "offset"?`, "clock C 3:75": `3:9: "3:75" is not a time of day`,
		"delay 40ms..5ms": "3:7: this must be at least 40 ms", "period 15ms": "3:1: a round can take 20 ms", "delay C->C 1ms": "3:7: a link joins two", "loss 110%": "3:6: loss must be", "crash S": `3:1: "crash" takes a process`,
		"tolerance 1s": `3:1: "tolerance" has no meaning for "simulate cristian"`, "clock C 3:00 offset=1s": "3:21: the offset of C is already set",
	} {
		if _, err := scenario.Parse([]byte("simulate cristian\nprocesses S C\n"+line), scenario.Options{Name: "t"}); err == nil || !strings.HasPrefix(err.Error(), "t:"+want) {
			t.Errorf("%s\n got %v\nwant t:%s", line, err, want)
		}
	}
}

func FuzzPhysical(f *testing.F) {
	for _, algorithm := range []string{"cristian", "ntp", "berkeley", "local-average"} {
		f.Add(strings.ReplaceAll(roughWorld(rand.New(rand.NewPCG(1, 1)), algorithm), " | ", "\n") + "\nnow 3:00:00.5")
	}
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := scenario.Parse([]byte("simulate "+text), scenario.Options{}); err == nil && s.Trace.Physics() != nil && s.Trace.Physics().End < 0 {
			t.Fatal("time has overflowed")
		}
	})
}

func TestAClockAtAnEventIsWithinTheBoundGivenForThatEvent(t *testing.T) {
	checked := 0
	for seed := range uint64(100) {
		lines := roughWorld(rand.New(rand.NewPCG(seed, 8)), []string{"cristian", "ntp"}[seed%2])
		tr, ph := simulate(t, lines)
		bounded := make([]bool, tr.Processes())
		for e, moment := range ph.Moments {
			p := tr.Ref(e).Process
			clock := tr.ClockAt(p, moment.True, e+1)
			off := (moment.Reading - ph.Clocks[0].Read(moment.True)).Abs()
			if (clock.Reading-moment.Reading).Abs() > 1 || clock.Bounded && off > clock.Bound || bounded[p] && !clock.Bounded && !clock.Crashed {
				t.Fatalf("%s\nat %s the clock is %v off, and given as %+v", lines, tr.ID(e), off, clock)
			}
			if bounded[p] = clock.Bounded; clock.Bounded {
				checked++
			}
		}
	}
	if checked < 2000 {
		t.Errorf("only %d bounds were known", checked)
	}
}

func TestACrashFromOutsideComesInTimeToMatter(t *testing.T) {
	s, err := scenario.Parse([]byte("simulate berkeley\nrounds 1\nclock P2 offset=6s\nclock P3 offset=2s"), scenario.Options{Tuning: scenario.Tuning{Crash: "P2"}})
	if err != nil || finalErrors(s.Trace.Physics())[0] != time.Second {
		t.Errorf("the mean is not that of the two survivors: %v", err)
	}
}
