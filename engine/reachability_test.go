package engine

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// graph is a run as plain edges, and answers questions by search alone.
type graph struct {
	lengths  []int
	edges    map[Ref][]Ref // messages only
	senders  map[Ref]bool
	trace    *Trace
	rules    Rules
	received map[Ref][]Ref
}

// drawRun makes any legal run: multiple sends and receipts, overtaking, self-sends, losses and positions.
func drawRun(t *rapid.T, rules func(processes int) Rules) graph {
	processes := rapid.IntRange(1, 5).Draw(t, "processes")
	g := graph{lengths: make([]int, processes), edges: map[Ref][]Ref{}, senders: map[Ref]bool{}, received: map[Ref][]Ref{}, rules: rules(processes)}
	var b Builder
	for p := range processes {
		b.Process(fmt.Sprint("P", p))
	}
	var history []Ref
	for _, p := range rapid.SliceOfN(rapid.IntRange(0, processes-1), 0, 30).Draw(t, "turns") {
		ref := b.Event(p, "", max(Anywhere, rapid.Int64Range(-20000, 20000).Draw(t, "time")))
		g.lengths[p]++
		for range min(len(history), rapid.IntRange(0, 2).Draw(t, "receipts")) {
			from := rapid.SampledFrom(history).Draw(t, "sender")
			b.Message(from, ref, "")
			g.edges[from], g.received[ref], g.senders[from] = append(g.edges[from], ref), append(g.received[ref], from), true
		}
		if rapid.IntRange(0, 7).Draw(t, "lost") == 0 {
			b.Lost(ref, 0, "")
			g.senders[ref] = true
		}
		history = append(history, ref)
	}
	var err error
	if g.trace, err = b.Build(g.rules); err != nil {
		t.Fatal(err)
	}
	return g
}

// hops returns the fewest messages on a path from a to each event that it reaches.
func (g graph) hops(a Ref) map[Ref]int {
	best := map[Ref]int{}
	var visit func(Ref, int)
	visit = func(at Ref, hops int) {
		if known, seen := best[at]; seen && known <= hops || at.Index == g.lengths[at.Process] {
			return
		}
		best[at] = hops
		visit(Ref{at.Process, at.Index + 1}, hops)
		for _, to := range g.edges[at] {
			visit(to, hops+1)
		}
	}
	visit(a, 0)
	return best
}

func (g graph) reaches(a, b int) bool {
	_, ok := g.hops(g.trace.Ref(a))[g.trace.Ref(b)]
	return ok
}

func standard(int) Rules { return Rules{} }

func anyRules(t *rapid.T) func(int) Rules {
	return func(processes int) Rules {
		return Rules{
			Step:        rapid.SliceOfN(rapid.Int64Range(1, 10), processes, processes).Draw(t, "step"),
			Start:       rapid.SliceOfN(rapid.Int64Range(-3, 20), processes, processes).Draw(t, "start"),
			CatchUp:     rapid.Bool().Draw(t, "catch-up"),
			TickAfter:   rapid.Bool().Draw(t, "tick after"),
			TickOnSends: rapid.Bool().Draw(t, "sends"),
		}
	}
}

func TestVectorsCountTheCausalPast(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawRun(t, anyRules(t))
		stride := rapid.IntRange(1, 6).Draw(t, "stride")
		g.trace.pastOnce.Do(func() { g.trace.past = newPastTable(g.trace, stride) })
		for e, streamed := range g.trace.Vectors() {
			want := make(Vector, len(g.lengths))
			for cause := range g.trace.Len() {
				if ref := g.trace.Ref(cause); g.reaches(cause, e) && (!g.rules.TickOnSends || g.senders[ref]) {
					want[ref.Process]++
				}
			}
			for method, got := range map[string]Vector{"Vector": g.trace.Vector(e), "Vectors": streamed.Stamp(), "DeriveVector": g.trace.DeriveVector(e).Stamp()} {
				if !slices.Equal(got, want) {
					t.Fatalf("%s of %s = %v, want %v", method, g.trace.ID(e), got, want)
				}
			}
		}
	})
}

func TestRelateIsReachabilityAndStampsKeepTheClockCondition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawRun(t, anyRules(t))
		tr := g.trace
		for a := range tr.Len() {
			for b := range tr.Len() {
				want := map[[2]bool]Relation{{true, true}: Same, {true, false}: Before, {false, true}: After, {false, false}: Concurrent}[[2]bool{g.reaches(a, b), g.reaches(b, a)}]
				if got := tr.Relate(a, b); got != want {
					t.Fatalf("%s is %v %s, want %v", tr.ID(a), got, tr.ID(b), want)
				}
				if got := tr.Vector(a).Compare(tr.Vector(b)); got != want && !g.rules.TickOnSends {
					t.Fatalf("the vectors of %s and %s compare as %v, want %v", tr.ID(a), tr.ID(b), got, want)
				}
				if want == Before && (a > b || tr.Lamport(a) >= tr.Lamport(b) || tr.Event(a).Time >= tr.Event(b).Time) {
					t.Fatalf("%s causes %s, but is not earlier in order, stamp and time", tr.ID(a), tr.ID(b))
				}
				if a < b && tr.Event(a).Time > tr.Event(b).Time {
					t.Fatalf("time runs backwards from %s to %s", tr.ID(a), tr.ID(b))
				}
			}
		}
	})
}

// Under every convention a stamp is the heaviest path to the event from the start of some lane.
func TestLamportStampIsTheLongestPath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawRun(t, anyRules(t))
		longest := map[Ref]int64{}
		var relax func(Ref, int64)
		relax = func(at Ref, length int64) {
			if known, seen := longest[at]; seen && known >= length || at.Index == g.lengths[at.Process] {
				return
			}
			longest[at] = length
			relax(Ref{at.Process, at.Index + 1}, length+g.rules.Step[at.Process])
			for _, to := range g.edges[at] {
				relax(to, length+map[bool]int64{true: 1, false: g.rules.Step[to.Process]}[g.rules.CatchUp])
			}
		}
		for p := range g.lengths {
			relax(Ref{p, 0}, g.rules.Start[p]+map[bool]int64{true: 0, false: g.rules.Step[p]}[g.rules.TickAfter])
		}
		for e := range g.trace.Len() {
			if got, want := g.trace.Lamport(e), longest[g.trace.Ref(e)]; got != want {
				t.Fatalf("%s = %d, want %d", g.trace.ID(e), got, want)
			}
		}
	})
}

func TestChainIsAShortestProof(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawRun(t, standard)
		for a := range g.trace.Len() {
			hops := g.hops(g.trace.Ref(a))
			for b := range g.trace.Len() {
				chain := g.trace.Chain(a, b)
				want, reached := hops[g.trace.Ref(b)]
				if (chain != nil) != (reached && a != b) {
					t.Fatalf("Chain(%d, %d) = %v", a, b, chain)
				}
				if chain == nil {
					continue
				}
				messages := 0
				for i := 1; i < len(chain); i++ {
					from, to := g.trace.Ref(chain[i-1]), g.trace.Ref(chain[i])
					if from.Process == to.Process && from.Index < to.Index {
						continue
					}
					if messages++; !slices.Contains(g.edges[from], to) {
						t.Fatalf("chain %v has no link at %d", chain, i)
					}
				}
				if chain[0] != a || chain[len(chain)-1] != b || messages != want {
					t.Fatalf("Chain(%d, %d) = %v, want %d messages", a, b, chain, want)
				}
			}
		}
	})
}

func TestBuildRefusesExactlyTheCycles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const processes, length = 3, 4
		g := graph{lengths: slices.Repeat([]int{length}, processes), edges: map[Ref][]Ref{}}
		var b Builder
		refs := map[string]Ref{}
		var all []Ref
		for p := range processes {
			b.Process(fmt.Sprint("P", p))
			for k := range length {
				all = append(all, b.Event(p, "", Anywhere))
				refs[fmt.Sprintf("P%d.%d", p, k+1)] = all[len(all)-1]
			}
		}
		cyclic := false
		for range rapid.IntRange(1, 5).Draw(t, "messages") {
			from, to := rapid.SampledFrom(all).Draw(t, "from"), rapid.SampledFrom(all).Draw(t, "to")
			_, back := g.hops(to)[from]
			cyclic = cyclic || back
			g.edges[from] = append(g.edges[from], to)
			b.Message(from, to, "")
		}
		_, err := b.Build(Rules{})
		cycle, refused := errors.AsType[*CycleError](err)
		if refused != cyclic {
			t.Fatalf("cyclic is %v, but Build gave %v", cyclic, err)
		}
		for i := 1; refused && i < len(cycle.Events); i++ {
			from, to := refs[cycle.Events[i-1]], refs[cycle.Events[i]]
			alongLane := from.Process == to.Process && from.Index < to.Index
			if !alongLane && !slices.Contains(g.edges[from], to) || cycle.Events[0] != cycle.Events[len(cycle.Events)-1] {
				t.Fatalf("%v is not a cycle", cycle.Events)
			}
		}
	})
}

func TestCutsAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawRun(t, standard)
		// A cut is consistent if no edge leads into it from outside.
		consistent := func(c Cut) bool {
			for from, targets := range g.edges {
				if from.Index >= c[from.Process] && slices.ContainsFunc(targets, func(to Ref) bool { return to.Index < c[to.Process] }) {
					return false
				}
			}
			return true
		}
		cut := make(Cut, len(g.lengths))
		for p := range cut {
			cut[p] = rapid.IntRange(0, g.lengths[p]).Draw(t, "cut")
		}
		distance := func(c Cut) (sum int) {
			for p := range c {
				sum += max(c[p]-cut[p], cut[p]-c[p])
			}
			return sum
		}
		least := g.trace.Len()
		var try func(c Cut)
		try = func(c Cut) {
			if len(c) == len(cut) && consistent(c) {
				least = min(least, distance(c))
			}
			for count := 0; len(c) < len(cut) && count <= g.lengths[len(c)]; count++ {
				try(append(c, count))
			}
		}
		try(nil)
		orphans, _ := g.trace.Crossings(cut)
		if nearest := g.trace.NearestConsistent(cut); (orphans == nil) != consistent(cut) || !consistent(nearest) || distance(nearest) != least {
			t.Fatalf("%v has the orphans %v, and the nearest is %v, want one at %d", cut, orphans, nearest, least)
		}
	})
}

func TestConesOrdersAndRetimingKeepToTheGraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawRun(t, anyRules(t))
		tr, retimed := g.trace, g.trace.Retimed(rapid.Uint64().Draw(t, "seed"))
		order := tr.TotalOrder(rapid.Permutation([]int{0, 1, 2, 3, 4}[:len(g.lengths)]).Draw(t, "priority"))
		for a := range tr.Len() {
			if again := retimed.Find(tr.Ref(a)); retimed.Lamport(again) != tr.Lamport(a) || !slices.Equal(retimed.Vector(again), tr.Vector(a)) {
				t.Fatalf("retiming changed the stamps of %s", tr.ID(a))
			}
			past, future := tr.Cone(a)
			for b := range tr.Len() {
				if tr.Inside(past, b) != g.reaches(b, a) || tr.Inside(future, b) == g.reaches(a, b) {
					t.Fatalf("the cone of %s is wrong about %s", tr.ID(a), tr.ID(b))
				}
				if g.reaches(a, b) && slices.Index(order, a) > slices.Index(order, b) {
					t.Fatalf("the total order puts %s after %s", tr.ID(a), tr.ID(b))
				}
			}
		}
	})
}
