package check

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// What explains all of a program's Lamport stamps at once.

func (j *lamportJudge) sharesOneCounter() bool {
	sorted := slices.Sorted(slices.Values(j.believed))
	for i := range sorted {
		if sorted[i] != sorted[0]+int64(i) {
			return false
		}
	}
	return j.claims.lamports == j.trace.Len() && j.trace.Processes() > 1
}

// logsMessageStamps needs a sign that the clock itself was right, or a forgotten tick would look the same.
func (j *lamportJudge) logsMessageStamps() bool {
	proven := false
	for e := range j.trace.Len() {
		stamp, claimed := j.claims.Lamport(j.trace.Ref(e))
		from, previous := senders(j.trace, e), j.trace.Previous(e)
		if claimed && (from == nil && stamp != j.trace.Lamport(e) || from != nil && stamp != j.trace.Lamport(from[0])) {
			return false
		}
		proven = proven || claimed && previous != engine.None && (from == nil && j.trace.Receives(previous) > 0 || stamp < j.believed[previous])
	}
	return proven
}

// fits reports whether some rules give every claim.
func (j *lamportJudge) fits(rules engine.Rules, stamps []int64) bool {
	trial := lamportJudge{trace: j.trace, claims: j.claims, rules: rules, believed: stamps}
	for e := range stamps {
		claim := j.claims.at(j.trace.Ref(e))
		if stamps[e] = trial.derive(e, trial.belief, trial.belief).Stamp(); claim.hasLamport && claim.excused {
			stamps[e] = claim.lamport
		}
		if claim.hasLamport && claim.lamport != stamps[e] || stamps[e] > engine.MaxClock {
			return false
		}
	}
	return true
}

// perProcess returns the values to try for a setting, simplest first: the usual, one for all, and one for each.
// read gives what an event that receives nothing shows of its process's value.
func (j *lamportJudge) perProcess(usual int64, read func(e int) (int64, bool)) [][]int64 {
	count := j.trace.Processes()
	each, known := make([]int64, count), make([]bool, count)
	common, seen := usual, false
	for e := range j.trace.Len() {
		if p := j.trace.Ref(e).Process; !known[p] && j.trace.Receives(e) == 0 && j.claims.at(j.trace.Ref(e)).hasLamport {
			if each[p], known[p] = read(e); known[p] && !seen {
				common, seen = each[p], true
			}
		}
	}
	for p := range each {
		if !known[p] {
			each[p] = usual
		}
	}
	return [][]int64{slices.Repeat([]int64{usual}, count), slices.Repeat([]int64{common}, count), each}
}

// otherConvention reads steps and start values off the claims, and tries them under each rule.
func (j *lamportJudge) otherConvention() (engine.Rules, bool) {
	stamps := make([]int64, j.trace.Len())
	allSteps := j.perProcess(1, func(e int) (int64, bool) {
		previous := j.trace.Previous(e)
		if previous == engine.None {
			return 0, false
		}
		return j.believed[e] - j.believed[previous], j.believed[e] > j.believed[previous]
	})
	varieties := 3
	if slices.ContainsFunc(j.claims.read.Findings, func(f Finding) bool { return f.Code == UnreadLine }) {
		varieties, allSteps = 2, allSteps[:2] // a value for each process could stand in for the lines that are missing
	}
	for variety := range varieties {
		for _, steps := range allSteps {
			starts := j.perProcess(0, func(e int) (int64, bool) {
				return j.believed[e] - steps[j.trace.Ref(e).Process], j.trace.Ref(e).Index == 0
			})[variety]
			for _, rules := range [...]engine.Rules{{}, {CatchUp: true}, {TickAfter: true}, {TickAfter: true, CatchUp: true}} {
				if rules.Step, rules.Start, rules.TickOnSends = steps, starts, j.rules.TickOnSends; slices.Min(starts) >= 0 && j.fits(rules, stamps) {
					return rules, true
				}
			}
		}
	}
	return engine.Rules{}, false
}

// flagsFor returns the flags of the check command that change a trace's rules to others.
func flagsFor(trace *engine.Trace, rules engine.Rules) string {
	var flags []string
	now := trace.Rules()
	values := func(flag string, was func(p int) int64, wanted []int64) {
		var pairs []string
		changed := false
		for p, value := range wanted {
			pairs, changed = append(pairs, quoteForFlag(trace.ProcessName(p))+"="+strconv.FormatInt(value, 10)), changed || value != was(p)
		}
		if changed && slices.Min(wanted) == slices.Max(wanted) {
			flags = append(flags, flag+strconv.FormatInt(wanted[0], 10))
		} else if changed {
			flags = append(flags, flag+strings.Join(pairs, ","))
		}
	}
	values("--step ", now.StepOf, rules.Step)
	values("--start ", now.StartOf, rules.Start)
	if rules.CatchUp != now.CatchUp {
		flags = append(flags, map[bool]string{false: "--rule standard", true: "--rule catch-up"}[rules.CatchUp])
	}
	if rules.TickAfter != now.TickAfter {
		flags = append(flags, map[bool]string{false: "--tick before", true: "--tick after"}[rules.TickAfter])
	}
	return strings.Join(flags, " ")
}

// quoteForFlag quotes an odd name for the scenario language, and that for a shell.
func quoteForFlag(name string) string {
	if written := syntax.WriteName(name); written != name {
		return "'" + strings.ReplaceAll(written, "'", `'\''`) + "'"
	}
	return name
}
