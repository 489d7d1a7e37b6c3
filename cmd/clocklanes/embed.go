package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/safefile"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

var embedSettings = []string{
	"seed", "generator", "at", "clocks", "time", "theme", "zoom", "speed", "play", "loop", "predict",
	"drift", "delay", "asymmetry", "period", "crash", "loss", "algorithm", "channels", "dim", "from", "pattern", "execution", "hide", "fold",
	"tools", "draw", "explore", "first", "second", "cut", "ties", "shuffle",
	"quiz", "id", "level", "count", "name", "exam", "practice", "once",
}

func embedCommand() *cobra.Command {
	var out, kind string
	var settings []string
	var flags reading
	command := &cobra.Command{
		Use:     "embed [FILE] -o OUT.html",
		Short:   "Write a lesson or a quiz as one page that works offline",
		Long:    "Write a lesson or a quiz as one page that works offline.\n" + fileHelp,
		Example: "  clocklanes embed mine.lanes --set predict -o mine.html\n  clocklanes embed --quiz vector --set level=2 --set seed=7 -o quiz.html",
		Args:    arguments(1),
		RunE: func(command *cobra.Command, args []string) error {
			if kind != "" {
				settings = append(settings, "quiz="+kind)
			}
			address, err := embedAddress(command, &flags, args, settings, out)
			if err != nil {
				return err
			}
			files, err := loadWidget(command)
			if err != nil {
				return err
			}
			page, err := files.SinglePage(address)
			if err != nil {
				return err
			}
			return safefile.WriteFile(out, page)
		},
	}
	command.Flags().StringVarP(&out, "output", "o", "", "the `FILE` to write")
	command.Flags().StringVar(&kind, "quiz", "", "a quiz of this `KIND`, in place of a scenario")
	command.Flags().StringArrayVar(&settings, "set", nil, "a `KEY=VALUE` of the page's address: "+strings.Join(embedSettings, ", "))
	flags.addLogFlags(command)
	_ = command.MarkFlagRequired("output") // it is declared just above
	return command
}

func embedAddress(command *cobra.Command, flags *reading, args, settings []string, out string) (string, error) {
	values := flags.settings()
	values.Set("embed", "")
	for _, setting := range settings {
		key, value, _ := strings.Cut(setting, "=")
		if !slices.Contains(embedSettings, key) {
			return "", fmt.Errorf("there is no setting %q; the settings are %s", key, strings.Join(embedSettings, ", "))
		}
		values.Set(key, value)
	}
	if isQuiz := values.Has("quiz") || values.Has("id"); isQuiz == (len(args) == 1) {
		return "", errors.New("embed needs either FILE or --quiz")
	} else if isQuiz {
		if !values.Has("seed") && !values.Has("name") { // so that the picture in the file is of the question that is then asked
			values.Set("seed", fmt.Sprint(scenario.RandomSeed()))
		}
		return values.Encode(), nil
	}
	input, parsed, err := flags.load(command, args[0])
	if err != nil {
		return "", err
	}
	if err := refuseToOverwrite(input, out); err != nil {
		return "", err
	}
	if parsed.Trace.Len() > engine.MaxBrowserEvents || len(parsed.Text) > scenario.MaxBrowserBytes {
		return "", fmt.Errorf("%s is more than a browser takes, which is %d events in %d MB", input.Name, engine.MaxBrowserEvents, scenario.MaxBrowserBytes>>20)
	}
	if input.Lesson != "" {
		values.Set("lesson", input.Lesson)
	} else {
		values.Set("text", parsed.Text)
	}
	return values.Encode(), nil
}
