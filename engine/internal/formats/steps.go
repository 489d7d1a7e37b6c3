package formats

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
)

// steps gathers a log that says, event by event, who sends and receives. Until it is finished,
// processes are numbered as they first appear.
type steps struct {
	*run
	numbers         map[string]int32
	spellings       []string
	list            []step
	sends, receives []end
	entries         []int32 // of all vectors
	ids             map[string]int32
	stepNames       map[int32]string
	latest          []int32 // the last step of each process
	err             error
}

type step struct {
	event
	process, index int32
	previous       int32 // on its process
	vector         int32 // where it starts in entries
	width          int16 // 0 if there is none
	hasLamport     bool
	lamport        int64
}

// end is a send or a receipt, with what the log says of its message.
type end struct {
	step       int32
	id         int32 // 0 for none
	peer       int32 // or engine.None
	hasCarried bool
	shared     bool // several processes may receive it
	lost       bool
	paired     bool
	carried    int64
}

func newSteps(r *run) *steps {
	return &steps{run: r, numbers: map[string]int32{}, ids: map[string]int32{}, stepNames: map[int32]string{}}
}

// reserve makes room for a step on every line.
func (s *steps) reserve() {
	s.list = make([]step, 0, min(engine.MaxEvents(), len(s.text)/12, strings.Count(s.text, "\n")+1))
}

// process returns the number of a name, or engine.None for "". A bare number N is called PN.
func (s *steps) process(name string) int32 {
	if name == "" {
		return engine.None
	} else if number, known := s.numbers[name]; known {
		return number
	}
	spelling := name
	if n, err := strconv.ParseUint(name, 10, 31); err == nil {
		spelling = "P" + strconv.FormatUint(n, 10)
	}
	number := int32(slices.IndexFunc(s.spellings, func(other string) bool {
		return other == spelling || (s.Format == "prose" || isEventLabel(spelling)) && strings.EqualFold(other, spelling)
	}))
	if number < 0 && len(s.spellings) == engine.MaxProcesses {
		s.err = overLimit(0, "processes", engine.MaxProcesses)
		return 0
	} else if number < 0 {
		number, s.spellings, s.latest = int32(len(s.spellings)), append(s.spellings, spelling), append(s.latest, engine.None)
	}
	s.numbers[name] = number
	return number
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (s *steps) id(text string) int32 {
	if text == "" {
		return 0
	}
	text = strings.ToLower(text)
	id, known := s.ids[text]
	if !known {
		id = int32(len(s.ids) + 1)
		s.ids[text] = id
	}
	return id
}

func (s *steps) add(p int32, e event) *step {
	if len(s.list)+len(s.marks) >= engine.MaxEvents() {
		s.err = overLimit(int(e.line), "events", engine.MaxEvents())
	}
	e.rank = int32(len(s.list) + len(s.marks))
	added := step{event: e, process: p, previous: s.latest[p]}
	if added.previous != engine.None {
		added.index = s.list[added.previous].index + 1
	}
	s.latest[p], s.list = int32(len(s.list)), append(s.list, added)
	return &s.list[len(s.list)-1]
}

func (s *steps) addMark(p int32) {
	if len(s.list)+len(s.marks) < engine.MaxEvents() {
		s.marks = grow.Append(s.marks, mark{int(p), len(s.list) + len(s.marks)})
	}
}

// setVector reports whether the text is a vector.
func (s *steps) setVector(to *step, text string) (ok bool) {
	start := len(s.entries)
	if start > 0 && cap(s.entries) < cap(s.list) { // the first vector has shown how long they are
		s.entries = slices.Grow(s.entries, min(max(1, start)*cap(s.list), len(s.text)/2))
	}
	if s.entries, ok = readList(text, s.entries); ok && len(s.entries)-start > engine.MaxProcesses+1 {
		s.entries, ok = s.entries[:start], false
	}
	to.vector, to.width = int32(start), int16(len(s.entries)-start)
	return ok
}

func (s *steps) vectorOf(i int32) []int32 {
	if i == engine.None {
		return nil
	}
	return s.entries[s.list[i].vector:][:s.list[i].width]
}

// receiving tells of each step whether it receives a message.
func (s *steps) receiving() []bool {
	receives := make([]bool, len(s.list))
	for _, r := range s.receives {
		receives[r.step] = true
	}
	return receives
}

func (s *steps) at(i int32) engine.Ref { return ref(s.list[i].process, s.list[i].index) }

func (s *steps) finish() error {
	if s.err != nil {
		return s.err
	} else if len(s.list) == 0 {
		return &Problem{Cause: "no event was found in this log"}
	}
	s.ids = nil // a long log needs the memory
	s.arrange()
	s.lanes = make([][]event, len(s.processes))
	for _, last := range s.latest {
		if last != engine.None {
			at := s.at(last)
			s.lanes[at.Process] = make([]event, at.Index+1)
			s.Claims.Reserve(at.Process, at.Index+1)
		}
	}
	vector, switches := make(engine.Vector, len(s.processes)), 0
	for i, each := range s.list {
		at := s.at(int32(i))
		s.lanes[at.Process][at.Index], switches = each.event, switches+oneIf(int(each.previous) != i-1)
		if name := s.stepNames[int32(i)]; name != "" {
			set(&s.names, at, name)
		}
		if each.hasLamport {
			s.Claims.AddLamport(at, each.lamport, int(each.line))
		}
		if int(each.width) == len(vector) {
			for p, entry := range s.vectorOf(int32(i)) {
				vector[p] = int(entry)
			}
			s.Claims.AddVector(at, vector, int(each.line))
		} else if each.width > 0 {
			s.report(check.VectorLength, at, "This vector has %d entries, but there are %d processes. Give an entry for each, 0 included.", each.width, len(vector))
			s.list[i].width = 0
		}
	}
	forward := s.pair()
	s.inFileOrder = !s.isInput && (switches >= len(s.processes) || forward)
	return nil
}
