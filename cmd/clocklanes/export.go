package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/course"
	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/progress"
	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/widget"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/engine/safefile"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

// export is the flags of the quiz command that write files.
type export struct {
	format, out, keys, class string
	sheets, draw, pass       int
	kit                      course.Kit
}

var endings = map[string]string{"worksheet": ".html", "moodle": ".xml", "qti": ".zip", "scorm": ".zip"}

// flagFormats lists the formats that each flag is for.
var flagFormats = map[string][]string{
	"output": {"worksheet", "moodle", "qti", "scorm"}, "title": {"worksheet", "moodle", "qti", "scorm"}, "theme": {"worksheet", "moodle", "qti"},
	"sheets": {"worksheet"}, "class": {"worksheet"}, "keys": {"worksheet"}, "draw": {"qti"}, "exam": {"", "scorm"}, "pass": {"scorm"},
}

func (e *export) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&e.format, "format", "", "write the questions in this `FORMAT`: worksheet, moodle, qti (Canvas) or scorm")
	flags.StringVarP(&e.out, "output", "o", "", "the `FILE` to write")
	flags.StringVar(&e.kit.Title, "title", "Clocks in distributed systems", "the `TITLE` of the sheets or the quiz")
	flags.StringVar(&e.kit.Theme, "theme", "light", "the `THEME` of the pictures: light, or mono for black and white")
	flags.IntVar(&e.sheets, "sheets", 30, "how many different worksheets")
	flags.StringVar(&e.class, "class", "", "a `FILE` of names, for a worksheet each")
	flags.StringVar(&e.keys, "keys", "", "the `FILE` for the worksheets' keys (default OUT-keys.html)")
	flags.IntVar(&e.draw, "draw", 1, "in Canvas, how many questions of each kind a student gets")
	flags.IntVar(&e.pass, "pass", 0, "in SCORM, the `PERCENT` that passes")
	command.MarkFlagsMutuallyExclusive("format", "json")
	command.MarkFlagsMutuallyExclusive("format", "practice")
	command.MarkFlagsMutuallyExclusive("class", "sheets", "name")
}

func (e *export) validate(command *cobra.Command) error {
	if e.format = strings.ToLower(e.format); e.format != "" && !slices.Contains(flagFormats["output"], e.format) {
		return fmt.Errorf("there is no format %q; the formats are %s", e.format, strings.Join(flagFormats["output"], ", "))
	}
	for _, flag := range slices.Sorted(maps.Keys(flagFormats)) {
		if command.Flags().Changed(flag) && !slices.Contains(flagFormats[flag], e.format) {
			return fmt.Errorf("--%s is for --format %s", flag, strings.TrimPrefix(strings.Join(flagFormats[flag], " or "), " or "))
		}
	}
	switch ending := strings.ToLower(filepath.Ext(e.out)); {
	case e.format != "" && e.out == "":
		return errors.New("--format needs -o and the file to write")
	case e.format != "" && slices.Contains([]string{".html", ".xml", ".zip", ".pdf"}, ending) && ending != endings[e.format]:
		return fmt.Errorf("--format %s writes a %s file, so %s is the wrong name for it", e.format, endings[e.format], e.out)
	case e.kit.Theme != "light" && e.kit.Theme != "mono":
		return errors.New("--theme takes light or mono")
	case e.sheets < 1 || e.draw < 1:
		return errors.New("--sheets and --draw take a number from 1 up")
	case e.pass < 0 || e.pass > 100:
		return errors.New("--pass takes a percentage from 0 to 100")
	case strings.Trim(e.kit.Title, "/$ \t\n") == "":
		return errors.New("--title needs some words")
	}
	return nil
}

// run takes the name that the seed was made from, if any, and the seed as it was given.
func (e *export) run(command *cobra.Command, settings quiz.Settings, name string, base uint64) (err error) {
	const questionsASheet = 4
	var names []string
	total := settings.Count
	if e.format == "worksheet" {
		if !command.Flags().Changed("count") {
			settings.Count = questionsASheet
		}
		if !command.Flags().Changed("sheets") && settings.ID != "" {
			e.sheets = 1
		}
		e.keys = cmp.Or(e.keys, strings.TrimSuffix(e.out, filepath.Ext(e.out))+"-keys.html")
		if name != "" {
			names, settings.Seed = []string{name}, base
		} else if names, err = e.readClass(); err != nil {
			return err
		}
		e.sheets = cmp.Or(len(names), e.sheets)
		total = min(settings.Count, course.MaxQuestions+1) * min(e.sheets, course.MaxQuestions+1)
	}
	if total > course.MaxQuestions {
		return fmt.Errorf("an export holds at most %d questions", course.MaxQuestions)
	}
	meter := progress.Start(command.ErrOrStderr(), "Making questions", total)
	e.kit.Settings, e.kit.Done = settings, meter.Add
	e.kit.Warn = func(message string) { fmt.Fprintln(command.ErrOrStderr(), "clocklanes:", message) }
	files, what, err := e.write(command, names)
	if meter.Stop(); err == nil {
		err = safefile.WriteAll(files)
	}
	if err == nil {
		fmt.Fprintf(command.OutOrStdout(), "Wrote %s, with seed %d.\n", what, base)
	}
	return err
}

func (e *export) readClass() ([]string, error) {
	if e.class == "" {
		return nil, nil
	}
	data, err := scenario.ReadFile(e.class)
	list := assets.Input{Path: e.class}
	if err = cmp.Or(err, refuseToOverwrite(list, e.out), refuseToOverwrite(list, e.keys)); err != nil {
		return nil, err
	}
	names, err := quiz.ReadClassList(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.class, err)
	}
	return names, nil
}

func (e *export) write(command *cobra.Command, names []string) (files map[string][]byte, what string, err error) {
	files, what = map[string][]byte{}, e.out
	switch e.format {
	case "moodle":
		files[e.out], err = e.kit.Moodle()
	case "qti":
		files[e.out], err = e.kit.QTI(e.draw)
	case "scorm":
		files[e.out], err = e.kit.SCORM(func() (widget.Files, error) { return loadWidget(command) }, e.pass)
	default:
		keys := e.keys
		first, _ := filepath.Abs(keys)
		if second, _ := filepath.Abs(e.out); first == second || sameFile(keys, e.out) {
			return nil, "", errors.New("the keys need a file of their own")
		}
		files[e.out], files[keys], err = e.kit.Worksheets(names, e.sheets)
		if what = fmt.Sprintf("%d sheets", e.sheets); e.sheets == 1 {
			what = "1 sheet"
		} else if names != nil {
			what += fmt.Sprintf(", from %q to %q,", names[0], names[len(names)-1])
		}
		what += " to " + e.out + " and the keys to " + keys
	}
	return files, what, err
}
