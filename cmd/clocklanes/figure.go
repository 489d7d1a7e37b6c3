package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/progress"
	"github.com/clocklanes/clocklanes/engine/safefile"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/figure"
)

type figureFlags struct {
	reading
	options            figure.Options
	out, at, direction string
	highlight          []string
	scale              float64
	animate            bool
}

func figureCommand() *cobra.Command {
	var f figureFlags
	command := &cobra.Command{
		Use:     "figure FILE -o OUT.svg",
		Short:   "Draw the diagram as SVG, PNG or TikZ",
		Long:    "Draw the diagram as SVG (.svg), PNG (.png) or TikZ (.tex).\n" + fileHelp,
		Example: "  clocklanes figure mine.lanes --blank --theme mono -o exam.tex\n  clocklanes figure vectors --animate -o vectors.svg",
		Args:    arguments(0, "FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			input, parsed, err := f.load(command, args[0])
			if err = cmp.Or(err, refuseToOverwrite(input, f.out)); err != nil {
				return err
			}
			defer progress.Start(command.ErrOrStderr(), "Drawing", 1).Stop()
			drawn, err := f.layOut(parsed)
			if err != nil {
				return err
			}
			content, err := f.render(command, drawn)
			if err != nil {
				return err
			}
			return safefile.WriteFile(f.out, content)
		},
	}
	flags := command.Flags()
	flags.StringVarP(&f.out, "output", "o", "", "the `FILE` to write, ending in .svg, .png or .tex")
	flags.StringVar(&f.options.Clocks, "clocks", "", "the `STAMPS`: lamport, vector, both, physical, hybrid, protocol or none (default the scenario's)")
	flags.BoolVar(&f.options.Blank, "blank", false, "draw empty boxes in place of the stamps")
	flags.StringVar(&f.at, "at", "", "draw the run after `N` events, or just after the event of that name")
	flags.StringSliceVar(&f.highlight, "highlight", nil, "mark an `EVENT`'s past and future, or with A,B the path between two")
	flags.StringVar(&f.direction, "time", "across", "the `DIRECTION` of time: across or down")
	flags.StringVar(&f.options.Theme, "theme", "light", "the `THEME`: light, dark, or mono for black and white")
	flags.Float64Var(&f.scale, "scale", 2, "the pixels of a PNG to one of the screen's")
	flags.BoolVar(&f.animate, "animate", false, "make an SVG that plays by itself")
	f.addAllFlags(command)
	_ = command.MarkFlagRequired("output") // it is declared just above
	return command
}

func (f *figureFlags) layOut(s *scenario.Scenario) (*figure.Figure, error) {
	if f.options.Down = f.direction == "down"; !f.options.Down && f.direction != "across" {
		return nil, errors.New("--time takes across or down")
	}
	if step, err := strconv.Atoi(f.at); err == nil {
		f.options.At = &step
	} else if e, err := s.Event(f.at); err == nil {
		f.options.At = new(e + 1)
	} else if f.at != "" && f.at != "end" {
		return nil, fmt.Errorf("--at: %w", err)
	}
	for _, name := range f.highlight {
		e, err := s.Event(strings.TrimSpace(name))
		if err != nil {
			return nil, fmt.Errorf("--highlight: %w", err)
		}
		f.options.Highlight = append(f.options.Highlight, e)
	}
	return figure.New(s, f.options)
}

func (f *figureFlags) render(command *cobra.Command, drawn *figure.Figure) ([]byte, error) {
	warn := func(label, format string) {
		if label != "" {
			fmt.Fprintf(command.ErrOrStderr(), "clocklanes: %s lacks a character of %q; an SVG uses the reader's own fonts\n", format, label)
		}
	}
	switch extension := strings.ToLower(filepath.Ext(f.out)); {
	case extension == ".svg" && f.animate:
		return drawn.AnimatedSVG()
	case extension == ".svg":
		return drawn.SVG(), nil
	case f.animate:
		return nil, errors.New("--animate needs an output that ends in .svg")
	case extension == ".png":
		label, _ := drawn.Unprintable()
		warn(label, "the PNG's font")
		return drawn.PNG(f.scale)
	case extension == ".tex" || extension == ".tikz":
		_, label := drawn.Unprintable()
		warn(label, "pdfLaTeX")
		return drawn.TikZ()
	}
	return nil, withUsage(command, errors.New("the output must end in .svg, .png or .tex"))
}
