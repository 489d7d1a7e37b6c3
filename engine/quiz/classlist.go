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
	fullNames  = strings.Fields("name names student students studentname fullname displayname nombrecompleto")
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
		if first := strings.ToLower(cells[0]); strings.Join(cells, "") != "" && !strings.HasPrefix(first, "sep=") && !strings.HasPrefix(first, "#") && first != "points possible" {
			rows = append(rows, listRow{line, mapped(cells, func(cell string) string { return strings.Join(strings.Fields(cell), " ") })})
		}
	}
	name := func(row listRow) (string, error) { return unheadedName(row, separator) }
	const titleRows = 10
	for i, row := range rows[:min(titleRows, len(rows))] {
		if columns := nameColumns(row.cells); columns != nil {
			rows, name = rows[i+1:], func(student listRow) (string, error) { return headedName(student, row, columns) }
			break
		}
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

// nameColumns returns the columns that make up a name, if the cells are headings.
func nameColumns(cells []string) []int {
	find := func(headings []string) int {
		return slices.IndexFunc(cells, func(cell string) bool {
			return slices.Contains(headings, strings.Join(strings.FieldsFunc(strings.ToLower(cell), func(r rune) bool { return !unicode.IsLetter(r) }), "")) && !strings.ContainsAny(cell, "0123456789")
		})
	}
	full, first, last := find(fullNames), find(firstNames), find(lastNames)
	for _, columns := range [][]int{{first, last}, {first, full}, {full, last}, {full}, {first}, {last}, {find(idNames)}} {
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
		if column < len(row.cells) {
			name = strings.TrimSpace(name + " " + row.cells[column])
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
