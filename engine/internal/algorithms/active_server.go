package algorithms

import (
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// activeServer broadcasts its time, and each client adds the delay that it assumes.
// A client ends up behind by however much longer the message really took.
type activeServer struct {
	Plan
}

func newActiveServer(plan Plan, _ int) sim.Node { return activeServer{plan} }

func (a activeServer) Start(self *sim.Self) {
	if self.ID() == server {
		a.Timer(self, round(0))
	}
}

func (a activeServer) Timer(self *sim.Self, tag any) {
	self.Event("broadcasts its time")
	self.Explain("T = %s.", self.Write(self.Read()))
	for p := server + 1; p < a.Processes; p++ {
		self.Send(p, self.Read(), "")
	}
	now, _ := tag.(round)
	a.planNext(self, now)
}

func (a activeServer) Receive(self *sim.Self, _ int, message any) {
	sent, _ := message.(time.Duration)
	correction := sent + a.AssumedDelay - self.Read()
	self.Event("receives the time")
	self.Explain("It assumes a delay of %s, so it takes %s + %[1]s = %[3]s, a correction of %s.",
		engine.Span(a.AssumedDelay), self.Write(sent), self.Write(sent+a.AssumedDelay), engine.SignedSpan(correction))
	self.Adjust(correction)
}
