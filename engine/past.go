package engine

import "slices"

// An event's past says, for each process, how many of its events are the event
// itself or happened before it. Vector stamps and happened-before both come from it.

// pastBudget is the most counts kept for a trace: 32 MB. Storing every past at
// the limits would take 2 GB.
const pastBudget = 8 << 20

// pastTable keeps the past of every stride-th event of each lane.
type pastTable struct {
	trace  *Trace
	stride int
	rows   [][]int32
}

// pastOf returns the past of event e. The caller must not change it.
func (t *Trace) pastOf(e int) []int32 {
	t.pastOnce.Do(func() { t.past = newPastTable(t, t.Len()*len(t.lanes)/pastBudget+1) })
	return t.past.of(e)
}

func newPastTable(t *Trace, stride int) *pastTable {
	table := &pastTable{trace: t, stride: stride, rows: make([][]int32, len(t.lanes))}
	for p := range t.lanes {
		table.rows[p] = make([]int32, 0, t.LaneLen(p)/stride*len(t.lanes))
	}
	t.sweep(func(e int, own []int32, sent [][]int32) bool {
		if ref := t.Ref(e); table.keeps(ref.Index) {
			table.rows[ref.Process] = append(table.rows[ref.Process], own...)
			tickPast(table.row(ref), ref.Process, sent)
		}
		return true
	}, table.of)
	return table
}

func (table *pastTable) keeps(index int) bool { return (index+1)%table.stride == 0 }

func (table *pastTable) row(ref Ref) []int32 {
	width := len(table.rows)
	start := ref.Index / table.stride * width
	return table.rows[ref.Process][start : start+width]
}

// of searches back from e, latest event first. In that order a lane is entered
// only once, and the walk down it ends at the first kept row.
func (table *pastTable) of(e int) []int32 {
	t := table.trace
	if ref := t.Ref(e); table.keeps(ref.Index) {
		return table.row(ref)
	}
	past := make([]int32, len(t.lanes))
	entries := slices.Repeat([]int{None}, len(t.lanes))
	for ; e != None; e = slices.Max(entries) {
		ref := t.Ref(e)
		entries[ref.Process] = None
		known := past[ref.Process]
		for at := ref; at.Index >= int(known); at.Index-- {
			if table.keeps(at.Index) {
				mergePast(past, table.row(at))
				break
			}
			for _, m := range t.Received(t.Find(at)) {
				sender := t.events[m.From].process
				entries[sender] = max(entries[sender], m.From)
			}
		}
		past[ref.Process] = max(known, int32(ref.Index+1))
	}
	return past
}

// sweep visits every event with the pasts that it is made from. It carries the
// pasts of messages in flight as far as the budget allows, and looks up the rest.
func (t *Trace) sweep(visit func(e int, own []int32, sent [][]int32) bool, lookUp func(e int) []int32) {
	width := len(t.lanes)
	current := make([]int32, width*width)
	inFlight := map[int32][]int32{}
	var sent, spare [][]int32
	for e := range t.Len() {
		sent = sent[:0]
		for _, m := range t.receiptsOf(e) {
			past, carried := inFlight[m]
			if !carried {
				past = slices.Clone(lookUp(t.messages[m].From))
			}
			delete(inFlight, m)
			sent = append(sent, past)
		}
		p := int(t.events[e].process)
		own := current[p*width : (p+1)*width]
		if !visit(e, own, sent) {
			return
		}
		tickPast(own, p, sent)
		spare = append(spare, sent[:min(len(sent), max(0, width-len(spare)))]...)
		for m, message := range t.Sent(e) {
			if message.To == None || (len(inFlight)+1)*(width+16) > pastBudget {
				continue
			}
			var room []int32
			if n := len(spare); n > 0 {
				room, spare = spare[n-1][:0], spare[:n-1]
			}
			inFlight[int32(m)] = append(room, own...)
		}
	}
}

func tickPast(own []int32, p int, sent [][]int32) {
	for _, past := range sent {
		mergePast(own, past)
	}
	own[p]++
}

func mergePast(into, from []int32) {
	for p, count := range from {
		into[p] = max(into[p], count)
	}
}
