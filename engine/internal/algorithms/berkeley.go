package algorithms

import (
	"slices"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// The Berkeley algorithm. A coordinator polls every clock, averages the largest
// group that agrees, and sends each clock, outliers too, its own correction.

func newBerkeley(plan Plan, p int) sim.Node {
	if p == server {
		return &coordinator{Plan: plan}
	}
	return berkeleyMember{}
}

type berkeleyMember struct{ passive }

func (berkeleyMember) Receive(self *sim.Self, from int, message any) {
	correction, ok := message.(time.Duration)
	if !ok {
		timeServer{}.Receive(self, from, message)
		return
	}
	self.Event("receives its correction")
	self.Explain("It is %s: an amount and not a time, so the delay does not spoil it.", engine.SignedSpan(correction))
	self.Adjust(correction)
}

type coordinator struct {
	Plan
	awaited   int // the number of the poll, or 0
	polled    sim.Instant
	estimates []*estimate
}

func (c *coordinator) Start(self *sim.Self) { c.Timer(self, round(0)) }

func (c *coordinator) Timer(self *sim.Self, tag any) {
	switch tag := tag.(type) {
	case round:
		if c.planNext(self, tag); c.awaited != 0 {
			return
		}
		c.awaited, c.polled, c.estimates = int(tag)+1, self.Now(), make([]*estimate, c.Processes)
		self.Event("polls every clock")
		self.Explain("Its own reads %s.", self.Write(self.Read()))
		for p := server + 1; p < c.Processes; p++ {
			self.Send(p, timeRequest{c.awaited}, "time?")
		}
		self.After(c.Timeout, timeRequest{c.awaited})
	case timeRequest:
		if tag.number == c.awaited {
			self.Event("stops waiting, and averages")
			c.average(self)
		}
	}
}

func (c *coordinator) Receive(self *sim.Self, from int, message any) {
	reply, _ := message.(timeReply)
	if reply.number != c.awaited {
		ignoreLate(self, from)
		return
	}
	trip := self.Since(c.polled)
	c.estimates[from] = &estimate{reply.reading + trip/2, self.Now()}
	self.Event("hears from %s", self.Name(from))
	self.Explain("Its offset is %s + %s / 2 − %s = %s.", self.Write(reply.reading), engine.Span(trip), self.Write(self.Read()), engine.SignedSpan(c.estimates[from].ahead(self)))
	if !slices.Contains(c.estimates[server+1:], nil) {
		self.Event("averages")
		c.average(self)
	}
}

func (c *coordinator) average(self *sim.Self) {
	c.awaited = 0
	members, offsets := []int{server}, []time.Duration{0}
	for p, e := range c.estimates {
		if e != nil {
			members, offsets = append(members, p), append(offsets, e.ahead(self))
		}
	}
	group := AgreeingGroup(offsets, c.Tolerance)
	average := mean(group)
	self.Explain("The offsets, its own first, are %s.", spans(offsets))
	if len(group) < len(offsets) {
		self.Explain("The largest group within %s of one another is %s; the rest are left out.", engine.Span(c.Tolerance), spans(group))
	}
	corrections := make([]time.Duration, len(offsets))
	for i, p := range members {
		if corrections[i] = average - offsets[i]; p != server {
			self.Send(p, corrections[i], engine.SignedSpan(corrections[i]))
		}
	}
	self.Explain("The mean is %s. Less each offset, the corrections are %s.", engine.SignedSpan(average), spans(corrections))
	self.Adjust(average)
}

// AgreeingGroup returns the largest set of offsets that lie within a tolerance
// of one another, or with a negative tolerance all. Of equal sets it takes the one nearest to 0.
func AgreeingGroup(offsets []time.Duration, tolerance time.Duration) []time.Duration {
	sorted := slices.Sorted(slices.Values(offsets))
	if tolerance < 0 {
		return sorted
	}
	var best []time.Duration
	for first := range sorted {
		end, _ := slices.BinarySearch(sorted, sorted[first]+tolerance+1)
		if group := sorted[first:end]; len(group) > len(best) || len(group) == len(best) && mean(group).Abs() < mean(best).Abs() {
			best = group
		}
	}
	return best
}
