// Package marking checks a class's files, and prints the results.
package marking

import (
	"path/filepath"
	"slices"
	"strings"
	"unsafe"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

// Result is the verdict on one file, or on the files of one run.
type Result struct {
	Name, Format     string
	Problem          error // it could not be read
	Executions       int
	Events, Messages int
	Errors, Warnings int
	Findings         []Finding

	soleProcess string // if it is one process's log
	lacksOthers bool
}

// Finding is a check.Finding that has outlived its trace.
type Finding struct {
	check.Finding
	Event     string
	Execution string
}

// Files checks each argument, and calls done after each. Logs in one folder that each
// hold a different process, and that mention one another, are one run.
func Files(arguments []string, options scenario.Options, done func()) (results []*Result) {
	groups := map[string][]*Result{}
	for _, argument := range arguments {
		input, err := assets.Open(argument)
		result := &Result{Name: argument, Problem: err}
		if err == nil {
			result = judge(input.Name, input.Data, options)
		}
		if results = append(results, result); result.soleProcess != "" && input.Path != "" {
			groups[filepath.Dir(argument)] = append(groups[filepath.Dir(argument)], result)
		}
		done()
	}
	for _, group := range groups {
		if isOneRun(group) {
			*group[0] = *judgeTogether(group, options)
			results = slices.DeleteFunc(results, func(r *Result) bool { return slices.Contains(group[1:], r) })
		}
	}
	return results
}

func isOneRun(group []*Result) bool {
	seen := map[string]bool{}
	for _, r := range group {
		seen[r.soleProcess] = true
	}
	return len(group) > 1 && len(seen) == len(group) && slices.ContainsFunc(group, func(r *Result) bool { return r.lacksOthers })
}

func judgeTogether(group []*Result, options scenario.Options) *Result {
	var paths []string
	for _, r := range group {
		paths = append(paths, r.Name)
	}
	name := strings.Join(paths, " + ")
	data, err := scenario.ReadFiles(paths)
	if err != nil {
		return &Result{Name: name, Problem: err}
	}
	return judge(name, data, options)
}

// judge takes every execution, unless the options choose one.
func judge(name string, data []byte, options scenario.Options) *Result {
	all := options.Execution == engine.None
	result := &Result{Name: name, Format: scenario.Lanes, Executions: 1}
	options.Name, options.Execution = name, max(0, options.Execution)
	text := unsafe.String(unsafe.SliceData(data), len(data)) // nothing changes the bytes, and a copy of a long log would double the memory
	s, err := scenario.ParseString(text, options)
	if err == nil && all && s.Log != nil && s.Log.Executions != nil {
		for result.Executions = len(s.Log.Executions); err == nil && options.Execution+1 < result.Executions; {
			result.add(s, options.Execution)
			options.Execution++
			s, err = scenario.ParseString(text, options)
		}
	}
	if err != nil {
		return &Result{Name: name, Problem: err}
	}
	result.add(s, options.Execution)
	return result
}

func (r *Result) add(s *scenario.Scenario, execution int) {
	trace, report, title := s.Trace, s.Check(), ""
	r.Events, r.Messages = r.Events+trace.Len(), r.Messages+trace.Messages()
	r.Errors, r.Warnings = r.Errors+report.Errors, r.Warnings+report.Warnings
	if s.Log != nil {
		if r.Format = s.Log.Format; s.Log.Executions != nil {
			title = strings.Clone(s.Log.Executions[execution])
		}
		if trace.LaneLen(trace.Ref(0).Process) == trace.Len() {
			r.soleProcess = strings.Clone(trace.ProcessName(trace.Ref(0).Process))
		}
	}
	for _, f := range report.Findings {
		finding := Finding{Finding: f, Execution: title}
		if e := trace.Find(f.At); e != engine.None {
			finding.Event = trace.ID(e)
		}
		if finding.File = strings.Clone(f.File); f.File == "" {
			finding.File = r.Name
		}
		r.Findings, r.lacksOthers = append(r.Findings, finding), r.lacksOthers || f.Code == check.UnknownHost || f.Code == check.NeverSent
	}
}

// Verdict is "unreadable", "wrong", "unchecked" for a file with no stamps, "doubtful" for one with warnings, or "right".
func (r *Result) Verdict() string {
	switch {
	case r.Problem != nil:
		return "unreadable"
	case r.Errors > 0:
		return "wrong"
	case slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Code == check.NoStamps }):
		return "unchecked"
	case r.Warnings > 0:
		return "doubtful"
	}
	return "right"
}
