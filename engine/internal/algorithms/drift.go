package algorithms

import (
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// drifter corrects nothing. Each round a stamped message goes once round the processes.
type drifter struct {
	Plan
}

func newDrifter(plan Plan, _ int) sim.Node { return drifter{plan} }

type passOn struct{}

func (d drifter) Start(self *sim.Self) {
	if self.ID() == 0 {
		d.Timer(self, round(0))
	}
}

func (d drifter) Timer(self *sim.Self, tag any) {
	next := (self.ID() + 1) % d.Processes
	self.Event("sends to %s", self.Name(next))
	self.Explain("The message is stamped %s.", self.Write(self.Read()))
	self.Send(next, self.Read(), "")
	if now, ok := tag.(round); ok {
		d.planNext(self, now)
	}
}

func (d drifter) Receive(self *sim.Self, from int, message any) {
	sent, _ := message.(time.Duration)
	self.Event("receives from %s", self.Name(from))
	self.Explain("By the two clocks it took %s − %s = %s.", self.Write(self.Read()), self.Write(sent), engine.Span(self.Read()-sent))
	if self.Read() < sent {
		self.Explain("It seems to arrive before it was sent.")
	}
	if self.ID() != 0 {
		self.After(d.AssumedDelay/2, passOn{})
	}
}
