package algorithms

import (
	"slices"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// Averaging with no server. Each node sends its time to its peers when its own
// clock reaches the round's time, and corrects by the mean of their skews and its own 0.
// Everyone sends before correcting, so the updates of a round are simultaneous.

func newGlobalAverage(plan Plan, p int) sim.Node {
	var everyoneElse []int
	for other := range plan.Processes {
		if other != p {
			everyoneElse = append(everyoneElse, other)
		}
	}
	return &averager{Plan: plan, peers: everyoneElse, heard: map[round][]estimate{}}
}

// newLocalAverage talks only to its neighbours on a ring, or on the squarest grid that is filled row by row.
func newLocalAverage(plan Plan, p int) sim.Node {
	count, width := plan.Processes, 1
	peers := []int{(p + count - 1) % count, (p + 1) % count}
	if plan.Grid {
		for width*width < count {
			width++
		}
		peers = slices.DeleteFunc([]int{p - width, p - 1, p + 1, p + width}, func(other int) bool {
			return other < 0 || other >= count || other/width != p/width && other%width != p%width
		})
	}
	slices.Sort(peers)
	return &averager{Plan: plan, peers: slices.Compact(peers), heard: map[round][]estimate{}}
}

type averager struct {
	Plan
	peers   []int
	current round
	sent    bool
	heard   map[round][]estimate
}

type (
	announcement struct {
		round   round
		reading time.Duration
	}
	deadline round
)

func (a *averager) Start(self *sim.Self) {
	if int(a.current) < a.Rounds {
		self.After(a.FirstRound+time.Duration(a.current)*a.Period-self.Read(), a.current)
	}
}

func (a *averager) Timer(self *sim.Self, tag any) {
	if tag == deadline(a.current) {
		self.Event("stops waiting, and averages")
		a.average(self)
	} else if tag == a.current {
		self.Event("sends its time to its peers")
		self.Explain("Round %d is due, and its clock reads %s.", a.current+1, self.Write(self.Read()))
		for _, peer := range a.peers {
			self.Send(peer, announcement{a.current, self.Read()}, "")
		}
		a.sent = true
		self.After(a.Timeout, deadline(a.current))
		a.averageIfComplete(self)
	}
}

func (a *averager) Receive(self *sim.Self, from int, message any) {
	m, _ := message.(announcement)
	if m.round < a.current {
		ignoreLate(self, from)
		return
	}
	e := estimate{m.reading + a.AssumedDelay, self.Now()}
	a.heard[m.round] = append(a.heard[m.round], e)
	self.Event("hears from %s", self.Name(from))
	self.Explain("With the assumed delay, its skew is %s + %s − %s = %s.", self.Write(m.reading), engine.Span(a.AssumedDelay), self.Write(self.Read()), engine.SignedSpan(e.ahead(self)))
	a.averageIfComplete(self)
}

func (a *averager) averageIfComplete(self *sim.Self) {
	if a.sent && len(a.heard[a.current]) == len(a.peers) {
		self.Event("averages")
		a.average(self)
	}
}

func (a *averager) average(self *sim.Self) {
	skews := []time.Duration{0}
	for _, e := range a.heard[a.current] {
		skews = append(skews, e.ahead(self))
	}
	slices.Sort(skews)
	self.Explain("The skews, with its own 0, are %s.", spans(skews))
	if drop := min(a.Discard, (len(skews)-1)/2); drop > 0 {
		skews = skews[drop : len(skews)-drop]
		self.Explain("It drops %d at each end.", drop)
	}
	self.Explain("It corrects by the mean, %s.", engine.SignedSpan(mean(skews)))
	self.Adjust(mean(skews))
	delete(a.heard, a.current)
	a.current, a.sent = a.current+1, false
	a.Start(self)
}
