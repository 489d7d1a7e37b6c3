package check

import (
	"cmp"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
)

// Code is the kind of a finding. Programs rely on its text, which never changes.
type Code string

// The errors in one stamp.
const (
	ClockCondition  Code = "clock-condition"  // it is not later than a cause, or not earlier than an effect
	EntryWentDown   Code = "entry-went-down"  // an entry is below that of the process's own last vector
	IncompleteMerge Code = "incomplete-merge" // likewise, against a message's vector
	NotTheRule      Code = "not-the-rule"     // it is none of those, but not what the rule gives
)

// The errors of a whole program.
const (
	OtherConvention Code = "other-convention"
	SharedCounter   Code = "shared-counter"
	MessageStamps   Code = "message-stamps" // receives are logged with the stamp of the message
)

// The errors in what a log says happened.
const (
	WrongReceiver   Code = "wrong-receiver"
	NeverSent       Code = "never-sent"
	CarriedStamp    Code = "carried-stamp"
	NoSendFits      Code = "no-send-fits"
	Cycle           Code = "cycle"
	NoHost          Code = "no-host"
	UnknownHost     Code = "unknown-host"
	UnknownEvent    Code = "unknown-event"
	OwnEntryMissing Code = "own-entry-missing"
	VectorLength    Code = "vector-length"
)

// The warnings.
const (
	MissingEvents Code = "missing-events"
	MissingStamps Code = "missing-stamps"
	UnreadLine    Code = "unread-line"
	Ambiguous     Code = "ambiguous"
	NoStamps      Code = "no-stamps"
)

// Severity returns "error" or "warning".
func (c Code) Severity() string {
	if c == MissingEvents || c == MissingStamps || c == UnreadLine || c == Ambiguous || c == NoStamps {
		return "warning"
	}
	return "error"
}

// Nowhere is the place of a finding that is about no event.
var Nowhere = engine.Ref{Process: engine.None, Index: engine.None}

// Finding is one thing that is wrong, or that could not be judged.
type Finding struct {
	Code    Code
	File    string // if the run was joined from several
	Line    int
	At      engine.Ref
	Message string

	// For a wrong stamp.
	Claimed, Expected string
	Mistakes          []string // the codes of the misconceptions that would give it
}

// maxFindings is the most errors, and the most warnings, that a report lists.
const maxFindings = 1000

// Report is the verdict on a run's claims.
type Report struct {
	Findings         []Finding // by line
	Errors, Warnings int       // listed or not
}

func (r *Report) add(f Finding) {
	count := &r.Errors
	if f.Code.Severity() == "warning" {
		count = &r.Warnings
	}
	if *count++; *count <= maxFindings {
		r.Findings = append(r.Findings, f)
	}
}

func (r *Report) merge(other Report) {
	r.Errors, r.Warnings = r.Errors+other.Errors, r.Warnings+other.Warnings
	r.Findings = slices.Concat(r.Findings, other.Findings)
	slices.SortStableFunc(r.Findings, func(a, b Finding) int { return cmp.Compare(a.Line, b.Line) })
}

// Judge holds some claims against the rules of a trace.
func Judge(trace *engine.Trace, claims *Claims) *Report {
	report := &Report{}
	report.merge(claims.read)
	if claims.lamports > 0 {
		report.merge(judgeLamport(trace, claims))
	}
	if claims.vectors > 0 {
		report.merge(judgeVectors(trace, claims))
	}
	if claims.lamports+claims.vectors == 0 {
		report.add(Finding{Code: NoStamps, Line: 1, At: Nowhere, Message: "This gives no stamps, so there are none to check."})
	}
	return report
}
