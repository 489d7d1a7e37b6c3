package algorithms

import (
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// Ricart and Agrawala's mutual exclusion (1981), with full Lamport clocks as in the textbooks. A process enters once all
// have replied. It defers its own reply while it is inside, or is asking with an earlier request. It needs no FIFO channels.

var replyKind = engine.MessageKind{Name: "reply", Weight: engine.Signal}

var ricartAgrawala = Protocol{
	Promise: mutexPromise, Verb: "request",
	Kinds:     [2][]engine.MessageKind{announcements, {requestKind, replyKind}},
	Events:    func(processes int) int { return 2 * processes },
	Improvise: improviseRequests, Judge: judgeMutex,
	Node: func(t *Task, p int) Waiter { return newContender(t, p, &permissionLock{actor: actor{t, p}}) },
}

type permissionLock struct {
	actor
	own      []ticket // one while it is asking or inside
	missing  []int    // replies
	deferred []int
}

func (l *permissionLock) request(self *sim.Self) {
	self.Event("asks all for permission")
	l.own, l.missing = []ticket{{stamp: self.Stamp(), process: l.id}}, l.others(func(int) bool { return true })
	l.postToAll(self, requestKind, requestKind, l.stamped(self, "req"))
}

func (l *permissionLock) receive(self *sim.Self, from int, message any) {
	if message == replyKind {
		self.Event("receives the reply of %s", l.Names[from])
		l.missing = slices.DeleteFunc(l.missing, func(p int) bool { return p == from })
		return
	}
	self.Event("replies to %s", l.Names[from])
	switch theirs := (ticket{stamp: self.Heard(), process: from}); {
	case l.own == nil:
		self.Explain("It does not want the resource.")
	case theirs.before(l.own[0]):
		self.Explain("%s comes before its own %s.", l.writeTicket(theirs), l.writeTicket(l.own[0]))
	default: // if it is inside, the other has replied to it, and so asked later
		act := self.Act()
		act.Deed, act.Role, act.Caption, l.deferred = "defers its reply to "+l.Names[from], engine.Queues, "defer", append(l.deferred, from)
		self.Explain("Its own %s comes before %s.", l.writeTicket(l.own[0]), l.writeTicket(theirs))
		return
	}
	self.Post(from, replyKind, replyKind, l.stamped(self, "ok"))
}

func (l *permissionLock) release(self *sim.Self) {
	if l.deferred != nil {
		self.Explain("It now replies to %s.", list(l.deferred, l.processName))
	}
	for _, p := range l.deferred {
		self.Post(p, replyKind, replyKind, l.stamped(self, "ok"))
	}
	l.own, l.deferred = nil, nil
}

func (l *permissionLock) obstacle() string {
	if len(l.missing) == 0 {
		return ""
	}
	return "a reply from " + list(l.missing, l.processName)
}

func (*permissionLock) reason() string { return "All the others have replied." }

func (l *permissionLock) shelves() []engine.Shelf {
	return []engine.Shelf{shelf("asks", l.own, l.writeTicket), shelf("needs", l.missing, l.processName), shelf("defers", l.deferred, l.processName)}
}
