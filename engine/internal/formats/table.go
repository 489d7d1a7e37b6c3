package formats

import (
	"slices"
	"strings"
	"unicode"
)

// A table with a row for each event, as a spreadsheet saves it.

// columnNames lists the headings that each cell may have, in lower case and with letters only.
var columnNames = map[string]func(*cells) *string{
	"process processid processname proc pid node host":  func(c *cells) *string { return &c.process },
	"kind type eventtype eventkind action operation op": func(c *cells) *string { return &c.kind },
	"message msg messageid msgid messagename":           func(c *cells) *string { return &c.message },
	"from sender source":                                func(c *cells) *string { return &c.from },
	"to receiver target destination dest":               func(c *cells) *string { return &c.to },
	"peer partner other":                                func(c *cells) *string { return &c.peer },
	"lamport lamportclock lamporttime lamportstamp lamporttimestamp logicalclock logicaltime lc": func(c *cells) *string { return &c.lamport },
	"vector vectorclock vectortime vectorstamp vectortimestamp vc":                               func(c *cells) *string { return &c.vector },
	"clock timestamp stamp time":                        func(c *cells) *string { return &c.clock },
	"carried messagestamp messagetime messagetimestamp": func(c *cells) *string { return &c.carried },
	"event name eventname label":                        func(c *cells) *string { return &c.name },
}

type column func(*cells) *string

func columnOf(heading string) column {
	heading, _, _ = strings.Cut(heading, "(")
	heading = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
	for names, cell := range columnNames {
		if heading != "" && strings.Contains(" "+names+" ", " "+heading+" ") {
			return cell
		}
	}
	for _, clock := range []string{"vector", "lamport"} {
		if strings.HasPrefix(heading, clock) && len(heading) < 24 || strings.HasSuffix(heading, clock) {
			return columnOf(clock)
		}
	}
	return nil
}

// readHeadings returns the columns of a line that is a table's header, and any heading that stands twice.
func readHeadings(text string, separator byte) (columns []column, twice string) {
	var headings []string
	for _, cells := range Rows(text, separator) {
		headings = slices.Clone(cells)
	}
	var found cells
	for _, heading := range headings {
		c := columnOf(heading)
		if columns = append(columns, c); c != nil && *c(&found) != "" {
			twice = heading
		} else if c != nil {
			*c(&found) = heading
		}
	}
	if found.process == "" || found.kind == "" && (found.name == "" || found.lamport+found.vector+found.clock+found.message == "") {
		return nil, ""
	}
	for i, c := range columns {
		switch {
		case c == nil:
		case found.kind == "" && c(&found) == &found.name: // "Event" says what kind it is
			columns[i] = columnOf("kind")
		case found.lamport+found.vector != "" && c(&found) == &found.clock && !strings.EqualFold(found.clock, "clock"): // "Time" is then the time of day
			columns[i] = nil
		}
	}
	return columns, twice
}

func readTable(r *run, _ Options) error {
	const titleRows = 50
	lines := r.whole().firstLines()
	for _, l := range lines[:min(titleRows, len(lines))] {
		for _, separator := range []byte(",;\t|") {
			columns, twice := readHeadings(l.text, separator)
			if twice != "" {
				return &Problem{l.number, "two columns mean the same as \"" + strings.TrimSpace(twice) + "\"; remove or rename one"}
			} else if columns != nil {
				return readRows(r, l, separator, columns)
			}
		}
	}
	return ErrUnknown
}

func readRows(r *run, header line, separator byte, columns []column) error {
	s, body, process := newSteps(r), r.whole(), ""
	body.start, body.line = min(body.end, header.start+len(header.text)+1), header.number+1
	s.reserve()
	var row cells
	for l, fields := range body.rows(separator) {
		row = cells{}
		for i, field := range rejoinVectors(fields) {
			if i < len(columns) && columns[i] != nil {
				*columns[i](&row) = field
			}
		}
		if isBlank(row.message) {
			row.message = ""
		}
		filled := slices.ContainsFunc([]string{row.kind, row.message, row.lamport, row.vector, row.clock}, func(cell string) bool { return strings.Trim(cell, "-: ") != "" })
		switch {
		case l.text == header.text || isMarker(l.text) || !filled: // a title, a rule or an empty row
		case row.process == "" && (process == "" || kindOf(row.kind) == unknownKind):
			r.unread(l, "it names no process")
		case row.kind == "" && row.message == "" && strings.HasPrefix(strings.ToLower(row.process), "total"):
		default:
			if row.process != "" { // a merged cell names it only once
				process = row.process
			}
			row.process = process
			if err := s.addRow(l, l.event(), row); err != nil {
				return err
			}
		}
	}
	return s.finish()
}

// rejoinVectors mends (1,0,2) where it was written without quotes between commas.
func rejoinVectors(fields []string) []string {
	for i := 0; i < len(fields); i++ {
		opening := strings.TrimSpace(fields[i])
		if len(opening) < 2 || strings.IndexByte("([<", opening[0]) < 0 || strings.Trim(opening[1:], "0123456789 ") != "" {
			continue
		}
		for end := i + 1; end < len(fields); end++ {
			if strings.ContainsAny(fields[end], ")]>") {
				fields[i] = strings.Join(fields[i:end+1], ",")
				fields = append(fields[:i+1], fields[end+1:]...)
				break
			}
		}
	}
	return fields
}
