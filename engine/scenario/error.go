package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Error is a mistake in an input.
type Error struct {
	File         string
	Line, Column int // from 1, in characters; 0 if the mistake is about the input as a whole
	Cause        string
	// UnknownFormat says that the input is in none of the [Formats], so that a pattern might read it.
	UnknownFormat bool

	before, after string // the line, split at the column
}

// Error returns "file:line:column: cause".
func (e *Error) Error() string {
	file := cmp.Or(e.File, "scenario")
	if e.Line == 0 {
		return file + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d:%d: %s", file, e.Line, e.Column, e.Cause)
}

// Excerpt returns the line of the mistake and, under it, a line with a caret.
// It is empty if there is nothing to show.
func (e *Error) Excerpt() string {
	if e.before+e.after == "" {
		return ""
	}
	return e.before + e.after + "\n" + strings.Repeat(" ", utf8.RuneCountInString(e.before)) + "^"
}

func locate(file, text string, problems []syntax.Problem) error {
	slices.SortStableFunc(problems, func(a, b syntax.Problem) int { return a.Offset - b.Offset })
	var located []error
	for _, problem := range problems {
		head := text[:problem.Offset]
		before := head[strings.LastIndexByte(head, '\n')+1:]
		after, _, _ := strings.Cut(text[problem.Offset:], "\n")
		located = append(located, &Error{
			File: file, Line: 1 + strings.Count(head, "\n"), Column: 1 + utf8.RuneCountInString(before), Cause: problem.Cause,
			before: printable(lastCharacters(before)), after: printable(syntax.Shorten(after)),
		})
	}
	return errors.Join(located...)
}

func lastCharacters(text string) string {
	start := len(text)
	for range 36 {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	if start > 0 {
		return "…" + text[start:]
	}
	return text
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
