package main

import (
	"bufio"
	"errors"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/listing"
	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/terminal"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

func quizCommand() *cobra.Command {
	var settings quiz.Settings
	var seedText, name string
	var asJSON bool
	var files export
	kinds := []string{quiz.Mixed}
	for _, kind := range quiz.Kinds() {
		kinds = append(kinds, kind.Name)
	}
	command := &cobra.Command{
		Use:     "quiz",
		Short:   "Ask questions in the terminal, print them with their keys, or export them",
		Example: "  clocklanes quiz --kind vector --level 2\n  clocklanes quiz --format worksheet --class names.csv -o week3.html\n  clocklanes quiz --kind lamport --count 50 --format moodle -o week3.xml",
		Args:    arguments(0),
		RunE: func(command *cobra.Command, _ []string) error {
			base, err := quizSeed(command, seedText, name)
			if err != nil {
				return err
			}
			if settings.Seed = base; name != "" {
				settings.Seed = quiz.SeedFor(name, base)
			}
			if command.Flags().Changed("id") && strings.TrimSpace(settings.ID) == "" {
				return errors.New("--id needs a question's id")
			}
			if err := files.validate(command); err != nil {
				return err
			} else if files.format != "" {
				return files.run(command, settings, name, base)
			}
			if !asJSON {
				return terminal.Quiz(settings, progressFor(settings), command.InOrStdin(), command.OutOrStdout())
			}
			questions, err := quiz.NewSet(settings)
			if err != nil {
				return err
			}
			out := bufio.NewWriter(command.OutOrStdout())
			return errors.Join(listing.Questions(out, settings, questions), out.Flush())
		},
	}
	flags := command.Flags()
	flags.StringVar(&settings.Kind, "kind", quiz.Mixed, "the `KIND` of question: "+strings.Join(kinds, ", "))
	flags.IntVar(&settings.Level, "level", 1, "from 1 to "+strconv.Itoa(quiz.Levels))
	flags.IntVar(&settings.Count, "count", 10, "how many questions; on a worksheet, 4 by default")
	flags.StringVar(&seedText, "seed", "", "the same `N` gives the same questions (default random)")
	flags.StringVar(&name, "name", "", "give the student of this `NAME` a set of their own")
	flags.StringVar(&settings.ID, "id", "", "ask the one question with this `ID`")
	flags.BoolVar(&settings.Exam, "exam", false, "no hints, and no answers until the end")
	flags.BoolVar(&settings.Practice, "practice", false, "go on without end, leaning toward your mistakes")
	flags.BoolVar(&asJSON, "json", false, "print the questions and keys as JSON")
	files.addFlags(command)
	for _, other := range []string{"json", "exam", "id", "count"} {
		command.MarkFlagsMutuallyExclusive("practice", other)
	}
	return command
}

func quizSeed(command *cobra.Command, text, name string) (seed uint64, err error) {
	switch {
	case command.Flags().Changed("seed"):
		if seed, err = scenario.ParseSeed(text); err != nil {
			return 0, errors.New(err.Error() + ", or --name for a student's name")
		}
	case name == "":
		seed = scenario.RandomSeed()
	}
	return seed, nil
}

// progressFor keeps a script's answers out of the user's saved progress, so that the same input gives the same output.
// Practice is the exception, as it is chosen from that progress.
func progressFor(settings quiz.Settings) *quiz.Progress {
	info, err := os.Stdin.Stat()
	null, _ := os.Stat(os.DevNull)
	if typed := err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null); typed || settings.Practice {
		return quiz.OpenProgress(quiz.UserStore("progress"))
	}
	return quiz.OpenProgress(nil)
}
