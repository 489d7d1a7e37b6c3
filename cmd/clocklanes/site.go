package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/widget"
)

func siteCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "site DIR",
		Short: "Write the player as a static site",
		Long:  "Write the player as a static site. Files of the same names in DIR are replaced; others are left alone.",
		Args:  arguments(0, "DIR"),
		RunE: func(command *cobra.Command, args []string) error {
			files, err := loadWidget(command)
			if err != nil {
				return err
			}
			if err := files.Write(args[0]); err != nil {
				return err
			}
			fmt.Fprintf(command.OutOrStdout(), "Wrote %d files to %s\n", len(files), args[0])
			return nil
		},
	}
}

func loadWidget(command *cobra.Command) (widget.Files, error) {
	return widget.Load(func(message string) { fmt.Fprintln(command.ErrOrStderr(), message) })
}
