package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

func relateCommand() *cobra.Command {
	var input reading
	command := &cobra.Command{
		Use:   "relate FILE A B",
		Short: "Say whether event A is before, after or concurrent with event B, and why",
		Long:  "Print before, after, concurrent or same, and then why. An event is a name or PROCESS.N.\n" + fileHelp,
		Args:  arguments(0, "FILE", "A", "B"),
		RunE: func(command *cobra.Command, args []string) error {
			_, parsed, err := input.load(command, args[0])
			if err != nil {
				return err
			}
			a, errA := parsed.Event(args[1])
			b, errB := parsed.Event(args[2])
			if err := errors.Join(errA, errB); err != nil {
				return err
			}
			trace := parsed.Trace
			_, err = fmt.Fprintln(command.OutOrStdout(), strings.TrimSpace(fmt.Sprintf("%v\n%s\n%s", trace.Relate(a, b), trace.Prove(a, b), trace.LamportCaveat(a, b))))
			return err
		},
	}
	input.addAllFlags(command)
	return command
}
