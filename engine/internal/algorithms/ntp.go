package algorithms

import (
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// NTP's exchange and clock filter (RFC 5905), down a chain of strata: each process asks the one before it.
// It promises that a clock is within half the delay, plus its server's own bound, of the first.

const ntpFilterLength = 8

// OffsetAndDelay returns θ, server minus client, and δ, the time spent on the network both ways.
func OffsetAndDelay(t1, t2, t3, t4 time.Duration) (offset, delay time.Duration) {
	return ((t2 - t1) + (t3 - t4)) / 2, (t4 - t1) - (t3 - t2)
}

type ntpPacket struct {
	number   int
	t2, t3   time.Duration
	bound    time.Duration
	inSync   bool
	isReply  bool
	received sim.Instant // used by the server alone, while it holds the packet
}

type ntpSample struct {
	estimate
	number    int
	asked     sim.Instant
	delay     time.Duration
	inherited time.Duration // the server's own bound
	wander    time.Duration // from that server, during the exchange
}

type ntpNode struct {
	Plan
	awaited, used int
	asked         sim.Instant
	t1            time.Duration
	samples       []ntpSample
}

func newNTP(plan Plan, _ int) sim.Node { return &ntpNode{Plan: plan} }

// Start lets each stratum go after the one above it.
func (n *ntpNode) Start(self *sim.Self) {
	if self.ID() != server {
		self.After(min(2*n.Timeout, n.Period/time.Duration(n.Processes))*time.Duration(self.ID()-1), round(0))
	}
}

func (n *ntpNode) Timer(self *sim.Self, tag any) {
	switch tag := tag.(type) {
	case round:
		if n.planNext(self, tag); n.awaited != 0 {
			return
		}
		n.awaited, n.asked, n.t1 = int(tag)+1, self.Now(), self.Read()
		self.Event("asks %s, at stratum %d", self.Name(self.ID()-1), self.ID())
		self.Explain("T1 = %s.", self.Write(n.t1))
		self.Send(self.ID()-1, ntpPacket{number: n.awaited}, "")
		self.After(n.Timeout, timeRequest{n.awaited})
	case timeRequest:
		if tag.number == n.awaited {
			n.awaited = 0
			n.giveUp(self, self.ID()-1)
		}
	case ntpPacket:
		tag.t3, tag.isReply = tag.t2+self.Since(tag.received), true
		self.Event("answers %s", self.Name(self.ID()+1))
		self.Explain("It sends T2, and T3 = %s.", self.Write(tag.t3))
		self.Send(self.ID()+1, tag, "")
	}
}

func (n *ntpNode) Receive(self *sim.Self, from int, message any) {
	packet, _ := message.(ntpPacket)
	switch {
	case !packet.isReply:
		packet.t2, packet.received = self.Read(), self.Now()
		packet.bound, packet.inSync = self.Bound()
		self.Event("receives a request from %s", self.Name(from))
		self.Explain("T2 = %s.", self.Write(packet.t2))
		self.After(HandlingTime, packet)
	case packet.number != n.awaited:
		ignoreLate(self, from)
	case !packet.inSync:
		n.awaited = 0
		self.Event("ignores the answer")
		self.Explain("%s is not synchronised itself yet.", self.Name(from))
	default:
		n.awaited = 0
		n.measure(self, packet)
		n.filter(self)
	}
}

// HandlingTime is how long an NTP server takes to answer.
const HandlingTime = 2 * time.Millisecond

func (n *ntpNode) measure(self *sim.Self, p ntpPacket) {
	t4 := n.t1 + self.Since(n.asked)
	offset, delay := OffsetAndDelay(n.t1, p.t2, p.t3, t4)
	self.Event("receives the answer")
	self.Explain("T1 to T4 are %s, %s, %s and %s. Offset θ = ((T2 − T1) + (T3 − T4)) / 2 = (%s + %s) / 2 = %s. Delay δ = (T4 − T1) − (T3 − T2) = %s − %s = %s.",
		self.Write(n.t1), self.Write(p.t2), self.Write(p.t3), self.Write(t4), engine.Span(p.t2-n.t1), engine.Span(p.t3-t4), engine.SignedSpan(offset), engine.Span(t4-n.t1), engine.Span(p.t3-p.t2), engine.Span(delay))
	if delay < 0 {
		delay = 0
		self.Explain("Drift has made that negative, so it counts as 0.")
	}
	sample := ntpSample{estimate{t4 + offset, self.Now()}, p.number, n.asked, delay, p.bound, self.Wander(n.asked)}
	n.samples = append(n.samples[max(0, len(n.samples)-ntpFilterLength+1):], sample)
}

func (n *ntpNode) filter(self *sim.Self) {
	best := n.samples[0]
	for _, sample := range n.samples {
		if sample.delay.Round(time.Microsecond) <= best.delay.Round(time.Microsecond) {
			best = sample
		}
	}
	if best.number <= n.used {
		self.Event("keeps its clock")
		self.Explain("An earlier sample had less delay, %s.", engine.Span(best.delay))
		return
	}
	n.used = best.number
	bound := best.delay/2 + best.inherited + best.wander
	self.Event("corrects its clock")
	self.Explain("The sample with the least delay gives %s. Bound = δ / 2 + server's bound + drift = %s / 2 + %s + %s = %s.",
		engine.SignedSpan(best.ahead(self)), engine.Span(best.delay), engine.Span(best.inherited), engine.Span(best.wander), engine.Span(bound))
	self.Adjust(best.ahead(self))
	self.Promise(bound, best.asked)
}
