package engine

import (
	"cmp"
	"slices"
	"sort"
	"strings"
)

// minFlight is the least time that an automatically placed message takes, so that its arrow slants.
const minFlight = 6 * Column / 10

// CycleError says that the arrows would make an event happen before itself.
type CycleError struct {
	Events  []string // each causes the next; the last repeats the first
	Message int      // of the messages in the cycle, the last one added, counting from 0
}

func (e *CycleError) Error() string {
	const shown = 24
	events := e.Events
	if len(events) > shown {
		events = append(slices.Clone(events[:shown-2]), "…", events[0])
	}
	return "these events form a cycle, so " + events[0] + " would happen before itself: " + strings.Join(events, " → ")
}

// scheduler merges the lanes into one causal order, always taking the earliest event whose causes are placed.
type scheduler struct {
	trace    *Trace
	wishes   [][]int64
	arrows   []arrow
	incoming [][]int32 // for each lane, its unplaced receipts as arrow numbers, in lane order
	heads    []laneHead
}

// laneHead is the next event of a lane.
type laneHead struct {
	time      int64 // valid when ready
	lastSend  int64 // the time of the latest send that the lane has received
	ready     bool
	blockedBy int32 // the arrow whose send is not placed yet, or None
}

func (t *Trace) schedule(wishes [][]int64, arrows []arrow) error {
	s := scheduler{trace: t, wishes: wishes, arrows: arrows, heads: make([]laneHead, len(t.lanes))}
	s.sortIncoming()
	total := 0
	for p, lane := range wishes {
		total += len(lane)
		t.lanes[p].events = make([]int32, 0, len(lane))
	}
	t.events = make([]event, 0, total+1)
	for p := range t.lanes {
		s.heads[p].lastSend = -Column
		s.advance(p)
	}
	for len(t.events) < total {
		p := s.earliest()
		if p == None {
			return s.cycle()
		}
		s.place(p)
	}
	t.events = append(t.events, event{})
	return nil
}

func (s *scheduler) sortIncoming() {
	s.incoming = make([][]int32, len(s.heads))
	for i, a := range s.arrows {
		if a.to.Index != None {
			s.incoming[a.to.Process] = append(s.incoming[a.to.Process], int32(i))
		}
	}
	for _, list := range s.incoming {
		slices.SortFunc(list, func(a, b int32) int {
			return cmp.Or(s.arrows[a].to.Index-s.arrows[b].to.Index, int(a-b))
		})
	}
}

func (s *scheduler) earliest() int {
	best := None
	for p := range s.heads {
		if s.heads[p].ready && (best == None || s.heads[p].time < s.heads[best].time) {
			best = p
		}
	}
	return best
}

func (s *scheduler) place(p int) {
	t := s.trace
	ref := Ref{p, t.LaneLen(p)}
	t.lanes[p].events = append(t.lanes[p].events, int32(len(t.events)))
	t.events = append(t.events, event{time: s.heads[p].time, process: int32(p), index: int32(ref.Index)})
	s.advance(p)
	for q := range s.heads {
		if a := s.heads[q].blockedBy; a != None && s.arrows[a].from == ref {
			s.advance(q)
		}
	}
}

// advance finds the time of the next event of lane p, or what it waits for.
func (s *scheduler) advance(p int) {
	t, head := s.trace, &s.heads[p]
	index := t.LaneLen(p)
	head.ready, head.blockedBy = false, None
	if index == len(s.wishes[p]) {
		return
	}
	for len(s.incoming[p]) > 0 && s.arrows[s.incoming[p][0]].to.Index == index {
		sender := t.Find(s.arrows[s.incoming[p][0]].from)
		if sender == None {
			head.blockedBy = s.incoming[p][0]
			return
		}
		head.lastSend = max(head.lastSend, t.events[sender].time)
		s.incoming[p] = s.incoming[p][1:]
	}
	previous := int64(-Column)
	if index > 0 {
		previous = t.events[t.lanes[p].events[index-1]].time
	}
	head.ready = true
	if wish := s.wishes[p][index]; wish != Anywhere && wish > max(previous, head.lastSend) {
		head.time = wish
		return
	}
	// Each lane has its own phase, so no two events line up as if they were simultaneous.
	phase := int64(p * Column / len(s.heads))
	earliest := max(Column, previous+Column, head.lastSend+minFlight)
	head.time = (earliest-phase+Column-1)/Column*Column + phase
}

// cycle follows what each stuck lane waits for until a lane comes round again.
func (s *scheduler) cycle() error {
	p := slices.IndexFunc(s.heads, func(h laneHead) bool { return h.blockedBy != None })
	var chain []int32
	for !slices.Contains(chain, s.heads[p].blockedBy) {
		chain = append(chain, s.heads[p].blockedBy)
		p = s.arrows[s.heads[p].blockedBy].from.Process
	}
	chain = chain[slices.Index(chain, s.heads[p].blockedBy):]
	slices.Reverse(chain)
	newest := slices.Index(chain, slices.Max(chain))
	chain = slices.Concat(chain[newest:], chain[:newest])

	var refs []Ref
	for _, a := range chain {
		refs = append(refs, s.arrows[a].from, s.arrows[a].to)
	}
	refs = slices.Compact(append(refs, refs[0]))
	if len(refs) == 1 {
		refs = append(refs, refs[0])
	}
	err := &CycleError{Message: int(chain[0])}
	for _, ref := range refs {
		err.Events = append(err.Events, s.trace.lanes[ref.Process].eventLabel(ref.Index))
	}
	return err
}

// indexMessages sorts the messages by their send, and the receipts by their receive, by counting.
func (t *Trace) indexMessages(arrows []arrow) {
	for _, a := range arrows {
		t.events[t.Find(a.from)].firstSent++
		if to := t.Find(a.to); to != None {
			t.events[to].firstReceipt++
		}
	}
	for e := 1; e < len(t.events); e++ {
		t.events[e].firstSent += t.events[e-1].firstSent
		t.events[e].firstReceipt += t.events[e-1].firstReceipt
	}
	t.messages = make([]Message, len(arrows))
	for _, a := range slices.Backward(arrows) {
		from := t.Find(a.from)
		t.events[from].firstSent--
		t.messages[t.events[from].firstSent] = Message{from, t.Find(a.to), a.to.Process, a.lost, a.label}
	}
	t.receipts = make([]int32, t.events[t.Len()].firstReceipt)
	for m, message := range slices.Backward(t.messages) {
		if message.To != None {
			t.events[message.To].firstReceipt--
			t.receipts[t.events[message.To].firstReceipt] = int32(m)
		}
	}
}

func (t *Trace) placeMarks() {
	slices.SortStableFunc(t.marks, func(a, b Mark) int { return cmp.Compare(a.Time, b.Time) })
	for i := range t.marks {
		t.marks[i].After = sort.Search(t.Len(), func(e int) bool { return t.events[e].time > t.marks[i].Time })
	}
}
