package main

import (
	"bufio"
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/listing"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

func runCommand() *cobra.Command {
	var asJSON, asLog, findBreak bool
	var options scenario.Options
	var seedText string
	command := &cobra.Command{
		Use:   "run FILE",
		Short: "Print every event with its stamps and arithmetic",
		Long:  "Print every event with its stamps and arithmetic.\n" + fileHelp,
		Args:  arguments(0, "FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			if command.Flags().Changed("seed") {
				value, err := scenario.ParseSeed(seedText)
				if err != nil {
					return err
				}
				options.Seed = &value
			}
			input, parsed, err := load(args[0], options)
			if err != nil {
				return err
			}
			if options.Seed != nil && !parsed.Simulated {
				fmt.Fprintf(command.ErrOrStderr(), "clocklanes: %s is drawn, not simulated, so --seed changes nothing\n", input.Name)
			}
			if (findBreak || options.Tuning != scenario.Tuning{}) && parsed.Protocol == nil {
				return fmt.Errorf("%s simulates no protocol, which --algorithm, --channels and --find-break need", input.Name)
			}
			if findBreak {
				options.Name = input.Name
				search := parsed.FindBreak(options)
				if search.Found == nil {
					fmt.Fprintf(command.ErrOrStderr(), "clocklanes: none of the next %d seeds breaks it or stalls, so this is the run as it is written\n", search.Tried)
				}
				parsed = cmp.Or(search.Found, parsed)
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
	command.Flags().StringVar(&options.Tuning.Algorithm, "algorithm", "", "switch a protocol's algorithm `on` or off")
	command.Flags().StringVar(&options.Tuning.Channels, "channels", "", "make a protocol's channels `fifo` or unordered")
	command.Flags().BoolVar(&findBreak, "find-break", false, "search the following seeds for a short run that breaks a protocol's promise")
	command.MarkFlagsMutuallyExclusive("json", "log")
	return command
}
