//go:build !js

// Command clocklanes-desktop plays scenarios in a window.
package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	_ "github.com/clocklanes/clocklanes/cmd/clocklanes-desktop/internal/nodisplay" // it must run before Ebitengine starts
	"github.com/clocklanes/clocklanes/cmd/internal/version"
	"github.com/clocklanes/clocklanes/game"
)

func main() {
	var options game.Options
	cobra.MousetrapHelpText = "" // on Windows, a double click is the usual way to start it
	command := &cobra.Command{
		Use:           "clocklanes-desktop [FILE]",
		Long:          "Play a scenario in a window, and reload it whenever it is saved.\nFILE is a path, - for standard input, or the name of a built-in lesson.",
		Version:       version.String(),
		Args:          cobra.MaximumNArgs(1),
		SilenceUsage:  true,
		SilenceErrors: true,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 1 {
				options.File = args[0]
			}
			return game.Run(options)
		},
	}
	command.Flags().StringVar(&options.Font, "font", "", "a TrueType or OpenType `FILE` for scripts that the bundled font lacks")
	if err := command.Execute(); err != nil {
		fmt.Fprintln(os.Stderr, "clocklanes-desktop:", err)
		os.Exit(2)
	}
}
