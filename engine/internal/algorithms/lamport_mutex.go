package algorithms

import (
	"fmt"
	"slices"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// Lamport's mutual exclusion (1978). Every process keeps the same queue of stamped requests. It enters when its own
// is first, and everyone else has been heard from with a later stamp, in any message. Each rule is one event.

var releaseKind = engine.MessageKind{Name: "release", Weight: engine.Signal}

var lamportMutex = Protocol{
	Promise: mutexPromise, Verb: "request",
	Kinds:     [2][]engine.MessageKind{announcements, {requestKind, ackKind, releaseKind}},
	Events:    func(processes int) int { return 3 * processes },
	Improvise: improviseRequests, Judge: judgeMutex,
	Node: func(t *Task, p int) Waiter {
		return newContender(t, p, &queueLock{actor: actor{t, p}, heard: hearsay{}})
	},
}

type queueLock struct {
	actor
	own   ticket
	queue []ticket
	heard hearsay
}

func (l *queueLock) request(self *sim.Self) {
	self.Event("queues a request, and sends it to all")
	l.own = ticket{stamp: self.Stamp(), process: l.id}
	l.queue = enqueue(l.queue, l.own)
	l.postToAll(self, requestKind, requestKind, l.stamped(self, "req"))
}

func (l *queueLock) receive(self *sim.Self, from int, message any) {
	switch message {
	case requestKind:
		self.Event("queues the request of %s, and acknowledges it", l.Names[from])
		l.queue = enqueue(l.queue, ticket{stamp: self.Heard(), process: from})
		self.Post(from, ackKind, ackKind, l.stamped(self, "ack"))
	case releaseKind:
		self.Event("drops the request of %s, which has left", l.Names[from])
		l.drop(from)
	default:
		self.Event("receives an acknowledgement from %s", l.Names[from])
	}
	l.heard.note(from, self.Heard())
}

func (l *queueLock) drop(p int) {
	if at := slices.IndexFunc(l.queue, func(t ticket) bool { return t.process == p }); at >= 0 {
		l.queue = slices.Delete(l.queue, at, at+1)
	}
}

func (l *queueLock) release(self *sim.Self) {
	self.Explain("It drops its request, and tells all to.")
	l.drop(l.id)
	l.postToAll(self, releaseKind, releaseKind, l.stamped(self, "rel"))
}

func (l *queueLock) obstacle() string {
	if first := l.queue[0]; first != l.own {
		return fmt.Sprintf("%s, as %s is ahead of %s", l.Names[first.process], l.writeTicket(first), l.writeTicket(l.own))
	}
	if silent := l.others(func(p int) bool { return !l.heard.past(p, l.own.stamp) }); silent != nil {
		return fmt.Sprintf("a stamp over %d from %s", l.own.stamp, list(silent, l.processName))
	}
	return ""
}

func (l *queueLock) reason() string {
	return l.writeTicket(l.own) + " is first in its queue, and all the others have sent it a later stamp."
}

func (l *queueLock) shelves() []engine.Shelf {
	return []engine.Shelf{shelf("queue", l.queue, l.writeTicket)}
}
