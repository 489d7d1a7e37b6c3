package algorithms

import (
	"fmt"
	"slices"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// What the algorithms for mutual exclusion share: the promise, the round of wanting, entering and leaving, and the naive version.

const mutexPromise = "One inside at a time"

// judgeMutex holds the promise: each exit happens before the next entry. Being earlier by luck is not enough.
func judgeMutex(t *Task, trace *engine.Trace, verdict *engine.Verdict) {
	entry, exit, entries := engine.None, engine.None, 0
	for e := range trace.Len() {
		tags, who := trace.Act(e).Tags, t.Names[trace.Ref(e).Process]
		if slices.Contains(tags, "exit") {
			exit = e
		}
		if !slices.Contains(tags, "enter") {
			continue
		}
		if entry != engine.None && (exit < entry || trace.Relate(exit, e) != engine.Before) {
			other := t.Names[trace.Ref(entry).Process]
			verdict.Breach = &engine.Breach{At: e, Events: []int{entry, e}, Reason: who + " enters while " + other + " is inside."}
			if exit > entry {
				verdict.Breach.Events[0] = exit
				verdict.Breach.Reason = who + " enters with no way to know that " + other + " has left: the two events are concurrent."
			}
			return
		}
		entry, entries = e, entries+1
	}
	if verdict.Summary = fmt.Sprintf("Entries: %d. Messages: %d.", entries, trace.Messages()); entries > 0 && crashed(trace) == nil && trace.Messages()%entries == 0 {
		verdict.Summary += fmt.Sprintf(" That is %d an entry.", trace.Messages()/entries)
	}
}

func improviseRequests(t *Task, stream *random.Stream, start time.Duration) {
	for p := range t.Names {
		t.cue("r", Cue{Process: p, At: t.moment(stream, start), After: engine.None})
	}
}

// lock is one way to take turns.
type lock interface {
	// request begins the event of asking.
	request(self *sim.Self)
	receive(self *sim.Self, from int, message any)
	// release is called in the event of leaving.
	release(self *sim.Self)
	// obstacle is what stands between a request and the entry, or "". reason is why nothing does.
	obstacle() string
	reason() string
	shelves() []engine.Shelf
}

type leave struct{}

// contender wants the resource on each of its cues, one at a time.
type contender struct {
	actor
	lock
	phase   engine.Phase
	backlog int
}

func newContender(t *Task, p int, algorithm lock) Waiter {
	if !t.On {
		algorithm = &announcer{actor: actor{t, p}}
	}
	return &contender{actor: actor{t, p}, lock: algorithm}
}

func (c *contender) Timer(self *sim.Self, tag any) {
	if tag == (leave{}) {
		self.Event("leaves the critical section")
		c.release(self)
		c.phase, self.Act().Tags, self.Act().Caption = engine.Idle, []string{"exit"}, "exit"
		c.show(self)
	} else {
		c.backlog++
	}
	if c.phase == engine.Idle && c.backlog > 0 {
		c.backlog, c.phase = c.backlog-1, engine.Waiting
		c.request(self)
		self.Act().Tags, self.Act().Caption = []string{"request"}, "ask"
		c.proceed(self)
	}
}

func (c *contender) Receive(self *sim.Self, from int, message any) {
	c.receive(self, from, message)
	c.proceed(self)
}

func (c *contender) proceed(self *sim.Self) {
	if c.show(self); c.phase != engine.Waiting {
		return
	}
	if c.obstacle() != "" {
		self.Explain("It waits for %s.", c.obstacle())
		return
	}
	self.Event("enters the critical section")
	self.Explain("%s", c.reason())
	c.phase, self.Act().Tags, self.Act().Caption, self.Act().Role = engine.Inside, []string{"enter"}, "enter", engine.Commits
	if naive, ok := c.lock.(*announcer); ok {
		naive.postToAll(self, enteredKind, true, "in")
	}
	c.show(self)
	self.After(c.Hold, leave{})
}

func (c *contender) show(self *sim.Self) {
	if self.Act().Phase, self.Act().Shelves = c.phase, c.shelves(); c.On {
		showStamp(self)
	}
}

func (c *contender) Awaits() string {
	if c.phase != engine.Waiting {
		return ""
	}
	return c.obstacle()
}

var (
	enteredKind   = engine.MessageKind{Name: "in"}
	leftKind      = engine.MessageKind{Name: "out", Weight: engine.Signal}
	announcements = []engine.MessageKind{enteredKind, leftKind}
)

// announcer has no clock. It enters unless it has heard that someone is inside, and tells everyone when it enters and leaves.
type announcer struct {
	actor
	inside []int
}

func (a *announcer) request(self *sim.Self) { self.Event("wants the resource") }

func (a *announcer) receive(self *sim.Self, from int, message any) {
	a.inside = slices.DeleteFunc(a.inside, func(p int) bool { return p == from })
	if message == true {
		self.Event("hears that %s has entered", a.Names[from])
		a.inside = append(a.inside, from)
	} else {
		self.Event("hears that %s has left", a.Names[from])
	}
}

func (a *announcer) release(self *sim.Self) { a.postToAll(self, leftKind, false, "out") }

func (a *announcer) obstacle() string {
	if len(a.inside) == 0 {
		return ""
	}
	return list(a.inside, a.processName) + " to leave"
}

func (*announcer) reason() string { return "It has heard of nobody inside." }

func (a *announcer) shelves() []engine.Shelf {
	return []engine.Shelf{shelf("knows to be inside", a.inside, a.processName)}
}
