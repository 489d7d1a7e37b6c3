package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/engine/internal/decode"
	"github.com/clocklanes/clocklanes/engine/internal/formats"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Lanes is the name of the scenario language among the [Formats].
const Lanes = "lanes"

// Formats returns the names of the formats that [Parse] reads.
func Formats() []string { return append([]string{Lanes}, formats.Names()...) }

const knownFormats = "the known ones are a .lanes scenario (with lines such as \"P1: a b c\"), a dependency matrix, an event matrix, " +
	"a mailbox or prose log (\"Process 1 sent a message to Process 2 at time 3\"), a CSV or TSV table (process, kind, message, lamport, vector), " +
	"and a ShiViz or GoVector log. Any other log can be read with a pattern (--pattern), such as " + `(?<host>\w+) (?<kind>\w+) t=(?<lamport>\d+)`

// Log is where a run came from, if not from a .lanes file.
type Log struct {
	Format     string   // one of Formats, or "pattern"
	Executions []string // their titles, if the file holds several

	read *formats.Log
}

// Source returns where an event is in the log, as "line 12", and what the log says of it.
func (l *Log) Source(at engine.Ref) (place, text string) {
	line, text := l.read.Source(at)
	return l.read.Place(line), text
}

// Text is the second result of Source, for going through many events.
func (l *Log) Text(at engine.Ref) string {
	_, text := l.read.Source(at)
	return text
}

func parseAnyFormat(text string, options Options) (*Scenario, error) {
	fail := func(format string, args ...any) (*Scenario, error) {
		return nil, &Error{File: options.Name, Cause: fmt.Sprintf(format, args...)}
	}
	if options.Format != "" && !slices.Contains(Formats(), options.Format) {
		return fail("there is no format %q; the formats are %s", syntax.Shorten(options.Format), strings.Join(Formats(), ", "))
	}
	if options.Execution < 0 {
		return fail("there is no such execution")
	}
	var lanesErr error
	looksLikeLanes, named := false, strings.HasSuffix(strings.ToLower(options.Name), "."+Lanes)
	if options.Format == Lanes || options.Format+options.Pattern == "" && !formats.IsSurelyLog(text) {
		file := syntax.Parse(text)
		var s *Scenario
		s, lanesErr = parseLanes(file, text, options)
		keywordLines := len(file.Settings) + len(file.Notes) + len(file.Claims) + min(len(file.Arrows), len(file.Lanes))
		switch {
		case lanesErr == nil && options.Execution > 0:
			return fail("there is no such execution; this holds 1")
		case options.Format == Lanes || file.Simulated:
			return s, lanesErr
		case lanesErr == nil && keywordLines == 0 && !named && options.Name != "" && formats.IsEventMatrix(text):
			return fail("this can be read two ways. For an event matrix, remove the colons or use --from event-matrix. For a scenario with no messages, give it a title line")
		case lanesErr == nil || keywordLines > len(file.Problems):
			return s, lanesErr
		}
		looksLikeLanes = named || len(file.Problems) == 0 || keywordLines > 0 || len(file.Lanes)+len(file.Arrows) >= len(file.Problems) || strings.Contains(file.Problems[0].Cause, "over the limit")
	}
	log, err := formats.Read(text, formats.Options{Format: options.Format, Pattern: options.Pattern, Execution: options.Execution})
	if problem, ok := errors.AsType[*formats.Problem](err); ok {
		file, line := log.Locate(problem.Line)
		return nil, &Error{File: cmp.Or(file, options.Name), Line: line, Column: 1, Cause: problem.Cause}
	}
	switch {
	case err == nil:
		return fromLog(text, log), nil
	case options.Format != "":
		return fail("this is not in the format %q", options.Format)
	case looksLikeLanes:
		return nil, lanesErr
	}
	// Someone who is trying out a scenario is better served by its own error.
	if first, ok := errors.AsType[*Error](lanesErr); ok && (strings.Contains(first.Cause, "did you mean") || !strings.Contains(strings.TrimSpace(text), "\n")) {
		if !strings.HasSuffix(first.Cause, "?") {
			first.Cause += "."
		}
		first.Cause, first.UnknownFormat = first.Cause+" If this is not a scenario, its format is unknown: "+knownFormats, true
		return nil, first
	}
	return nil, &Error{File: options.Name, Cause: "the format is not recognised: " + knownFormats, UnknownFormat: true}
}

func fromLog(text string, log *formats.Log) *Scenario {
	s := &Scenario{Trace: log.Trace, Text: text, Claims: &log.Claims, Log: &Log{log.Format, log.Executions, log}}
	if lamports, vectors := s.Claims.Count(); vectors > 0 && lamports > 0 {
		s.Show = "both"
	} else if vectors > 0 {
		s.Show = "vector"
	}
	return s
}

// Check judges the stamps that the scenario or the log claims.
func (s *Scenario) Check() *check.Report {
	report := check.Judge(s.Trace, s.Claims)
	for i := range report.Findings {
		if f := &report.Findings[i]; s.Log != nil {
			f.File, f.Line = s.Log.read.Locate(f.Line)
		}
	}
	return report
}

// File is one of the files of a run.
type File struct {
	Name string
	Data []byte
}

// Join returns the logs of several processes as one text for [Parse], in which findings still name their own file and line.
func Join(files []File) ([]byte, error) {
	if len(files) == 1 {
		return files[0].Data, nil
	}
	var joined []byte
	for _, file := range files {
		text, err := decode.Text(string(file.Data))
		if err != nil {
			return nil, &Error{File: file.Name, Cause: err.Error()}
		}
		if int64(len(joined)+len(text)) > MaxBytes() {
			return nil, tooLarge(file.Name)
		}
		joined = append(append(append(joined, formats.Marker(file.Name)+"\n"...), strings.TrimSuffix(text, "\n")...), '\n')
	}
	return joined, nil
}

// Conventions are the values of the lines with these keywords, such as "2" or "P1=6 P2=8" for Step. "" changes nothing.
type Conventions struct {
	Step, Start, Rule, Tick, Vectors string
}

// adopt reads the conventions as the lines of a scenario with the same processes.
func (s *Scenario) adopt(c Conventions) error {
	var lanes strings.Builder
	for p := range s.Trace.Processes() {
		lanes.WriteString(syntax.WriteName(s.Trace.ProcessName(p)) + ":\n")
	}
	rules := s.Trace.Rules()
	for _, setting := range []struct {
		keyword, value string
		take           func(engine.Rules)
	}{
		{"step", c.Step, func(r engine.Rules) { rules.Step = r.Step }},
		{"start", c.Start, func(r engine.Rules) { rules.Start = r.Start }},
		{"rule", c.Rule, func(r engine.Rules) { rules.CatchUp = r.CatchUp }},
		{"tick", c.Tick, func(r engine.Rules) { rules.TickAfter = r.TickAfter }},
		{"vectors", c.Vectors, func(r engine.Rules) { rules.TickOnSends = r.TickOnSends }},
	} {
		if setting.value == "" {
			continue
		}
		read, err := Parse([]byte(lanes.String()+setting.keyword+" "+strings.Join(strings.Fields(setting.value), " ")), Options{Format: Lanes})
		if located, ok := errors.AsType[*Error](err); ok {
			return errors.New("--" + setting.keyword + ": " + located.Cause)
		}
		setting.take(read.Trace.Rules())
	}
	if s.Protocol != nil {
		return errors.New("a protocol goes by its clocks, so its conventions must be lines of its scenario")
	}
	var err error
	s.adopted = true
	s.Trace, err = s.Trace.WithRules(rules)
	return err
}
