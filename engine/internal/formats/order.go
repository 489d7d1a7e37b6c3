package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
)

// A log with vectors does not say whose each entry is.

// splitNumber returns "P" and 12 for "P12", and -1 if there is no number.
func splitNumber(name string) (string, int) {
	prefix := strings.TrimRight(name, "0123456789")
	if number, err := strconv.Atoi(name[len(prefix):]); err == nil {
		return prefix, number
	}
	return name, -1
}

// arrange puts the processes in the order of their vector entries, adds those that only the vectors tell of, and renumbers everything.
func (s *steps) arrange() {
	order := slices.Clone(s.spellings)
	prefix, _ := splitNumber(order[0])
	numbered := !slices.ContainsFunc(order, func(name string) bool { p, n := splitNumber(name); return p != prefix || n < 0 })
	width := s.usualWidth()
	if numbered || width > 0 {
		slices.SortFunc(order, func(a, b string) int {
			_, m := splitNumber(a)
			_, n := splitNumber(b)
			return cmp.Or(oneIf(numbered)*cmp.Compare(m, n), strings.Compare(a, b))
		})
	}
	if width >= len(order) && width <= engine.MaxProcesses {
		order = s.byEntries(order, width, numbered)
		nameSilent(order, numbered)
	}
	s.processes = order
	places := make([]int32, len(s.spellings))
	for p, name := range s.spellings {
		places[p] = int32(slices.Index(order, name))
	}
	for i := range s.list {
		s.list[i].process = places[s.list[i].process]
	}
	for i := range s.marks {
		s.marks[i].process = int(places[s.marks[i].process])
	}
	for _, ends := range [...][]end{s.sends, s.receives} {
		for i := range ends {
			if ends[i].peer != engine.None {
				ends[i].peer = places[ends[i].peer]
			}
		}
	}
}

func (s *steps) usualWidth() int {
	var counts [engine.MaxProcesses + 2]int
	for _, each := range s.list {
		counts[each.width] += oneIf(each.width > 0)
	}
	return slices.Index(counts[:], slices.Max(counts[:]))
}

// byEntries returns the process of each vector entry, or "". The surest sign is an entry that a process ticks by itself,
// then the number in its name, then an entry that counts its events. Where those settle nothing, the names keep their order.
func (s *steps) byEntries(names []string, width int, numbered bool) []string {
	order, receives := make([]string, width), s.receiving()
	lastOf := func(name string) int32 { return s.latest[slices.Index(s.spellings, name)] }
	conflict := false
	for _, name := range names {
		if p := s.tickedEntry(lastOf(name), width, receives); p != engine.None {
			order[p], conflict = name, conflict || order[p] != ""
		}
	}
	if conflict {
		clear(order)
	}
	if numbered {
		if series := bySeries(names, order); series != nil {
			return series
		}
	}
	for progress := !conflict; progress; {
		progress = false
		for _, name := range names {
			if slices.Contains(order, name) {
				continue
			}
			if free := slices.DeleteFunc(s.countingEntries(lastOf(name), width), func(p int) bool { return order[p] != "" }); len(free) == 1 {
				order[free[0]], progress = name, true
			}
		}
	}
	for _, name := range names {
		if !slices.Contains(order, name) {
			order[slices.Index(order, "")] = name
		}
	}
	return order
}

// looked is how many of a lane's last events are asked for its entry.
const looked = 20

// tickedEntry returns the entry that most often changes alone at a lane's events that receive nothing, or engine.None.
func (s *steps) tickedEntry(last int32, width int, receives []bool) int {
	votes, zeros := make([]int, width), make([]int32, width)
	for i, n := last, 0; i != engine.None && n < looked; i = s.list[i].previous {
		before, after := s.vectorOf(s.list[i].previous), s.vectorOf(i)
		if s.list[i].previous == engine.None {
			before = zeros
		}
		if receives[i] || len(before) != width || len(after) != width {
			continue
		}
		p := 0
		for p < width && before[p] == after[p] {
			p++
		}
		if p < width && slices.Equal(before[p+1:], after[p+1:]) {
			votes[p]++
			n++
		}
	}
	if most := slices.Max(votes); most > 0 {
		return slices.Index(votes, most)
	}
	return engine.None
}

// bySeries places sorted names by their numbers, or returns nil if that cannot agree with the entries that are settled.
func bySeries(names, settled []string) []string {
	_, lowest := splitNumber(names[0])
	for _, first := range [...]int{1, 0, lowest} {
		order, placed := make([]string, len(settled)), 0
		for _, name := range names {
			_, number := splitNumber(name)
			if p := number - first; p >= 0 && p < len(order) && order[p] == "" && (settled[p] == name || !slices.Contains(settled, name)) {
				order[p] = name
				placed++
			}
		}
		if placed == len(names) {
			return order
		}
	}
	return nil
}

// countingEntries returns the entries that count the events of the lane that ends at a step, throughout.
func (s *steps) countingEntries(last int32, width int) (entries []int) {
	for p := 0; p < width && last != engine.None; p++ {
		counts := true
		for i, n := last, 0; i != engine.None && counts && n < looked; i, n = s.list[i].previous, n+1 {
			counts = int(s.list[i].width) == width && s.vectorOf(i)[p] == s.list[i].index+1
		}
		if counts {
			entries = append(entries, p)
		}
	}
	return entries
}

// nameSilent names the processes that have an entry but no event, in the series of the others if they have one.
func nameSilent(order []string, numbered bool) {
	named := slices.IndexFunc(order, func(name string) bool { return name != "" })
	prefix, number := splitNumber(order[named])
	for p := range order {
		name := "entry " + strconv.Itoa(p+1)
		if n := number + p - named; numbered && n >= 0 {
			name = prefix + strconv.Itoa(n)
		}
		for ; order[p] == ""; name += "'" {
			if !slices.Contains(order, name) {
				order[p] = name
			}
		}
	}
}
