package scenario

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// names resolves references. A process is held as a Ref whose Index is engine.None.
type names struct {
	processes []string
	lengths   []int
	exact     map[string]engine.Ref
	declared  []string
	folded    map[string][]string // built on the first reference in the wrong case
}

// wanted is what a reference may stand for.
type wanted int

const (
	anEvent wanted = iota + 1
	aProcess
	either = anEvent | aProcess
)

func (w wanted) allows(ref engine.Ref) bool {
	if ref.Index == engine.None {
		return w&aProcess != 0
	}
	return w&anEvent != 0
}

func (w wanted) String() string { return [...]string{"", "event", "process", "event or process"}[w] }

// add reports whether the name was free.
func (n *names) add(name string, ref engine.Ref) bool {
	if n.exact == nil {
		n.exact = map[string]engine.Ref{}
	}
	if _, taken := n.exact[name]; taken {
		return false
	}
	n.exact[name] = ref
	n.declared = append(n.declared, name)
	if ref.Index == engine.None {
		n.processes, n.lengths = append(n.processes, name), append(n.lengths, 0)
	}
	return true
}

// splitID takes "P1.3" apart.
func splitID(name string) (process string, number int, ok bool) {
	dot := strings.LastIndexByte(name, '.')
	if dot <= 0 {
		return "", 0, false
	}
	n, err := strconv.ParseUint(name[dot+1:], 10, 31)
	return name[:dot], int(n), err == nil
}

func (n *names) resolve(name string, want wanted) (engine.Ref, error) {
	if ref, ok := n.exact[name]; ok {
		if !want.allows(ref) {
			return ref, n.wrongKind(name, ref)
		}
		return ref, nil
	}
	process, number, isID := splitID(name)
	isID = isID && want&anEvent != 0
	if ref, ok := n.exact[process]; isID && ok && ref.Index == engine.None {
		return n.nth(ref.Process, number)
	}
	switch fits := n.inAnyCase(name, want); {
	case len(fits) == 1 && want == either && n.exact[fits[0]].Index == engine.None && n.looksLikeAnEvent(name):
		return engine.Ref{}, fmt.Errorf("there is no event named %q; for a message that process %s never receives, write %[2]q", name, fits[0])
	case len(fits) == 1:
		return n.exact[fits[0]], nil
	case len(fits) > 1:
		return engine.Ref{}, fmt.Errorf("%q could be %q or %q; names are case-sensitive", syntax.Shorten(name), fits[0], fits[1])
	case isID:
		ref, err := n.resolve(process, aProcess)
		if err != nil {
			return ref, err
		}
		return n.nth(ref.Process, number)
	}
	return engine.Ref{}, fmt.Errorf("there is no %v named %q%s", want, syntax.Shorten(name), didYouMean(name, n.all(want)))
}

// looksLikeAnEvent spots a missing event b, among events such as a and c, that would otherwise be taken for process B.
func (n *names) looksLikeAnEvent(name string) bool {
	isSmallLetter := func(name string) bool { return len(name) == 1 && 'a' <= name[0] && name[0] <= 'z' }
	neighbour := func(offset int) bool {
		ref, ok := n.exact[string(rune(int(name[0])+offset))]
		return ok && ref.Index != engine.None
	}
	return isSmallLetter(name) && neighbour(-1) && neighbour(1)
}

func (n *names) nth(p, number int) (engine.Ref, error) {
	name := syntax.Shorten(n.processes[p])
	switch {
	case number == 0:
		return engine.Ref{}, fmt.Errorf("events are counted from 1, so the first of %s is %s.1", name, name)
	case number > n.lengths[p]:
		return engine.Ref{}, fmt.Errorf("there is no %s.%d: %s has %s", name, number, name, plural(n.lengths[p], "event"))
	}
	return engine.Ref{Process: p, Index: number - 1}, nil
}

func (n *names) wrongKind(name string, ref engine.Ref) error {
	name = syntax.Shorten(name)
	if ref.Index != engine.None {
		return fmt.Errorf("%q is an event, and a process is needed here; did you mean %q?", name, n.processes[ref.Process])
	}
	example := name + ".1"
	if fits := n.inAnyCase(name, anEvent); len(fits) > 0 {
		example = fits[0]
	}
	return fmt.Errorf("%q is a process, and an event is needed here, such as %q", name, example)
}

func (n *names) inAnyCase(name string, want wanted) []string {
	if n.folded == nil {
		n.folded = map[string][]string{}
		for _, declared := range n.declared {
			key := strings.ToLower(declared)
			n.folded[key] = append(n.folded[key], declared)
		}
	}
	return slices.DeleteFunc(slices.Clone(n.folded[strings.ToLower(name)]), func(fit string) bool { return !want.allows(n.exact[fit]) })
}

func (n *names) all(want wanted) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, name := range n.declared {
			if want.allows(n.exact[name]) && !yield(name) {
				return
			}
		}
	}
}

// lookUp resolves a word, or reports why it cannot.
func (r *reader) lookUp(w syntax.Word, want wanted) (engine.Ref, bool) {
	if r.gaveUp() {
		return engine.Ref{}, false
	}
	ref, err := r.names.resolve(w.Text, want)
	if err != nil {
		r.fail(w.Start, "%v", err)
	}
	return ref, err == nil
}

// Event returns the event that a name or PROCESS.N refers to, by the same rules as in a scenario.
func (s *Scenario) Event(name string) (int, error) {
	var n names
	for p := range s.Trace.Processes() {
		n.add(s.Trace.ProcessName(p), engine.Ref{Process: p, Index: engine.None})
		n.lengths[p] = s.Trace.LaneLen(p)
	}
	for e := range s.Trace.Len() {
		if event := s.Trace.Event(e); event.Name != "" {
			n.add(event.Name, event.Ref)
		}
	}
	ref, err := n.resolve(name, anEvent)
	if err != nil {
		return engine.None, err
	}
	return s.Trace.Find(ref), nil
}

func didYouMean(word string, candidates iter.Seq[string]) string {
	if near := syntax.Nearest(word, candidates); near != "" {
		return fmt.Sprintf("; did you mean %q?", near)
	}
	return ""
}

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(count) + " " + noun + "s"
}
