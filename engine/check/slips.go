package check

import (
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
)

// What judging the two kinds of stamp has in common.

// slip is a wrong stamp, before its mistake is named.
type slip struct {
	Finding
	fitting []*mistakes.Mistake
}

// witnesses is how many receives are asked whether a misconception is a habit.
const witnesses = 500

// reportSlips names each slip's mistake. Where several fit, it keeps those that fit every receive, if any does.
func reportSlips(trace *engine.Trace, wrong []int, describe func(e int) slip, fittingAt func(e int) (fitting []*mistakes.Mistake, claimed bool)) Report {
	var listed []slip
	for _, e := range wrong[:min(len(wrong), maxFindings)] {
		listed = append(listed, describe(e))
	}
	var habits []*mistakes.Mistake
	if slices.ContainsFunc(listed, func(s slip) bool { return len(s.fitting) > 1 }) {
		habits = slices.Clone(mistakes.All())
	}
	for e, asked := 0, 0; e < trace.Len() && asked < witnesses && len(habits) > 0; e++ {
		if trace.Receives(e) == 0 {
			continue
		}
		if fitting, claimed := fittingAt(e); claimed {
			habits = slices.DeleteFunc(habits, func(m *mistakes.Mistake) bool { return !slices.Contains(fitting, m) })
		}
		asked++
	}
	report := Report{Errors: len(wrong)}
	for _, each := range listed {
		if habitual := slices.DeleteFunc(slices.Clone(each.fitting), func(m *mistakes.Mistake) bool { return !slices.Contains(habits, m) }); len(habitual) > 0 {
			each.fitting = habitual
		}
		var names []string
		for _, m := range each.fitting {
			each.Mistakes, names = append(each.Mistakes, m.Code), append(names, strings.ToLower(m.Name[:1])+m.Name[1:])
		}
		if names != nil {
			each.Message += " Likely mistake: " + strings.Join(names, ", or ") + "."
		}
		if slices.Contains(each.fitting, mistakes.TickedFirst) {
			each.Message += " The tick comes after the maximum."
		}
		report.Findings = append(report.Findings, each.Finding)
	}
	return report
}

func fitting[T any](guesses []mistakes.Guess[T], equals func(T) bool) (found []*mistakes.Mistake) {
	for _, g := range guesses {
		if equals(g.Answer) && !slices.Contains(found, g.Mistake) {
			found = append(found, g.Mistake)
		}
	}
	return found
}

// wrongStamp words a finding. right is the stamp with no earlier slip, and expected the one that follows from the claims.
func wrongStamp(trace *engine.Trace, claims *Claims, e int, line int32, claimed, expected, right, arithmetic string) Finding {
	f := Finding{Code: NotTheRule, Line: int(line), At: trace.Ref(e), Claimed: claimed, Expected: expected}
	if f.Message = trace.Label(e) + " is given as " + claimed + ", but should be " + expected; arithmetic != "" {
		f.Message += ": " + arithmetic
	}
	if right != expected {
		f.Message += ", going by the stamps given before it"
	}
	if right != expected && claims.Faults() == 0 {
		f.Message += ". With those mended it is " + right
	}
	f.Message += ". "
	return f
}

// underConvention folds the slips into one finding, as another convention explains them all.
func underConvention(report Report, kind, description, flags string) Report {
	first := report.Findings[0]
	if report.Errors > 1 {
		first.Code, first.Mistakes = OtherConvention, nil
		first.Message, _, _ = strings.Cut(first.Message, " Likely mistake: ")
	}
	first.Message += " Every " + kind + " is right under another convention. " + description + " To accept that, check with " + flags + "."
	return Report{Findings: []Finding{first}, Errors: 1}
}
