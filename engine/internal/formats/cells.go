package formats

import (
	"iter"
	"strings"
)

// CSV as spreadsheets and people write it. encoding/csv either refuses a space after a closing quote, or takes the rest of the file into that cell.

const mostColumns = 16_384 // as in a spreadsheet

// rows yields each row's line and its cells, which are valid until the next.
func (s section) rows(separator byte) iter.Seq2[line, []string] {
	return func(yield func(line, []string) bool) {
		var cells []string
		for start, number := s.start, s.line; start < s.end; {
			text, length := s.text[start:s.end], 0
			for cells = cells[:0]; length == 0 || length <= len(text) && text[length-1] == separator; {
				cell, used := readCell(text[length:], separator)
				if length += used + 1; len(cells) < mostColumns {
					cells = append(cells, cell)
				}
			}
			if !yield(line{text[:length-1], number, start}, cells) {
				return
			}
			start, number = start+length, number+1+strings.Count(text[:length-1], "\n")
		}
	}
}

// readCell returns a cell, and its length up to the separator or the end of the line.
func readCell(text string, separator byte) (cell string, used int) {
	endsAt := func(at int) bool { return at == len(text) || text[at] == separator || text[at] == '\n' }
	skipSpaces := func(at int) int {
		for !endsAt(at) && (text[at] == ' ' || text[at] == '\t') {
			at++
		}
		return at
	}
	if open := skipSpaces(0); !endsAt(open) && text[open] == '"' {
		for at := open + 1; ; at++ {
			length := strings.IndexByte(text[at:], '"')
			if at += length + 1; length < 0 {
				break
			} else if at < len(text) && text[at] == '"' {
				continue
			} else if endsAt(skipSpaces(at)) {
				return cleanCell(strings.ReplaceAll(text[open+1:at-1], `""`, `"`)), skipSpaces(at)
			}
			break
		}
	}
	for !endsAt(used) {
		used++
	}
	return cleanCell(text[:used]), used
}

// Rows returns the cells of a table, and the line that each row starts on.
func Rows(text string, separator byte) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		for l, cells := range (section{text: text, line: 1, end: len(text)}).rows(separator) {
			if !yield(l.number, cells) {
				return
			}
		}
	}
}

const formulaSigns = "=+-@\t\r'"

// cleanCell drops the spaces around a cell, and what keeps a spreadsheet from taking it for a formula or a number.
func cleanCell(cell string) string {
	cell = strings.TrimSpace(cell)
	if inner, ok := strings.CutPrefix(cell, `="`); ok {
		return strings.TrimSuffix(inner, `"`)
	}
	if len(cell) > 1 && cell[0] == '\'' && (strings.IndexByte(formulaSigns+"([", cell[1]) >= 0 || isDigit(cell[1])) {
		return cell[1:]
	}
	return cell
}

// TextCell keeps a spreadsheet from running a user's text as a formula.
func TextCell(text string) string {
	if text != "" && strings.IndexByte(formulaSigns, text[0]) >= 0 {
		return "'" + text
	}
	return text
}
