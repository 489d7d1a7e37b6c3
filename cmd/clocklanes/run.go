package main

import (
	"bufio"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/listing"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

func runCommand() *cobra.Command {
	var asJSON, asLog bool
	var seedText string
	command := &cobra.Command{
		Use:   "run FILE",
		Short: "Print every event with its stamps and arithmetic",
		Long:  "Print every event with its stamps and arithmetic.\n" + fileHelp,
		Args:  arguments(0, "FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			var seed *uint64
			if command.Flags().Changed("seed") {
				value, err := scenario.ParseSeed(seedText)
				if err != nil {
					return err
				}
				seed = &value
			}
			input, parsed, err := load(args[0], seed)
			if err != nil {
				return err
			}
			if seed != nil && !parsed.Simulated {
				fmt.Fprintf(command.ErrOrStderr(), "clocklanes: %s is drawn, not simulated, so --seed changes nothing\n", input.Name)
			}
			out := bufio.NewWriterSize(command.OutOrStdout(), 1<<16)
			switch {
			case asJSON:
				err = listing.JSON(out, parsed)
			case asLog:
				err = listing.MailboxLog(out, parsed.Trace)
			default:
				listing.Table(out, parsed)
			}
			if err != nil {
				return err
			}
			return out.Flush()
		},
	}
	command.Flags().StringVar(&seedText, "seed", "", "simulate with seed `N` in place of the scenario's own")
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	command.Flags().BoolVar(&asLog, "log", false, "print a mailbox log")
	command.MarkFlagsMutuallyExclusive("json", "log")
	return command
}
