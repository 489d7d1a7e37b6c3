package algorithms

import (
	"fmt"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// Totally ordered multicast, on the replicas of an account. Each queues the updates in Lamport order, and acknowledges
// each to all. It applies the first once every other process has acknowledged it; the update stands for its sender's acknowledgement.

var totalOrder = Protocol{
	Promise: "Same order everywhere", Verb: "broadcast",
	Kinds:     [2][]engine.MessageKind{{broadcastKind}, {broadcastKind, ackKind}},
	Events:    func(processes int) int { return processes * processes },
	Improvise: improviseBroadcasts(1), Judge: judgeTotal,
	Node: func(t *Task, p int) Waiter {
		return &replica{listener: listener{actor: actor{t, p}}, cents: openingCents, acks: map[int][]int{}}
	},
}

const openingCents = 1000 * 100

// UsualUpdate is what the n-th broadcast does unless a script says. Neighbours do not commute, and the balance stays bounded.
func UsualUpdate(n int) (amount int64, percent bool) {
	return [...]int64{100, 1, -50, -2}[n%4], n%2 == 1
}

// apply rounds to the cent.
func (c Cue) apply(cents int64) int64 {
	if !c.Percent {
		return cents + 100*c.Amount
	}
	change := cents * c.Amount
	if change < 0 {
		return cents + (change-50)/100
	}
	return cents + (change+50)/100
}

func (c Cue) update() string {
	sign, size := "+", c.Amount
	if size < 0 {
		sign, size = "−", -size
	}
	if c.Percent {
		return fmt.Sprintf("%s%d%%", sign, size)
	}
	return sign + money(100*size)
}

func money(cents int64) string {
	switch {
	case cents < 0:
		return "−" + money(-cents)
	case cents%100 == 0:
		return fmt.Sprintf("$%d", cents/100)
	default:
		return fmt.Sprintf("$%d.%02d", cents/100, cents%100)
	}
}

// judgeTotal holds the promise: the n-th delivery is the same at every process.
func judgeTotal(t *Task, trace *engine.Trace, verdict *engine.Verdict) {
	type delivery struct{ cue, event int }
	var first []delivery
	counts, cents := make([]int, len(t.Names)), int64(openingCents)
	for e := range trace.Len() {
		cue, ok := t.tagged(trace, e, "deliver")
		if !ok {
			continue
		}
		p := trace.Ref(e).Process
		if counts[p] == len(first) {
			first, cents = append(first, delivery{cue, e}), t.Cues[cue].apply(cents)
		}
		if other := first[counts[p]]; other.cue != cue {
			verdict.Breach = &engine.Breach{At: e, Events: []int{other.event, e}, Reason: fmt.Sprintf("Update number %d is %s at %s, but %s at %s.",
				counts[p]+1, t.cueName(other.cue), t.Names[trace.Ref(other.event).Process], t.cueName(cue), t.Names[p])}
			return
		}
		counts[p]++
	}
	if verdict.Summary = "The replicas agree on " + money(cents) + "."; crashed(trace) != nil {
		verdict.Summary = "Until the crash of " + list(crashed(trace), t.processName) + ", all applied updates in one order."
	}
}

type updateAck int // of a cue

type replica struct {
	listener
	cents int64
	queue []ticket
	acks  map[int][]int // who has acknowledged each update, which may not have arrived yet
}

func (r *replica) Timer(self *sim.Self, tag any) {
	cue, _ := tag.(due)
	r.announce(self, int(cue))
	if r.On { // otherwise it is applied at once, which says so
		self.Explain("It is %s.", r.Cues[cue].update())
	}
	r.postToAll(self, broadcastKind, cue, r.stamped(self, r.cueName(int(cue))))
	r.take(self, ticket{self.Stamp(), r.id, int(cue)})
}

func (r *replica) Receive(self *sim.Self, from int, message any) {
	if acked, ok := message.(updateAck); ok {
		self.Event("hears that %s has received %s", r.Names[from], r.cueName(int(acked)))
		r.acks[int(acked)] = append(r.acks[int(acked)], from)
		r.proceed(self)
		return
	}
	cue, _ := message.(due)
	if r.On {
		self.Event("queues %s, and acknowledges it to all", r.cueName(int(cue)))
		self.Act().Role = engine.Queues
		r.postToAll(self, ackKind, updateAck(cue), "ack "+r.cueName(int(cue)))
	} else {
		self.Event("applies %s as it arrives", r.cueName(int(cue)))
	}
	r.take(self, ticket{self.Heard(), from, int(cue)})
}

func (r *replica) take(self *sim.Self, update ticket) {
	if !r.On {
		r.apply(self, update.cue)
		return
	}
	r.queue = enqueue(r.queue, update)
	r.proceed(self)
}

// unheard returns those who have yet to acknowledge the first update.
func (r *replica) unheard() []int {
	first := r.queue[0]
	heard := make([]bool, len(r.Names))
	for _, p := range r.acks[first.cue] {
		heard[p] = true
	}
	return r.others(func(p int) bool { return p != first.process && !heard[p] })
}

func (r *replica) proceed(self *sim.Self) {
	showStamp(self)
	if r.show(self); len(r.queue) > 0 && r.unheard() != nil {
		self.Explain("It waits for %s.", r.Awaits())
	}
	for len(r.queue) > 0 && r.unheard() == nil {
		first := r.queue[0]
		r.queue = slices.Delete(r.queue, 0, 1)
		delete(r.acks, first.cue)
		self.Event("applies %s", r.cueName(first.cue))
		self.Explain("%s is first in its queue, and all have it.", r.writeTicket(first))
		r.apply(self, first.cue)
	}
}

func (r *replica) apply(self *sim.Self, cue int) {
	before := r.cents
	r.cents = r.Cues[cue].apply(before)
	self.Explain("The update %s takes its balance from %s to %s.", r.Cues[cue].update(), money(before), money(r.cents))
	r.deliver(self, cue)
	self.Act().Stamp = money(r.cents)
	r.show(self)
}

func (r *replica) show(self *sim.Self) {
	act := self.Act()
	act.Phase, act.Shelves = waitingIf(len(r.queue) > 0), []engine.Shelf{{Name: "has", Items: []string{money(r.cents)}}, r.latest("applied", r.log)}
	if r.On {
		act.Shelves = slices.Insert(act.Shelves, 1, shelf("queue", r.queue, r.writeRequest))
	}
}

func (r *replica) Awaits() string {
	if len(r.queue) > 0 {
		return list(r.unheard(), r.processName) + " to acknowledge " + r.cueName(r.queue[0].cue)
	}
	return r.missed()
}
