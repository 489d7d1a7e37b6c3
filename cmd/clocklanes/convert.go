package main

import (
	"bytes"
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/engine/safefile"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

func convertCommand() *cobra.Command {
	var input reading
	var out, format string
	command := &cobra.Command{
		Use:   "convert FILE -o OUT.lanes",
		Short: "Write a run as a scenario, a CSV table or a ShiViz log",
		Long:  "Write a run as a scenario (.lanes), a CSV table (.csv) or a ShiViz log (.log).\n" + fileHelp,
		Args:  arguments(0, "FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			byName := map[string]string{"lanes": scenario.Lanes, "csv": "table", "log": "shiviz"}
			if format = cmp.Or(byName[format], format, byName[strings.ToLower(strings.TrimPrefix(filepath.Ext(out), "."))]); format == "" {
				return withUsage(command, errors.New("name an output that ends in .lanes, .csv or .log, or give --to"))
			}
			source, parsed, err := input.load(command, args[0])
			if err = cmp.Or(err, refuseToOverwrite(source, out)); err != nil {
				return err
			}
			if out == "" || out == "-" {
				return parsed.Write(command.OutOrStdout(), format)
			}
			written := bytes.NewBuffer(make([]byte, 0, len(source.Data))) // about as long as the input, as a rule
			if err := parsed.Write(written, format); err != nil {
				return err
			}
			return safefile.WriteFile(out, written.Bytes())
		},
	}
	command.Flags().StringVarP(&out, "output", "o", "", "the `FILE` to write (default standard output)")
	command.Flags().StringVar(&format, "to", "", "the `FORMAT`: lanes, table or shiviz (default by the output's name)")
	input.addAllFlags(command)
	return command
}
