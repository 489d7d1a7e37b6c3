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
		order = s.byEntries(order, width)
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

// byEntries returns the process of each vector entry, or "". A process's own entry is the one that counts its events.
// Where that settles nothing, the names keep their order.
func (s *steps) byEntries(names []string, width int) []string {
	order, conflict := make([]string, width), false
	for progress := true; progress && !conflict; {
		progress = false
		for _, name := range names {
			owns := s.countingEntries(s.latest[slices.Index(s.spellings, name)], width)
			free := slices.DeleteFunc(slices.Clone(owns), func(p int) bool { return order[p] != "" })
			if slices.Contains(order, name) {
				continue
			} else if len(free) == 1 {
				order[free[0]], progress = name, true
			}
			conflict = conflict || len(owns) > 0 && len(free) == 0
		}
	}
	if conflict {
		clear(order)
	}
	for _, name := range names {
		if !slices.Contains(order, name) {
			order[slices.Index(order, "")] = name
		}
	}
	return order
}

// countingEntries returns the entries that count the events of the lane that ends at a step, throughout.
func (s *steps) countingEntries(last int32, width int) (entries []int) {
	const looked = 20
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
