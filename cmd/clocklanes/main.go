// Command clocklanes runs, serves and exports scenarios. It needs no display.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/cmd/internal/version"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

const (
	exitFound    = 1
	exitBadInput = 2
)

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:               "clocklanes",
		Short:             "Teach time in distributed systems",
		Version:           version.String(),
		SilenceUsage:      true,
		SilenceErrors:     true,
		CompletionOptions: cobra.CompletionOptions{HiddenDefaultCmd: true},
	}
	root.SetFlagErrorFunc(withUsage)
	root.AddCommand(serveCommand(), lessonsCommand(), runCommand(), relateCommand(), checkCommand(), convertCommand(), figureCommand(), quizCommand(), embedCommand(), siteCommand())
	return root
}

func main() {
	if err := rootCommand().Execute(); errors.Is(err, errFound) {
		os.Exit(exitFound)
	} else if err != nil {
		report(os.Stderr, err)
		os.Exit(exitBadInput)
	}
}

func withUsage(command *cobra.Command, err error) error {
	return fmt.Errorf("%w\nusage: %s", err, command.UseLine())
}

// arguments checks that a command has the required ones, and at most so many more.
func arguments(optional int, required ...string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		switch {
		case len(args) < len(required):
			return withUsage(command, fmt.Errorf("%s needs %s", command.Name(), strings.Join(required[len(args):], " and ")))
		case len(args) > len(required)+optional:
			return withUsage(command, fmt.Errorf("%s does not expect %q", command.Name(), args[len(required)+optional]))
		}
		return nil
	}
}

func report(w io.Writer, err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, each := range joined.Unwrap() {
			report(w, each)
		}
		return
	}
	located, ok := errors.AsType[*scenario.Error](err)
	if !ok {
		fmt.Fprintln(w, "clocklanes:", err)
		return
	}
	fmt.Fprintln(w, located)
	for line := range strings.Lines(located.Excerpt()) {
		fmt.Fprintln(w, "    "+strings.TrimSuffix(line, "\n"))
	}
}
