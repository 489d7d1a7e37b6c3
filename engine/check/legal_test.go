package check_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

// The oracle is the clock condition itself, tried on every pair of events.
func TestOneWrongStampIsCalledLegalExactlyIfTheClockConditionHolds(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(400) {
		s, err := scenario.ParseString("simulate mailboxes\nprocesses 3\nrounds 5", scenario.Options{Seed: &seed})
		if err != nil {
			t.Fatal(err)
		}
		trace, random, claims := s.Trace, rand.New(rand.NewPCG(seed, 0)), &check.Claims{}
		wrong, stamps := random.IntN(trace.Len()), make([]engine.Vector, trace.Len())
		for e := range stamps {
			if stamps[e] = trace.Vector(e); seed%2 == 0 {
				stamps[e] = engine.Vector{int(trace.Lamport(e))}
			}
			if e == wrong {
				stamps[e][random.IntN(len(stamps[e]))] += []int{-1, 1, 2, 5}[random.IntN(4)]
			}
			if seed%2 == 0 {
				claims.AddLamport(trace.Ref(e), int64(stamps[e][0]), 1)
			} else {
				claims.AddVector(trace.Ref(e), stamps[e], 1)
			}
		}
		holds := slices.Min(stamps[wrong]) >= 0 // clocks start at 0
		exact := true                           // vectors must also show which events are concurrent
		for a := range stamps {
			for b := range stamps {
				holds = holds && (trace.Relate(a, b) != engine.Before || stamps[a].Compare(stamps[b]) == engine.Before)
				exact = exact && (seed%2 == 0 || trace.Relate(a, b) == stamps[a].Compare(stamps[b]))
			}
		}
		verdicts[holds]++
		found := check.Judge(trace, claims).Findings
		if len(found) != 1 || found[0].At != trace.Ref(wrong) || holds != (found[0].Code == check.NotTheRule) ||
			(holds && exact) != strings.Contains(found[0].Message, "is legal") || (holds && !exact) != strings.Contains(found[0].Message, "are concurrent") {
			t.Errorf("seed %d: the condition holds: %t, but the findings are %+v", seed, holds, found)
		}
	}
	if verdicts[true] < 20 || verdicts[false] < 20 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}
