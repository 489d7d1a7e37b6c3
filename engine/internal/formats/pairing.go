package formats

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/check"
)

// A receive is paired with a send by whatever both lines say: the message's name, its sender, its receiver and its stamp.
// If that leaves several sends, their stamps decide. If those do not, the receive is left unpaired and reported.

// key is what a receive says of its send. A field that it does not say is zero.
type key struct {
	carried      int64
	id, from, to int32 // the processes count from 1
}

type known struct{ id, from, carried bool }

type pairer struct {
	*steps
	indexes      map[known][]int32
	ticks        []int64 // what an event adds to each process's clock
	taken        map[[2]int32]bool
	ids, stamped bool // some send has one
	forward      bool
	doubted      bool
	found        []int32 // the last candidates
	likely       []int32 // the likeliest of them
}

// window is how many sends around a receive's own stamp are considered.
const window = 256

// size orders stamps of either kind.
func (s *steps) size(i int32) int64 {
	size := s.list[i].lamport
	if !s.list[i].hasLamport {
		for _, entry := range s.vectorOf(i) {
			size += int64(entry)
		}
	}
	return size
}

// pair adds the arrows, and reports whether every receive is printed after its send.
func (s *steps) pair() (forward bool) {
	p := pairer{steps: s, indexes: map[known][]int32{}, taken: map[[2]int32]bool{}, forward: true}
	for _, send := range s.sends {
		p.ids, p.stamped = p.ids || send.id != 0, p.stamped || s.list[send.step].hasLamport
	}
	p.readTicks()
	s.arrows = make([]arrow, 0, max(len(s.sends), len(s.receives)))
	open := make([]int32, len(s.receives))
	for i := range open {
		open[i] = int32(i)
	}
	for _, strays := range [...]bool{false, true} {
		open = p.settle(open, strays)
	}
	open = slices.DeleteFunc(open, func(i int32) bool { return p.pairDespiteStamp(&s.receives[i]) })
	for _, i := range open {
		p.reportUnpaired(&s.receives[i])
	}
	for _, send := range s.sends {
		if !send.paired {
			p.leaveUnreceived(send, len(open) > 0)
		}
	}
	return p.forward
}

// readTicks takes each process's step from its first two events in a row that receive nothing.
func (p *pairer) readTicks() {
	p.ticks = make([]int64, len(p.processes))
	receives := p.receiving()
	for i, each := range p.list {
		if p.ticks[each.process] == 0 && !receives[i] && each.hasLamport && each.previous != engine.None && p.list[each.previous].hasLamport {
			p.ticks[each.process] = max(1, each.lamport-p.list[each.previous].lamport)
		}
	}
}

func (p *pairer) knownBy(r *end) known {
	return known{r.id != 0 && p.ids, r.peer != engine.None, r.hasCarried && p.stamped}
}

func (p *pairer) keyOf(send *end, k known) key {
	from := &p.list[send.step]
	return key{from.lamport * int64(oneIf(k.carried)), send.id * int32(oneIf(k.id)), (from.process + 1) * int32(oneIf(k.from)), send.peer + 1}
}

func (a key) compare(b key) int {
	if a.carried != b.carried {
		return cmp.Compare(a.carried, b.carried)
	}
	return cmp.Or(int(a.id-b.id), int(a.from-b.from), int(a.to-b.to))
}

// index returns the sends in the order of their keys, and then of their stamps.
func (p *pairer) index(k known) []int32 {
	if index, ok := p.indexes[k]; ok {
		return index
	}
	type keyed struct {
		key
		size int64
		send int32
	}
	all := make([]keyed, len(p.sends))
	for i := range all {
		all[i] = keyed{p.keyOf(&p.sends[i], k), p.size(p.sends[i].step) * int64(oneIf(!k.from)), int32(i)}
	}
	slices.SortFunc(all, func(a, b keyed) int {
		if order := a.compare(b.key); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(a.size, b.size), int(a.send-b.send))
	})
	index := make([]int32, len(all))
	for i := range all {
		index[i] = all[i].send
	}
	p.indexes[k] = index
	return index
}

// candidates returns the free sends that agree with what a receive says. With strays, those addressed to another process count too.
// The result is valid until the next call.
func (p *pairer) candidates(r *end, strays bool) []int32 {
	k, me := p.knownBy(r), p.list[r.step].process
	wanted, index := key{r.carried * int64(oneIf(k.carried)), r.id * int32(oneIf(k.id)), r.peer + 1, 0}, p.index(k)
	bound := func(within []int32, to int32) int {
		wanted.to = to
		return sort.Search(len(within), func(i int) bool { return p.keyOf(&p.sends[within[i]], k).compare(wanted) >= 0 })
	}
	index = index[bound(index, 0):]
	reach := 1
	for wanted.to = engine.MaxProcesses + 1; reach < len(index) && p.keyOf(&p.sends[index[reach]], k).compare(wanted) < 0; {
		reach *= 2
	}
	index = index[:bound(index[:min(reach, len(index))], engine.MaxProcesses+1)]
	groups := [...][]int32{index[bound(index, me+1):bound(index, me+2)], index[:bound(index, 1)]}
	if strays {
		groups = [...][]int32{index, nil}
	}
	p.found = p.found[:0]
	for _, group := range groups {
		if len(group) > window {
			size := p.size(r.step)
			middle := sort.Search(len(group), func(i int) bool {
				if send := p.sends[group[i]].step; size != 0 {
					return p.size(send) > size
				}
				return !p.sends[group[i]].paired
			})
			group = group[max(0, middle-window*3/4):min(len(group), middle+window/4)]
		}
		for _, i := range group {
			send := &p.sends[i]
			free := !send.paired || send.shared && !p.taken[[2]int32{i, me}]
			if free && !send.lost && (p.list[send.step].process != me || k.from || send.peer == me) {
				p.found = append(p.found, i)
			}
		}
	}
	if k.id && slices.ContainsFunc(p.found, func(i int32) bool { return p.sends[i].paired }) && len(p.found) > 1 {
		// A name that is used again more likely means a new message than a second copy of the old.
		if fresh := slices.DeleteFunc(slices.Clone(p.found), func(i int32) bool { return p.sends[i].paired }); slices.ContainsFunc(fresh, func(i int32) bool { return p.fits(r, i) }) {
			p.found = fresh
		}
	}
	return p.found
}

// fits reports whether a send would give a receive the stamps that it claims.
func (p *pairer) fits(r *end, i int32) bool {
	to, from := &p.list[r.step], p.sends[i].step
	own := p.vectorOf(to.previous)
	if claimed, sent := p.vectorOf(r.step), p.vectorOf(from); len(claimed) > 0 && len(sent) > 0 {
		for entry := range claimed {
			merged := sent[entry]
			if len(own) > 0 {
				merged = max(merged, own[entry])
			}
			if claimed[entry] != merged && entry != int(to.process) || claimed[entry] < merged {
				return false
			}
		}
	}
	if !to.hasLamport || !p.list[from].hasLamport {
		return true
	}
	tick, sent, alone := max(1, p.ticks[to.process]), p.list[from].lamport, to.lamport
	if to.previous != engine.None {
		alone = p.list[to.previous].lamport + tick
	} else {
		alone = min(alone, tick)
	}
	return sent < to.lamport && (to.lamport == alone || to.lamport == sent+1 || to.lamport == sent+tick)
}

// echoes reports whether a receive claims the very stamp of a send.
func (p *pairer) echoes(r *end, i int32) bool { return p.size(r.step) == p.size(p.sends[i].step) }

// likeliest narrows the candidates by the strictest test that any passes, and returns the rank of that test.
func (p *pairer) likeliest(r *end, strays bool) ([]int32, int) {
	found := p.candidates(r, strays)
	k := p.knownBy(r)
	if len(found) == 1 && (k != known{}) {
		return found, 0
	}
	tests := [...]func(i int32) bool{func(i int32) bool { return p.fits(r, i) }, func(i int32) bool { return p.echoes(r, i) }}
	for rank, test := range tests {
		if slices.ContainsFunc(found, test) {
			p.likely = slices.DeleteFunc(append(p.likely[:0], found...), func(i int32) bool { return !test(i) })
			return p.likely, rank
		}
	}
	return found, len(tests)
}

// settle pairs what it can, surest first, and returns the receives that are left.
func (p *pairer) settle(open []int32, strays bool) []int32 {
	const passes = 12
	for allowed := range 3 {
		for pass, before := 0, -1; pass < passes && len(open) != before; pass++ {
			before = len(open)
			open = slices.DeleteFunc(open, func(i int32) bool {
				r := &p.receives[i]
				found, rank := p.likeliest(r, strays)
				if len(found) == 0 {
					return false
				}
				// Messages that are known to be of one sender, and that nothing tells apart, are taken in the order of sending.
				k, sender := p.knownBy(r), p.list[p.sends[found[0]].step].process
				inTurn := (k.from || k.id) && !slices.ContainsFunc(found, func(i int32) bool { return p.list[p.sends[i].step].process != sender })
				if inTurn || len(found) == 1 && rank <= allowed {
					chosen := slices.Min(found)
					p.doubtOvertaking(r, chosen)
					p.join(chosen, r)
				}
				return r.paired
			})
		}
		if !strays && allowed == 0 && len(open) == 0 {
			break
		}
	}
	return open
}

// doubtOvertaking warns, once, where only a receive's own stamp says that a message overtook another. A wrong stamp may say so too.
func (p *pairer) doubtOvertaking(r *end, chosen int32) {
	if p.doubted || p.knownBy(r) != (known{from: true}) {
		return
	}
	for _, i := range p.found {
		if older := p.sends[i]; i < chosen && older.peer == p.list[r.step].process && !p.fits(r, i) {
			p.doubted = true
			p.report(check.Ambiguous, p.at(r.step), "By its stamp, this receives the message of %s ahead of that of %s. If messages all arrive, and in order, the stamp is wrong. Log a name for each message.",
				p.Place(int(p.list[p.sends[chosen].step].line)), p.Place(int(p.list[older.step].line)))
			return
		}
	}
}

func (p *pairer) join(i int32, r *end) {
	send, at := &p.sends[i], p.at(r.step)
	if send.paired, r.paired, p.forward = true, true, p.forward && send.step < r.step; send.shared {
		p.taken[[2]int32{i, int32(at.Process)}] = true
	}
	p.connect(p.at(send.step), at)
	if send.peer != engine.None && int(send.peer) != at.Process {
		p.report(check.WrongReceiver, at, "%s receives a message that was sent to %s, on %s. Each process needs a channel or a mailbox of its own.",
			p.processes[at.Process], p.processes[send.peer], p.Place(int(p.list[send.step].line)))
	}
}

// pairDespiteStamp gives a receive the oldest free message with the sender or the name that it gives, if none has the stamp that it names.
func (p *pairer) pairDespiteStamp(r *end) bool {
	stampless, k := *r, p.knownBy(r)
	if stampless.hasCarried = false; !k.carried || !k.from && !k.id || len(p.candidates(r, false)) > 0 || len(p.candidates(&stampless, false)) == 0 {
		return false
	}
	i := slices.Min(p.found)
	p.join(i, r)
	send := p.list[p.sends[i].step]
	p.Claims.Excuse(p.at(r.step))
	p.report(check.CarriedStamp, p.at(r.step), "This message arrives with the stamp %d, but its send, on %s, has %d. A message carries the stamp of its send, after the tick.",
		r.carried, p.Place(int(send.line)), send.lamport)
	return true
}

func (p *pairer) reportUnpaired(r *end) {
	at := p.at(r.step)
	p.Claims.Excuse(at)
	set(&p.deeds, at, "receives a message whose send is not known")
	found, rank := p.likeliest(r, false)
	var places []string
	for _, i := range found[:min(3, len(found))] {
		places = append(places, p.Place(int(p.list[p.sends[i].step].line)))
	}
	if len(found) > len(places) {
		places = append(places, "others")
	}
	switch k := p.knownBy(r); {
	case len(found) == 0:
		what := "a message"
		if k.from {
			what += " from " + p.processes[r.peer]
		}
		if r.hasCarried {
			what += fmt.Sprintf(" with the stamp %d", r.carried)
		}
		p.report(check.NeverSent, at, "%s receives %s that was never sent, or that has been received already.", p.processes[at.Process], what)
	case rank == 0:
		p.report(check.Ambiguous, at, "This receive is ambiguous: the sends on %s all fit it, so it has no arrow. Log the sender or a name for each message.", engine.JoinWithAnd(places))
	default:
		p.report(check.NoSendFits, at, "No send gives this receive its stamp, and the log does not say which it was of those on %s.", engine.JoinWithAnd(places))
	}
}

// leaveUnreceived draws no waiting message where it may be that of an unpaired receive.
func (p *pairer) leaveUnreceived(send end, doubtful bool) {
	from, target := p.at(send.step), send.peer
	if target == engine.None && len(p.processes) == 2 && !doubtful {
		target = int32(1 - from.Process)
	}
	if target == engine.None {
		set(&p.deeds, from, "sends a message whose receive is not known")
		return
	}
	p.connect(from, ref(target, engine.None))
	p.arrows[len(p.arrows)-1].lost = send.lost
}
