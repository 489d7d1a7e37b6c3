package algorithms

import (
	"fmt"
	"slices"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// The shared disk. The first process is the disk. A client sends it a request, and then tells the next client to go ahead.
// The disk serves requests in Lamport order, each once every other client has been heard from with a later stamp.
// It probes the clients so that they will be.

var (
	tellKind  = engine.MessageKind{Name: "go ahead", Weight: engine.Signal}
	probeKind = engine.MessageKind{Name: "probe", Weight: engine.Acknowledgement}
)

var sharedDisk = Protocol{
	Promise: "Requests in causal order", Verb: "request",
	Kinds:  [2][]engine.MessageKind{{requestKind, tellKind}, {requestKind, tellKind, probeKind, ackKind}},
	Events: func(int) int { return 3 },
	Improvise: func(t *Task, stream *random.Stream, start time.Duration) {
		after := engine.None
		for _, p := range t.inAnyOrder(stream, server+1) {
			t.cue("r", Cue{Process: p, At: t.moment(stream, start), After: after})
			after = len(t.Cues) - 1
		}
	},
	Node: func(t *Task, p int) Waiter {
		if p == server {
			return &disk{actor: actor{t, p}, heard: hearsay{}}
		}
		return &diskClient{actor: actor{t, p}, done: map[int]bool{}}
	},
	Judge: judgeDisk,
}

// judgeDisk holds the promise: a request that happened before another is served first.
func judgeDisk(t *Task, trace *engine.Trace, verdict *engine.Verdict) {
	sentAt, served := map[int]int{}, map[int]bool{}
	unserved := make([][]int, len(t.Names))
	var order []int
	for e := range trace.Len() {
		if cue, ok := t.tagged(trace, e, "request"); ok {
			sentAt[cue], unserved[t.Cues[cue].Process] = e, append(unserved[t.Cues[cue].Process], cue)
		}
		cue, ok := t.tagged(trace, e, "serve")
		if !ok {
			continue
		}
		served[cue], order = true, append(order, cue)
		for p := range unserved {
			for len(unserved[p]) > 0 && served[unserved[p][0]] {
				unserved[p] = unserved[p][1:]
			}
			if len(unserved[p]) > 0 && trace.Relate(sentAt[unserved[p][0]], sentAt[cue]) == engine.Before {
				overtaken := unserved[p][0]
				verdict.Breach = &engine.Breach{
					At: e, Events: []int{sentAt[overtaken], sentAt[cue], e}, Messages: sentTo(trace, sentAt[overtaken], server),
					Reason: fmt.Sprintf("%s is served ahead of %s, which happened before it.", t.cueName(cue), t.cueName(overtaken)),
				}
				return
			}
		}
	}
	verdict.Summary = "It has served " + list(order, t.cueName) + ", in that order."
	if order == nil {
		verdict.Summary = "Nothing was served."
	}
	for p, cues := range unserved {
		if cues = slices.DeleteFunc(cues, func(cue int) bool { return served[cue] }); len(cues) > 0 && !trace.Crashes(p) {
			verdict.Stalls = append(verdict.Stalls, t.Names[p]+" waits for "+t.Names[server]+" to serve "+list(cues, t.cueName)+".")
		}
	}
}

// sentTo returns the numbers of the messages from an event to a process.
func sentTo(trace *engine.Trace, e, p int) (numbers []int) {
	for m, message := range trace.Sent(e) {
		if message.Target == p {
			numbers = append(numbers, m)
		}
	}
	return numbers
}

type (
	goAhead int // the cue to carry out
	probe   struct{}
	ack     struct{}
)

type diskClient struct {
	actor
	done map[int]bool
}

func (c *diskClient) Timer(self *sim.Self, tag any) {
	cue, _ := tag.(due)
	name := c.cueName(int(cue))
	self.Event("sends %s to %s", name, c.Names[server])
	c.mark(self, "request", int(cue))
	c.done[int(cue)], self.Act().Caption = true, name
	self.Post(server, requestKind, cue, c.stamped(self, name))
	for _, next := range c.followers[int(cue)] {
		if to := c.Cues[next].Process; to == c.id {
			self.After(0, due(next))
		} else {
			self.Event("tells %s to go ahead", c.Names[to])
			self.Explain("So %s happens before %s.", name, c.cueName(next))
			self.Post(to, tellKind, goAhead(next), c.stamped(self, "go"))
		}
	}
}

// stamped adds the Lamport stamp to the words of a token, if the algorithm uses it.
func (a actor) stamped(self *sim.Self, words string) string {
	if !a.On {
		return words
	}
	return words + ": " + showStamp(self)
}

func (c *diskClient) Receive(self *sim.Self, from int, message any) {
	if next, ok := message.(goAhead); ok {
		self.Event("hears from %s", c.Names[from])
		c.stamped(self, "")
		self.After(0, due(next))
		return
	}
	self.Event("answers the probe")
	self.Explain("Whatever it sends from now on has a stamp over %d.", self.Stamp())
	self.Post(server, ackKind, ack{}, c.stamped(self, "ack"))
}

func (c *diskClient) Awaits() string {
	for i, cue := range c.Cues {
		if cue.Process == c.id && !c.done[i] && cue.After != engine.None {
			return "word that " + c.cueName(cue.After) + " has been sent"
		}
	}
	return ""
}

type disk struct {
	actor
	queue  []ticket
	served []int
	heard  hearsay
}

func (*disk) Timer(*sim.Self, any) {}

func (d *disk) Receive(self *sim.Self, from int, message any) {
	cue, isRequest := message.(due)
	switch {
	case !d.On:
		self.Event("serves %s as it arrives", d.cueName(int(cue)))
		d.serve(self, int(cue))
		return
	case isRequest:
		self.Event("queues %s by its stamp", d.cueName(int(cue)))
		request := ticket{self.Heard(), from, int(cue)}
		self.Act().Role, d.queue = engine.Queues, enqueue(d.queue, request)
		for _, p := range d.silent(request) {
			self.Post(p, probeKind, probe{}, d.stamped(self, "probe"))
		}
	default:
		self.Event("hears from %s", d.Names[from])
	}
	d.heard.note(from, self.Heard())
	if d.show(self); d.Awaits() != "" {
		self.Explain("It waits for %s.", d.Awaits())
	}
	for len(d.queue) > 0 && d.Awaits() == "" {
		first := d.queue[0]
		d.queue = d.queue[1:]
		self.Event("serves %s", d.cueName(first.cue))
		self.Explain("Its stamp, %d, is first in the queue, and over FIFO channels nothing earlier can still come.", first.stamp)
		d.serve(self, first.cue)
	}
}

// silent returns the clients that could still send something earlier than a request.
func (d *disk) silent(request ticket) []int {
	return d.others(func(p int) bool { return p != request.process && !d.heard.past(p, request.stamp) })
}

func (d *disk) Awaits() string {
	if len(d.queue) == 0 || d.silent(d.queue[0]) == nil {
		return ""
	}
	first := d.queue[0]
	return fmt.Sprintf("a stamp over %d from %s, before it serves %s", first.stamp, list(d.silent(first), d.processName), d.cueName(first.cue))
}

func (d *disk) serve(self *sim.Self, cue int) {
	d.served = append(d.served, cue)
	d.mark(self, "serve", cue)
	self.Act().Role, self.Act().Caption = engine.Commits, d.cueName(cue)
	d.show(self)
}

func (t *Task) writeRequest(k ticket) string { return fmt.Sprintf("%s: %d", t.cueName(k.cue), k.stamp) }

func (d *disk) show(self *sim.Self) {
	act := self.Act()
	if act.Phase, act.Shelves = waitingIf(len(d.queue) > 0), []engine.Shelf{d.latest("served", d.served)}; d.On {
		showStamp(self)
		act.Shelves = append(act.Shelves, shelf("queue", d.queue, d.writeRequest))
	}
}
