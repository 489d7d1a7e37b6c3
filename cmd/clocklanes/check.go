package main

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/marking"
	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/progress"
	"github.com/clocklanes/clocklanes/engine/safefile"
)

// errFound makes the exit status 1. The findings have been printed.
var errFound = errors.New("check found an error")

func checkCommand() *cobra.Command {
	var input reading
	var asJSON bool
	var summary string
	command := &cobra.Command{
		Use:   "check FILE...",
		Short: "Check the stamps that scenarios or logs claim",
		Long: "Check the stamps that scenarios or logs claim. A folder stands for all the files in it.\n" +
			"The exit status is 1 if there is an error, and 2 if a file cannot be read.",
		Example: "  clocklanes check handins/ --csv marks.csv\n  clocklanes check out.txt --pattern '(?<host>\\w+) (?<kind>\\w+) (?<message>\\w+) t=(?<lamport>\\d+)'",
		Args:    arguments(1<<30, "FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			if err := input.resolve(command); err != nil {
				return err
			}
			if asJSON && summary == "-" {
				return withUsage(command, errors.New("--json and --csv - both print to standard output; give --csv a file"))
			}
			paths, err := filesIn(args, summary)
			if err != nil {
				return err
			}
			// Nearly all that a long log allocates stays in use, so the default of doubling the heap would only waste memory.
			defer debug.SetGCPercent(debug.SetGCPercent(25))
			input.Execution = input.execution - 1
			meter := progress.Start(command.ErrOrStderr(), "Checking files", len(paths))
			results := marking.Files(paths, input.Options, meter.Add)
			meter.Stop()

			out := bufio.NewWriter(command.OutOrStdout())
			var problems []error
			switch {
			case summary == "-":
				out.Write(marking.CSV(results))
			case asJSON:
				problems = append(problems, marking.JSON(out, results))
			default:
				marking.Text(out, results)
			}
			if problems = append(problems, out.Flush()); summary != "" && summary != "-" {
				problems = append(problems, safefile.WriteFile(summary, marking.CSV(results)))
			}
			for _, r := range results {
				problems = append(problems, r.Problem)
			}
			if err = errors.Join(problems...); err == nil && slices.ContainsFunc(results, func(r *marking.Result) bool { return r.Errors > 0 }) {
				return errFound
			}
			return err
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	command.Flags().StringVar(&summary, "csv", "", "write a row for each file to this `FILE`, or - for standard output")
	input.addLogFlags(command)
	input.addConventionFlags(command)
	return command
}

// filesIn puts the files of each folder in its place. It leaves out hidden ones, and a summary from an earlier time.
func filesIn(arguments []string, summary string) (paths []string, err error) {
	if info, err := os.Stat(summary); err == nil && info.Size() > 0 {
		if old, _ := os.ReadFile(summary); !strings.HasPrefix(string(old), "file,verdict,") {
			return nil, fmt.Errorf("--csv names the file to write, and %s is there already and is no earlier summary", summary)
		}
	}
	add := func(path string) {
		if !sameFile(path, summary) {
			paths = append(paths, path)
		}
	}
	for _, argument := range arguments {
		before := len(paths)
		if info, statErr := os.Stat(argument); statErr != nil || !info.IsDir() {
			add(argument)
			continue
		}
		root := argument + string(filepath.Separator) // which follows a link
		err = errors.Join(err, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			hidden := path != root && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX")
			switch {
			case hidden && entry.IsDir():
				return fs.SkipDir
			case err != nil || !hidden && !entry.IsDir():
				add(path)
			}
			return nil
		}))
		if len(paths) == before { // it is then reported like any other that cannot be read
			paths = append(paths, filepath.Clean(argument)+string(filepath.Separator))
		}
	}
	return paths, err
}
