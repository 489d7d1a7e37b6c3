package quiz

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/clocklanes/clocklanes/engine/internal/decode"
	"github.com/clocklanes/clocklanes/engine/internal/formats"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// The headings of a class list's columns, in lower case and with letters only.
var (
	fullNames  = strings.Fields("fullname displayname studentname nombrecompleto name names student students")
	firstNames = strings.Fields("first firstname givenname forename vorname prénom nombre")
	lastNames  = strings.Fields("last lastname surname familyname nachname nom apellido apellidos")
	idNames    = strings.Fields("id studentid idnumber email emailaddress username login")
)

type listRow struct {
	line  int
	cells []string
}

// ReadClassList returns the names in a list with one on each line, or in a table as a spreadsheet or a course platform saves it.
func ReadClassList(data []byte) ([]string, error) {
	text, err := decode.Text(string(data))
	if err != nil {
		return nil, err
	}
	separator := byte(',')
	for _, other := range []byte(";\t") {
		if strings.Count(text, string(other)) > strings.Count(text, "\n")/2 {
			separator = other
		}
	}
	var rows []listRow
	for line, cells := range formats.Rows(text, separator) {
		if first := strings.ToLower(cells[0]); strings.Trim(strings.Join(cells, ""), "`-") != "" && !strings.HasPrefix(first, "sep=") && (!strings.HasPrefix(first, "#") || nameColumns(cells) != nil) && first != "points possible" && first != "total" {
			rows = append(rows, listRow{line, mapped(cells, func(cell string) string { return strings.Join(strings.Fields(cell), " ") })})
		}
	}
	name := func(row listRow) (string, error) { return unheadedName(row, separator) }
	const titleRows = 10
	for i, row := range rows[:min(titleRows, len(rows))] {
		columns := nameColumns(row.cells)
		if columns == nil || i > 0 && !isHeaderUnderTitles(row, columns) {
			continue
		}
		name = func(student listRow) (string, error) { return headedName(student, row, columns) }
		for rows = rows[i+1:]; len(rows) > 1 && len(row.cells) > 1 && strings.Join(rows[0].cells[:min(len(rows[0].cells), slices.Max(columns)+1)], "") == ""; {
			rows = rows[1:] // a gradebook's further headings
		}
		break
	}
	var names []string
	for _, row := range rows {
		next, err := name(row)
		if err != nil {
			return nil, fmt.Errorf("line %d %w", row.line, err)
		}
		names = append(names, next)
	}
	if names == nil {
		return nil, errors.New("there are no names in it")
	}
	return names, nil
}

func lettersOf(cell string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(cell), func(r rune) bool { return !unicode.IsLetter(r) }), "")
}

// isHeaderUnderTitles asks more of a row that is not the first, as the rows above it are dropped: "Student, Test" is a name.
func isHeaderUnderTitles(row listRow, columns []int) bool {
	known := slices.DeleteFunc(slices.Clone(row.cells), func(cell string) bool { return nameColumns([]string{cell}) == nil })
	return len(columns) > 1 || len(known) > 1 || len(row.cells) != 2
}

// nameColumns returns the columns that make up a name, if the cells are headings.
func nameColumns(cells []string) []int {
	find := func(headings []string) int {
		for _, heading := range headings {
			if at := slices.IndexFunc(cells, func(cell string) bool { return lettersOf(cell) == heading && !strings.ContainsAny(cell, "0123456789") }); at >= 0 {
				return at
			}
		}
		return -1
	}
	whole, some, first, last := find(fullNames[:4]), find(fullNames), find(firstNames), find(lastNames)
	for _, columns := range [][]int{{first, last}, {whole}, {first, some}, {some, last}, {some}, {first}, {last}, {find(idNames)}} {
		if slices.Min(columns) >= 0 {
			return columns
		}
	}
	return nil
}

func headedName(row, header listRow, columns []int) (string, error) {
	if len(header.cells) == 1 { // so a comma is part of the name
		return strings.Join(slices.DeleteFunc(row.cells, func(cell string) bool { return cell == "" }), ", "), nil
	}
	name := ""
	for _, column := range columns {
		switch cell := append(row.cells, make([]string, column+1)...)[column]; {
		case strings.HasPrefix(cell, name+" "): // the column of names has them whole
			name = cell
		case !strings.HasSuffix(name, " "+cell):
			name = strings.TrimSpace(name + " " + cell)
		}
	}
	if name == "" {
		return "", fmt.Errorf("has nothing under %q", header.cells[columns[0]])
	}
	return name, nil
}

// unheadedName leaves out numbers and addresses, unless there is nothing else.
func unheadedName(row listRow, separator byte) (string, error) {
	cells := slices.DeleteFunc(row.cells, func(cell string) bool { return cell == "" })
	words := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return strings.ContainsAny(cell, "@0123456789") })
	switch {
	case len(words) == 0:
		return cells[0], nil
	case len(words) > 2:
		return "", fmt.Errorf("has several cells that could be the name, such as %q and %q; add a first row that heads one column \"Name\"", syntax.Shorten(words[0]), syntax.Shorten(words[2]))
	case separator == ',':
		return strings.Join(words, ", "), nil
	}
	return strings.Join(words, " "), nil
}
