package algorithms

import (
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// Cristian's algorithm. A client asks a passive server for the time, and adds half the round trip.
// It promises that the clock is within half the round trip, less the least delay, of the server's.

func newCristian(plan Plan, p int) sim.Node {
	if p == server {
		return timeServer{}
	}
	return &cristianClient{Plan: plan}
}

type timeRequest struct{ number int }

type timeReply struct {
	number  int
	reading time.Duration
}

type timeServer struct{ passive }

func (timeServer) Receive(self *sim.Self, from int, message any) {
	request, _ := message.(timeRequest)
	self.Event("answers %s with its time", self.Name(from))
	self.Explain("T = %s.", self.Write(self.Read()))
	self.Send(from, timeReply{request.number, self.Read()}, "")
}

type cristianSample struct {
	estimate
	asked     sim.Instant
	roundTrip time.Duration
}

type cristianClient struct {
	Plan
	awaited, asks int // awaited is 0 between requests
	asked         sim.Instant
	left          int // samples to take in this round
	best          *cristianSample
}

func (c *cristianClient) Start(self *sim.Self) { self.After(c.turn(self), round(0)) }

func (c *cristianClient) Timer(self *sim.Self, tag any) {
	switch tag := tag.(type) {
	case round:
		c.planNext(self, tag)
		if c.awaited == 0 { // or the last round is still going
			c.left, c.best = c.Samples, nil
			self.Event("asks %s for the time", self.Name(server))
			c.ask(self)
		}
	case timeRequest:
		if tag.number == c.awaited {
			c.giveUp(self, server)
			c.proceed(self)
		}
	}
}

func (c *cristianClient) ask(self *sim.Self) {
	c.asks, c.left = c.asks+1, c.left-1
	c.awaited, c.asked = c.asks, self.Now()
	self.Explain("It notes T0 = %s.", self.Write(self.Read()))
	self.Send(server, timeRequest{c.awaited}, "time?")
	self.After(c.Timeout, timeRequest{c.awaited})
}

func (c *cristianClient) Receive(self *sim.Self, from int, message any) {
	reply, _ := message.(timeReply)
	if reply.number != c.awaited {
		ignoreLate(self, from)
		return
	}
	trip := self.Since(c.asked)
	self.Event("receives the time")
	self.Explain("The round trip took %s, which gives %s + %[1]s / 2 = %[3]s.", engine.Span(trip), self.Write(reply.reading), self.Write(reply.reading+trip/2))
	if c.best == nil || trip <= c.best.roundTrip {
		c.best = &cristianSample{estimate{reply.reading + trip/2, self.Now()}, c.asked, trip}
	}
	c.proceed(self)
}

func (c *cristianClient) proceed(self *sim.Self) {
	if c.awaited = 0; c.left > 0 {
		self.Explain("It asks again.")
		c.ask(self)
		return
	}
	if c.best == nil {
		return
	}
	self.Event("corrects its clock")
	if since := self.Since(c.best.at); since > 0 {
		self.Explain("The shortest trip gave %s, and %s have passed, which makes %s.", self.Write(c.best.reading), engine.Span(since), self.Write(c.best.reading+since))
	}
	correction, bound := c.best.ahead(self), c.best.roundTrip/2-c.LeastDelay
	self.Explain("The correction is %s − %s = %s.", self.Write(self.Read()+correction), self.Write(self.Read()), engine.SignedSpan(correction))
	if self.Explain("The bound, drift aside, is half the trip less the least delay: %s / 2 − %s = %s.", engine.Span(c.best.roundTrip), engine.Span(c.LeastDelay), engine.Span(bound)); bound < 0 {
		self.Explain("A slow clock has made that negative, so it counts as 0.")
	}
	self.Adjust(correction)
	self.Promise(max(0, bound), c.best.asked)
}
