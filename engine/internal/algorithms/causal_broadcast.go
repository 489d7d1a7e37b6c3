package algorithms

import (
	"fmt"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// Causal broadcast (Birman, Schiper and Stephenson, 1991). A process counts the broadcasts that it has delivered from each
// sender, and a message carries its sender's counts. It is held back until the receiver has delivered all of those.

var causalBroadcast = Protocol{
	Promise: "Causes delivered first", Verb: "broadcast",
	Kinds:     [2][]engine.MessageKind{{broadcastKind}, {broadcastKind}},
	Events:    func(processes int) int { return processes },
	Improvise: improviseBroadcasts(3), Judge: judgeCausal,
	Node: func(t *Task, p int) Waiter {
		return &causalNode{listener: listener{actor: actor{t, p}}, counts: make(engine.Vector, len(t.Names))}
	},
}

// judgeCausal holds the promise: whatever a sender had delivered before a broadcast is delivered before it everywhere.
// Up to the first breach that takes in indirect causes too, as the sender has delivered those.
func judgeCausal(t *Task, trace *engine.Trace, verdict *engine.Verdict) {
	type broadcast struct{ event, causes int } // causes is the length of its sender's log
	broadcasts := map[int]broadcast{}
	logs, has := make([][]int, len(t.Names)), map[[2]int]bool{}
	checked := map[[2]int]int{} // how much of a sender's log a receiver is known to have
	for e := range trace.Len() {
		p := trace.Ref(e).Process
		if cue, ok := t.tagged(trace, e, "broadcast"); ok {
			broadcasts[cue] = broadcast{e, len(logs[p])}
		}
		cue, ok := t.tagged(trace, e, "deliver")
		if !ok {
			continue
		}
		sender := t.Cues[cue].Process
		for link := [2]int{sender, p}; checked[link] < broadcasts[cue].causes; checked[link]++ {
			if cause := logs[sender][checked[link]]; !has[[2]int{p, cause}] {
				verdict.Breach = &engine.Breach{
					At: e, Events: []int{broadcasts[cause].event, broadcasts[cue].event, e}, Messages: sentTo(trace, broadcasts[cause].event, p),
					Reason: fmt.Sprintf("%s delivers %s without %s, which %s had seen before sending it.", t.Names[p], t.cueName(cue), t.cueName(cause), t.Names[sender]),
				}
				return
			}
		}
		logs[p], has[[2]int{p, cue}] = append(logs[p], cue), true
	}
	verdict.Summary = "Nobody saw an effect before its cause."
}

// Deliverable returns engine.None if a message may be delivered, or else a process whose earlier broadcast must come first.
func Deliverable(carried engine.Vector, sender int, delivered engine.Vector) (lacking int) {
	for p, count := range carried {
		if p == sender && count != delivered[p]+1 || p != sender && count > delivered[p] {
			return p
		}
	}
	return engine.None
}

type letter struct {
	cue, sender int
	counts      engine.Vector
}

type causalNode struct {
	listener
	counts    engine.Vector
	held      []letter
	postponed []any
}

func (n *causalNode) Timer(self *sim.Self, tag any) {
	// A held message is before a later broadcast by the arrows, yet is no cause of it. Only a script gets that subtlety.
	if len(n.held) > 0 && !n.Scripted {
		n.postponed = append(n.postponed, tag)
		return
	}
	cue, _ := tag.(due)
	n.announce(self, int(cue))
	m := letter{int(cue), n.id, slices.Clone(n.counts)}
	m.counts[n.id]++
	shown := n.cueName(m.cue)
	if n.On {
		shown += " " + m.counts.Brief(n.id)
		self.Explain("It adds 1 to its own count, sends %s along, and delivers to itself.", m.counts.Brief(n.id))
	}
	n.postToAll(self, broadcastKind, m, shown)
	n.accept(self, m)
}

func (n *causalNode) Receive(self *sim.Self, _ int, message any) {
	m, _ := message.(letter)
	if !n.On || n.lacks(m) == engine.None {
		self.Event("delivers %s as it arrives", n.cueName(m.cue))
		n.justify(self, m)
		n.accept(self, m)
	} else {
		self.Event("holds %s back", n.cueName(m.cue))
		p := n.lacks(m)
		self.Explain("The message carries %s and %s has %s, so %s from %s must come first.", m.counts.Brief(p), n.Names[n.id], n.counts.Brief(p), n.needs(m), n.Names[p])
		n.held, self.Act().Role, self.Act().Caption = append(n.held, m), engine.Queues, "held"
		n.show(self)
	}
	ready := func(m letter) bool { return n.lacks(m) == engine.None }
	for at := slices.IndexFunc(n.held, ready); at >= 0; at = slices.IndexFunc(n.held, ready) {
		m = n.held[at]
		n.held = slices.Delete(n.held, at, at+1)
		self.Event("delivers %s from its hold-back queue", n.cueName(m.cue))
		n.justify(self, m)
		n.accept(self, m)
	}
	for ; len(n.held) == 0 && len(n.postponed) > 0; n.postponed = n.postponed[1:] {
		self.After(0, n.postponed[0])
	}
}

func (n *causalNode) lacks(m letter) int { return Deliverable(m.counts, m.sender, n.counts) }

func (n *causalNode) needs(m letter) string {
	p := n.lacks(m)
	return n.cueName(n.issued[p][n.counts[p]])
}

func (n *causalNode) justify(self *sim.Self, m letter) {
	if n.On {
		self.Explain("The message carries %s and %s has %s: it is the next from %s, and no other entry is ahead.", m.counts.Brief(m.sender), n.Names[n.id], n.counts.Brief(m.sender), n.Names[m.sender])
	}
}

func (n *causalNode) accept(self *sim.Self, m letter) {
	n.counts[m.sender]++
	n.deliver(self, m.cue)
	n.show(self)
}

func (n *causalNode) show(self *sim.Self) {
	act := self.Act()
	if act.Phase, act.Shelves = waitingIf(len(n.held) > 0), []engine.Shelf{n.latest("delivered", n.log)}; n.On {
		act.Stamp = n.counts.Brief(n.id)
		act.Shelves = append(act.Shelves, shelf("held", n.held, func(m letter) string {
			if n.lacks(m) == engine.None {
				return n.cueName(m.cue)
			}
			return n.cueName(m.cue) + " needs " + n.needs(m)
		}))
	}
}

func (n *causalNode) Awaits() string {
	if len(n.held) > 0 {
		return n.needs(n.held[0]) + ", and holds " + n.cueName(n.held[0].cue) + " back"
	}
	return n.missed()
}
