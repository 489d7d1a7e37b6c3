// Package tikz writes a picture as TikZ for a person to edit: events are named coordinates, and labels and arrows follow them.
package tikz

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// Anchor is an event.
type Anchor struct {
	Name  string // letters, digits and hyphens
	Label string
	At    picture.Point
}

const (
	unit    = 0.65 // points to a scene unit
	longest = 16000 / unit
	// reach is how far from an event a label still belongs to it.
	reach = 52
)

const opening = `%% %s
%% Compile this file as it is, or \input it in a document that loads tikz.
\expandafter\ifx\csname @nodocument\endcsname\relax\def\clocklanesend{}\else
  \documentclass{article}\usepackage{tikz}\def\clocklanesend{\end{document}}
  \paperwidth=%.0[2]fpt \paperheight=%.0[3]fpt \textwidth=\paperwidth \textheight=\paperheight
  \oddsidemargin=-1in \topmargin=-1in \headheight=0pt \headsep=0pt \topskip=0pt \parindent=0pt
  \ifdefined\pdfpagewidth \pdfpagewidth=\paperwidth \pdfpageheight=\paperheight \fi
  \pagestyle{empty}\begin{document}\fi
\begin{tikzpicture}[x=%[4]vpt, y=-%[4]vpt, line cap=round, font=\sffamily\footnotesize, inner sep=0pt, align=center,
  event/.style={circle, minimum size=10.4pt},
  stamp/.style={rounded corners=4pt, minimum height=15.6pt, font=\sffamily\bfseries\footnotesize},
  message/.style={-latex, line width=1.1pt, shorten >=6.5pt},
  broken/.style={dash pattern=on 1.6pt off 3pt}]
`

// unicodeCommand is only written if it is needed.
const unicodeCommand = `% pdfLaTeX lacks these characters and prints "?". XeLaTeX and LuaLaTeX take them from the document's font.
\def\unicode#1{\ifdefined\Umathcode\char"#1\relax\else?\fi}
`

type writer struct {
	strings.Builder
	anchors []Anchor // from left to right
	inks    []picture.Ink
}

// Write returns a file that compiles alone, and that can be input.
func Write(p *picture.Picture, theme *picture.Theme, anchors []Anchor, description string) ([]byte, error) {
	if max(p.Size.X, p.Size.Y) > longest {
		return nil, errors.New("this run is longer than TeX can measure, which is about 5 m; draw a part of it, or choose SVG")
	}
	body := writer{anchors: slices.Clone(anchors)}
	slices.SortStableFunc(body.anchors, func(a, b Anchor) int { return int(math.Copysign(1, a.At.X-b.At.X)) })
	if theme[picture.Paper] != 0xffffff {
		body.shape([]picture.Shape{{Kind: picture.Box, B: p.Size, Fill: picture.Paper}})
	}
	for shapes := p.Shapes; len(shapes) > 0; {
		shapes = shapes[body.shape(shapes):]
	}
	var w writer
	fmt.Fprintf(&w, opening, escape(description), p.Size.X*unit+2, p.Size.Y*unit+2, unit)
	if strings.Contains(body.String(), `\unicode{`) {
		w.WriteString(unicodeCommand)
	}
	for _, ink := range slices.Sorted(slices.Values(body.inks)) {
		fmt.Fprintf(&w, "\\definecolor{%s}{HTML}{%06X}\n", ink, theme[ink])
	}
	fmt.Fprintf(&w, "\\useasboundingbox (0,0) rectangle %s;\n\n%% Events. Move one, and its labels and arrows follow.\n", plain(p.Size))
	for _, a := range anchors {
		fmt.Fprintf(&w, "\\coordinate (%s) at %s; %% %s\n", a.Name, plain(a.At), escape(a.Label))
	}
	w.WriteString("\n% The drawing, from back to front.\n" + body.String() + "\\end{tikzpicture}%\n\\clocklanesend\n")
	return []byte(w.String()), nil
}

func number(x float64) string { return strconv.FormatFloat(math.Round(x*10)/10+0, 'f', -1, 64) }

func points(x float64) string { return number(x*unit) + "pt" }

func plain(at picture.Point) string { return "(" + number(at.X) + "," + number(at.Y) + ")" }

// near returns the nearest event within a distance, or nil.
func (w *writer) near(at picture.Point, distance float64) (found *Anchor) {
	first := sort.Search(len(w.anchors), func(i int) bool { return w.anchors[i].At.X >= at.X-distance })
	for i, end := first, at.X+distance; i < len(w.anchors) && w.anchors[i].At.X <= end; i++ {
		if away := w.anchors[i].At.Sub(at).Length(); away <= distance {
			found, distance = &w.anchors[i], away
		}
	}
	return found
}

func (w *writer) place(at picture.Point, distance float64) string {
	anchor := w.near(at, distance)
	if anchor == nil {
		return plain(at)
	} else if offset := at.Sub(anchor.At); offset.Length() > 0.1 {
		return "([shift={" + plain(offset) + "}]" + anchor.Name + ")"
	}
	return "(" + anchor.Name + ")"
}

func (w *writer) ink(key string, ink picture.Ink) string {
	if ink == picture.NoInk {
		return ""
	} else if !slices.Contains(w.inks, ink) {
		w.inks = append(w.inks, ink)
	}
	return key + "=" + ink.String()
}

func when(condition bool, option string) string {
	if condition {
		return option
	}
	return ""
}

// options lists a style, the shape's inks, and more.
func (w *writer) options(s *picture.Shape, style string, more ...string) string {
	all := []string{style, w.ink("draw", s.Stroke), when(s.Stroke != picture.NoInk && (style != "message" || s.Width != 1.7), "line width="+points(s.Width))}
	if s.Kind == picture.Text {
		all = append(all, w.ink("text", s.Fill))
	} else {
		all = append(all, w.ink("fill", s.Fill))
	}
	all = append(append(all, when(s.Dashed, "broken"), when(s.Fade > 0, "opacity="+strconv.FormatFloat(1-s.Fade, 'f', 2, 64))), more...)
	return "[" + strings.Join(slices.DeleteFunc(all, func(option string) bool { return option == "" }), ", ") + "]"
}

// shape writes the first shape, with those after it that are part of the same thing, and returns how many that were.
func (w *writer) shape(shapes []picture.Shape) int {
	s := &shapes[0]
	switch s.Kind {
	case picture.Text:
		fmt.Fprintf(w, "\\node%s at %s {%s\\strut};\n", w.options(s, "", when(s.Font.Bold, `font=\sffamily\bfseries\footnotesize`)), w.place(s.A, reach), escape(s.Text))
	case picture.Arrowhead:
		left, right := s.Wings()
		fmt.Fprintf(w, "\\path%s %s -- %s -- %s -- cycle;\n", w.options(s, ""), w.place(left, reach/2), w.place(s.B, reach/2), w.place(right, reach/2))
	case picture.Line:
		if len(shapes) > 1 && shapes[1].Kind == picture.Arrowhead && shapes[1].Fill == s.Stroke {
			if from, to := w.near(s.A, 0.1), w.near(shapes[1].B, 11); from != nil && to != nil {
				fmt.Fprintf(w, "\\path%s (%s) -- (%s);\n", w.options(s, "message"), from.Name, to.Name)
				return 2
			}
		}
		fmt.Fprintf(w, "\\path%s %s -- %s;\n", w.options(s, ""), w.place(s.A, 0.1), w.place(s.B, 0.1))
	case picture.Box:
		return w.box(shapes)
	}
	return 1
}

func (w *writer) box(shapes []picture.Shape) int {
	s := &shapes[0]
	box := picture.Rect{Min: s.A, Max: s.B}
	size, radius := box.Size(), min(s.Radius, box.Size().X/2, box.Size().Y/2)
	var lines []string
	for _, text := range shapes[1:] {
		if text.Kind != picture.Text || size.Y > 60 || !box.Holds(picture.Rect{Min: text.A, Max: text.A}) || text.Fill != shapes[1].Fill || !text.Font.Bold {
			break
		}
		lines = append(lines, "{"+escape(text.Text)+"}")
	}
	switch {
	case lines != nil:
		text := strings.Join(lines, `\\`)
		if len(lines) == 1 {
			text = text[1 : len(text)-1]
		}
		fmt.Fprintf(w, "\\node%s at %s {%s};\n", w.options(s, "stamp", w.ink("text", shapes[1].Fill), "minimum width="+points(size.X),
			when(math.Abs(size.Y-24) > 0.1, "minimum height="+points(size.Y)), when(radius != 6, "rounded corners="+points(radius-0.2))), w.place(box.Centre(), reach*min(1, 6/radius)), text)
	case math.Abs(size.X-size.Y) < 0.1 && 2*radius > size.X-0.1:
		fmt.Fprintf(w, "\\node%s at %s {};\n", w.options(s, "event", when(math.Abs(size.X-16) > 0.1, "minimum size="+points(size.X))), w.place(box.Centre(), 0.1))
	case size.Y < 60 && size.X < 200:
		fmt.Fprintf(w, "\\node%s at %s {};\n", w.options(s, "", when(radius > 0, "rounded corners="+points(radius-0.2)), "minimum width="+points(size.X), "minimum height="+points(size.Y)), w.place(box.Centre(), reach))
	default:
		fmt.Fprintf(w, "\\path%s %s rectangle %s;\n", w.options(s, "", when(radius > 0, "rounded corners="+points(radius-0.2))), plain(s.A), plain(s.B))
	}
	return 1 + len(lines)
}
