package main

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

const fileHelp = "FILE is a scenario or a log: a path, a folder with a log for each process, - for standard input, or the name of a built-in lesson."

// reading is the flags that say how to read FILE.
type reading struct {
	scenario.Options
	execution int
	seed      string
}

func (r *reading) addLogFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&r.Format, "from", "", "read FILE in this `FORMAT`: "+strings.Join(scenario.Formats(), ", ")+" (default by its content)")
	flags.StringVar(&r.Pattern, "pattern", "", "find a log's records with this `REGEX`, with named groups such as host, clock and event")
	flags.IntVar(&r.execution, "execution", 0, "take the `N`-th execution of a log that has several")
	command.MarkFlagsMutuallyExclusive("from", "pattern")
}

func (r *reading) addConventionFlags(command *cobra.Command) {
	flags, c := command.Flags(), &r.Conventions
	flags.StringVar(&c.Step, "step", "", "what an event adds to the Lamport clock: `N`, or P1=6,P2=8")
	flags.StringVar(&c.Start, "start", "", "the Lamport clock before the first event: `N`, or P1=3,P2=0")
	flags.StringVar(&c.Rule, "rule", "", "the `RULE` for a receive: standard or catch-up")
	flags.StringVar(&c.Tick, "tick", "", "`WHEN` an event ticks: before or after it is stamped")
	flags.StringVar(&c.Vectors, "vectors", "", "`WHAT` ticks a vector: events or sends")
}

// addAllFlags is for the commands that work on one run.
func (r *reading) addAllFlags(command *cobra.Command) {
	r.addLogFlags(command)
	r.addConventionFlags(command)
	command.Flags().StringVar(&r.seed, "seed", "", "simulate with seed `N` in place of the scenario's own")
	command.Flags().StringVar(&r.Tuning.Algorithm, "algorithm", "", "switch a protocol's algorithm `on` or off")
	command.Flags().StringVar(&r.Tuning.Channels, "channels", "", "make a protocol's channels `fifo` or unordered")
}

// resolve completes the options from the flags.
func (r *reading) resolve(command *cobra.Command) error {
	if command.Flags().Changed("execution") && r.execution < 1 {
		return errors.New("--execution counts from 1")
	}
	if r.Execution = max(0, r.execution-1); !command.Flags().Changed("seed") {
		return nil
	}
	seed, err := scenario.ParseSeed(r.seed)
	r.Seed = &seed
	return err
}

// load reads FILE, and says on standard error what the user might not expect.
func (r *reading) load(command *cobra.Command, argument string) (assets.Input, *scenario.Scenario, error) {
	if err := r.resolve(command); err != nil {
		return assets.Input{}, nil, err
	}
	input, err := assets.Open(argument)
	if err != nil {
		return input, nil, err
	}
	r.Name = input.Name
	parsed, err := scenario.Parse(input.Data, r.Options)
	if err != nil {
		return input, nil, err
	}
	warn := func(format string, args ...any) {
		fmt.Fprintf(command.ErrOrStderr(), "clocklanes: %s "+format+"\n", append([]any{input.Name}, args...)...)
	}
	if _, err := os.Stat(argument); err == nil && input.Lesson != "" {
		warn("is a lesson and also a folder. This is the lesson; for the folder, write %s%c", argument, os.PathSeparator)
	}
	if r.Seed != nil && !parsed.Simulated {
		warn("is drawn, not simulated, so --seed changes nothing")
	}
	if r.Tuning != (scenario.Tuning{}) && parsed.Protocol == nil {
		return input, nil, noProtocol(input.Name)
	}
	if parsed.Log == nil {
		return input, parsed, nil
	}
	if count := len(parsed.Log.Executions); count > 0 && r.execution == 0 {
		warn("holds %d executions, and this is the first; choose another with --execution", count)
	}
	if lamports, vectors := parsed.Claims.Count(); lamports+vectors > 0 || parsed.Claims.Faults() > 0 {
		if report := parsed.Check(); len(report.Findings) > 0 {
			warn("has findings, which \"clocklanes check\" lists. The first, on line %d: %s", report.Findings[0].Line, report.Findings[0].Message)
		}
	}
	return input, parsed, nil
}

func noProtocol(name string) error {
	return fmt.Errorf("%s simulates no protocol, which --algorithm, --channels and --find-break need", name)
}

// settings returns the part of a page's address that makes the player read a log as these flags do.
func (r *reading) settings() url.Values {
	values := url.Values{}
	for key, value := range map[string]string{"from": r.Format, "pattern": r.Pattern, "execution": strconv.Itoa(r.execution)} {
		if value != "" && value != "0" {
			values.Set(key, value)
		}
	}
	return values
}

// refuseToOverwrite keeps an output from replacing a file that it is made from.
func refuseToOverwrite(input assets.Input, output string) error {
	if slices.ContainsFunc(append(input.Parts, input.Path), func(path string) bool { return sameFile(path, output) }) {
		return fmt.Errorf("%s is the input itself; write to another file", output)
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
