package main

import (
	"bufio"
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/listing"
)

func runCommand() *cobra.Command {
	var asJSON, asLog, findBreak bool
	var input reading
	command := &cobra.Command{
		Use:   "run FILE",
		Short: "Print every event with its stamps and arithmetic",
		Long:  "Print every event with its stamps and arithmetic.\n" + fileHelp,
		Args:  arguments(0, "FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			_, parsed, err := input.load(command, args[0])
			if err != nil {
				return err
			}
			if findBreak && parsed.Protocol == nil {
				return noProtocol(input.Name)
			} else if findBreak {
				search := parsed.FindBreak(input.Options)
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
	input.addAllFlags(command)
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	command.Flags().BoolVar(&asLog, "log", false, "print a mailbox log")
	command.Flags().BoolVar(&findBreak, "find-break", false, "search the following seeds for a short run that breaks a protocol's promise")
	command.MarkFlagsMutuallyExclusive("json", "log")
	return command
}
