package formats

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
)

// Any log, through a regular expression with named groups.

func compile(expression, what string) (*regexp.Regexp, error) {
	compiled, err := regexp.Compile("(?m)" + expression)
	if err != nil {
		return nil, &Problem{Cause: "the " + what + " is not a regular expression: " + strings.NewReplacer("error parsing regexp: ", "", "(?m)", "").Replace(err.Error())}
	}
	return compiled, nil
}

func delimiterOf(expression string) (func(string) (string, bool), error) {
	if expression == "" || expression == `^=== (?<trace>.*) ===$` {
		return isUsualDelimiter, nil
	}
	compiled, err := compile(expression, "delimiter")
	return func(text string) (string, bool) {
		found := compiled.FindStringSubmatch(text)
		if at := compiled.SubexpIndex("trace"); found != nil && at > 0 {
			return found[at], true
		}
		return "", found != nil
	}, err
}

// readByPattern takes no pattern to mean either of the two usual ones.
func readByPattern(r *run, options Options) error {
	_, expression, body := r.header()
	delimiter, err := delimiterOf(expression)
	if err != nil {
		return err
	}
	order, isUsual := usualPatterns[options.Pattern]
	var m *matcher
	hasRecord := func(s section) bool { return strings.Contains(s.text[s.start:s.end], "}") }
	if !isUsual && options.Pattern != "" {
		if m, err = newMatcher(r, options.Pattern); err != nil {
			return err
		}
		hasRecord = func(s section) bool { return m.pattern.MatchString(s.text[s.start:s.end]) }
	}
	all := [][]section{{body}}
	if m != nil || expression != "" || r.files != nil || strings.Contains(r.text, "===") {
		all = r.executions(body, delimiter, hasRecord)
	}
	switch {
	case all == nil:
		return &Problem{Cause: "the pattern matches nothing in this log"}
	case options.Execution >= len(all):
		return noSuchExecution(len(all))
	}
	for i := 0; i < len(all) && len(all) > 1; i++ {
		r.Executions = append(r.Executions, cmp.Or(all[i][0].title, "Execution "+strconv.Itoa(i+1)))
	}
	h := &hosts{run: r, numbers: map[string]int32{}}
	if m != nil {
		return m.readAll(all[options.Execution], h)
	}
	for _, s := range all[options.Execution] {
		if err := h.readClockLines(s, order); err != nil {
			return err
		}
	}
	return h.finish()
}

type matcher struct {
	*run
	pattern *regexp.Regexp
	steps   *steps
	hasJSON bool
	leads   map[string]bool // the first words of the matches

	text  string
	match []int
}

func newMatcher(r *run, expression string) (*matcher, error) {
	pattern, err := compile(expression, "pattern")
	if err != nil {
		return nil, err
	}
	has := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return pattern.SubexpIndex(name) > 0 })
	}
	if !has("host", "process") || !has("clock", "lamport", "vector", "kind") {
		return nil, &Problem{Cause: "the pattern needs a group (?<host>…), and one named clock, lamport, vector or kind. It may also have event, message, from, to, peer and carried"}
	}
	return &matcher{run: r, pattern: pattern, steps: newSteps(r), leads: map[string]bool{}}, nil
}

// span returns where the first of some groups that took part is, in the whole text.
func (m *matcher) span(names ...string) (start, end int) {
	for _, name := range names {
		if at := m.pattern.SubexpIndex(name); at > 0 && m.match[2*at] >= 0 {
			return m.match[2*at], m.match[2*at+1]
		}
	}
	return 0, 0
}

func (m *matcher) group(names ...string) string {
	start, end := m.span(names...)
	return strings.TrimSpace(m.text[start:end])
}

// readAll finds every record first, because one JSON clock makes it a log of those.
func (m *matcher) readAll(sections []section, h *hosts) error {
	matches, room := make([][][]int, len(sections)), engine.MaxEvents()
	for i, s := range sections {
		matches[i] = m.pattern.FindAllStringSubmatchIndex(s.text[s.start:s.end], room+1)
		if room -= len(matches[i]); room < 0 {
			return overLimit(0, "events", engine.MaxEvents())
		}
		for _, match := range matches[i] {
			for at := range match {
				if match[at] >= 0 {
					match[at] += s.start
				}
			}
			m.text, m.match = s.text, match
			m.hasJSON = m.hasJSON || isObject(m.group("clock", "vector"))
		}
	}
	for i, s := range sections {
		if err := m.read(s, matches[i], h); err != nil {
			return err
		}
	}
	if m.hasJSON {
		return h.finish()
	}
	return m.steps.finish()
}

func isObject(clock string) bool {
	return strings.HasPrefix(clock, "{") && strings.Contains(clock, ":")
}

func (m *matcher) read(s section, matches [][]int, h *hosts) error {
	m.text = s.text
	gap, gaps := s, []section{}
	for _, match := range matches {
		if m.match, gap.end = match, match[0]; strings.TrimSpace(s.text[gap.start:gap.end]) != "" {
			gaps = append(gaps, gap)
		}
		stamp, _ := m.span("clock", "lamport", "vector", "kind")
		l := line{s.text[match[0]:match[1]], gap.line + strings.Count(s.text[gap.start:max(stamp, match[0])], "\n"), match[0]}
		gap.start, gap.line = match[1], gap.line+strings.Count(s.text[gap.start:match[1]], "\n")
		if err := m.take(l, h); err != nil {
			return err
		}
	}
	gap.end = s.end
	for _, gap := range append(gaps, gap) {
		for l := range gap.lines() {
			whole := l.start == 0 || s.text[l.start-1] == '\n'
			if !isPattern(l.text) && (m.hasJSON && looksLikeClock(l.text) || !m.hasJSON && whole && m.leads[lead(l.text)] && strings.ContainsAny(l.text, "0123456789")) {
				m.unread(l, "the pattern does not match it")
			}
		}
	}
	return nil
}

// lead is the letters that a line starts with.
func lead(text string) string {
	text = strings.TrimSpace(text)
	return text[:max(0, strings.IndexFunc(text+" ", func(r rune) bool { return r < 'A' }))]
}

func (m *matcher) take(l line, h *hosts) error {
	host, clock := m.group("host", "process"), m.group("clock", "vector")
	e := l.event()
	if start, end := m.span("event"); end > 0 {
		e.start, e.end = int32(start), int32(end)
	}
	if m.hasJSON {
		own, isClock := ownCount(host, clock)
		if !isClock || !strings.HasPrefix(clock, "{") {
			m.unread(l, "its clock is not an object of names and counts")
			return nil
		}
		start, _ := m.span("clock", "vector")
		r := h.newRecord(l.number, host, start+strings.IndexByte(m.text[start:], '{'), len(clock), own)
		r.start, r.end = e.start, e.end
		return h.add(r)
	}
	m.leads[lead(m.text[strings.LastIndexByte(m.text[:l.start], '\n')+1:l.start+len(l.text)])] = true
	if host == "" {
		m.reportLine(check.NoHost, l.number, "This record has no host, so it is left out.")
		return nil
	}
	row := cells{
		process: host, kind: m.group("kind", "event"), message: m.group("message"), from: m.group("from"), to: m.group("to"), peer: m.group("peer"),
		lamport: m.group("lamport"), vector: m.group("vector"), clock: m.group("clock"), carried: m.group("carried"),
	}
	if m.pattern.SubexpIndex("kind") < 0 && kindOf(row.kind) == unknownKind {
		row.kind = ""
	}
	return m.steps.addRow(l, e, row)
}
