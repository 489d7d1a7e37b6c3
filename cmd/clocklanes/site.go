package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/widget"
	"github.com/clocklanes/clocklanes/engine/safefile"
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
			placed := map[string][]byte{}
			for name, content := range files {
				placed[filepath.Join(args[0], filepath.FromSlash(name))] = content
			}
			if err := safefile.WriteAll(placed); err != nil {
				return err
			}
			fmt.Fprintf(command.OutOrStdout(), "Wrote %d files to %s\n", len(files), args[0])
			return nil
		},
	}
}

func loadWidget(command *cobra.Command) (widget.Files, error) {
	return widget.Load(func() {
		fmt.Fprintln(command.ErrOrStderr(), "Building the web player with Go. The first time can take a minute.")
	})
}
