package formats

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
)

// An event matrix has a row for each process. sN is a send that pairs with every rN, any other letter is internal, and NULL pads.

func cellKind(cell string) (kind meaning, id string) {
	prefix, number := splitNumber(strings.ToLower(cell))
	switch {
	case prefix == "s" && number >= 0:
		return sendKind, strconv.Itoa(number)
	case prefix == "r" && number >= 0:
		return receiveKind, strconv.Itoa(number)
	case isBlank(cell) || prefix == "nil" || cell == "0":
		return emptyKind, ""
	case len(prefix) == 1 && isLetter(prefix[0]):
		return internalKind, ""
	}
	return unknownKind, ""
}

func countKnown(cells []string) (count int) {
	for _, cell := range cells {
		kind, _ := cellKind(cell)
		count += oneIf(kind != unknownKind)
	}
	return count
}

// eventRows returns the rows of the matrix and the lines after it. There are no rows unless one has a send, a receive or NULL.
func eventRows(whole section) (rows, after []gridRow) {
	chatter, cells, marked := 0, 0, false
	for l := range whole.lines() {
		row := splitRow(l)
		if len(row.cells) > 1 && row.label == "" && namedProcess(row.cells[0]) >= 0 {
			row.label, row.cells = row.cells[0], row.cells[1:]
		}
		_, isNumbers := integers(row.cells)
		switch {
		case len(row.cells) > 0 && !isNumbers && after == nil && !slices.ContainsFunc(row.cells, func(cell string) bool { kind, _ := cellKind(cell); return kind == unknownKind }):
			rows = append(rows, row)
			marked = marked || slices.ContainsFunc(row.cells, func(cell string) bool { _, id := cellKind(cell); return id != "" || strings.EqualFold(cell, "null") })
		case rows != nil && (isNumbers || after != nil):
			after = append(after, row)
		case len(row.cells) > 1 && (rows != nil || len(row.cells) < 2*countKnown(row.cells)) && slices.ContainsFunc(row.cells, func(cell string) bool { _, id := cellKind(cell); return id != "" }):
			rows = append(rows, row) // with a cell that will be refused
		default:
			chatter++
		}
		if cells += len(row.cells); chatter > 40 || cells > 2*engine.MaxEvents() || len(rows)+len(after) > 4*engine.MaxProcesses {
			break
		}
	}
	if !marked {
		return nil, nil
	}
	return rows, after
}

// IsEventMatrix reports whether a text has rows in which some sN has its rN.
func IsEventMatrix(text string) bool {
	rows, _ := eventRows(section{text: text, line: 1, end: len(text)})
	kinds := map[string]meaning{}
	for _, row := range rows {
		for _, cell := range row.cells {
			if kind, id := cellKind(cell); id != "" && kinds[id] != 0 && kinds[id] != kind {
				return true
			} else if id != "" {
				kinds[id] = kind
			}
		}
	}
	return false
}

func readEventMatrix(r *run, _ Options) error {
	rows, after := eventRows(r.whole())
	if rows == nil {
		return ErrUnknown
	}
	r.isInput = true
	s, sent := newSteps(r), map[string]bool{}
	for i, row := range rows {
		name := strconv.Itoa(i + 1)
		if label := namedProcess(row.label); label >= 0 {
			name = strconv.Itoa(label)
		}
		s.process(name)
		for _, cell := range row.cells {
			kind, id := cellKind(cell)
			switch {
			case kind == emptyKind:
				continue
			case kind == unknownKind:
				return &Problem{row.number, strconv.Quote(cell) + " is not sN, rN, one letter or NULL"}
			case kind == sendKind && sent[id]:
				return &Problem{row.number, "there is already a send " + cell + ", so a receive could pair with either"}
			}
			sent[id] = sent[id] || kind == sendKind
			words := map[meaning]string{sendKind: "send", receiveKind: "receive"}
			if err := s.addRow(row.line, row.event(), cells{process: name, kind: words[kind], message: id, name: cell}); err != nil {
				return err
			}
		}
	}
	if err := s.finish(); err != nil {
		return err
	}
	r.claimAnswers(after)
	return nil
}
