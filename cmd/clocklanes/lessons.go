package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/assets"
)

func lessonsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "lessons [NAME]",
		Short: "List the built-in lessons, or print one to start your own from",
		Args:  arguments(1),
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) == 1 {
				lesson, ok := assets.FindLesson(args[0])
				if !ok {
					return fmt.Errorf("there is no lesson named %q; the lessons are %s", args[0], assets.LessonNames())
				}
				_, err := fmt.Fprint(command.OutOrStdout(), lesson.Text)
				return err
			}
			w := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, lesson := range assets.Lessons() {
				fmt.Fprintf(w, "%s\t%s\n", lesson.Name, lesson.Title)
			}
			return w.Flush()
		},
	}
}
