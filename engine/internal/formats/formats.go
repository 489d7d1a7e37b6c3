// Package formats reads other people's inputs and logs, one format to a file. A reader returns what the
// log claims, even if that is impossible. It reports what it could not read, and never guesses in silence.
package formats

import (
	"errors"
	"iter"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
)

// Options say how to read a log.
type Options struct {
	Format    string // one of Names, or "" to go by the content
	Pattern   string
	Execution int // counting from 0
}

// Log is a run as a file tells it.
type Log struct {
	Format     string
	Executions []string // their titles, if there are several
	Trace      *engine.Trace
	Claims     check.Claims

	text  string
	lanes [][]event
	files []file
}

type event struct {
	line, start, end int32 // of what the log says about it
	rank             int32 // in the file
}

// file is where one of several joined files begins.
type file struct {
	name   string
	marker int // the line above its first
}

// Problem is why a log cannot be read at all.
type Problem struct {
	Line  int // 0 for the whole file
	Cause string
}

func (p *Problem) Error() string { return p.Cause }

// ErrUnknown says that a text is in none of the formats.
var ErrUnknown = errors.New("unknown format")

// readers are tried in this order. Each returns ErrUnknown at once unless the text is in its format.
var readers = []struct {
	name string
	read func(r *run, options Options) error
}{{"shiviz", readShiViz}, {"table", readTable}, {"event-matrix", readEventMatrix}, {"matrix", readMatrix}, {"prose", readProse}}

// Names lists the formats.
func Names() (names []string) {
	for _, reader := range readers {
		names = append(names, reader.name)
	}
	return names
}

// Read takes a text whose lines end in "\n". The error is ErrUnknown or a *Problem.
func Read(text string, options Options) (*Log, error) {
	files := findFiles(text)
	for _, reader := range readers {
		r := &run{Log: &Log{Format: reader.name, text: text, files: files}}
		if options.Pattern != "" {
			r.Format, reader.read = "pattern", readByPattern
		} else if options.Format != "" && options.Format != reader.name {
			continue
		}
		err := reader.read(r, options)
		if errors.Is(err, ErrUnknown) {
			continue
		}
		if err == nil && options.Execution >= max(1, len(r.Executions)) {
			err = noSuchExecution(max(1, len(r.Executions)))
		}
		if err == nil {
			err = r.build()
		}
		return r.Log, err
	}
	return nil, ErrUnknown
}

func noSuchExecution(count int) error {
	return &Problem{Cause: "there is no such execution; this holds " + strconv.Itoa(count)}
}

// Source returns the line of an event, and what the log says there.
func (l *Log) Source(at engine.Ref) (line int, text string) {
	e := l.lanes[at.Process][at.Index]
	return int(e.line), strings.TrimSpace(l.text[e.start:e.end])
}

// Locate returns the file and the line in it, if the text was joined from several files.
func (l *Log) Locate(line int) (string, int) {
	if at := sort.Search(len(l.files), func(i int) bool { return l.files[i].marker >= line }); at > 0 {
		return l.files[at-1].name, line - l.files[at-1].marker
	}
	return "", line
}

// Place returns a line in words.
func (l *Log) Place(line int) string {
	name, line := l.Locate(line)
	return strings.TrimSuffix("line "+strconv.Itoa(line)+" of "+name, " of ")
}

// Marker is the line above each of several joined files, as head and tail print it.
func Marker(name string) string { return "==> " + strings.Join(strings.Fields(name), " ") + " <==" }

func isMarker(text string) bool {
	return len(text) > 8 && strings.HasPrefix(text, "==> ") && strings.HasSuffix(text, " <==")
}

func findFiles(text string) (files []file) {
	if !strings.HasPrefix(text, "==> ") {
		return nil
	}
	for l := range (section{text: text, line: 1, end: len(text)}).allLines() {
		if isMarker(l.text) {
			files = append(files, file{l.text[4 : len(l.text)-4], l.number})
		}
	}
	return files
}

// section is some whole lines of a text.
type section struct {
	text             string
	start, end, line int
	title            string
}

type line struct {
	text          string
	number, start int
}

func (l line) event() event {
	return event{line: int32(l.number), start: int32(l.start), end: int32(l.start + len(l.text))}
}

func (s section) allLines() iter.Seq[line] {
	return func(yield func(line) bool) {
		for start, number := s.start, s.line; start < s.end; number++ {
			text, _, _ := strings.Cut(s.text[start:s.end], "\n")
			if !yield(line{text, number, start}) {
				return
			}
			start += len(text) + 1
		}
	}
}

// lines leaves out blank lines and markers.
func (s section) lines() iter.Seq[line] {
	return func(yield func(line) bool) {
		for l := range s.allLines() {
			if strings.TrimSpace(l.text) != "" && !isMarker(l.text) && !yield(l) {
				return
			}
		}
	}
}

func (l *Log) whole() section { return section{text: l.text, line: 1, end: len(l.text)} }

// sniffed is how many lines are looked at for a sign of a format.
const sniffed = 2000

func (s section) firstLines() (lines []line) {
	for l := range s.lines() {
		if lines = append(lines, l); len(lines) == sniffed {
			break
		}
	}
	return slices.Clip(lines)
}

// IsSurelyLog reports whether a text begins with lines that no scenario has. It spares a long log a pass.
func IsSurelyLog(text string) bool {
	first, _, _ := strings.Cut(text, "\n")
	own, _ := ownCount(splitClockLine(first))
	return isMarker(first) || strings.HasPrefix(first, "(?<") || own > 0 && strings.Index(first, " {") == strings.IndexAny(first, " :#")
}
