package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/clocklanes/clocklanes/engine"
)

// A dependency matrix has a row for each event of P1 and a column for each of P2. 1 is a message from the row to the column, and -1 the reverse.

// gridRow is a line as cells, after any label or prompt.
type gridRow struct {
	line
	label string
	cells []string
}

func splitRow(l line) gridRow {
	if len(l.text) > 10*engine.MaxEvents() { // no row is as long as that
		return gridRow{line: l}
	}
	text := plainPunctuation.Replace(strings.ReplaceAll(l.text, "–", "-"))
	text, _, _ = strings.Cut(text, "#")
	colon := strings.LastIndexByte(text, ':')
	return gridRow{l, strings.TrimSpace(text[:max(0, colon)]), strings.FieldsFunc(text[colon+1:], func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(`,;|"[]{}`, r)
	})}
}

func integers(cells []string) (values []int64, ok bool) {
	for _, cell := range cells {
		value, ok := wholeNumber(cell)
		if !ok {
			return nil, false
		}
		values = append(values, value)
	}
	return values, len(values) > 0
}

// isEventLabel takes "e12".
func isEventLabel(cell string) bool {
	prefix, number := splitNumber(cell)
	return number >= 0 && len(prefix) == 1 && isLetter(prefix[0])
}

// namedProcess returns the number of the process that a heading or a label names, or engine.None.
func namedProcess(text string) int {
	tokens := tokenize(text, nil)
	for i := range tokens {
		if name, _ := mention(tokens[i:]); name != "" {
			if number, err := strconv.Atoi(name); err == nil {
				return number
			}
		}
	}
	return engine.None
}

// tellsOfAMessage marks a prose log, whose short lines may look like rows.
func tellsOfAMessage(text string) bool {
	var s sentence
	s.read(tokenize(text, nil))
	return s.isRecord() && s.kind <= internalKind && namedProcess(text) >= 0
}

func isDamagedRow(row gridRow) bool {
	numbers := 0
	for _, cell := range row.cells {
		_, ok := wholeNumber(cell)
		numbers += oneIf(ok)
	}
	if isEventLabel(row.label) {
		return true
	}
	return row.label == "" && numbers > 0 && 2*numbers >= len(row.cells)
}

type matrix struct {
	counts  []int64
	headers []string
	rows    []gridRow
	values  [][]int64
	answers []gridRow
	damaged *Problem
}

// collect reports whether the text could be a matrix, with prompts before it and a program's answers after it.
func (m *matrix) collect(r *run) bool {
	chatter, cells := 0, 0
	for l := range r.whole().lines() {
		row := splitRow(l)
		if len(row.cells) > 1 && isEventLabel(row.cells[0]) && !isEventLabel(row.cells[1]) {
			row.label, row.cells = row.cells[0], row.cells[1:]
		}
		values, isNumbers := integers(row.cells)
		switch {
		case !isNumbers && tellsOfAMessage(l.text) || row.label != "" && tellsOfAMessage(row.label):
			return false
		case m.answers != nil || m.rows != nil && namedProcess(l.text) >= 0:
			m.answers = append(m.answers, row)
		case isNumbers && m.rows == nil && m.headers == nil && len(m.counts)+len(values) <= 2 && slices.Min(values) > 0 && (slices.Max(values) > 1 || len(values) == 1):
			m.counts = append(m.counts, values...)
		case isNumbers && (row.label == "" || isEventLabel(row.label) || strings.Contains(strings.ToLower(row.label), "matrix")):
			m.rows, m.values = append(m.rows, gridRow{line: l, label: row.label}), append(m.values, values)
		case isDamagedRow(row):
			m.damaged = cmp.Or(m.damaged, &Problem{l.number, "this looks like a row of a dependency matrix, but holds something other than 1, -1 and 0"})
		case m.rows == nil && len(row.cells) > 0 && !slices.ContainsFunc(row.cells, func(cell string) bool { return !isEventLabel(cell) }):
			m.headers = row.cells
		default:
			chatter++
		}
		if cells += len(row.cells); chatter+len(m.answers) > 40 {
			return false
		} else if cells > 2*engine.MaxEvents() {
			m.damaged = &Problem{l.number, (&engine.LimitError{What: "cells in a matrix", Limit: 2 * engine.MaxEvents()}).Error()}
			break
		}
	}
	ternary := 0
	for _, values := range m.values {
		ternary += oneIf(slices.Min(values) >= -1 && slices.Max(values) <= 1)
	}
	return 2*ternary >= len(m.rows) && m.rows != nil
}

// shape settles the counts, which may be left out, or be followed by all of the values on one line.
func (m *matrix) shape() error {
	if m.counts == nil && len(m.rows) == 2 && slices.Equal(m.values[0], []int64{1, 1}) && len(m.values[1]) == 1 {
		m.rows, m.values = m.rows[1:], m.values[1:]
	}
	if len(m.counts) == 1 {
		return &Problem{m.rows[0].number, "a dependency matrix starts with two event counts, or with none"}
	} else if m.counts == nil {
		m.counts = []int64{int64(len(m.rows)), int64(cmp.Or(len(m.headers), len(m.values[0])))}
	}
	if m.counts[0] > int64(engine.MaxEvents())-m.counts[1] {
		return overLimit(0, "events", engine.MaxEvents())
	}
	if flat := slices.Concat(m.values...); int64(len(flat)) == m.counts[0]*m.counts[1] && (len(m.rows) == 1 || len(m.rows) == len(flat)) && len(m.rows) != int(m.counts[0]) {
		m.values, m.rows = slices.Collect(slices.Chunk(flat, int(m.counts[1]))), slices.Repeat([]gridRow{{line: m.rows[0].line}}, int(m.counts[0]))
	}
	for i, values := range m.values[:min(len(m.values), int(m.counts[0]))] {
		if int64(len(values)) != m.counts[1] {
			return &Problem{m.rows[i].number, fmt.Sprintf("this row has %d values, but P2 has %d events", len(values), m.counts[1])}
		} else if slices.Min(values) < -1 || slices.Max(values) > 1 {
			return &Problem{m.rows[i].number, "a dependency matrix holds only 1, -1 and 0"}
		}
	}
	if extra := len(m.rows) - int(m.counts[0]); extra == 2 && m.answers == nil && slices.Max(slices.Concat(m.values[m.counts[0]:]...)) > 1 {
		m.rows, m.answers = m.rows[:m.counts[0]], m.rows[m.counts[0]:]
	} else if extra != 0 {
		return &Problem{m.rows[len(m.rows)-1].number, fmt.Sprintf("the matrix has %d rows, but P1 has %d events", len(m.rows), m.counts[0])}
	}
	return nil
}

func readMatrix(r *run, _ Options) error {
	var m matrix
	if !m.collect(r) {
		return ErrUnknown
	}
	if m.damaged != nil {
		return m.damaged
	} else if err := m.shape(); err != nil {
		return err
	}
	r.isInput, r.processes, r.lanes = true, []string{"P1", "P2"}, [][]event{nil, slices.Repeat([]event{{line: int32(m.rows[0].number)}}, int(m.counts[1]))}
	for column, name := range m.headers[:min(len(m.headers), len(r.lanes[1]))] {
		set(&r.names, engine.Ref{Process: 1, Index: column}, name)
	}
	for i, row := range m.rows {
		mine := engine.Ref{Index: i}
		if r.lanes[0] = append(r.lanes[0], row.event()); isEventLabel(row.label) {
			set(&r.names, mine, row.label)
		}
		for column, value := range m.values[i] {
			if theirs := (engine.Ref{Process: 1, Index: column}); value == 1 {
				r.connect(mine, theirs)
			} else if value == -1 {
				r.connect(theirs, mine)
			}
		}
	}
	r.claimAnswers(m.answers)
	return nil
}

// claimAnswers takes the lines of stamps that a program printed after its input, one for each process, by its label or in turn.
func (r *run) claimAnswers(rows []gridRow) {
	p, first := 0, 1
	if slices.ContainsFunc(rows, func(row gridRow) bool { return namedProcess(row.text) == 0 }) {
		first = 0
	}
	for _, row := range rows {
		if number := namedProcess(row.text); number >= 0 {
			p = number - first
		}
		if len(row.cells) > 1 && namedProcess(row.cells[0]) >= 0 {
			row.cells = row.cells[1:]
		}
		values, ok := integers(row.cells)
		if !ok {
			continue
		}
		for p < len(r.lanes) && len(values) > len(r.lanes[p]) && values[len(values)-1] == 0 { // NULL prints as 0
			values = values[:len(values)-1]
		}
		if p >= len(r.lanes) || len(values) != len(r.lanes[p]) {
			r.unread(row.line, "it does not have one stamp for each event of a process")
			values = nil
		}
		for index, value := range values {
			r.Claims.AddLamport(engine.Ref{Process: p, Index: index}, value, row.number)
		}
		p++
	}
}
