// Package scenario is the one door for input: it turns a .lanes file, drawn
// or simulated, or a lab's input or log into an [engine.Trace].
package scenario

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/engine/internal/decode"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Scenario is a run, and what its author says about it.
type Scenario struct {
	Trace  *engine.Trace
	Text   string // the source, as UTF-8
	Title  string
	Intro  string // what to say before the first event
	Show   string // the stamps to show first: "lamport", "vector", "both", "physical", "hybrid", "protocol", or "" for no preference
	Claims *check.Claims
	Log    *Log // nil for a .lanes file

	Simulated bool
	Seed      uint64    // of a simulated run
	Protocol  *Protocol // nil unless one is simulated

	adopted bool // conventions that are not in the text
}

// Options adjust how a scenario is read. The zero value reads it as it is written.
type Options struct {
	// Name is what errors call the input.
	Name string
	// Seed replaces the seed of a simulated scenario. If it differs from the one
	// written, notes and claims are dropped: they are about another run.
	Seed *uint64
	// Tuning changes a simulated run, and drops notes and claims likewise.
	Tuning Tuning

	// Format is one of [Formats], or "" to go by the content.
	Format string
	// Pattern is a regular expression with named groups that finds the records of a log.
	Pattern string
	// Execution picks one of the executions in a log, counting from 0.
	Execution int
	// Conventions replace those that are written.
	Conventions Conventions
}

// Parse reads a scenario or a log in any common text encoding. A mistake in it is
// returned as an [*Error]; several are joined, first line first.
func Parse(data []byte, options Options) (*Scenario, error) {
	if int64(len(data)) > MaxBytes() {
		return nil, tooLarge(options.Name)
	}
	return ParseString(string(data), options)
}

// ParseString is [Parse] without a copy of the input.
func ParseString(data string, options Options) (*Scenario, error) {
	if int64(len(data)) > MaxBytes() {
		return nil, tooLarge(options.Name)
	}
	text, err := decode.Text(data)
	if err != nil {
		return nil, &Error{File: options.Name, Line: 1, Column: 1, Cause: err.Error()}
	}
	s, err := parseAnyFormat(text, options)
	if err == nil && options.Conventions != (Conventions{}) {
		err = s.adopt(options.Conventions)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

func parseLanes(file *syntax.File, text string, options Options) (*Scenario, error) {
	r := reader{file: file, options: options, scenario: Scenario{Text: text, Claims: &check.Claims{}}}
	r.problems = r.file.Problems
	// Each stage needs the one before, and would only echo its mistakes.
	for _, stage := range []func(){r.readSettings, r.declare, r.connect, r.build, r.readClaims} {
		if len(r.problems) == 0 {
			stage()
		}
	}
	if len(r.problems) > 0 {
		return nil, locate(options.Name, text, r.problems)
	}
	return &r.scenario, nil
}

// ParseSeed reads a seed as a user types it.
func ParseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%q is not a seed; use a whole number from 0 up, of at most 19 digits", syntax.Shorten(text))
	}
	return seed, nil
}

// RandomSeed returns a new seed that is short enough to read out in a lecture.
func RandomSeed() uint64 { return 1 + rand.Uint64N(99_999) }

// reader gives meaning to a parsed file.
type reader struct {
	file     *syntax.File
	options  Options
	settings map[string][]syntax.Setting
	names    names
	builder  engine.Builder
	reseeded bool
	judge    func(*engine.Trace) *engine.Verdict // of a protocol
	scenario Scenario
	problems []syntax.Problem
}

func (r *reader) fail(offset int, format string, args ...any) {
	if len(r.problems) < syntax.MaxProblems {
		r.problems = append(r.problems, syntax.Problem{Offset: offset, Cause: fmt.Sprintf(format, args...)})
	}
}

func (r *reader) gaveUp() bool { return len(r.problems) == syntax.MaxProblems }

func (r *reader) lineOf(offset int) int { return 1 + strings.Count(r.scenario.Text[:offset], "\n") }
